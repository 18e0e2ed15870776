package study

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sheet"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// Brief says what a report is about, beyond its network.
type Brief struct {
	// From are the sources of [FindSites].
	From []string `json:"from,omitempty"`
	Choices
	OutOfService OutOfService `json:"out_of_service,omitzero"`
	// Notes are further assumptions to list, such as how a file was read.
	Notes []string `json:"notes,omitempty"`
}

// reportSeconds is the default time limit of each part of a report.
const reportSeconds = 10

// reportRows is how many rows each of its tables shows.
const reportRows = 10

// report is what was found. A part that could not be found is nil, and has a
// line in missing.
type report struct {
	wording
	// given is the network in full service.
	given   *network.Network
	brief   Brief
	options Options
	failure string

	result       *run.Result
	weak         *run.WeakPoints
	outages      *Outages
	sites        *Sites
	improvements *Improvements
	missing      []string
}

// Report returns one HTML page that needs nothing else and prints well: the
// question, the answer and its evidence, a map, the worst sites, the weak points,
// links to add, the assumptions, and how to repeat it all. The time limit is for
// each part, and is 10 seconds by default.
func Report(ctx context.Context, n *network.Network, brief Brief, o Options) ([]byte, error) {
	if err := n.Ready(); err != nil {
		return nil, err
	}
	current, err := brief.OutOfService.Apply(n)
	if err != nil {
		return nil, err
	}
	r := &report{wording: newWording(current), given: n, brief: brief, options: o}
	if err := r.find(ctx); err != nil {
		return nil, err
	}
	file, _, err := format.Write(n, "json")
	if err != nil {
		return nil, err
	}
	p := newPage(cmp.Or(n.Name, "Network") + ": reliability report")
	p.text(`p class="note"`, "Made with netrel on "+time.Now().Format("2 January 2006")+".")
	r.writeAnswer(p)
	p.text("h2", "Map")
	r.writeMap(p)
	if r.sites != nil {
		p.text("h2", "Worst sites")
		p.table(r.sites.Table(r.n, reportRows))
	}
	if r.weak != nil {
		r.writeWeakPoints(p)
	}
	p.text("h2", "Links to add")
	p.table(r.improvements.Table(r.n, reportRows))
	p.text("h2", "Assumptions")
	p.list(slices.Concat(r.assumptions(), brief.Notes, r.missing))
	r.writeRepeat(p, file)
	return p.finish(), nil
}

func (r *report) find(ctx context.Context) error {
	o, part := r.options, 0.0
	o.Seconds = cmp.Or(o.Seconds, reportSeconds)
	if o.OnProgress != nil {
		o.OnProgress = func(p Progress) { r.options.OnProgress(Progress{p.Phase, (part + p.Fraction) / 3}) }
	}
	m, err := graph.Compile(r.n)
	if err != nil {
		return err
	}
	r.failure = m.Criterion.Failure()
	if r.result, err = run.Estimate(ctx, r.n, run.Options{Precision: o.Precision, Seconds: o.Seconds, Seed: o.Seed, Workers: o.Workers, States: o.States}); err != nil {
		return err
	}
	if r.weak, err = run.FindWeakPoints(ctx, r.n, o.Seed); err != nil {
		r.missing = append(r.missing, "Weak points are left out: "+err.Error()+".")
	} else if hours, _, err := requireRepairHours(r.n, m, 0); err == nil {
		r.outages = outagesOf(r.weak, m.Q, hours)
	} else if r.availability {
		r.missing = append(r.missing, sentence(err.Error()))
	}
	part++
	if r.sites, err = FindSites(ctx, r.n, r.brief.From, o); errors.Is(err, errNoSites) {
		r.missing = append(r.missing, "Sites are left out: "+err.Error()+".")
	} else if err != nil {
		return err
	}
	part++
	if r.improvements, err = FindImprovements(ctx, r.n, r.brief.Choices, o); err != nil {
		return err
	}
	return ctx.Err()
}

func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }

func (r *report) question() string {
	n, what := r.n, ""
	switch {
	case n.Criterion == network.Flow:
		what = "the demands cannot all be met"
	case n.HasDirectedLinks():
		what = fmt.Sprintf("%s cannot reach all of %s", r.nodes[n.Terminals[0]], r.list(n.Terminals[1:]))
	case len(n.Terminals) == len(n.Nodes) && len(n.Nodes) > 2:
		what = "any node is cut off from the others"
	case len(n.Terminals) == 2:
		what = fmt.Sprintf("%s and %s are cut off from each other", r.nodes[n.Terminals[0]], r.nodes[n.Terminals[1]])
	default:
		what = "any of " + r.list(n.Terminals) + " is cut off from the others"
	}
	size := fmt.Sprintf("The network has %s nodes and %s links.", words.Count(int64(len(n.Nodes))), words.Count(int64(len(n.Links))))
	if r.availability {
		return fmt.Sprintf("An outage is a time when %s. How much of the year do outages take? %s", what, size)
	}
	return fmt.Sprintf("How likely is it that %s? %s", what, size)
}

