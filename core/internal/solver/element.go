package solver

// element is one half of "result equals the option that is present":
//
//	result <= the present option,  where exactly one is present
//
// The other half is the same on negated terms.
type element struct {
	result  Term
	options []Optional
}

// hintCeiling marks the inference that no option reaches higher. Other hints are
// the index of an option, and the datum is 0 if that was ruled out, or 1 if it
// was raised to the result.
const hintCeiling = -1

// AddElement requires that result equal the option that is present. Other
// constraints must make exactly one present.
func (s *Solver) AddElement(result Term, options []Optional) {
	negated := make([]Optional, len(options))
	for i, option := range options {
		negated[i] = Optional{option.Present, option.Term.Negated()}
	}
	for _, half := range []*element{{result, options}, {result.Negated(), negated}} {
		views := []View{half.result.View}
		for _, option := range half.options {
			views = append(views, option.Term.View^1, option.Present.View, option.Present.View^1)
		}
		s.register(half, cheap, views...)
	}
}

func (e *element) propagate(s *Solver, self cause) bool {
	s.work += int64(2 * len(e.options))
	floor := s.Min(e.result)
	greatest := floor - 1
	for i, option := range e.options {
		if s.IsFalse(option.Present) {
			continue
		}
		high := s.Max(option.Term)
		greatest = max(greatest, high)
		if high < floor && !s.infer(option.Present.Not(), reason{self, int32(i), 0}) ||
			s.IsTrue(option.Present) && !s.infer(option.Term.AtLeast(floor), reason{self, int32(i), 1}) {
			return false
		}
	}
	return s.infer(e.result.AtMost(greatest), reason{cause: self, hint: hintCeiling})
}

func (e *element) explain(s *Solver, lit Lit, why reason, at int32) {
	if why.hint == hintCeiling {
		explainCeiling(s, e.options, -e.result.Negated().boundIn(lit), at)
		return
	}
	option := e.options[why.hint]
	if why.datum == 1 {
		s.because(option.Present)
		s.because(e.result.AtLeast(option.Term.boundIn(lit)))
		return
	}
	high := s.maxAt(option.Term, at)
	s.because(option.Term.AtMost(high))
	s.because(e.result.AtLeast(high + 1))
}
