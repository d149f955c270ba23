package solver

import "slices"

// maxMinimizeDepth bounds the recursion of follows; the stack is shallow in WASM.
const maxMinimizeDepth = 8

// minimize shortens the nogood: it keeps one literal for each view, puts
// assumptions in place of their consequences, and drops what the rest implies.
func (s *Solver) minimize(uip int32) {
	a := &s.analysis
	s.collapseOntoAssumptions(uip)
	for _, i := range a.nogood {
		view := s.trail[i].view
		a.strongest[view] = max(a.strongest[view], i)
	}
	a.strongest[s.trail[uip].view] = uip

	// Those that stay move to the front, so that strongest can be cleared for all.
	kept := 0
	for k, i := range a.nogood {
		if a.strongest[s.trail[i].view] == i && !s.follows(i, a.marks[i].needed, 0) {
			a.nogood[kept], a.nogood[k] = i, a.nogood[kept]
			kept++
		}
	}
	for _, i := range a.nogood {
		a.strongest[s.trail[i].view] = none
	}
	a.strongest[s.trail[uip].view] = none
	a.nogood = a.nogood[:kept]
}

// follows reports whether the bound that an event reached is implied by literals
// of the nogood that come earlier on the trail. Their being earlier is what keeps
// two literals from standing in for each other.
func (s *Solver) follows(event int32, bound int64, depth int) bool {
	e := &s.trail[event]
	if e.reason.cause == byDecision || s.isByRelaxation(e.reason) || depth > maxMinimizeDepth {
		return false
	}
	from := len(s.antecedents)
	s.explain(Lit{e.view, bound}, e.reason, event)
	result := true
	for k := from; result && k < len(s.antecedents); k++ {
		result = s.covered(s.antecedents[k], event, depth)
	}
	s.work += int64(4 + 2*(len(s.antecedents)-from))
	s.antecedents = s.antecedents[:from]
	return result
}

// isByRelaxation reports whether a reason is one of those that are long, and seldom covered.
func (s *Solver) isByRelaxation(why reason) bool {
	return why.cause >= 0 && s.propagators[why.cause].account == inRelaxation
}

// covered reports whether lit follows from the nogood's literals before an event.
func (s *Solver) covered(lit Lit, before int32, depth int) bool {
	a := &s.analysis
	if i := a.strongest[lit.View]; i != none && i < before && a.marks[i].needed >= lit.Bound {
		return true
	}
	i := s.eventOf(lit)
	switch m := a.marks[i]; m.status {
	case seen, essential:
		return false
	case redundant:
		return m.needed >= lit.Bound
	case unseen:
	}
	status := essential
	if s.follows(i, lit.Bound, depth+1) {
		status = redundant
	}
	a.marks[i] = mark{lit.Bound, status}
	a.touched = append(a.touched, i)
	return status == redundant
}

// collapseOntoAssumptions puts the assumptions in place of the literals that
// follow from them alone, if that is shorter. A deadline bounds every time of a
// schedule, and would otherwise fill each clause with those bounds.
func (s *Solver) collapseOntoAssumptions(uip int32) {
	a := &s.analysis
	if int(s.trail[uip].level) <= len(s.assumed.literals) {
		return
	}
	limit := int32(min(len(s.assumed.literals), maxTrackedAssumptions))
	isConsequence := func(i int32) bool { return s.trail[i].level <= limit }
	var support levelSet
	consequences := 0
	for _, i := range a.nogood {
		if isConsequence(i) {
			support |= s.supportOf(i)
			consequences++
		}
	}
	if consequences <= support.size() {
		return
	}
	a.nogood = slices.DeleteFunc(a.nogood, func(i int32) bool {
		if isConsequence(i) {
			a.marks[i].status = unseen
		}
		return isConsequence(i)
	})
	for ; support != 0; support = support.withoutFirst() {
		i, _ := s.require(s.assumed.literals[support.first()])
		a.nogood = append(a.nogood, i)
	}
}
