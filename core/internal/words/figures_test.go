package words

import "testing"

func TestFigures(t *testing.T) {
	for _, c := range [][2]string{
		{Padded(0.02, 3), "0.0200"}, {Padded(2e-9, 3), "2.00 × 10⁻⁹"}, {Padded(12345.6, 3), "12,300"}, {Padded(1234.5, 6), "1,234.50"},
		{Figure(0.02, 3), "0.02"}, {Figure(100, 3), "100"}, {Figure(1e-6, 3), "10⁻⁶"}, {Figure(0.00099996, 3), "0.001"}, {Figure(0, 3), "0"},
		{FromLog10(-400.00001, 3), "10⁻⁴⁰⁰"}, {FromLog10(-399.5, 2), "3.2 × 10⁻⁴⁰⁰"},
		{Chance(0.99912), "0.99912"}, {Chance(1 - 2e-9), "1 − 2 × 10⁻⁹"}, {Chance(1), "1"},
		{Share(0.98765, 3), "98.8%"}, {Share(1e-7, 3), "< 0.001%"}, {RunTime(0.01234), "12 ms"},
		{Change(0.88), "12%"}, {Change(1 / 3.5), "3.5-fold"}, {Change(123456), "120,000-fold"}, {Change(1e-9), "9 orders of magnitude"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
