package run

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/reference/loose"
)

func TestNoEntryPointIsTrustedAndWrong(t *testing.T) {
	families := loose.Families
	if testing.Short() {
		families = families[len(families)-2:]
	}
	wrong, trusted := 0, 0
	for _, family := range families {
		n, truth := family.Draw(4)
		if len(n.Links) > 600 {
			continue
		}
		check := func(entry string, r *Result) {
			if r == nil {
				return // the method does not take groups
			}
			right := holds(r, truth, 3)
			if r.Trusted && (!right || r.Evidence.Kind == EvidenceNone || r.Evidence.Message == "") || !r.Trusted && len(r.Warnings) == 0 {
				t.Errorf("%s on %s, whose truth is %g: %+v", entry, family.Name, truth.High, r)
			}
			if r.Trusted {
				trusted++
			} else if !right {
				wrong++
			}
		}
		o := Options{Samples: 2000, States: family.States, Seed: 1}
		for _, o.Method = range []string{autoName, "mincut"} {
			check(o.Method, estimate(t, n, o))
		}
		study, err := Compare(t.Context(), n, []string{"crude", "rvr", "turnip", "all-cuts"}, o, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range slices.Concat(study.References, study.Rows) {
			check("compare "+row.Method, row.Result)
		}
		w, err := FindWeakPointsWith(t.Context(), n, WeakPointOptions{Seed: 1, Effort: 0.2})
		if err != nil {
			t.Fatal(err)
		}
		if w.Trusted && !holds(&Result{Unreliability: w.Unreliability, Interval: w.Interval}, truth, 3) {
			t.Errorf("weak points on %s, whose truth is %g: %g in %v", family.Name, truth.High, w.Unreliability, w.Interval)
		}
	}
	if wrong == 0 && !testing.Short() || trusted < len(families) {
		t.Errorf("%d results were wrong and %d trusted, which tests too little", wrong, trusted)
	}
}

// The rows have very many cuts alike, and at this budget of states no sweep fits.
func TestSweepJudgesEveryPoint(t *testing.T) {
	n := reference.Network("rows10")
	qs := []float64{0.3}
	study, err := Sweep(t.Context(), n, []string{"mincut", "minpath"}, qs, Options{Samples: 2000, States: 2}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range study.Rows {
		u := estimate(t, n.WithQ(*row.Q), Options{Method: exactName}).Unreliability
		if r := row.Result; r.Trusted && !holds(r, reference.Value{Low: u, High: u}, 3) || r.Trusted == (r.Evidence.Kind == EvidenceNone) {
			t.Errorf("%s at q = %g, where the truth is %g: %+v", row.Method, *row.Q, u, r)
		}
	}
}

func TestWithoutChecksOnlyACeilingGivesTrust(t *testing.T) {
	n := reference.Network("dodecahedron_0.1")
	for method, want := range map[string]string{"mincut": EvidenceNone, "crude": EvidenceCeiling} {
		r := estimate(t, n, Options{Method: method, Samples: 100_000, NoBounds: true})
		if r.Evidence.Kind != want || r.Trusted != (want != EvidenceNone) {
			t.Errorf("%s: %+v", method, r)
		}
	}
}

func TestBoundsOverTwofoldAreARange(t *testing.T) {
	r := &runner{Options: Options{Method: boundsName}, model: &graph.Model{}}
	for high, trusted := range map[float64]bool{1.9e-6: true, 2.1e-6: false} {
		result := r.finish(r.bounded([2]float64{1e-6, high}, StopTime))
		if result.Trusted != trusted || (result.Words.Value == result.Words.Interval) == trusted || result.Warnings[0].Code != "wide-bounds" {
			t.Errorf("%+v", result)
		}
	}
}
