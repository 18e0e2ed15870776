package shortfall

import (
	"cmp"
	"context"

	"github.com/netrel/netrel/core/internal/exact"
)

const (
	// pollEvery is the work between two looks at the context.
	pollEvery = 500_000
	// endless is more work than any computation gets to do.
	endless = 1 << 55
	// largestLayer keeps positions in a layer within 32 bits.
	largestLayer = 1 << 27
)

// meter counts work against the budgets, and watches for cancellation.
type meter struct {
	ctx context.Context
	err error

	mostWork, work, unpolled int64
	mostStates, states       int
}

func newMeter(ctx context.Context, work int64, states int) *meter {
	return &meter{
		ctx: ctx, err: ctx.Err(),
		mostWork: cmp.Or(max(work, 0), endless), mostStates: min(cmp.Or(max(states, 0), exact.DefaultStates), largestLayer),
	}
}

func (m *meter) spend(work int64) {
	m.work += work
	m.busy(work)
}

// busy polls the context when that is due, for work that is counted elsewhere.
func (m *meter) busy(work int64) {
	if m.unpolled += work; m.unpolled >= pollEvery && m.err == nil {
		m.unpolled, m.err = 0, m.ctx.Err()
	}
}

// cancelled is busy for a pass over so many arcs or nodes, and reports whether
// the context has ended.
func (m *meter) cancelled(items int) bool {
	m.busy(100 * int64(items))
	return m.err != nil
}

// left returns the work that may still be done.
func (m *meter) left() int64 {
	if m.err != nil {
		return 0
	}
	return max(0, m.mostWork-m.work)
}
