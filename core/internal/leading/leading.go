// Package leading explains an unreliability by its leading term: the most probable
// cuts, and the share of all failures in which one of them is down.
package leading

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/internal/words"
)

// Term is the leading term of an unreliability.
type Term struct {
	// Formula is the sum of the cuts' probabilities: "2q³" if all that is in them
	// fails with the default q, and else a number.
	Formula string `json:"formula"`
	// Source reads "2 cuts of 3 links".
	Source string `json:"source"`
	// Share is that of all failures in which one of the cuts is down.
	Share float64 `json:"share"`
	// Verdict says so in words, and where the rest lies if that is much.
	Verdict string `json:"verdict"`
	Cuts    []Cut  `json:"cuts"`
}

// Cut is one of the cuts of a term.
type Cut struct {
	Elements []int32 `json:"elements"`
	// Share is its probability over the unreliability, in words.
	Share string `json:"share"`
}

const (
	// fewCuts is as many as are taken where their probabilities differ, and
	// mostCuts where they are alike.
	fewCuts, mostCuts = 6, 200
	// searchWork is little, since the term follows every edit.
	searchWork = 3e7
)

// Find returns the leading term of u, the unreliability of m, whose default
// probability is q. It is nil if no cut was found, as when u is 0 or 1.
func Find(ctx context.Context, m *graph.Model, q, u float64) (*Term, error) {
	if !(u > 0) || m.Best().Fails || !m.Worst().Fails {
		return nil, nil
	}
	cuts, search, err := weak.Cuts(ctx, m, 2*fewCuts, searchWork)
	if err == nil && alike(cuts) == 2*fewCuts {
		cuts, search, err = weak.Cuts(ctx, m, mostCuts+1, searchWork)
	}
	if err != nil || len(cuts) == 0 || cuts[0].Probability == 0 {
		return nil, err
	}
	n := min(alike(cuts), mostCuts)
	// The list may have ended before the cuts of this probability did.
	open := alike(cuts) > mostCuts || n == len(cuts) && search == weak.EndedEarly
	symbolic := !slices.ContainsFunc(cuts[:n], func(c weak.Cut) bool {
		return slices.ContainsFunc(c.Elements, func(e int32) bool { return m.Q[e] != q || e >= m.LevelElement(0) })
	})
	// A cut that is nearly as probable belongs to the term, unless it is of higher order in q.
	for ; n < min(len(cuts), fewCuts) && cuts[n].Probability > cuts[0].Probability/10; n++ {
		if symbolic && !slices.ContainsFunc(cuts[n].Elements, func(e int32) bool { return m.Q[e] != q }) {
			break
		}
		symbolic = false
	}
	cuts = cuts[:n]
	t, sum := &Term{Source: source(m, cuts, open), Share: min(1, union(m, cuts)/u)}, 0.0
	for _, c := range cuts {
		sum += c.Probability
		t.Cuts = append(t.Cuts, Cut{c.Elements, share(c.Probability / u)})
	}
	if t.Formula = words.Figure(sum, 3); symbolic {
		t.Formula = monomial(n, len(cuts[0].Elements))
	}
	t.Verdict = verdict(t.Share, sum/u, n)
	if search == weak.SampledCuts && t.Share < 0.9 {
		t.Verdict += " Cuts are found by sampling here, so a likelier one may be missing."
	}
	return t, nil
}

// alike counts the cuts that are as probable as the first.
func alike(cuts []weak.Cut) (n int) {
	for n < len(cuts) && cuts[n].Probability >= cuts[0].Probability*(1-1e-9) {
		n++
	}
	return n
}

func monomial(coefficient, degree int) string {
	var b strings.Builder
	if coefficient > 1 {
		b.WriteString(strconv.Itoa(coefficient))
	}
	if b.WriteString("q"); degree > 1 {
		b.WriteString(strings.TrimPrefix(words.Power(degree), "10"))
	}
	return b.String()
}

func source(m *graph.Model, cuts []weak.Cut, open bool) string {
	size, noun := len(cuts[0].Elements), "link"
	for _, c := range cuts {
		if len(c.Elements) != size {
			return fmt.Sprintf("the %d likeliest cuts", len(cuts))
		}
		if int(slices.Max(c.Elements)) >= m.Links() {
			noun = "part"
		}
	}
	text := counted(len(cuts), "cut") + " of " + counted(size, noun)
	if open {
		text += ", and there may be more"
	}
	return text
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// share never rounds up to the whole.
func share(x float64) string {
	switch {
	case x > 1-1e-12:
		return "100%"
	case x >= 0.99:
		return "over 99%"
	}
	return words.Share(x, 2)
}

// verdict words the share that n cuts explain, whose probabilities sum to ratio times u.
func verdict(explained, ratio float64, n int) string {
	subject := "They explain"
	if n == 1 {
		subject = "It explains"
	}
	text := fmt.Sprintf("%s %s of failures.", subject, share(explained))
	if explained < 0.5 {
		text = fmt.Sprintf("%s only %s of failures: most come from the many less likely cuts.", subject, share(explained))
	}
	if overlap := ratio / math.Max(explained, math.SmallestNonzeroFloat64); overlap > 1.2 {
		text += " The sum overstates that, since several are often down at once."
	}
	return text
}
