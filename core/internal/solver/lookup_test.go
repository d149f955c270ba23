package solver

import (
	"slices"
	"testing"
)

func TestMonotone(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		x, y, values := r.term(-3, 6), r.term(-4, 9), make([]int64, 10)
		for i := range values {
			values[i] = r.between(-6, 11)
		}
		slices.Sort(values)
		return func() {
			r.AddMonotone(y, x, func(n int64) int64 { return values[n+3] })
			r.require(func(w world) bool { return w.value(y) == values[w.value(x)+3] })
		}
	})
}

func TestLookup(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		result, indices := r.term(-9, 12), []Term{r.term(0, 3), r.term(r.between(0, 1), 3), r.term(0, 1)}
		if r.IntN(6) == 0 {
			indices[1] = indices[0]
		}
		// Without noise the cells are in order along each axis.
		down, across, noise, values := r.between(-2, 2), r.between(-2, 2), 3*r.between(0, 1), make([]int64, 4*4*2)
		for at := range int64(len(values)) {
			values[at] = at/8*down + at/2%4*across + at%2 + r.between(-noise, noise)
		}
		return func() {
			r.AddLookup(result, indices, NewArray([]int{4, 4, 2}, values))
			r.require(func(w world) bool {
				return w.value(result) == values[8*w.value(indices[0])+2*w.value(indices[1])+w.value(indices[2])]
			})
		}
	})
}
