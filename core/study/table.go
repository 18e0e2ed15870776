package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/sheet"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// Table is a study in words, for people. Its wording may change.
type Table struct {
	// Caption says what the rows are.
	Caption string
	Header  []string
	// Rows are the first of them, and Total counts them all.
	Rows  [][]string
	Total int
	// Notes are sentences to show after the rows.
	Notes []string
}

// wording writes answers in a network's own terms.
type wording struct {
	names
	// availability is set when the probabilities are shares of time.
	availability bool
}

func newWording(n *network.Network) wording {
	return wording{newNames(n), n.Cable != nil || n.Notation == "availability" || n.Notation == "mtbf"}
}

func newTable[Row any](caption string, header []string, rows []Row, most int, warnings []run.Warning, cells func(Row) []string) Table {
	t := Table{Caption: caption, Header: header, Total: len(rows)}
	for _, row := range rows[:min(most, len(rows))] {
		t.Rows = append(t.Rows, cells(row))
	}
	for _, warning := range warnings {
		t.Notes = append(t.Notes, warning.Message)
	}
	return t
}

func (w wording) header(first ...string) []string {
	if w.availability {
		return append(first, "Availability", "Minutes a year", "Evidence")
	}
	return append(first, "Unreliability", "Nines", "Evidence")
}

// cells follows some first cells with those of an answer. One that is not trusted
// shows as its range alone.
func (w wording) cells(a Answer, first ...string) []string {
	low, high := a.Interval[0], a.Interval[1]
	switch {
	case !a.Trusted && w.availability:
		return append(first, words.Availability(high)+" to "+words.Availability(low), words.Minutes(low, 2)+" to "+words.Minutes(high, 2), evidence(a))
	case !a.Trusted:
		return append(first, words.Range(a.Interval), "", evidence(a))
	case high > 0 && high <= smallest:
		below := words.Below(high)
		if w.availability {
			return append(first, below.Availability, below.Minutes, "proven")
		}
		return append(first, below.Value, "", "proven")
	case w.availability:
		return append(first, words.Availability(a.Unreliability), words.Minutes(a.Unreliability, digits(a)), evidence(a))
	}
	nines, _, _ := strings.Cut(words.Nines(a.Unreliability), " ")
	return append(first, words.Scientific(a.Unreliability, digits(a)), nines, evidence(a))
}

func digits(a Answer) int {
	switch width := a.halfWidth(); {
	case width < 1e-3:
		return 4
	case width < 0.03:
		return 3
	}
	return 2
}

func evidence(a Answer) string {
	switch {
	case !a.Trusted:
		return "NOT TRUSTED"
	case a.Kind == run.KindExact || a.Interval[1] == 0:
		return run.KindExact
	case a.Kind == run.KindBounds:
		return "proven " + words.Within(a.Unreliability, a.Interval).Margin
	}
	return "sampled " + words.Within(a.Unreliability, a.Interval).Margin
}

// sentence writes an answer on one line.
func (w wording) sentence(a Answer) string {
	c := w.cells(a)
	if w.availability {
		return fmt.Sprintf("availability %s, down %s minutes a year (%s)", c[0], c[1], c[2])
	}
	return fmt.Sprintf("unreliability %s (%s)", c[0], c[2])
}

// amount writes a difference between two unreliabilities.
func (w wording) amount(u float64) string {
	if w.availability {
		return words.Minutes(u, 3)
	}
	return words.Figure(u, 3)
}

func (w wording) list(ids []string) string {
	const most = 12
	var shown []string
	for _, id := range ids[:min(most, len(ids))] {
		shown = append(shown, w.nodes[id])
	}
	if len(ids) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(ids)-most)
	}
	return strings.Join(shown, ", ")
}

// Table words the first few rows, with the names that n has for its nodes.
func (s *Sites) Table(n *network.Network, most int) Table {
	w, caption := newWording(n), "Cut off from "
	if len(s.From) > 1 {
		caption += "all of "
	}
	return newTable(caption+w.list(s.From)+", worst first.", w.header("Site"), s.Sites, most, s.Warnings,
		func(row Site) []string { return w.cells(row.Answer, w.nodes[row.ID]) })
}

