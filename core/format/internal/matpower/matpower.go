// Package matpower reads MATPOWER's case files, versions 1 and 2, as its
// caseformat describes them: buses become nodes, and branches and DC lines links.
package matpower

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// Columns, from 0, under MATPOWER's names.
const (
	busType, pd                 = 1, 2
	genStatus, pMax             = 7, 8
	rateA, branchStatus         = 5, 10
	dcStatus, dcPMin, dcPMax    = 2, 9, 10
	isolated, firstEnd, lastEnd = 4, 0, 1
)

// Matches looks for the assignments of the buses and the branches.
func Matches(text string) bool {
	bus, branch := false, false
	for _, line := range scan.ContentLines(text, "%") {
		if target, value, _ := strings.Cut(line, "="); strings.HasPrefix(strings.TrimSpace(value), "[") {
			name := field(target)
			if bus, branch = bus || name == "bus", branch || name == "branch"; bus && branch {
				return true
			}
		}
	}
	return false
}

// field drops the struct's name from "mpc.bus". In version 1 there is none.
func field(target string) string {
	target = strings.TrimSpace(target)
	if name, member, found := strings.Cut(target, "."); found && !strings.Contains(name, "(") {
		return member
	}
	return target
}

type reader struct {
	*draft.Draft
	matrices map[string][]row
	// loadScale is what later statements multiply the loads by.
	loadScale float64
	// amountsUnknown is the first line that leaves a load, a rating or a generator's limit to be computed.
	amountsUnknown int
	isolated       map[string]bool
	outOfService   []int
}

// Read reads a text that [Matches].
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections, d.DistinctLinks = "MATPOWER", true, true
	r := reader{Draft: d, matrices: map[string][]row{}, loadScale: 1, isolated: map[string]bool{}}
	p := parser{Cursor: scan.Cursor{Text: text, Line: 1}}
	for a, found := p.next(); found; a, found = p.next() {
		r.assign(a)
	}
	if p.err != nil {
		return p.err
	}
	r.buses()
	r.generators()
	r.branches()
	d.NoteOutOfService(r.outOfService)
	if len(r.isolated) > 0 {
		d.Noticef("out-of-service", "Buses of type 4 are out of service, and were left out: %d.", len(r.isolated))
	}
	if r.amountsUnknown > 0 {
		d.DropAttributes("capacity", "supply", "demand")
		d.Noticef("amounts", "Line %d leaves a load or a limit to be computed, so none was kept. To have them, load the case in MATPOWER and write it with savecase.", r.amountsUnknown)
	}
	return nil
}

func (r *reader) assign(a assignment) {
	name, index, isIndexed := strings.Cut(field(a.target), "(")
	switch name = strings.TrimSpace(name); {
	case strings.HasPrefix(a.target, "function"):
		r.Graph.Set("name", strings.TrimSuffix(a.expression, "()"), a.line)
	case name == "bus3p" && len(a.rows) > 0:
		r.Fail(scan.ErrorAt(a.line, "three-phase buses are not read; copy the lines into a table with the columns from and to"))
	case !scan.IsOneOf(name, "bus gen branch dcline bus_name"):
	case !isIndexed && a.isMatrix && a.expression == "":
		r.matrices[name] = a.rows
	case name != "bus_name":
		r.change(name, index, a)
	}
}

// change weighs a statement such as "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3",
// by which many cases convert their units.
func (r *reader) change(matrix, index string, a assignment) {
	rows, list, _ := strings.Cut(index, ",")
	columns := strings.FieldsFunc(list, func(c rune) bool { return strings.ContainsRune("[]), \t", c) })
	touches := func(names string) bool {
		return len(columns) == 0 || slices.ContainsFunc(columns, func(c string) bool {
			return scan.IsOneOf(c, names) || strings.ContainsAny(c, ":abcdefghijklmnopqrstuvwxyz")
		})
	}
	network := map[string]string{"bus": "BUS_I BUS_TYPE 1 2", "branch": "F_BUS T_BUS BR_STATUS 1 2 11", "dcline": "1 2 3"}
	amounts := map[string]string{"bus": "PD 3", "gen": "GEN_BUS GEN_STATUS PMAX 1 8 9", "branch": "RATE_A 6", "dcline": "10 11"}
	switch {
	case matrix != "gen" && touches(network[matrix]):
		r.Fail(scan.ErrorAt(a.line, "this statement changes the network, and no MATLAB is run here; load the case in MATPOWER and write it with savecase"))
	case !touches(amounts[matrix]):
	case matrix == "bus" && strings.TrimSpace(rows) == ":" && !math.IsNaN(scaling(a)):
		r.loadScale *= scaling(a)
	default:
		r.unknownAmount(a.line)
	}
}

