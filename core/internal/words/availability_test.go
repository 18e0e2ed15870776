package words

import "testing"

func TestAvailabilityIsNeverRoundedUp(t *testing.T) {
	for u, want := range map[float64]string{
		0: "100%", 1: "0%", 0.5: "50%", 0.001: "99.9%", 1e-5: "99.999%", 2.04e-6: "99.99979%", 0.0999: "90%",
		1.01e-12: "99.99999999989%", 1e-30: "over 99.999999999999%",
	} {
		if got := Availability(u); got != want {
			t.Errorf("%g: got %s, want %s", u, got, want)
		}
	}
}

func TestTimes(t *testing.T) {
	for got, want := range map[string]string{
		Minutes(1e-5, 3): "5.26", Minutes(1, 3): "525,600", Minutes(0.1, 3): "52,600", Hours(6): "6 hours", Hours(0.5): "30 minutes",
		Frequency(0.025): "once in 40 years", Frequency(3.24): "3.2 times a year", Frequency(0.999): "once a year",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
