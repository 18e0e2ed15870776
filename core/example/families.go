package example

import (
	"math"
	"strconv"
)

func name(prefix string, i int) string { return prefix + strconv.Itoa(i) }

func series(d *drawing, links int) {
	const gap = 1.4
	d.ends(gap*float64(links), 0)
	path := []string{"s"}
	for i := 1; i < links; i++ {
		d.node(name("a", i), gap*float64(i), 0)
		path = append(path, name("a", i))
	}
	d.chain(append(path, "t")...)
}

func parallel(d *drawing, links int) {
	d.ends(2.5, 0)
	for range links {
		d.chain("s", "t")
	}
}

func threePaths(d *drawing, length int) {
	d.ends(1.2*float64(length), 1.2)
	for row, prefix := range []string{"a", "b", "c"} {
		path := []string{"s"}
		for i := 1; i < length; i++ {
			d.node(name(prefix, i), 1.2*float64(i), 1.2*float64(row))
			path = append(path, name(prefix, i))
		}
		d.chain(append(path, "t")...)
	}
}

func almostDirect(d *drawing, _ int) {
	threePaths(d, 5)
	d.chain("a2", "b2")
	d.chain("b3", "c3")
}

func rows(d *drawing, count int) {
	const gap = 0.7
	reach := max(1.5, 0.3*float64(count))
	d.ends(2*reach+1.5, gap*float64(count-1)/2)
	for i := range count {
		a, b := name("a", i), name("b", i)
		d.node(a, reach, gap*float64(i))
		d.node(b, reach+1.5, gap*float64(i))
		if i > 0 {
			d.chain(name("a", i-1), a)
			d.chain(name("b", i-1), b)
		}
		d.chain("s", a, b, "t")
	}
}

func ladder(d *drawing, rungs int) {
	d.ends(float64(rungs+1), 0.6)
	lastA, lastB := "s", "s"
	for i := range rungs {
		a, b := name("a", i), name("b", i)
		d.node(a, float64(i+1), 0)
		d.node(b, float64(i+1), 1.2)
		d.chain(lastA, a)
		d.chain(lastB, b)
		d.chain(a, b)
		lastA, lastB = a, b
	}
	d.chain(lastA, "t")
	d.chain(lastB, "t")
}

// line winds back and forth, so that a long one still fits a screen.
func line(d *drawing, links int) {
	across := max(7, int(math.Sqrt(2*float64(links))))
	for i := range links + 1 {
		row, column := i/across, i%across
		if row%2 == 1 {
			column = across - 1 - column
		}
		d.node(strconv.Itoa(i), float64(column), float64(row))
		if i > 0 {
			d.chain(strconv.Itoa(i-1), strconv.Itoa(i))
		}
	}
	d.Terminals = []string{"0", strconv.Itoa(links)}
}

func lattice(d *drawing, side int) {
	for i := range side * side {
		id, row, column := strconv.Itoa(i+1), i/side, i%side
		d.node(id, float64(column), float64(row))
		if column+1 < side {
			d.chain(id, strconv.Itoa(i+2))
		}
		if row+1 < side {
			d.chain(id, strconv.Itoa(i+1+side))
		}
	}
	d.Terminals = []string{"1", strconv.Itoa(side * side)}
}

func complete(d *drawing, nodes int) {
	radius := max(2, float64(nodes)/9)
	for i := range nodes {
		// Odd nodes go along the top and even ones along the bottom, which
		// puts the first and the last on opposite sides.
		turn := float64((i+1)/2) / float64(nodes) * float64(1-i%2*2)
		sin, cos := math.Sincos(2 * math.Pi * turn)
		d.node(strconv.Itoa(i+1), radius*(1-cos), radius*(1+sin))
		for j := i + 1; j < nodes; j++ {
			d.chain(strconv.Itoa(i+1), strconv.Itoa(j+1))
		}
	}
	d.Terminals = []string{"1", strconv.Itoa(nodes)}
}

// hypercube gives each dimension a direction of its own, fanned out to the right.
func hypercube(d *drawing, dimensions int) {
	id := func(v int) string { return strconv.FormatInt(int64(v|1<<dimensions), 2)[1:] }
	height := 0.55 * math.Pow(2, float64(dimensions-1)/2)
	for v := range 1 << dimensions {
		x, y := 0.0, 0.0
		for bit := range dimensions {
			if v>>bit&1 == 0 {
				d.chain(id(v), id(v|1<<bit))
				continue
			}
			sin, cos := math.Sincos(math.Pi * ((float64(bit)+0.5)/float64(dimensions) - 0.5))
			x += 1.3 * height * cos
			y += 1.3 * height * sin
		}
		d.node(id(v), x, y)
	}
	d.Terminals = []string{id(0), id(1<<dimensions - 1)}
}
