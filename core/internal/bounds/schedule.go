package bounds

// method is a way to narrow the bounds of a part, or of its terms.
type method interface {
	// tighten does about as much work as it is allowed, or none if its next
	// step needs more.
	tighten(allowance int64) progress
}

// progress is what a method reports of its turn.
type progress int

const (
	// idle has nothing new to say.
	idle progress = iota
	improved
	stalled
	finished
)

// upperProgress judges an upper bound whose excess over the lower has gone from
// before to now, by whether it leads or would after a few more such steps.
func upperProgress(before, now, gap float64) progress {
	if rate := min(1, now/before); now <= 0 || now*rate*rate*rate*rate <= 1.1*gap {
		return improved
	}
	return stalled
}

// scheduled is a method with the work that it may do.
type scheduled struct {
	method
	// budget is work granted and not yet done.
	budget int64
	// Each stall halves the allowance, until the method gains again.
	stalls int
	done   bool
}

const mostStalls = 5

// turn lets the method work, and reports whether that narrowed the bounds.
func (a *scheduled) turn(p *part, allowance int64) (narrowed bool) {
	if a.budget = min(a.budget+1+allowance>>a.stalls, unlimited); a.budget <= 0 || p.gap() <= 0 {
		return false
	}
	before, start := p.interval, p.work
	switch a.tighten(min(a.budget, p.left())) {
	case idle:
		// It has turned down all that there is to give.
		a.done = p.work == start && a.budget >= p.left()
	case improved:
		a.stalls = 0
	case stalled:
		a.stalls = min(a.stalls+1, mostStalls)
	case finished:
		a.done = true
	}
	a.budget -= p.work - start
	p.combineTerms()
	return p.interval != before
}
