package stats

import "math"

// Hazard finds the failures in a row of independent trials by skipping from one
// to the next, at the cost of one variate and a binary search each. Entry i is
// −Σ ln(1−q) over the trials before i.
type Hazard []float64

// NewHazard returns the hazard of the listed elements, whose probabilities of
// failure q[e] must be below 1.
func NewHazard(q []float64, elements []int32) Hazard {
	h := make(Hazard, len(elements)+1)
	for i, e := range elements {
		h[i+1] = h[i] - math.Log1p(-q[e])
	}
	return h
}

// Next returns the first trial that fails, from the one given on, or the number
// of trials if none does.
func (h Hazard) Next(r *Stream, from int32) int32 {
	low, high := from, int32(len(h)-1)
	u := r.Float64()
	// As −ln u ≥ 1 − u, a row with no failure seldom needs the logarithm.
	if h[high] <= h[from]+(1-u) {
		return high
	}
	limit := h[from] - math.Log(u)
	if h[high] <= limit {
		return high
	}
	for high-low > 1 {
		if middle := (low + high) / 2; h[middle] <= limit {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// Failures appends all the trials that fail, in order.
func (h Hazard) Failures(r *Stream, failed []int32) []int32 {
	for i := h.Next(r, 0); int(i) < len(h)-1; i = h.Next(r, i+1) {
		failed = append(failed, i)
	}
	return failed
}