func (r *report) writeAnswer(p *page) {
	p.text("h2", "Question")
	p.text("p", r.question())
	p.text("h2", "Answer")
	result, w := r.result, r.result.Words
	headline, _, _ := strings.Cut(r.sentence(answerOf(result)), " (")
	p.text(`p class="headline"`, strings.TrimSuffix(sentence(headline), "."))
	facts := [][]string{
		{"Probability that " + r.failure, strings.TrimSpace(w.Value + " " + w.Margin)}, {"That is", strings.Trim(w.Odds+", "+w.Nines, ", ")},
	}
	if r.outages != nil {
		facts = append(facts, r.outages.Table(r.n, 0).Rows...)
	}
	if result.Kind == run.KindEstimate {
		facts = append(facts, []string{"95% interval", w.Interval})
	}
	if result.Samples != nil {
		facts = append(facts, []string{"Samples", words.Count(*result.Samples)})
	}
	verdict := "Trusted. " + result.Evidence.Message
	if !result.Trusted {
		verdict = "DO NOT TRUST this figure beyond its range. " + result.Evidence.Message
	}
	facts = append(facts, []string{"Proven bounds", w.Bounds}, []string{"Method", strings.TrimSpace(result.Method + ". " + result.Reason)}, []string{"Verdict", verdict})
	facts = slices.DeleteFunc(facts, func(fact []string) bool { return fact[1] == "" })
	p.table(newTable("", nil, facts, len(facts), result.Warnings, slices.Clone))
}

func (r *report) writeWeakPoints(p *page) {
	w := r.weak
	p.text("h2", "Weak points")
	ranked := slices.DeleteFunc(slices.Concat(w.Links, w.Nodes, w.Groups), func(e run.Importance) bool { return e.Criticality == 0 })
	slices.SortStableFunc(ranked, func(a, b run.Importance) int { return cmp.Compare(b.Criticality, a.Criticality) })
	removed := "Unreliability removed"
	if r.availability {
		removed = "Minutes saved a year"
	}
	p.table(newTable("What would be gained if it never failed.", []string{"Link, node or group", "Share", removed}, ranked, reportRows, w.Warnings, func(e run.Importance) []string {
		if in := e.CriticalityInterval; in != nil {
			return []string{r.element(e.Element), words.Share(in[0], 2) + " to " + words.Share(in[1], 2), r.amount(in[0]*w.Interval[0]) + " to " + r.amount(in[1]*w.Interval[1])}
		}
		return []string{r.element(e.Element), words.Share(e.Criticality, 3), r.amount(e.Criticality * w.Unreliability)}
	}))
	cuts := func(caption string, list []run.Cut) {
		p.table(newTable(caption, []string{"Cut", "Probability", "Share"}, list, reportRows/2, nil, func(c run.Cut) []string {
			const most = 8
			members := c.Members(r.element)[:min(most, len(c.Elements))]
			if len(c.Elements) > most {
				members = append(members, fmt.Sprintf("and %d more", len(c.Elements)-most))
			}
			return []string{strings.Join(members, ", "), words.Figure(c.Probability, 3), words.Share(c.Share, 3)}
		}))
	}
	if len(w.SinglePoints) > 0 {
		cuts("Single points of failure.", w.SinglePoints)
	} else if len(w.PerfectCutNodes) == 0 && len(ranked) > 0 {
		p.text("p", "There is no single point of failure.")
	}
	if len(w.Cuts) > 0 {
		cuts("The most probable sets whose failure together is enough.", w.Cuts)
	}
}

func (r *report) writeRepeat(p *page, file []byte) {
	p.text("h2", "To repeat this")
	command := []string{"netrel report network.json"}
	flag := func(name string, values ...string) {
		for _, value := range values {
			command = append(command, "--"+name+"="+shellWord(value))
		}
	}
	download := func(name, kind string, data []byte) {
		p.raw(fmt.Sprintf(`<a download="%s" href="data:%s;base64,%s">%[1]s</a> `, name, kind, base64.StdEncoding.EncodeToString(data)))
	}
	p.raw("<p>This page holds what is needed: ")
	download("network.json", "application/json", file)
	if r.brief.Candidates != nil {
		download("candidates.csv", "text/csv", candidateTable(r.improvements.Candidates))
		flag("candidates", "candidates.csv")
	}
	p.raw("</p>")
	flag("from", r.brief.From...)
	flag("out-link", r.brief.OutOfService.Links...)
	flag("out-node", r.brief.OutOfService.Nodes...)
	flag("out-group", r.brief.OutOfService.Groups...)
	if r.brief.Budget != nil {
		flag("budget", number(*r.brief.Budget))
	}
	if r.options.Precision > 0 {
		flag("precision", number(r.options.Precision))
	}
	if r.options.Seconds > 0 {
		flag("time", number(r.options.Seconds))
	}
	if r.options.States > 0 {
		flag("states", fmt.Sprint(r.options.States))
	}
	flag("seed", fmt.Sprint(r.options.Seed))
	p.text("pre", strings.Join(command, " ")+" > report.html")
	p.text(`p class="note"`, "Exact figures repeat in any release. Sampled ones repeat in this release, unless a time limit ended them.")
}

// shellWord quotes text for a POSIX shell, unless it is plain.
func shellWord(text string) string {
	if text != "" && strings.Trim(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-") == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func candidateTable(candidates []Suggestion) []byte {
	rows := [][]string{{"from", "to", "q", "cost", "capacity", "directed"}}
	for _, c := range candidates {
		capacity := ""
		if a := c.Link.Capacity; a != nil && !a.Unlimited {
			capacity = number(a.Max())
		}
		rows = append(rows, []string{c.From, c.To, number(c.Q), number(c.Cost), capacity, fmt.Sprint(c.Link.Directed)})
	}
	if !slices.ContainsFunc(candidates, func(c Suggestion) bool { return c.Link.Capacity != nil || c.Link.Directed }) {
		for i := range rows {
			rows[i] = rows[i][:4]
		}
	}
	return sheet.CSV(rows)
}
