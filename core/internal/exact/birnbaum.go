package exact

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// Birnbaum returns u(failed) − u(working) for each element of the part, or NaN
// for a node that has no level.
//
// With U the probability of disconnection given a state, that is the sum over an
// element's level of P(state) × (U(failed) − U(working)). The two U can agree to
// hundreds of digits, when a cut far away is much likelier than any through the
// element. So U is held in fixed point: with 128 bits more than u needs, and if
// an answer is too small for that, with all that a float64 could show.
func (d *Diagram) Birnbaum(ctx context.Context) ([]float64, error) {
	_, exponent := math.Frexp(d.Unreliability)
	words := min(3-exponent/64, mostWords)
	birnbaum, err := d.backward(ctx, words)
	// Each level errs by at most a unit of the last place.
	noise := math.Ldexp(float64(2*len(d.levels)), 1-64*words)
	if words < mostWords && slices.ContainsFunc(birnbaum, func(b float64) bool { return b < 0x1p50*noise }) {
		return d.backward(ctx, mostWords)
	}
	return birnbaum, err
}

// mostWords puts the errors below the smallest float64.
const mostWords = 18

// backward works out U from the last level to the first.
func (d *Diagram) backward(ctx context.Context, words int) ([]float64, error) {
	birnbaum := slices.Repeat([]float64{math.NaN()}, len(d.q))
	size := (firstVertex + max(d.States, 1)) * words
	before, after := make(fixed, size), make(fixed, size)
	before.at(toDisconnected, words)[words-1], after.at(toDisconnected, words)[words-1] = one, one
	gap, unpolled := make(fixed, words), 0
	for _, l := range slices.Backward(d.levels) {
		sum, q := 0.0, newFactor(d.q[l.element])
		for k, f := range l.vertices {
			u, working := before.at(firstVertex+int32(k), words), after.at(f.working, words)
			if copy(u, working); f.failed != f.working && gap.subtract(after.at(f.failed, words), working) {
				sum += f.probability * gap.float()
				u.addProduct(gap, q)
			}
			if unpolled += 4 + words; unpolled > 100_000 {
				if unpolled = 0; ctx.Err() != nil {
					return nil, ctx.Err()
				}
			}
		}
		birnbaum[l.element], before, after = min(sum, 1), after, before
	}
	return birnbaum, nil
}

// fixed is a number from 0 to 1, lowest word first, or several in a row.
type fixed []uint64

// one is the highest word of the number 1.
const one = 1 << 63

func (x fixed) at(i int32, words int) fixed { return x[int(i)*words:][:words] }

// subtract sets x to a − b, and reports whether that is not negative.
func (x fixed) subtract(a, b fixed) bool {
	var borrow uint64
	for i := range x {
		x[i], borrow = bits.Sub64(a[i], b[i], borrow)
	}
	return borrow == 0
}

// wordValues[i] is the value of a 1 in the word that is i below the highest.
var wordValues = func() (values [mostWords + 1]float64) {
	for i := range values {
		values[i] = math.Ldexp(1, -63-64*i)
	}
	return values
}()

func (x fixed) float() float64 {
	top := len(x) - 1
	for top > 1 && x[top] == 0 {
		top--
	}
	return (float64(x[top]) + float64(x[top-1])*0x1p-64) * wordValues[len(x)-1-top]
}

// factor is a probability as mantissa / 2^(64 × words + bits).
type factor struct {
	mantissa    uint64
	words, bits uint
}

func newFactor(q float64) factor {
	fraction, exponent := math.Frexp(q)
	shift := uint(53 - exponent)
	return factor{uint64(math.Ldexp(fraction, 53)), shift / 64, shift % 64}
}

// addProduct adds y × q, rounded down, to x.
func (x fixed) addProduct(y fixed, q factor) {
	var product [mostWords + 2]uint64
	var carry uint64
	for i, word := range y {
		high, low := bits.Mul64(word, q.mantissa)
		product[i], carry = bits.Add64(product[i], low, 0)
		product[i+1] = high + carry
	}
	carry = 0
	for i := range x {
		var word uint64
		if from := uint(i) + q.words; from <= uint(len(y)) {
			word = product[from]>>q.bits | product[from+1]<<(64-q.bits)
		}
		x[i], carry = bits.Add64(x[i], word, carry)
	}
}
