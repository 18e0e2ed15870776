package auto

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/reference/loose"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/verdict"
)

// With no bounds and no sampler whose ceiling is of use, agreement is the only
// evidence to be had. That is where a miss could go unseen.
func TestAgreementAloneIsNeverWrong(t *testing.T) {
	witnessed := 0
	for _, family := range loose.Families {
		for seed := range seeds() {
			m, truth := compile(t, family, seed)
			if m.Links() > 180 {
				continue
			}
			s := &Solver{Options: Options{Seed: seed, Workers: 1}}
			b := s.newBlock(m)
			s.root, b.boundsMet = &tree{block: b}, false
			b.untried = slices.DeleteFunc(b.untried, func(m sampler.Method) bool { return m.Family == sampler.Conditional })
			var last Answer
			err := s.Run(t.Context(), Goal{Precision: 0.15, Enough: func(_ string, a Answer) bool {
				if reach := (verdict.Estimate{Value: a.Value, Interval: a.Interval}).Reach(2.5); reach[0] > truth.High || reach[1] < truth.Low {
					t.Errorf("%s, seed %d: the truth is %g, and the answer %+v", family.Name, seed, truth.High, a)
					return true
				}
				last = a
				return a.Precise(0.15) || s.Work > 1e9
			}})
			if s.Release(); err != nil {
				t.Fatal(err)
			}
			if last.Evidence.Kind == verdict.Witness {
				witnessed++
			}
		}
	}
	if witnessed == 0 {
		t.Error("no answer rested on a witness")
	}
}
