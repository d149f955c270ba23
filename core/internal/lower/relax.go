package lower

import (
	"github.com/prodproc/prodproc/core/internal/linearize"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// relax returns the relaxation of all that has been loaded.
func (e *Engine) relax() solver.Relaxation {
	if e.linearizer == nil {
		e.linearizer = linearize.New(e, e.problem, e.functions)
	}
	return e.linearizer.Extend(e.nextConstraint)
}

// Sum returns a term that always equals the sum of the addends.
func (e *Engine) Sum(addends []solver.Addend) solver.Term {
	return e.define(e.shortened(sum{addends: addends}))
}
