// Package blend is importance sampling steered by the most probable path, alone
// or with the most probable cut, from Tuffin, Saggadi and L'Ecuyer, "An adaptive
// zero-variance importance sampling approximation for static network
// dependability evaluation".
//
// Links are drawn in order. With û₀ and û₁ approximating the unreliability if
// the next link fails and if it works, it fails with probability
//
//	q û₀ / (q û₀ + (1−q) û₁).
//
// The cut gives an û that is too low, and the path one that is too high.
package blend

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:    "minpath",
	Title:   "Most probable path",
	Summary: "Steers each link by the chance that the most reliable remaining path fails. Good on long, thin networks and when links fail often; with rare failures it misses whole cuts and looks precise while it is wrong.",
	Family:  sampler.Steered,
	Ordered: true,
	New: func(m *graph.Model, p *sampler.Plan) sampler.Sampler {
		s := newSteered(m, p.Order)
		s.mixes = []mix{newMix(-boundary)}
		return s
	},
}, {
	Name:    "blend",
	Title:   "Blend of cut and path",
	Summary: "Steers each link by a mix of the most probable cut and the most probable path, in a proportion α that it learns in a pilot run. Good when a network can fail in many ways, such as a long chain of meshes.",
	Family:  sampler.Steered,
	Pilot:   &sampler.Pilot{Rank: 50, Worthwhile: sampler.SteeringIsCheap},
	Ordered: true,
	Options: []sampler.Option{{
		Name:    "alpha",
		Label:   "α",
		Summary: "The share of the cut: learnt by minimising the variance (sa) or the cross-entropy (kl), matched to a pilot estimate (heuristic), or a number from 0 to 1.",
		Default: byVariance, Choices: []string{byVariance, byEntropy, byHeuristic}, Free: true,
	}, {
		Name:    "blend",
		Label:   "Form",
		Summary: "How cut and path combine: a weighted sum (linear), a weighted product (geometric), or a sum with its own α for each link (per-step).",
		Default: linear, Choices: []string{linear, geometric, perStep},
	}},
	Prepare: prepare,
	New: func(m *graph.Model, p *sampler.Plan) sampler.Sampler {
		own := sampler.OwnPlan[plan](p)
		s := newBlended(m, p.Order, own.Form)
		s.setLogits(own.Logits)
		return s
	},
	Describe: describe,
}}
