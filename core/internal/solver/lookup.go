package solver

import (
	"math"
	"slices"
)

// lookup is one half of "result is the cell of an array at some indices":
//
//	cell[indices] <= result
//
// The other half is the same on negated cells. It goes by the bounds of the indices
// alone, so that a price grid costs no literal for a cell. Along an axis on which the
// cells never fall, or never rise, the least one lies at an edge and no other is read.
type lookup struct {
	result  Term
	indices []Term
	*cells
}

// Array holds constants along some axes. Lookups may share it.
type Array struct{ plain, negated cells }

type cells struct {
	values []int64
	axes   []axis
	// window is scratch space: the stretch of each axis that is looked at.
	window []stretchOfAxis
}

type axis struct {
	size, stride int64
	rises, falls bool // from some cell to the next
}

type stretchOfAxis struct{ low, high int64 }

// hintResult marks an inference on the result. Other hints are the index of an axis.
const hintResult = -1

// NewArray returns the array of some cells, in which the last axis varies fastest.
func NewArray(sizes []int, values []int64) *Array {
	negated := make([]int64, len(values))
	for i, value := range values {
		negated[i] = -value
	}
	return &Array{newCells(sizes, values), newCells(sizes, negated)}
}

func newCells(sizes []int, values []int64) cells {
	c := cells{values, make([]axis, len(sizes)), make([]stretchOfAxis, len(sizes))}
	stride := int64(1)
	for i, size := range slices.Backward(sizes) {
		a := axis{size: int64(size), stride: stride}
		for at := range int64(len(values)) {
			if at/stride%a.size > 0 {
				a.rises, a.falls = a.rises || values[at] > values[at-stride], a.falls || values[at] < values[at-stride]
			}
		}
		c.axes[i], stride = a, stride*a.size
	}
	return c
}

// AddLookup requires that result be the cell at the indices, which must lie within their axes.
func (s *Solver) AddLookup(result Term, indices []Term, array *Array) {
	for _, half := range []*lookup{{result, indices, &array.plain}, {result.Negated(), indices, &array.negated}} {
		views := []View{half.result.View.Negated()}
		for i, index := range indices {
			if half.axes[i].rises {
				views = append(views, index.View)
			}
			if half.axes[i].falls {
				views = append(views, index.View.Negated())
			}
		}
		s.register(half, inElements, cheap, views...)
	}
}

// least returns the least cell of the window, along the axes from one on, beyond an offset.
func (c *cells) least(s *Solver, from int, offset int64) int64 {
	if s.work += 2; from == len(c.axes) {
		return c.values[offset]
	}
	a, w := c.axes[from], c.window[from]
	if !a.falls {
		w.high = w.low
	} else if !a.rises {
		w.low = w.high
	}
	least := int64(math.MaxInt64)
	for at := w.low; at <= w.high; at++ {
		least = min(least, c.least(s, from+1, offset+at*a.stride))
	}
	return least
}

// leastAt is least for the slice of the window at one place of an axis.
func (c *cells) leastAt(s *Solver, axis int, place int64) int64 {
	whole := c.window[axis]
	c.window[axis] = stretchOfAxis{place, place}
	least := c.least(s, 0, 0)
	c.window[axis] = whole
	return least
}

func (l *lookup) propagate(s *Solver, self cause) bool {
	for i, index := range l.indices {
		l.window[i] = stretchOfAxis{s.Min(index), s.Max(index)}
	}
	if !s.infer(l.result.AtLeast(l.least(s, 0, 0)), reason{cause: self, hint: hintResult}) {
		return false
	}
	// The least cell fits, so no stretch runs empty. One inference ends the round, since
	// it may move another index and explanations share the window.
	ceiling := s.Max(l.result)
	for i, index := range l.indices {
		w := l.window[i]
		for w.low < w.high && l.leastAt(s, i, w.high) > ceiling {
			w.high--
		}
		if w.high < l.window[i].high {
			s.wake(int32(self))
			return s.infer(index.AtMost(w.high), reason{self, int32(i), highEndCut})
		}
		for w.low < w.high && l.leastAt(s, i, w.low) > ceiling {
			w.low++
		}
		if w.low > l.window[i].low {
			s.wake(int32(self))
			return s.infer(index.AtLeast(w.low), reason{self, int32(i), lowEndCut})
		}
	}
	return true
}

// The datum says which end of an axis was cut off.
const (
	lowEndCut = iota
	highEndCut
)

// explain names a window in which every cell is too large, and widens it first.
func (l *lookup) explain(s *Solver, lit Lit, why reason, at int32) {
	for i, index := range l.indices {
		l.window[i] = stretchOfAxis{s.minAt(index, at), s.maxAt(index, at)}
	}
	floor := s.maxAt(l.result, at) + 1
	switch {
	case why.hint == hintResult:
		floor = l.result.boundIn(lit)
	case why.datum == highEndCut:
		l.window[why.hint].low = l.indices[why.hint].boundIn(lit.Not())
	default:
		l.window[why.hint].high = l.indices[why.hint].boundIn(lit) - 1
	}
	for i, index := range l.indices {
		w, isCut := &l.window[i], why.hint == int32(i)
		if !isCut || why.datum == lowEndCut {
			for w.low > 0 && l.leastAt(s, i, w.low-1) >= floor {
				w.low--
			}
			s.because(index.AtLeast(w.low))
		}
		if !isCut || why.datum == highEndCut {
			for w.high < l.axes[i].size-1 && l.leastAt(s, i, w.high+1) >= floor {
				w.high++
			}
			s.because(index.AtMost(w.high))
		}
	}
	if why.hint != hintResult {
		s.because(l.result.AtMost(l.least(s, 0, 0) - 1))
	}
}

func (l *lookup) refutes(b box) bool {
	for at, value := range l.values {
		fits := value <= b.max(l.result)
		for i, index := range l.indices {
			place := int64(at) / l.axes[i].stride % l.axes[i].size
			fits = fits && b.min(index) <= place && place <= b.max(index)
		}
		if fits {
			return false
		}
	}
	return true
}
