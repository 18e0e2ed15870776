package graph

// Lists holds many short lists in one slice.
type Lists[T any] struct {
	start []int32
	items []T
}

// NewLists returns n lists, filled by a function that it calls twice: once to
// count, and once to place the items, in the order in which they come.
func NewLists[T any](n int, fill func(add func(list int32, item T))) Lists[T] {
	start := make([]int32, n+2)
	fill(func(list int32, _ T) { start[list+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]T, start[n+1])
	fill(func(list int32, item T) {
		items[start[list+1]] = item
		start[list+1]++
	})
	return Lists[T]{start[:n+1], items}
}

// At returns list i.
func (l *Lists[T]) At(i int32) []T { return l.items[l.start[i]:l.start[i+1]] }

// Size returns the length of list i.
func (l *Lists[T]) Size(i int32) int32 { return l.start[i+1] - l.start[i] }
