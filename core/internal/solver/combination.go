package solver

import (
	"cmp"
	"math"
	"slices"
)

// combination is a sum of the relaxation's rows with whole multipliers:
//
//	Σ coefficient·view <= limit
//
// With the multipliers of an infeasible program it is broken. With those of an optimal
// one its coefficients are the reduced costs, and propagating it as any other sum raises
// the objective and removes the values that the objective's ceiling cannot afford.
//
// Only what explanations need is kept of it.
type combination struct {
	// slack is the limit less the least that the sum could be, when it was made.
	slack int64
	// raised are the addends that were above their root bounds then, in combinations.raised.
	from, to int32
	// isSorted is set once they are in the order of their gains. Most are never asked for.
	isSorted bool
	trail    int32
	// multipliers are kept for the checker.
	multipliers []int64
}

// combinations is a stack of those that inferences on the trail may rest on.
type combinations struct {
	stack  []combination
	raised []raisedAddend
	// coefficients, by column, are those of the newest.
	coefficients []int64
}

type raisedAddend struct {
	Addend
	bound int64
	// gain is what it has above its root bound.
	gain int64
}

// combine leaves the weighted sum of the rows in the coefficients, and returns its limit.
// The multipliers are as large, and so as precise, as 64 bits allow.
func (r *relaxation) combine(s *Solver, made *combination) (limit int64) {
	weights, magnitude := r.program.Multipliers(r.status), 0.0
	for i, weight := range weights {
		magnitude += float64(math.Abs(weight) * r.rows[i].magnitude)
	}
	coefficients, scale := r.combinations.coefficients, (1<<60)/magnitude
	clear(coefficients)
	if math.IsNaN(scale) || math.IsInf(scale, 0) || scale == 0 {
		return 0
	}
	for i, weight := range weights {
		row, multiplier := &r.rows[i], int64(weight*scale)
		if checking {
			made.multipliers = append(made.multipliers, multiplier)
		}
		if multiplier == 0 {
			continue
		}
		limit += max(multiplier*row.low, multiplier*row.high)
		for _, e := range row.entries {
			coefficients[e.column] += multiplier * e.coefficient
		}
		s.work += int64(len(row.entries) / 2)
	}
	return limit
}

func (r *relaxation) addend(j int) Addend {
	if coefficient := r.combinations.coefficients[j]; coefficient < 0 {
		return Addend{-coefficient, r.columns[j].view.Negated()}
	}
	return Addend{r.combinations.coefficients[j], r.columns[j].view}
}

func (r *relaxation) propagateCombination(s *Solver) bool {
	made := combination{trail: int32(len(s.trail))}
	made.slack = r.combine(s, &made)
	lower := s.lower
	for j := range r.columns {
		a := r.addend(j)
		made.slack -= a.Coefficient * lower[a.View]
	}
	s.work += int64(2 * len(r.columns))
	if made.slack < 0 {
		return s.infer(False, reason{r.self, r.keep(s, made), 0})
	}
	kept, isSearching := none, s.depth() > len(s.assumed.literals)
	for j := range r.columns {
		a := r.addend(j)
		low, high := lower[a.View], -lower[a.View.Negated()]
		// In a search, the bound of a total would only set off other propagators, in vain.
		if a.Coefficient*(high-low) <= made.slack || isSearching && r.columns[j].role == totalColumn {
			continue
		}
		if kept == none {
			kept = r.keep(s, made)
		}
		s.push(Term{View: a.View}.AtMost(low+made.slack/a.Coefficient), reason{r.self, kept, a.Coefficient})
	}
	return true
}

// keep puts the newest combination on the stack, in place of those that were undone.
func (r *relaxation) keep(s *Solver, made combination) int32 {
	c := &r.combinations
	for len(c.stack) > 0 && c.stack[len(c.stack)-1].trail >= made.trail {
		c.stack, c.raised = c.stack[:len(c.stack)-1], c.raised[:c.stack[len(c.stack)-1].from]
	}
	made.from = int32(len(c.raised))
	for j := range r.columns {
		if a := r.addend(j); a.Coefficient != 0 && s.lower[a.View] > s.root[a.View] {
			c.raised = append(c.raised, raisedAddend{a, s.lower[a.View], a.Coefficient * (s.lower[a.View] - s.root[a.View])})
		}
	}
	made.to = int32(len(c.raised))
	c.stack = append(c.stack, made)
	s.work += int64(len(r.columns))
	return int32(len(c.stack) - 1)
}

// explain does as [linear.explain], and leaves out the smallest gains first. The hint is
// the combination, and the datum the coefficient of the view that it narrowed, or 0.
func (r *relaxation) explain(s *Solver, lit Lit, why reason, _ int32) {
	c := &r.combinations.stack[why.hint]
	raised := r.combinations.raised[c.from:c.to]
	if !c.isSorted {
		slices.SortFunc(raised, func(a, b raisedAddend) int { return cmp.Compare(a.gain, b.gain) })
		c.isSorted, s.work = true, s.work+8*int64(len(raised))
	}
	excess, narrowed := -c.slack-1, lit.Not()
	if why.datum != 0 {
		excess += why.datum * (narrowed.Bound - s.lowerAt(narrowed.View, c.trail))
	}
	for _, a := range raised {
		switch {
		case a.View == narrowed.View:
		case a.gain <= excess:
			excess -= a.gain
		default:
			s.because(Lit{a.View, a.bound - excess/a.Coefficient})
			excess %= a.Coefficient
		}
	}
	s.work += 2 * int64(len(raised))
}

// refutes adds up the rows once more, with a test for overflow at each step.
func (r *relaxation) refutes(b box) bool {
	for _, c := range slices.Backward(r.combinations.stack) {
		coefficients, excess := make([]int64, len(r.columns)), int64(0)
		for i, multiplier := range c.multipliers {
			side := r.rows[i].high
			if multiplier < 0 {
				side = r.rows[i].low
			}
			excess = addProduct(excess, -multiplier, side)
			for _, e := range r.rows[i].entries {
				coefficients[e.column] = addProduct(coefficients[e.column], multiplier, e.coefficient)
			}
		}
		for j, column := range r.columns {
			bound := b.min(Term{View: column.view})
			if coefficients[j] < 0 {
				bound = b.max(Term{View: column.view})
			}
			excess = addProduct(excess, coefficients[j], bound)
		}
		if excess > 0 {
			return true
		}
	}
	return false
}

func addProduct(sum, a, b int64) int64 {
	const limit = 1 << 62
	if times(max(a, -a), max(b, -b)) >= limit || max(sum, -sum) >= limit {
		panic("solver: a combination of rows overflows")
	}
	return sum + a*b
}

// checkRows requires that a solution satisfy every row.
func (r *relaxation) checkRows(s *Solver) {
	for _, row := range r.rows {
		activity := int64(0)
		for _, e := range row.entries {
			activity += e.coefficient * s.lower[r.columns[e.column].view]
		}
		if activity < row.low || activity > row.high {
			panic("solver: a solution breaks a row of the relaxation")
		}
	}
}
