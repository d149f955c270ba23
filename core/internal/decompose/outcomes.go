package decompose

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// outcome is a combination of values that a part can contribute, at its least cost.
type outcome struct {
	values   []int64
	cost     int64
	solution []int64
}

// contributions are what a part adds to the columns and the cost of a frame, in its own variables.
type contributions struct {
	columns []flat.Affine
	cost    flat.Affine
	id      key
}

func contributionsOf(p *part, f *frame) *contributions {
	c := &contributions{columns: make([]flat.Affine, len(f.columns)), id: key(nil).ints(p.id, int64(len(f.columns)))}
	local := func(s *sum, sign int64) flat.Affine {
		a := s.contributions[p]
		a = flat.Affine{Coefficient: sign * a.Coefficient, Var: p.index(a.Var), Offset: sign * a.Offset}
		c.id = c.id.ints(a.Coefficient, int64(a.Var), a.Offset)
		return a
	}
	for i, column := range f.columns {
		c.columns[i] = local(column.sum, 1)
	}
	if f.cost == nil {
		c.cost = local(&sum{}, 1)
	} else {
		c.cost = local(f.cost, f.sign)
	}
	return c
}

func valueOf(a flat.Affine, solution []int64) int64 { return a.Coefficient*solution[a.Var] + a.Offset }

// outcomes returns all that a part's problem has under some assumptions.
func (e *evaluation) outcomes(k *kind, assumptions []solver.Lit, c *contributions) []outcome {
	id := append(key(nil).literals(assumptions), c.id...)
	e.work += 100 + 4*int64(len(id))
	outcomes, found := e.cache.outcomes[string(id)]
	if !found {
		if outcomes = e.enumerate(nil, k, assumptions, c); !e.stopped {
			e.cache.outcomes[string(id)] = outcomes
			e.cache.size += entrySize + len(outcomes)*(len(k.problem.Variables)+entrySize)
		}
	}
	return outcomes
}

func (e *evaluation) enumerate(outcomes []outcome, k *kind, assumptions []solver.Lit, c *contributions) []outcome {
	if !e.propagates(k, assumptions) {
		return outcomes
	}
	for _, column := range c.columns {
		if values := k.bounds(column.Var); values.size() > 1 {
			term, middle := k.engine.Term(column.Var), values.low+(values.high-values.low)/2
			outcomes = e.enumerate(outcomes, k, with(assumptions, term.AtMost(middle)), c)
			return e.enumerate(outcomes, k, with(assumptions, term.AtLeast(middle+1)), c)
		}
	}
	least := e.minimise(k, assumptions, k.direction(c.cost))
	if least.solution == nil {
		return outcomes
	}
	found := outcome{make([]int64, len(c.columns)), valueOf(c.cost, least.solution), least.solution}
	for i, column := range c.columns {
		found.values[i] = valueOf(column, least.solution)
	}
	return append(outcomes, found)
}

// direction returns a term that is least where a is.
func (k *kind) direction(a flat.Affine) solver.Term {
	if a.Coefficient < 0 {
		return k.engine.Term(a.Var).Negated()
	}
	return k.engine.Term(a.Var)
}
