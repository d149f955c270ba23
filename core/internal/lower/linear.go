package lower

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// sum is Σ addends + offset.
type sum struct {
	addends []solver.Addend
	offset  int64
}

// A longer sum is cut into partial sums of this many addends, so that a change
// to one of them costs a logarithm of the length.
const fanOut = 24

func (s sum) plus(coefficient int64, term solver.Term) sum {
	return sum{append(s.addends, solver.Addend{Coefficient: coefficient, View: term.View}), s.offset + coefficient*term.Offset}
}

func (s sum) negated() sum {
	negated := sum{slices.Clone(s.addends), -s.offset}
	for i := range negated.addends {
		negated.addends[i].View = negated.addends[i].View.Negated()
	}
	return negated
}

// factored returns the addends, merged and divided by their common factor.
func (s sum) factored() (addends []solver.Addend, factor int64) {
	addends = solver.Merged(s.addends)
	for _, addend := range addends {
		factor = greatestCommonDivisor(factor, addend.Coefficient)
	}
	for i := range addends {
		addends[i].Coefficient /= factor
	}
	return addends, max(factor, 1)
}

func (e *Engine) affine(a flat.Affine) solver.Term {
	return e.scale(a.Coefficient, e.terms[a.Var]).Plus(a.Offset)
}

func (e *Engine) scale(factor int64, term solver.Term) solver.Term {
	if factor < 0 {
		factor, term = -factor, term.Negated()
	}
	addend := solver.Addend{Coefficient: factor, View: term.View}
	if _, found := e.scaled[addend]; !found {
		e.scaled[addend] = e.define(sum{addends: []solver.Addend{addend}})
	}
	return e.scaled[addend].Plus(factor * term.Offset)
}

// define returns a term that always equals the sum.
func (e *Engine) define(s sum) solver.Term {
	s.addends = solver.Merged(s.addends)
	if len(s.addends) == 1 && s.addends[0].Coefficient == 1 {
		return solver.Term{View: s.addends[0].View, Offset: s.offset}
	}
	low, high := e.sumBounds(s)
	if low == high {
		return solver.Constant(low)
	}
	result := e.NewVar(low, high)
	e.requireZero(nil, s.plus(-1, result))
	return result
}

func (e *Engine) sumBounds(s sum) (low, high int64) {
	low, high = s.offset, s.offset
	for _, addend := range s.addends {
		least, greatest := e.Bounds(solver.Term{View: addend.View})
		low += min(addend.Coefficient*least, addend.Coefficient*greatest)
		high += max(addend.Coefficient*least, addend.Coefficient*greatest)
	}
	return low, high
}

// Require adds a linear constraint, outside the problem, that holds while the guards do.
func (e *Engine) Require(linear flat.Linear, guards ...solver.Lit) {
	s := sum{offset: -linear.Constant}
	for _, term := range linear.Terms {
		s = s.plus(term.Coefficient, e.terms[term.Var])
	}
	s = e.shortened(s)
	switch linear.Relation {
	case flat.AtMost:
		e.requireAtMostZero(guards, s)
	case flat.AtLeast:
		e.requireAtMostZero(guards, s.negated())
	case flat.Equal:
		e.requireZero(guards, s)
	case flat.NotEqual:
		below, above := e.NewBool(), e.NewBool()
		e.addGuardedClause(guards, below, above)
		e.requireAtMostZero([]solver.Lit{below}, sum{s.addends, s.offset + 1})
		e.requireAtMostZero([]solver.Lit{above}, sum{s.addends, s.offset - 1}.negated())
	}
}

// shortened returns an equal sum of few addends. Two times and the rest become
// three, so that their cycles are found as those of any difference are.
func (e *Engine) shortened(s sum) sum {
	s.addends = solver.Merged(s.addends)
	for len(s.addends) > fanOut+1 {
		short := sum{offset: s.offset}
		for chunk := range slices.Chunk(s.addends, fanOut) {
			addends, factor := sum{addends: chunk}.factored()
			short = short.plus(factor, e.define(sum{addends: addends}))
		}
		s = short
	}
	times, rest := sum{offset: s.offset}, sum{}
	for _, addend := range s.addends {
		if addend.Coefficient == 1 && e.isTime[addend.View] && len(times.addends) < 2 {
			times.addends = append(times.addends, addend)
		} else {
			rest.addends = append(rest.addends, addend)
		}
	}
	if len(times.addends) == 2 {
		return times.plus(1, e.define(rest))
	}
	return s
}

func (e *Engine) requireZero(guards []solver.Lit, s sum) {
	e.requireAtMostZero(guards, s)
	e.requireAtMostZero(guards, s.negated())
}

func (e *Engine) requireAtMostZero(guards []solver.Lit, s sum) {
	addends, factor := s.factored()
	limit := floorDivide(-s.offset, factor)
	if _, high := e.sumBounds(sum{addends: addends}); high <= limit {
		return
	}
	isUnit := !slices.ContainsFunc(addends, func(a solver.Addend) bool { return a.Coefficient != 1 })
	switch {
	case len(addends) == 0:
		e.addGuardedClause(guards)
	case len(addends) == 1:
		e.addGuardedClause(guards, solver.Term{View: addends[0].View}.AtMost(limit))
	case len(addends) <= 3 && isUnit:
		e.addDifference(e.Conjunction(guards), addends, limit)
	default:
		e.AddLinear(e.Conjunction(guards), addends, limit)
	}
}

// addDifference requires that two or three views sum to at most limit. Of three,
// one that is not a time is the gap between the others.
func (e *Engine) addDifference(guard solver.Lit, addends []solver.Addend, limit int64) {
	gap := solver.Constant(-limit)
	if len(addends) == 3 {
		i := max(0, slices.IndexFunc(addends, func(a solver.Addend) bool { return !e.isTime[a.View] }))
		gap.View, addends[i] = addends[i].View, addends[2]
	}
	e.AddDifference(guard, solver.Term{View: addends[1].View.Negated()}, solver.Term{View: addends[0].View}, gap)
}

// floorDivide divides by a positive number.
func floorDivide(n, by int64) int64 {
	if n%by < 0 {
		return n/by - 1
	}
	return n / by
}

// Loaded returns how many of the problem's constraints [Engine.Sync] has loaded.
func (e *Engine) Loaded() int { return e.nextConstraint }

// Sum returns a term that always equals the sum of the addends.
func (e *Engine) Sum(addends []solver.Addend) solver.Term {
	return e.define(e.shortened(sum{addends: addends}))
}
