package lower

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

func (e *Engine) addPiecewise(body flat.Piecewise) {
	e.AddMonotone(e.terms[body.Result], e.affine(body.Argument), body.Function.At)
}

func (e *Engine) addLookup(body flat.Lookup) {
	if e.arrays[body.Array] == nil {
		e.arrays[body.Array] = solver.NewArray(body.Array.Sizes, body.Array.Cells)
	}
	indices := make([]solver.Term, len(body.Indices))
	for i, index := range body.Indices {
		indices[i] = e.affine(index)
	}
	e.AddLookup(e.terms[body.Result], indices, e.arrays[body.Array])
}

// addSquare requires result = x·x, for x >= 0. A product would not know that its factors
// are one, and could not take the root of a bound.
func (e *Engine) addSquare(result, x solver.Term) {
	e.AddMonotone(result, x, func(n int64) int64 { return n * n })
}
