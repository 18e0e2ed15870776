package bounds

// branch is a case, with bounds on the probability of failure given it.
type branch struct {
	low, high float64
	// priority is the largest gap of a leaf below, weighted by its probability.
	priority float64
	// children is the index of the first child, or 0 for a leaf.
	children int32
	// split is a group's element, minus a side, or 0 before it is evaluated.
	split int32
}

var unknown = branch{high: 1, priority: 1}

// add counts a child of the given probability towards its parent.
func (b *branch) add(probability float64, child branch) {
	b.low += probability * child.low
	b.high += probability * child.high
	b.priority = max(b.priority, probability*child.priority)
}

// tree holds branches in pages. One slice would be copied as it grew, which
// stalls the computation and takes memory that wasm never gives back.
type tree struct {
	pages []*[pageSize]branch
	size  int
}

const pageSize = 1 << 9

func (t *tree) at(i int) *branch { return &t.pages[i/pageSize][i%pageSize] }

func (t *tree) add(b branch) {
	if t.size%pageSize == 0 {
		t.pages = append(t.pages, new([pageSize]branch))
	}
	*t.at(t.size) = b
	t.size++
}
