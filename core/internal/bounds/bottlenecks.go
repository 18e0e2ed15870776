package bounds

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
)

// bottlenecks finds the most probable cut, makes it perfect, and repeats. This
// shows the weak spots that lie far from any terminal.
type bottlenecks struct {
	*part
	flow *flow.Cut
	// counted is the work of the flow that the meter has been told of.
	counted int64
	found   cut
}

// longestFlow limits the first maximum flow, which cannot be interrupted. In a
// part too large for it, the weak spots are where the paths of a band crowd.
const longestFlow = 15_000_000

func (b *bottlenecks) tighten(allowance int64) progress {
	deadline := b.work + allowance
	if b.flow == nil {
		// It takes about a search of the part for each link of a terminal.
		switch need := int64(len(b.Q)) * int64(200+100*len(b.arcs.At(b.order[1]))); {
		case need > longestFlow:
			return finished
		case need > allowance:
			return idle
		}
		b.flow = flow.NewCut(&graph.Model{Nodes: b.Nodes, From: b.From, To: b.To, Q: b.independentQ(), Terminals: b.Terminals})
	}
	for b.work < deadline && !b.cancelled {
		b.count()
		if math.Exp(b.flow.LogProbability()) <= 10*b.negligible() {
			return finished
		}
		b.found.elements = b.flow.AppendElements(b.found.elements[:0])
		b.cuts.add(&b.found)
		for _, e := range b.found.elements {
			b.makePerfect(e)
		}
	}
	return stalled // the first cuts are the ones that count
}

// makePerfect marks an element of a cut as weak, and makes it work from now on.
func (b *bottlenecks) makePerfect(e int32) {
	if links := int32(b.Links()); e >= links {
		b.markWeak(e - links)
	} else {
		for _, v := range [2]int32{b.From[e], b.To[e]} {
			b.markWeak(v)
			b.flow.Fix(b.NodeElement(v), false)
		}
	}
	b.flow.Fix(e, false)
	b.count()
}

func (b *bottlenecks) count() {
	b.spend(100 + int(b.flow.Work()-b.counted))
	b.counted = b.flow.Work()
}