// Table words the first few rows, with the names that n has for its nodes.
func (p *Pairs) Table(n *network.Network, most int) Table {
	w := newWording(n)
	return newTable("Cut off from each other, worst first.", w.header("From", "To"), p.Pairs, most, p.Warnings,
		func(row Pair) []string { return w.cells(row.Answer, w.nodes[row.From], w.nodes[row.To]) })
}

// Table words both answers.
func (x *WhatIf) Table(n *network.Network, _ int) Table {
	w := newWording(n)
	rows := [][]string{w.cells(x.InService, "In full service"), w.cells(x.Answer, "With those out")}
	return newTable(w.change(x.InService, x.Answer), w.header(""), rows, len(rows), x.Warnings, slices.Clone)
}

func (w wording) change(before, after Answer) string {
	switch {
	case after.Interval[0] == 1:
		return "The network is certain to fail."
	case gainOf(after, before).GainInterval[0] == 0:
		return "There is no difference beyond the error."
	case before.Unreliability == 0 || !before.Trusted || !after.Trusted:
		return "The risk is higher."
	}
	return "The risk is up " + words.Change(after.Unreliability/before.Unreliability) + "."
}

// Table words the first few rows, with the names that n has for its parts. It
// leaves out the terminals, whose loss is a failure by definition.
func (m *Maintenance) Table(n *network.Network, most int) Table {
	w := newWording(n)
	rows := slices.DeleteFunc(slices.Clone(m.Elements), func(row WhileDown) bool {
		return row.Part == "node" && n.Criterion != network.Flow && slices.Contains(n.Terminals, row.ID)
	})
	return newTable("As it is: "+w.sentence(m.Answer)+".", w.header("While this is down", "Times the risk"), rows, most, m.Warnings, func(row WhileDown) []string {
		factor := ""
		if m.Trusted && row.Trusted && m.Unreliability >= smallest {
			factor = words.Figure(row.Unreliability/m.Unreliability, min(3, digits(row.Answer)))
		}
		return w.cells(row.Answer, w.element(row.Element), factor)
	})
}

// Table words the first few candidates, and in its notes the plan.
func (x *Improvements) Table(n *network.Network, most int) Table {
	w := newWording(n)
	gain, cost := "Gain", "Cost"
	if w.availability {
		gain = "Minutes saved"
	}
	if x.CostUnit == "km" {
		cost = "km"
	}
	ranks, costRanks := map[int]int{}, map[int]int{}
	for _, c := range x.Candidates {
		ranks[c.Rank]++
		costRanks[c.CostRank]++
	}
	place := func(rank int, counts map[int]int) string {
		if counts[rank] > 1 {
			return strconv.Itoa(rank) + "="
		}
		return strconv.Itoa(rank)
	}
	// The table is wide, so it leaves out the second way to say an answer.
	narrow := func(cells []string) []string {
		if w.availability {
			return slices.Delete(cells, len(cells)-3, len(cells)-2)
		}
		return slices.Delete(cells, len(cells)-2, len(cells)-1)
	}
	header := narrow(w.header("Rank", "New link", gain, "Share", cost, "Rank for cost"))
	t := newTable("As it is: "+w.sentence(x.Answer)+".", header, x.Candidates, most, x.Warnings, func(c Suggestion) []string {
		amount, share := "none", ""
		if c.GainInterval[0] > 0 && x.Trusted && c.Trusted {
			amount, share = w.amount(c.Gain.Gain), words.Share(c.Gain.Gain/x.Unreliability, 3)
		} else if c.GainInterval[1] > 0 {
			amount = w.amount(c.GainInterval[0]) + " to " + w.amount(c.GainInterval[1])
		}
		return narrow(w.cells(c.Answer, place(c.Rank, ranks), w.newLink(c.NewLink), amount, share, words.Figure(c.Cost, 4), place(c.CostRank, costRanks)))
	})
	if len(x.Candidates) == 0 {
		t.Notes = append(t.Notes, "No new link between near neighbours was found to help.")
	} else if len(ranks) < len(x.Candidates) || len(costRanks) < len(x.Candidates) {
		t.Notes = append(t.Notes, "Ranks marked = are ties: the links differ by no more than the error.")
	}
	if x.Plan != nil {
		t.Notes = append(t.Notes, w.plan(x))
	}
	return t
}

