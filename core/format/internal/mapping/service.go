package mapping

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// state is what a cell says of a link's service.
type state int

const (
	unknown state = iota
	working
	// down links leave their ends in the network, and absent ones, which are not built or are gone, do not.
	down
	absent
)

var states = scan.Synonyms(map[string]string{
	"yes":     "1 10 true t yes y x ja j oui si sim vrai wahr verdadero да 是",
	"no":      "0 00 false f no n nein non nao faux falsch falso нет 否",
	"working": "inservice is active connected up on online enabled operational operating inoperation inuse existing installed live lit energized energised built commissioned ok available normal production cv inbetrieb aktiv enservice actif enservicio activo ativo",
	"down":    "outofservice oos out notinservice inactive disconnected notconnected down off offline disabled failed deenergized admindown shutdown unavailable ausserbetrieb außerbetrieb inaktiv horsservice inactif fueradeservicio inactivo inativo",
	"absent":  "planned proposed future candidate design underconstruction construction decommissioned retired abandoned removed dismantled cancelled canceled geplant stillgelegt projet prevu planificado",
	"open":    "open opened normallyopen offen ouvert abierto",
	"closed":  "closed close nc normallyclosed geschlossen ferme cerrado",
})

func stateWord(cell string) string { return states[strings.Join(scan.PlainWords(cell), "")] }

const (
	statusNames = "status state stat adminstatus adminstate assetstatus circuitstatus currentstatus constructionstatus operatingstatus opstatus operstatus operationalstatus operstate servicestatus lifecycle lifecyclestatus initialstatus initstatus switchstatus switchstate normalstatus normalstate " +
		"etat statut estado zustand stato"
	serviceNames  = "inservice inserv service active enabled operational inoperation inuse energized closed existing inbetrieb enservice enservicio"
	invertedNames = "outofservice outservice outserv oos inactive disabled planned underconstruction decommissioned retired abandoned normallyopen"
)

func (m *mapper) isStatus(i int, name string) bool {
	isFlag := func(cell string) bool { return scan.IsOneOf(stateWord(cell), "yes no") }
	switch {
	case scan.IsOneOf(name, serviceNames+" "+invertedNames) && name != "service":
		return m.any(i, func(cell string) bool { return stateWord(cell) != "" })
	case name == "st": // PSS/E's
		return m.every(i, isFlag) && m.speaksOf("ckt")
	case scan.IsOneOf(name, "state stat estado stato"): // also a part of a country, or a level of capacity
		return m.every(i, func(cell string) bool {
			return stateWord(cell) != "" && !isFlag(cell) && (len(cell) > 2 || strings.EqualFold(cell, "up"))
		})
	}
	return scan.IsOneOf(name, statusNames) && m.any(i, func(cell string) bool { return stateWord(cell) != "" })
}

// serviceStates reads a column of the role in-service. Its unit may list the values that mean so.
func (m *mapper) serviceStates(i int) (map[string]state, error) {
	const most = 50
	c := m.columns[i]
	name := strings.Join(slices.DeleteFunc(slices.Clone(c.words), func(word string) bool { return scan.IsOneOf(word, linkWords+" road is") }), "")
	byWord := map[string]state{"yes": working, "no": down, "working": working, "down": down, "absent": absent}
	values := m.values(i, most+1)
	has := func(word string) bool {
		return slices.ContainsFunc(values, func(value string) bool { return stateWord(value) == word })
	}
	// An open pipe or road carries, and an open switch does not.
	carries := m.speaksOf("pipe diameter roughness valve road lanes highway street")
	switches := m.speaksOf("bus kv switch breaker feeder circuit ckt mva")
	switch {
	case scan.IsOneOf(name, "planned underconstruction decommissioned retired abandoned"):
		byWord["yes"], byWord["no"] = absent, working
	case scan.IsOneOf(name, invertedNames), name == "closed" && carries && !switches:
		byWord["yes"], byWord["no"] = down, working
	case name == "closed" && !switches:
		delete(byWord, "yes")
		delete(byWord, "no")
	case has("open") && !has("closed") && !has("working") && !has("yes"), carries && !switches:
		byWord["open"], byWord["closed"] = working, down
	case has("closed") && !has("open") && !has("working") && !has("yes"), switches && !carries:
		byWord["open"], byWord["closed"] = down, working
	}
	result := map[string]state{}
	var inUse, unclear []string
	for _, value := range values {
		result[value] = byWord[stateWord(value)]
		if c.Unit != "" {
			isListed := slices.ContainsFunc(strings.Split(c.Unit, ","), func(listed string) bool { return strings.EqualFold(strings.TrimSpace(listed), value) })
			result[value] = map[bool]state{true: working, false: max(down, result[value])}[isListed]
		}
		switch result[value] {
		case working:
			inUse = append(inUse, value)
		case unknown:
			unclear = append(unclear, value)
		}
	}
	answer := m.answer(inService, i)
	switch {
	case len(values) > most:
		return nil, draft.Doubtf([]draft.Assignment{m.answer(ignore, i)}, "%.40q has too many different values to tell which links are in service", c.Column)
	case len(unclear) > 0:
		if answer.Unit = strings.Join(inUse, ","); inUse == nil {
			answer.Unit = unclear[0]
		}
		return nil, draft.Doubtf([]draft.Assignment{answer}, "it is not clear whether %s under %.40q means in service; list the values that do after the role", scan.QuoteSome(unclear), c.Column)
	}
	return result, nil
}

