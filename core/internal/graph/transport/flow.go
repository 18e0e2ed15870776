package transport

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Flow is a pseudoflow: it keeps to the capacities, but a node may have a
// surplus or a deficit. A supply need not be used up, so the demands are met as
// soon as no node has a deficit. Lowering a capacity under its flow leaves a
// surplus at one end and a deficit at the other, so the search that mends it
// stays near the link.
//
// It holds scratch memory, so it serves one goroutine, and allocates nothing
// once its lists have grown.
type Flow struct {
	*Problem
	// arcs lists the links at each node. Link a is the arcs 2a, from From to To,
	// and 2a+1; each entry is the one that leads into the node.
	arcs graph.Lists[arc]
	// outside lists the supplies and demands of each node.
	outside graph.Lists[int32]

	// state is the next three slices together.
	state                    []int64
	value, residual, balance []int64
	// deficit is the sum of the deficits. Every node that has one is in short.
	deficit int64
	short   []int32
	listed  []bool

	main, trial search

	// undo lists the entries of state that changed since Mark, while marked.
	undo          []change
	marked        bool
	markedDeficit int64
	work          int64
}

type arc struct{ id, tail int32 }

type change struct {
	place *int64
	old   int64
}

// NewFlow returns no flow, with every amount at its best.
func NewFlow(p *Problem) *Flow {
	n := len(p.Amounts)
	f := &Flow{Problem: p, state: make([]int64, 3*n+p.Nodes), listed: make([]bool, p.Nodes), main: newSearch(p.Nodes), trial: newSearch(p.Nodes)}
	f.value, f.residual, f.balance = f.state[:n], f.state[n:3*n], f.state[3*n:]
	f.arcs = graph.NewLists(p.Nodes, func(add func(int32, arc)) {
		for a, link := range p.Amounts {
			if link.From != Outside {
				add(link.To, arc{int32(2 * a), link.From})
				add(link.From, arc{int32(2*a + 1), link.To})
			}
		}
	})
	f.outside = graph.NewLists(p.Nodes, func(add func(int32, int32)) {
		for a, amount := range p.Amounts {
			if amount.From == Outside {
				add(amount.To, int32(a))
			}
		}
	})
	for a, amount := range p.Amounts {
		f.Set(int32(a), amount.Best)
	}
	return f
}

// Work returns the work done so far, in units of about a nanosecond.
func (f *Flow) Work() int64 { return f.work }

// At returns the present value of amount a.
func (f *Flow) At(a int32) int64 { return f.value[a] }

// Carried returns the flow on link a, negative when it runs from To to From.
func (f *Flow) Carried(a int32) int64 { return f.value[a] - f.residual[2*a] }

// Balance returns the surplus of node v, or minus its deficit.
func (f *Flow) Balance(v int32) int64 { return f.balance[v] }

// Deficit returns the sum of the deficits, which is at least the demand that
// cannot be met.
func (f *Flow) Deficit() int64 { return f.deficit }

// Copy makes f equal to o, which has the same problem.
func (f *Flow) Copy(o *Flow) {
	copy(f.state, o.state)
	copy(f.listed, o.listed)
	f.deficit, f.short, f.main.root = o.deficit, append(f.short[:0], o.short...), none
	f.work += int64(20 + len(f.state)/4)
}

// Mark starts a record of changes, which [Flow.Undo] takes back.
func (f *Flow) Mark() { f.marked, f.markedDeficit = true, f.deficit }

// Undo returns to the amounts and the flow at the mark.
func (f *Flow) Undo() {
	f.restore()
	f.main.root = none
}

func (f *Flow) restore() {
	for _, c := range slices.Backward(f.undo) {
		*c.place = c.old
	}
	f.work += int64(5 + 3*len(f.undo))
	f.undo, f.marked, f.deficit = f.undo[:0], false, f.markedDeficit
}

func (f *Flow) add(place *int64, x int64) {
	if f.marked {
		f.undo = append(f.undo, change{place, *place})
	}
	*place += x
}

