package solver

import "math"

// node is a view in the graph of differences.
type node struct {
	arcs []int32 // those that it is the tail, the gap or the guard of
	// goesFirst is set for a gap or a guard, which goes before the times that it moves.
	goesFirst, pending bool
}

// worklist is a heap of the views whose arcs are still to be followed, by the bounds
// that they had before. Those were at rest, so their order is that of the arcs, and
// most views move once however many durations changed.
type worklist []pendingView

type pendingView struct {
	before int64
	view   View
}

func (s *Solver) enlist(view View, before int64) {
	n := &s.nodes[view]
	if n.pending = true; n.goesFirst {
		before = math.MinInt64
	}
	s.worklist = append(s.worklist, pendingView{})
	w, at := s.worklist, len(s.worklist)-1
	for ; at > 0 && w[(at-1)/2].before > before; at = (at - 1) / 2 {
		w[at] = w[(at-1)/2]
	}
	w[at] = pendingView{before, view}
}

func (s *Solver) nextPending() View {
	w := s.worklist
	first, last := w[0].view, w[len(w)-1]
	w = w[:len(w)-1]
	at := 0
	for child := 1; child < len(w); child = 2*at + 1 {
		if child+1 < len(w) && w[child+1].before < w[child].before {
			child++
		}
		if w[child].before >= last.before {
			break
		}
		w[at], at = w[child], child
	}
	s.worklist[at] = last
	s.worklist, s.nodes[first].pending = w, false
	return first
}