// checkRemarks asks about an unused column that says of some link that it is not there.
func (m *mapper) checkRemarks() error {
	words := []string{"out of service", "not in service", "decommissioned", "abandoned", "retired", "planned", "proposed", "under construction"}
	for i, c := range m.columns {
		found := ""
		isRemark := func(cell string) bool {
			found = cell
			return len(cell) > 6 && cell[0] > '9' && slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(cell, word) })
		}
		if c.Role == "" && !m.d.Options.Costs && !hasWord(c.words, "outage maintenance") && m.any(i, isRemark) {
			return draft.Doubtf([]draft.Assignment{m.answer(inService, i)}, "%.40q says %q of some links; either it tells which are in service, or it is to be ignored", c.Column, found)
		}
	}
	return nil
}

func (m *mapper) speaksOf(list string) bool {
	return slices.ContainsFunc(m.columns, func(c column) bool { return hasWord(c.words, list) })
}

// rowStates returns the worst that the columns say of each row. An empty cell says nothing.
func (m *mapper) rowStates() ([]state, error) {
	all := make([]state, len(m.rows))
	for _, i := range m.all(inService) {
		byValue, err := m.serviceStates(i)
		if err != nil {
			return nil, err
		}
		for k, r := range m.rows {
			all[k] = max(all[k], byValue[scan.CellAt(r.Cells, i)])
		}
		if !m.columns[i].given && !slices.ContainsFunc(all, func(s state) bool { return s < down }) {
			if m.d.Options.Costs { // links yet to be built
				return make([]state, len(m.rows)), nil
			}
			return nil, draft.Doubtf([]draft.Assignment{m.answer(ignore, i)}, "going by %.40q, no link is in service", m.columns[i].Column)
		}
	}
	return all, nil
}

// direction is the way in which a link works.
type direction int

const (
	bothWays direction = iota
	forwards
	backwards
)

var directionWords = scan.Synonyms(map[string]string{
	"both":      "both b bidirectional bi twoway undirected mutual 2 duplex",
	"forwards":  "directed oneway unidirectional uni forward forwards ft ab simplex",
	"backwards": "reverse backward backwards tf ba",
})

func parseDirection(cell string) (d direction, isFlag, ok bool) {
	if cell == "-1" {
		return backwards, false, true
	} else if word := directionWords[strings.Join(scan.PlainWords(cell), "")]; word != "" {
		return map[string]direction{"both": bothWays, "forwards": forwards, "backwards": backwards}[word], false, true
	}
	word := stateWord(cell)
	return map[string]direction{"yes": forwards}[word], true, word == "yes" || word == "no"
}

func isDirection(cell string) bool { _, _, ok := parseDirection(cell); return ok }

// direction reads a row's cell in the column of that role.
func (m *mapper) direction(r Row, i int) (direction, error) {
	cell := scan.CellAt(r.Cells, i)
	if scan.IsMissing(cell) {
		return bothWays, nil
	}
	d, isFlag, ok := parseDirection(cell)
	if !ok {
		return d, scan.ErrorAt(r.Line, "%.40q under %.40q is not a direction; write yes for one way, no for both, or -1 for the other way", cell, m.columns[i].Column)
	} else if isFlag && hasWord(m.columns[i].words, "bidirectional two twoway") {
		return forwards - d, nil
	}
	return d, nil
}