// credit adds x to the balance of v.
func (f *Flow) credit(v int32, x int64) {
	before := f.balance[v]
	f.add(&f.balance[v], x)
	f.deficit += min(before, 0) - min(before+x, 0)
	if before+x < 0 && !f.listed[v] {
		f.listed[v], f.short = true, append(f.short, v)
	}
}

// send moves x along an arc, and leaves the balances to the caller.
func (f *Flow) send(id int32, x int64) {
	f.add(&f.residual[id], -x)
	f.add(&f.residual[id^1], x)
}

// Set changes amount a.
func (f *Flow) Set(a int32, value int64) {
	gain, amount := value-f.value[a], &f.Amounts[a]
	if gain == 0 {
		return
	}
	f.work += 12
	f.add(&f.value[a], gain)
	if gain < 0 {
		f.main.root = none
	}
	if amount.From == Outside {
		f.credit(amount.To, gain)
		if f.main.root != none && f.main.has(amount.To) {
			f.main.checked = 0
		}
		return
	}
	f.resize(2*a, amount.From, amount.To, gain)
	if amount.TwoWay {
		f.resize(2*a+1, amount.To, amount.From, gain)
	}
}

// resize changes the capacity of an arc. It takes back flow that no longer
// fits, or lets a search that was stuck at the arc's head go on.
func (f *Flow) resize(id, tail, head int32, gain int64) {
	f.add(&f.residual[id], gain)
	if room := f.residual[id]; room < 0 {
		f.send(id, room)
		f.credit(tail, -room)
		f.credit(head, room)
	} else if s := &f.main; s.root != none && s.has(head) && !s.has(tail) {
		s.visit(tail, id, head)
	}
}

// Feasible reports whether all the demands can be met. If they cannot, and only
// amounts have risen by the next call, that call takes up the same search.
func (f *Flow) Feasible() bool {
	s, began := &f.main, f.work
	for f.deficit > 0 {
		if s.root == none || f.balance[s.root] >= 0 {
			// Many deficits far from any surplus would each search the network.
			v := f.nextShort()
			if f.work-began > int64(20*len(f.state)) && f.deficit > -f.balance[v] {
				f.wave()
				began = f.work
				continue
			}
			s.begin(v)
		}
		if !f.augment(s, f.Nodes) {
			return false
		}
	}
	return true
}

func (f *Flow) nextShort() int32 {
	for i := len(f.short) - 1; ; i-- {
		v := f.short[i]
		if f.balance[v] < 0 {
			return v
		}
		// An undo may bring the deficit back, so the node must then stay listed.
		if !f.marked || f.markedDeficit == 0 {
			f.listed[v], f.short = false, f.short[:i]
		}
	}
}

// Cut calls visit with each amount that enters the violated cut that the last
// call of Feasible found. Their values sum to less than 0.
func (f *Flow) Cut(visit func(a int32)) {
	s := &f.main
	for _, v := range s.queue {
		for _, a := range f.outside.At(v) {
			visit(a)
		}
		arcs := f.arcs.At(v)
		f.work += int64(5 + 2*len(arcs))
		for _, arc := range arcs {
			if a := arc.id >> 1; !s.has(arc.tail) && (arc.id&1 == 0 || f.Amounts[a].TwoWay) {
				visit(a)
			}
		}
	}
}

// Fails reports whether demand is unmet once some more components have failed,
// and leaves f as it was. If so, it shows the nodes of a violated cut to visit,
// unless that is nil.
func (f *Flow) Fails(components []int32, visit func(nodes []int32)) bool {
	f.Mark()
	for _, c := range components {
		for _, shock := range f.OfComponent.At(c) {
			f.Set(shock.Amount, min(shock.Value, f.value[shock.Amount]))
		}
	}
	fails := !f.Feasible()
	if fails && visit != nil {
		visit(f.main.queue)
	}
	f.Undo()
	return fails
}