// scaling returns the factor of "x = x / 1e3" or "x = x * 2", or else NaN.
func scaling(a assignment) float64 {
	rest, same := strings.CutPrefix(strings.ReplaceAll(a.expression, " ", ""), strings.ReplaceAll(a.target, " ", ""))
	if !same || rest == "" {
		return math.NaN()
	}
	switch x, err := strconv.ParseFloat(rest[1:], 64); {
	case err == nil && rest[0] == '*':
		return x
	case err == nil && rest[0] == '/':
		return 1 / x
	}
	return math.NaN()
}

func (r *reader) unknownAmount(line int) {
	if r.amountsUnknown == 0 {
		r.amountsUnknown = line
	}
}

// number reads a cell that decides what the network is.
func (r *reader) number(at row, column int) float64 {
	x, err := strconv.ParseFloat(scan.CellAt(at.cells, column), 64)
	if column >= len(at.cells) {
		r.Fail(scan.ErrorAt(at.line, "the row has %d columns, and needs at least %d", len(at.cells), column+1))
	} else if err != nil {
		r.Fail(scan.ErrorAt(at.line, "column %d holds %.20q, which is not a number", column+1, at.cells[column]))
	}
	return x
}

// amount reads a cell in megawatts.
func (r *reader) amount(at row, column int) float64 {
	x, err := strconv.ParseFloat(scan.CellAt(at.cells, column), 64)
	if err != nil || math.IsNaN(x) {
		r.unknownAmount(at.line)
	}
	return x
}

func (r *reader) bus(at row, column int) string {
	return strconv.FormatFloat(r.number(at, column), 'f', -1, 64)
}

func (r *reader) buses() {
	for i, at := range r.matrices["bus"] {
		id := r.bus(at, 0)
		if r.number(at, busType) == isolated {
			r.isolated[id] = true
			continue
		}
		it := draft.Item{Line: at.line}
		if names := r.matrices["bus_name"]; len(names) == len(r.matrices["bus"]) {
			it.Set("label", names[i].cells[0], names[i].line)
		}
		r.Declare(id, it)
	}
}

// generators gives each bus its load, and what its generators can make. A
// negative load is a supply too.
func (r *reader) generators() {
	supply := map[string]float64{}
	for _, at := range r.matrices["gen"] {
		if r.amount(at, genStatus) > 0 {
			supply[r.bus(at, 0)] += max(0, r.amount(at, pMax))
		}
	}
	for _, at := range r.matrices["bus"] {
		id, load := r.bus(at, 0), r.amount(at, pd)*r.loadScale
		if v, listed := r.Index[id]; listed {
			r.Nodes[v].SetAmount("demand", load, at.line)
			r.Nodes[v].SetAmount("supply", supply[id]+max(0, -load), at.line)
		}
	}
}

func (r *reader) branches() {
	for i, at := range r.matrices["branch"] {
		// A rating of 0 means no limit.
		r.link(at, strconv.Itoa(i+1), branchStatus, r.amount(at, rateA), false)
	}
	for i, at := range r.matrices["dcline"] {
		least, most := r.amount(at, dcPMin), r.amount(at, dcPMax)
		r.link(at, "dc"+strconv.Itoa(i+1), dcStatus, max(most, -least), least >= 0)
	}
}

func (r *reader) link(at row, id string, status int, capacity float64, directed bool) {
	from, to := r.bus(at, firstEnd), r.bus(at, lastEnd)
	if r.number(at, status) <= 0 || r.isolated[from] || r.isolated[to] {
		r.outOfService = append(r.outOfService, at.line)
		return
	}
	it := draft.Item{Line: at.line}
	it.Set("id", id, at.line)
	it.SetAmount("capacity", capacity, at.line)
	r.Link(from, to, directed, it)
}