func (w wording) plan(x *Improvements) string {
	if len(x.Plan.Links) == 0 {
		return "No link within the budget was found to help."
	}
	var links []string
	for _, l := range x.Plan.Links {
		links = append(links, w.newLink(l))
	}
	what := "A good set within the budget, though not proven the best"
	if x.Plan.Optimal {
		what = "The best set of these candidates within the budget"
	}
	cost := words.Figure(x.Plan.Cost, 4)
	if x.CostUnit == "km" {
		cost += " km"
	}
	return fmt.Sprintf("%s: %s. It costs %s, and gives %s.", what, strings.Join(links, ", "), cost, w.sentence(x.Plan.Answer))
}

// Table words how often outages come and how long they last.
func (o *Outages) Table(n *network.Network, _ int) Table {
	w := newWording(n)
	w.availability = true
	often, long := words.Frequency(o.PerYear), words.Hours(o.MeanHours)
	if in := o.PerYearInterval; in != nil {
		often += fmt.Sprintf(" (%s to %s)", words.Frequency(in[0]), words.Frequency(in[1]))
		long += fmt.Sprintf(" (%s to %s)", words.Hours(o.MeanHoursInterval[0]), words.Hours(o.MeanHoursInterval[1]))
	}
	rows := [][]string{{"An outage comes", often}, {"It lasts on average", long}}
	if o.PerYear == 0 {
		rows = nil
	}
	return newTable("In the long run: "+w.sentence(o.Answer)+".", nil, rows, len(rows), o.Warnings, slices.Clone)
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// writeCSV follows each row's own cells with those of its answer, in full.
func writeCSV[Row any](header string, rows []Row, cells func(Row) (Answer, []string)) []byte {
	table := [][]string{strings.Fields(header + " unreliability low high kind trusted")}
	for _, row := range rows {
		a, own := cells(row)
		table = append(table, append(own, number(a.Unreliability), number(a.Interval[0]), number(a.Interval[1]), a.Kind, strconv.FormatBool(a.Trusted)))
	}
	return sheet.CSV(table)
}

// CSV writes every row. No cell can run as a formula in a spreadsheet.
func (s *Sites) CSV() []byte {
	return writeCSV("id", s.Sites, func(r Site) (Answer, []string) { return r.Answer, []string{r.ID} })
}

// CSV writes every row. No cell can run as a formula in a spreadsheet.
func (p *Pairs) CSV() []byte {
	return writeCSV("from to", p.Pairs, func(r Pair) (Answer, []string) { return r.Answer, []string{r.From, r.To} })
}

// CSV writes every row. No cell can run as a formula in a spreadsheet.
func (m *Maintenance) CSV() []byte {
	return writeCSV("part id", m.Elements, func(r WhileDown) (Answer, []string) { return r.Answer, []string{r.Part, r.ID} })
}

// CSV writes every candidate. No cell can run as a formula in a spreadsheet.
func (x *Improvements) CSV() []byte {
	return writeCSV("from to q cost gain rank cost_rank in_plan", x.Candidates, func(r Suggestion) (Answer, []string) {
		planned := x.Plan != nil && slices.Contains(x.Plan.Links, r.NewLink)
		return r.Answer, []string{
			r.From, r.To, number(r.Q), number(r.Cost), number(r.Gain.Gain), strconv.Itoa(r.Rank), strconv.Itoa(r.CostRank), strconv.FormatBool(planned),
		}
	})
}
