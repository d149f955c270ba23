package lower

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

const (
	// A sum of fewer listed terms is no puzzle.
	minSummands = 3
	// maxReachableWork bounds the cases of a sum, times the words of a set of its totals.
	maxReachableWork = 20_000
)

// summand is a term of a sum that has few values, with gaps between them.
type summand struct {
	flat.Term
	// values are those of the term in each case of its variable, less the least of them.
	values []int64
	least  int64
}

// addReachableSum strengthens a rule that asks for an exact sum. Its listed terms get a total
// of their own, in units of their common factor, which can be only what they reach. That is a
// definition, so it needs no guard.
func (e *Engine) addReachableSum(linear flat.Linear, guards []solver.Lit) {
	summands, rest := e.summandsOf(linear)
	var unit, span, cases int64
	for _, s := range summands {
		for _, value := range s.values {
			unit = greatestCommonDivisor(unit, value)
		}
		span, cases = span+slices.Max(s.values), cases+int64(len(s.values))
	}
	if len(summands) < minSummands || span/unit/64+1 > maxReachableWork/cases {
		return
	}
	total, listed := e.NewVar(0, span/unit), sum{}
	lowered := make([][]solver.Case, len(summands))
	for i, s := range summands {
		listed = listed.plus(s.Coefficient, e.terms[s.Var]).plus(-1, solver.Constant(s.least))
		rest.offset += s.least
		for k, value := range s.values {
			conditions := e.Lits(e.functions.Case(e.functions.Of(s.Var).Scope, k))
			lowered[i] = append(lowered[i], solver.Case{Conditions: conditions, Value: value / unit})
		}
	}
	e.requireZero(nil, e.shortened(listed.plus(-unit, total)))
	e.requireZero(guards, e.shortened(rest.plus(unit, total)))
	e.AddReachableSum(total, lowered)
}

// summandsOf parts the listed terms of an equality from the rest, which takes its constant.
// It finds none in one that gives a time or a duration, which is free to be whatever they reach.
func (e *Engine) summandsOf(linear flat.Linear) (summands []summand, rest sum) {
	isScheduled := func(term flat.Term) bool { return e.isScheduled[term.Var] }
	if len(linear.Terms) < minSummands || slices.ContainsFunc(linear.Terms, isScheduled) {
		return nil, rest
	}
	e.functions.Sync()
	rest.offset = -linear.Constant
	for _, term := range linear.Terms {
		f := e.functions.Of(term.Var)
		if f == nil || !hasGaps(f.Values, term.Coefficient) {
			rest = rest.plus(term.Coefficient, e.terms[term.Var])
			continue
		}
		s := summand{Term: term, least: min(term.Coefficient*slices.Min(f.Values), term.Coefficient*slices.Max(f.Values))}
		for _, value := range f.Values {
			s.values = append(s.values, term.Coefficient*value-s.least)
		}
		summands = append(summands, s)
	}
	return summands, rest
}

// hasGaps reports whether multiples of some values leave out numbers between them.
func hasGaps(values []int64, coefficient int64) bool {
	distinct := int64(len(slices.Compact(slices.Sorted(slices.Values(values)))))
	return abs(coefficient)*(slices.Max(values)-slices.Min(values)) >= distinct
}

func greatestCommonDivisor(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
