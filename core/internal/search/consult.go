package search

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/decompose"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// advice is what the parts say of a term under some assumptions.
type advice struct {
	// bound is proved. It is Beyond if there is no solution, and -Beyond if nothing is known.
	bound int64
	// steps, unless nil, lead to a design that may give the term value.
	steps []solver.Step
	value int64
	// grounds are the assumptions that bound rests on.
	grounds []solver.Lit
}

// consult asks the parts for the least value of a term or, if that is the zero Term, for any solution.
func (s *Searcher) consult(assumptions []solver.Lit, term solver.Term, work int64, thorough bool) advice {
	tree := s.decomposed(term)
	if tree == nil || term.View != 0 && !s.parts.knows(term.View) || s.Engine.Propagate(assumptions) != solver.Satisfied || s.isDesigned() {
		return advice{bound: -Beyond}
	}
	query, grounds := s.partsQuery(assumptions)
	query.Work, query.Thorough = min(max(work, 3*leastWorkForParts), s.parts.allowance(), mostWorkForParts), thorough
	shift := term.Offset // from the tree's objective to the term
	if term.View != 0 {
		aliases := s.parts.variables[term.View.Positive()]
		query.Objective = flat.Of(aliases[slices.IndexFunc(aliases, tree.Knows)])
		own := s.Engine.Term(query.Objective.Var)
		if own.View != term.View {
			query.Objective, own = query.Objective.Negated(), own.Negated()
		}
		shift -= own.Offset
	}
	before := tree.Work()
	answer := tree.Solve(query)
	s.Engine.Charge(tree.Work() - before)
	s.parts.wasted += tree.Work() - before
	found := advice{bound: answer.Bound, value: answer.Value + shift, grounds: grounds}
	if -Beyond < found.bound && found.bound < Beyond {
		found.bound += shift
	}
	for _, decision := range answer.Candidate {
		found.steps = append(found.steps, solver.Step{Term: s.Engine.Term(decision.Var), Target: decision.Low})
	}
	return found
}

// isDesigned reports whether the last propagation left nothing of the design open.
func (s *Searcher) isDesigned() bool {
	return !slices.ContainsFunc(s.Design, func(i int) bool {
		slot := &s.Slots[i]
		return !s.Engine.IsFalse(slot.Exists) && s.Engine.Min(slot.Term) < s.Engine.Max(slot.Term)
	})
}

// partsQuery translates assumptions that have just been propagated, and returns those that it used.
func (s *Searcher) partsQuery(assumptions []solver.Lit) (query decompose.Query, used []solver.Lit) {
	p, foreign := &s.parts, false
	for _, lit := range assumptions {
		variables := p.variables[lit.View.Positive()]
		if origin, isSwitch := p.origins[lit]; isSwitch && p.tree.Uses(origin) {
			query.Origins, used = append(query.Origins, origin), append(used, lit)
		}
		if foreign = foreign || variables == nil; p.knows(lit.View) {
			query.Limits, used = s.appendLimits(query.Limits, lit, variables), append(used, lit)
		}
	}
	if len(p.origins) > 0 { // What follows from a switch would put it among the rules to blame.
		return query, used
	}
	query.Implied = func(v flat.Var) (low, high int64) {
		return s.Engine.Min(s.Engine.Term(v)), s.Engine.Max(s.Engine.Term(v))
	}
	for _, i := range s.Design { // A literal of the solver's own most often stands for a value.
		if low, high := query.Implied(s.Slots[i].Var); foreign && low == high && p.tree.Knows(s.Slots[i].Var) {
			query.Limits = append(query.Limits, decompose.Limit{Var: s.Slots[i].Var, Low: low, High: high})
		}
	}
	return query, assumptions
}

// appendLimits appends what a literal says of the variables that have its view.
func (s *Searcher) appendLimits(limits []decompose.Limit, lit solver.Lit, variables []flat.Var) []decompose.Limit {
	for _, v := range variables {
		switch term := s.Engine.Term(v); {
		case !s.parts.tree.Knows(v):
		case term.View == lit.View:
			limits = append(limits, decompose.Limit{Var: v, Low: term.Offset + lit.Bound, High: Beyond})
		default:
			limits = append(limits, decompose.Limit{Var: v, Low: -Beyond, High: term.Offset - lit.Bound})
		}
	}
	return limits
}

// learn tells the solver that the grounds imply a literal.
func (s *Searcher) learn(grounds []solver.Lit, implied solver.Lit) {
	clause := []solver.Lit{implied}
	for _, lit := range grounds {
		clause = append(clause, lit.Not())
	}
	s.Engine.AddLemma(clause...)
}

// ahead returns a guide that first leaps to the design that the parts found.
func (a advice) ahead(guide solver.Guide) solver.Guide {
	guide.Steps, guide.Leap = slices.Concat(a.steps, guide.Steps), len(a.steps)+guide.Leap
	return guide
}

// asksOfMakespan reports whether a query is a step toward a shorter schedule, of which
// the parts' design knows nothing.
func (s *Searcher) asksOfMakespan(assumptions []solver.Lit) bool {
	return len(assumptions) > 0 && assumptions[len(assumptions)-1].View == s.Slots[s.Makespan].Term.View.Negated()
}

// askParts answers a query by way of the parts, if it can.
func (s *Searcher) askParts(query solver.Query) (w *Witness, outcome solver.Outcome) {
	switch found := s.consult(query.Assumptions, solver.Term{}, query.Work, false); {
	case found.bound == Beyond:
		s.learn(found.grounds, solver.False)
		w, outcome = s.Try(query.Assumptions, query.Guide) // for its core
	case found.steps != nil && !s.asksOfMakespan(query.Assumptions):
		before := s.Engine.Work()
		w, outcome = s.Try(query.Assumptions, found.ahead(query.Guide))
		s.parts.wasted += s.Engine.Work() - before
	}
	if outcome != solver.Unknown {
		s.parts.credit()
	}
	return w, outcome
}

// askParts takes their bound, and tries their best design. It reports whether they are done.
func (d *Descent) askParts(work int64) bool {
	s := d.searcher
	found := s.consult(d.assumptions, d.term, work, d.crowded)
	if found.bound > d.Bound && found.bound < Beyond && d.term.View.Positive() == s.Slots[s.Cost].Term.View.Positive() {
		s.learn(found.grounds, d.term.AtLeast(found.bound)) // A budget below it is then refused at once.
	}
	d.Bound = max(d.Bound, found.bound)
	untried := func() bool { return found.steps != nil && d.Bound <= found.value && found.value < d.Value }
	if untried() {
		d.Attempt(found.value, found.ahead(s.GuideLike(d.Best)))
	}
	if untried() { // The other parts may have to make room.
		w, outcome := s.askParts(solver.Query{Assumptions: d.AtMost(found.value), Guide: s.GuideLike(d.Best), Work: work})
		d.record(found.value, w, outcome)
	}
	if found.bound > -Beyond && d.Proved() {
		s.parts.credit()
	}
	if found.steps != nil && found.value < d.Bound && !d.Proved() && !d.crowded {
		d.crowded = true
		return d.askParts(work)
	}
	return found.bound > -Beyond
}
