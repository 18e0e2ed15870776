package graph

import "iter"

// ByDistance visits the nodes that can be reached from source, nearest first,
// with their distances. It is Dijkstra's algorithm, and its cost grows only with
// the nodes visited, so it suits searches that end early.
func (a Adjacency) ByDistance(source int32, length func(link int32) float64) iter.Seq2[int32, float64] {
	return func(visit func(int32, float64) bool) {
		visited := map[int32]bool{}
		for queue := (Heap{{Item: source}}); len(queue) > 0; {
			distance, v := queue.Pop()
			if visited[v] {
				continue
			}
			if visited[v] = true; !visit(v, distance) {
				return
			}
			for _, arc := range a.At(v) {
				if !visited[arc.Head] {
					queue.Push(distance+length(arc.Link), arc.Head)
				}
			}
		}
	}
}
