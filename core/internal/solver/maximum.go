package solver

// maximum is
//
//	guard ∧ some argument is present  →  result = the greatest present argument
//
// Differences keep the result above each argument, and a Boolean for each says
// that it reaches the result. Those alone are complete. The propagator adds that
// the result is no greater than the greatest upper bound.
type maximum struct {
	active    Lit // the guard holds and some argument is present
	result    Term
	arguments []Optional

	// In a cycle with differences the propagator would creep, so it rests after a
	// number of steps at one decision, and leaves the cycle to the Booleans.
	steps throttle
}

// AddMaximum requires, while guard holds, that result be the greatest of the
// present arguments, if there is one.
func (s *Solver) AddMaximum(guard Lit, result Term, arguments []Optional) {
	m := &maximum{active: s.NewBool(), result: result, arguments: arguments}
	views := []View{m.active.View}
	somePresent, someReaches := []Lit{m.active.Not()}, []Lit{m.active.Not()}
	s.AddClause(m.active.Not(), guard)
	for _, argument := range arguments {
		s.AddClause(guard.Not(), argument.Present.Not(), m.active)
		s.AddDifference(s.Both(guard, argument.Present), result, argument.Term, Term{})
		reaches := s.NewBool()
		s.AddClause(reaches.Not(), argument.Present)
		s.AddDifference(reaches, argument.Term, result, Term{})
		somePresent, someReaches = append(somePresent, argument.Present), append(someReaches, reaches)
		views = append(views, argument.Term.View.Negated(), argument.Present.View.Negated())
	}
	s.AddClause(somePresent...)
	s.AddClause(someReaches...)
	s.register(m, inMaxima, moderate, views...)
}

func (m *maximum) propagate(s *Solver, self cause) bool {
	if !s.IsTrue(m.active) {
		return true
	}
	ceiling, greatest := s.Max(m.result), s.Min(m.result)-1
	for _, argument := range m.arguments {
		s.work++
		if !s.IsFalse(argument.Present) {
			if greatest = max(greatest, s.Max(argument.Term)); greatest >= ceiling {
				return true
			}
		}
	}
	return !m.steps.allows(s, maxStepsAtOneDecision) || s.infer(m.result.AtMost(greatest), reason{cause: self})
}

func (m *maximum) explain(s *Solver, lit Lit, _ reason, at int32) {
	s.because(m.active)
	explainCeiling(s, m.arguments, -m.result.Negated().boundIn(lit), at)
}

// explainCeiling says of each option that it is at most ceiling, or else absent.
func explainCeiling(s *Solver, options []Optional, ceiling int64, at int32) {
	for _, option := range options {
		below, absent := option.Term.AtMost(ceiling), option.Present.Not()
		if s.trueAt(below, at) && !s.Always(absent) {
			s.because(below)
		} else {
			s.because(absent)
		}
	}
	s.work += int64(len(options))
}

func (m *maximum) refutes(b box) bool {
	return b.isTrue(m.active) && noneReaches(b, m.arguments, m.result)
}

func noneReaches(b box, options []Optional, result Term) bool {
	for _, option := range options {
		if !b.isFalse(option.Present) && b.max(option.Term) >= b.min(result) {
			return false
		}
	}
	return true
}
