package splitting

import (
	"math"
	"math/bits"

	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// sparse is the probability under which it costs less to draw the gaps between
// failures than every component.
const sparse = 1.0 / 32

// thinning decides which components stay failed between two levels, a word at a
// time. It draws a whole word at the probability of its weakest component, and
// then corrects the others. Probabilities are computed when needed, because a
// table of them would grow as levels times components.
type thinning struct {
	form  form
	rates []float64
	words []word

	from, to float64
	// p is the probability for the rate last asked about; hazard is −ln(1 − p).
	rate, p, hazard float64
	// wait is the hazard left before the next sparse failure, or below 0 when it
	// has yet to be drawn.
	wait float64
	work int64
}

type word struct {
	// all has a bit for each component, and stronger for those whose q is not the
	// largest in the word.
	all, stronger uint64
	// rate goes with that largest q.
	rate float64
}

func newThinning(components *monotone.Components, f form) thinning {
	c := thinning{form: f, rates: f.rates(components)}
	for first := 0; first < len(c.rates); first += 64 {
		qs := components.Q[first:min(first+64, len(c.rates))]
		weakest := 0
		for i, q := range qs {
			if q > qs[weakest] {
				weakest = i
			}
		}
		w := word{all: 1<<len(qs) - 1, rate: c.rates[first+weakest]}
		for i, q := range qs {
			if q < qs[weakest] {
				w.stronger |= 1 << i
			}
		}
		c.words = append(c.words, w)
	}
	return c
}

// begin starts a pass over the words.
func (c *thinning) begin(from, to float64) {
	c.from, c.to, c.rate, c.wait = from, to, 0, -1
	c.work += int64(20 + 4*len(c.words))
}

// keep returns those components of mask, in word w, that stay failed.
func (c *thinning) keep(r *stats.Stream, w int, mask uint64) uint64 {
	word := &c.words[w]
	if word.rate != c.rate {
		c.setRate(word.rate)
	}
	if c.p < sparse {
		mask &= c.gaps(r)
	} else {
		mask = r.Keep(mask, c.p)
		c.work += 25
	}
	rate, p := c.rate, c.p
	for rest := mask & word.stronger; rest != 0; rest &= rest - 1 {
		bit := bits.TrailingZeros64(rest)
		if own := c.rates[64*w+bit]; own != rate {
			rate, p = own, c.form.stays(own, c.from, c.to)
			c.work += 15
		}
		if c.work += 8; r.Float64()*c.p >= p {
			mask &^= 1 << bit
		}
	}
	return mask
}

func (c *thinning) setRate(rate float64) {
	// Rounding to 41 bits makes a probability such as 1/2 come out the same,
	// and take the same numbers from the stream, whatever the last bit of exp.
	const dropped = 1<<12 - 1
	exact := math.Float64bits(c.form.stays(rate, c.from, c.to))
	c.rate, c.p = rate, math.Float64frombits((exact+dropped/2)&^dropped)
	if c.p < sparse {
		c.hazard = -math.Log1p(-c.p)
	}
	c.work += 25
}

// gaps returns 64 bits that are each set with probability p.
func (c *thinning) gaps(r *stats.Stream) (set uint64) {
	for bit := 0; ; bit++ {
		if c.wait < 0 {
			c.wait = r.Exp()
			c.work += 25
		}
		if left := float64(64-bit) * c.hazard; c.wait >= left {
			c.wait -= left
			return set
		}
		bit += int(c.wait / c.hazard)
		set |= 1 << bit
		c.wait = -1
	}
}
