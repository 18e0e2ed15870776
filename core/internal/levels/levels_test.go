package levels

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{"40": 40, "2,5": 2.5, "1e3": 1000, "Unlimited": math.Inf(1), "0": 0} {
		if a, err := Parse(text, true); err != nil || a.Max() != want {
			t.Errorf("%q gave %v, %v", text, a, err)
		}
	}
	for text, want := range map[string]string{
		"unlimited": "a demand cannot", "-1": "negative", "40 MW": "no unit", "5%": "no unit", "5,000": "5000 or 5", "1e16": "another unit",
	} {
		if _, err := Parse(text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestReadNamesThePlaceOfAFault(t *testing.T) {
	for _, c := range []struct {
		rows []Row
		want Fault
	}{
		{[]Row{{"0", "0.6"}, {"5", "0.6"}}, Fault{-1, "probability", "over 1"}},
		{[]Row{{"0", "0.6"}}, Fault{-1, "probability", "not 1"}},
		{[]Row{{}, {"-5", ""}}, Fault{1, "value", "negative"}},
		{[]Row{{"0", ""}, {}, {"5", " "}}, Fault{2, "probability", "only one"}},
		{[]Row{{"0", "2"}}, Fault{0, "probability", "between 0 and 1"}},
		{[]Row{{}}, Fault{-1, "value", "at least one"}},
	} {
		got := Read(c.rows).Fault
		if got == nil || got.Row != c.want.Row || got.Column != c.want.Column || !strings.Contains(got.Message, c.want.Message) {
			t.Errorf("%v gave %+v, want %+v", c.rows, got, c.want)
		}
	}
	if got := Read([]Row{{"0", "10%"}, {}, {"40", ""}}); got.Rest != "0.9" || got.Mean != "36" || len(got.Amount.Levels) != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestUnits(t *testing.T) {
	got, err := Units("3", "0.1", "0.1")
	if want := []Row{{"0", "0.001"}, {"0.1", "0.027"}, {"0.2", "0.243"}, {"0.3", ""}}; err != nil || !slices.Equal(got.Rows, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if most, _ := Units("999", "2", "0.01"); Read(most.Rows).Mean != "1978.02" {
		t.Errorf("the most units give %+v", Read(most.Rows))
	}
	if _, err := Units("2.5", "1", "0.1"); err == nil || !strings.HasPrefix(err.Error(), "units: ") {
		t.Errorf("got %v", err)
	}
}

func TestNormal(t *testing.T) {
	// These are the seven steps that tables of load uncertainty use.
	got, err := Normal("100", "5", "7", "3")
	want := []Row{{"85", "0.006209665326"}, {"90", "0.06059753594"}, {"95", "0.2417303375"}, {"100", ""}}
	if err != nil || len(got.Rows) != 7 || !slices.Equal(got.Rows[:4], want) || !strings.Contains(got.Note, "1.3 × 10⁻³") {
		t.Errorf("got %v, %v", got, err)
	}
	wide, _ := Normal("1", "1", "41", "20")
	if table := Read(wide.Rows); table.Fault != nil || len(wide.Rows) != 22 || wide.Rows[21] != (Row{"21", "5.489115476e-85"}) {
		t.Errorf("got %v, with %+v", wide.Rows, table.Fault)
	}
}
