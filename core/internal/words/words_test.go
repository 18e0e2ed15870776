package words

import "testing"

func TestAnswers(t *testing.T) {
	for _, c := range []struct{ got, want Answer }{
		{Exact(0.021520000000000004), Answer{"2.152 × 10⁻²", "0.02152", "about 1 in 46", "1.6 nines", "exact", "", "", "7.9 days a year", "97.8%", "11,300"}},
		{Exact(1e-5), Answer{"1 × 10⁻⁵", "", "about 1 in 100,000", "5 nines", "exact", "", "", "5.3 minutes a year", "99.999%", "5.26"}},
		{Exact(2e-270), Answer{"2 × 10⁻²⁷⁰", "", "about 1 in 5.0 × 10²⁶⁹", "269.6 nines", "exact", "", "", "6.3 × 10⁻²⁶³ s a year", "over 99.999999999999%", "1.05 × 10⁻²⁶⁴"}},
		{Exact(1 - 1e-9), Answer{"9.99999999 × 10⁻¹", "0.999999999", "all but certain", "0 nines", "exact", "", "", "365 days a year", "0%", "525,600"}},
		{
			Within(2.00612e-9, [2]float64{1.98991e-9, 2.02233e-9}),
			Answer{"2.01 × 10⁻⁹", "", "about 1 in 500 million", "8.6 nines", "± 0.81%", "1.989 × 10⁻⁹ to 2.023 × 10⁻⁹", "", "63 ms a year", "99.99999979%", "0.00105"},
		},
		{
			Within(0.0034, [2]float64{0.00099, 0.0099}),
			Answer{"3 × 10⁻³", "0.003", "about 1 in 300", "2.4 nines", "± 130%", "9.9 × 10⁻⁴ to 9.9 × 10⁻³", "", "30 hours a year", "99.66%", "2,000"},
		},
		{Below(3.61e-6), Answer{"below 3.7 × 10⁻⁶", "", "rarer than about 1 in 280,000", "over 5.4 nines", "", "0 to 3.7 × 10⁻⁶", "", "under 110 s a year", "over 99.99963%", "under 1.9"}},
	} {
		if c.got != c.want {
			t.Errorf("got  %q\nwant %q", c.got, c.want)
		}
	}
}

func TestLimitsRoundOutwardsAcrossAPowerOfTen(t *testing.T) {
	if down, up := Down(0.000999, 2), Up(0.000991, 2); down != "9.9 × 10⁻⁴" || up != "1.0 × 10⁻³" {
		t.Errorf("got %s and %s", down, up)
	}
}

func TestARangeHasNoHeadlineDigits(t *testing.T) {
	if a := Between([2]float64{1e-9, 3e-9}); a.Value != "1.0 × 10⁻⁹ to 3.0 × 10⁻⁹" || a.Margin != "" || a.Decimal != "" {
		t.Errorf("%+v", a)
	}
}

func TestALopsidedIntervalShowsBothSides(t *testing.T) {
	for want, interval := range map[string][2]float64{"± 1.1%": {0.495, 0.506}, "+1.8% −0.2%": {0.499, 0.509}} {
		if got := Lopsided(0.5, interval).Margin; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
