package cutsum

import "slices"

// blockSize is the most entries that are computed together. The low digits of
// an index run within a block, and the high ones number the blocks.
const blockSize = 256

// product is the scratch memory for multiplying the factors of a bucket.
type product struct {
	// common is the product of the factors that are the same in every block, for
	// each entry and each state of the variable, and partial that of more.
	common, partial [blockSize][3]float64
	operands        []operand
	digits          []int
}

// operand is a factor that differs from block to block.
type operand struct {
	table []entry
	// base is its index at the start of the block, and strides what each high
	// digit adds to that.
	base    int
	strides []int
	// offsets are its indexes within a block, and empty if it has no low digit.
	offsets []int32
}

// sumOut fills the table of variable v: the product of its bucket, summed over
// its states.
func (w *workspace) sumOut(e *Elimination, v int) {
	f, states := &e.factors[v], e.variables[v].states
	low, size := 0, 1
	for ; low < len(f.scope) && size*e.variables[f.scope[low]].states <= blockSize; low++ {
		size *= e.variables[f.scope[low]].states
	}
	w.prepare(e, v, low, size)
	high := f.scope[low:]
	w.digits = append(w.digits[:0], make([]int, len(high))...)
	for block := range slices.Chunk(f.table, size) {
		passes := w.fill(block, &e.variables[v])
		if w.spend(10*len(w.operands) + (2+passes)*size*states); w.err != nil {
			return
		}
		for d, variable := range high {
			step := 1
			if w.digits[d]++; w.digits[d] == e.variables[variable].states {
				step, w.digits[d] = 1-w.digits[d], 0
			}
			for i := range w.operands {
				w.operands[i].base += step * w.operands[i].strides[d]
			}
			if step == 1 {
				break
			}
		}
	}
	for _, index := range f.uniform {
		if f.isCertain(index) {
			f.table[index] = roundUp(1)
		}
	}
	if f.exit != none {
		f.exitValue, f.table[f.exit] = f.table[f.exit].value(), 0
	}
}

// prepare sorts the bucket of v into common and operands, for blocks of the
// given size and number of digits.
func (w *workspace) prepare(e *Elimination, v, low, size int) {
	scope, variable := e.factors[v].scope, &e.variables[v]
	common := w.common[:size]
	for i := range common {
		common[i] = variable.prior
	}
	w.operands = w.operands[:0]
	for _, i := range variable.bucket {
		input := &e.factors[i]
		w.operands = slices.Grow(w.operands, 1)[:len(w.operands)+1]
		o := &w.operands[len(w.operands)-1]
		o.table, o.base, o.strides, o.offsets = input.table, 0, o.strides[:0], append(o.offsets[:0], 0)
		rest, stride, varies := input.scope[1:], variable.states, [2]bool{}
		for d, other := range scope {
			own, states := 0, e.variables[other].states
			if len(rest) > 0 && rest[0] == other {
				own, stride, rest = stride, stride*states, rest[1:]
			}
			if d >= low {
				o.strides, varies[1] = append(o.strides, own), varies[1] || own > 0
				continue
			}
			varies[0] = varies[0] || own > 0
			for count, j := len(o.offsets), 0; j < count*(states-1); j++ {
				o.offsets = append(o.offsets, o.offsets[j]+int32(own))
			}
		}
		switch {
		case !varies[1]:
			o.multiply(common, common, variable.states)
			w.operands = w.operands[:len(w.operands)-1]
		case !varies[0]:
			o.offsets = o.offsets[:0]
		}
		w.spend(30 + 3*size)
	}
}

// multiply sets each row of to to that of from times the operand's entries.
func (o *operand) multiply(to, from [][3]float64, states int) {
	table := o.table[o.base:]
	to, from = to[:len(o.offsets)], from[:len(o.offsets)]
	if states == 2 {
		for i, at := range o.offsets {
			t := table[at : at+2 : at+2]
			to[i][0], to[i][1] = from[i][0]*t[0].value(), from[i][1]*t[1].value()
		}
		return
	}
	for i, at := range o.offsets {
		t := table[at : at+3 : at+3]
		to[i][0], to[i][1], to[i][2] = from[i][0]*t[0].value(), from[i][1]*t[1].value(), from[i][2]*t[2].value()
	}
}

// fill computes one block, and returns how many operands took a pass over it.
func (p *product) fill(block []entry, v *variable) (passes int) {
	states := v.states
	rows, scale := p.common[:len(block)], [3]float64{1, 1, float64(states - 2)}
	for i := range p.operands {
		o := &p.operands[i]
		if len(o.offsets) > 0 {
			o.multiply(p.partial[:], rows, states)
			rows, passes = p.partial[:len(block)], passes+1
			continue
		}
		for x, t := range o.table[o.base : o.base+states] {
			scale[x] *= t.value()
		}
	}
	block = block[:len(rows)]
	a, b, c := scale[0], scale[1], scale[2]
	switch {
	case v.leaf:
		overlap := b / v.prior[0]
		for i := range rows {
			first := rows[i][0] * a
			block[i] = roundUp(first + rows[i][1]*(b-first*overlap) + rows[i][2]*c)
		}
	case states == 2:
		for i := range rows {
			block[i] = roundUp(rows[i][0]*a + rows[i][1]*b)
		}
	default:
		for i := range rows {
			block[i] = roundUp(rows[i][0]*a + rows[i][1]*b + rows[i][2]*c)
		}
	}
	return passes
}
