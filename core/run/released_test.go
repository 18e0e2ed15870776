package run_test

import "github.com/netrel/netrel/core/run"

// The released fields that apidiff cannot follow, because they stand behind
// aliases. This stops compiling if one of them goes or changes its type.
func _(d run.Details, w run.Words, o run.MethodOption) {
	_ = []*float64{d.Alpha, d.OneMinusAlpha, d.Conditioning, d.Reductions, d.LinksSampled, d.Critical}
	_ = []float64{d.Learning[0].OneMinusAlpha, d.Levels[0].Threshold, d.Levels[0].Survival}
	_ = []int{d.Learning[0].Iteration}
	_ = [][]string{d.Paths[0], o.Choices}
	_ = []string{o.Name, o.Summary, o.Default, w.Value, w.Decimal, w.Odds, w.Nines, w.Margin, w.Interval, w.Bounds, w.Downtime}
	_ = []bool{o.Free, w == run.Words{}}
}
