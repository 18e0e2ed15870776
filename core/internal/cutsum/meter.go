package cutsum

import "context"

// pollEvery is the work between two looks at the context.
const pollEvery = 500_000

// meter counts work, at about a nanosecond a unit, and watches for cancellation.
type meter struct {
	ctx          context.Context
	work, polled int64
	err          error
}

func (m *meter) spend(work int) {
	if m.work += int64(work); m.work-m.polled >= pollEvery && m.err == nil {
		m.polled, m.err = m.work, m.ctx.Err()
	}
}
