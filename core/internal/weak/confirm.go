package weak

import (
	"fmt"
	"math"
)

// Reference is the unreliability of the whole network, found apart from the
// samples that it is to confirm.
type Reference struct {
	Unreliability float64
	Interval      [2]float64
	Trusted       bool
}

const (
	// mostMissed is the share of the failures that trusted samples may have missed.
	mostMissed = 0.2
	// leastEffective is the fewest effective failures that a trusted part rests on.
	leastEffective = 30
)

// Missed bounds the share of the failures that some samples did not reach, given
// the lower limit of their own estimate. Doubt is empty if they can be trusted.
func (ref Reference) Missed(low float64) (share float64, doubt string) {
	if !ref.Trusted {
		return 1, "The unreliability itself could not be confirmed, so the samples may have missed whole kinds of failure."
	}
	if ref.Interval[1] > 0 {
		share = max(0, 1-low/ref.Interval[1])
	}
	if share > mostMissed {
		doubt = fmt.Sprintf("Held against a confirmed unreliability, the samples may have missed up to %.0f%% of the failures.", math.Ceil(100*share))
	}
	return share, doubt
}

// Confirm holds a sampled report against a reference, which it must be before it
// is believed. Whatever the samples may have missed could be due to any element,
// and so goes to every upper limit.
func (r *Report) Confirm(ref Reference) {
	_, r.Doubt = ref.Missed(r.Range[0])
	if r.Doubt == "" && r.fewestEffective < leastEffective {
		r.Doubt = fmt.Sprintf("The estimates rest on only about %.0f sampled failures.", r.fewestEffective)
	}
	missed, scale := max(0, ref.Interval[1]-r.Range[0]), 1.0
	if !ref.Trusted {
		// The reference then only adds what it has seen, and nothing bounds the rest.
		ref.Unreliability = max(ref.Unreliability, r.Unreliability)
		ref.Interval = [2]float64{min(ref.Unreliability, max(ref.Interval[0], r.Range[0])), max(ref.Interval[1], r.Range[1])}
	} else if sampled := r.Unreliability - r.unsampled; sampled > 0 {
		// As far as chance explains the difference, it is in all the weights alike.
		scale = max(0, min(max(ref.Unreliability, r.Range[0]), r.Range[1])-r.unsampled) / sampled
	}
	for _, e := range r.sampled {
		if r.Q[e] > 0 {
			in := &r.Interval[e]
			in[1] = min(1, in[1]+missed/r.Q[e])
			r.Birnbaum[e] = min(max(r.Birnbaum[e]*scale, in[0]), in[1])
		}
	}
	r.Unreliability, r.Range = ref.Unreliability, ref.Interval
}
