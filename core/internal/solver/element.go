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
// the index of an option.
const hintCeiling = -1

// The datum says what became of that option.
const (
	optionRuledOut = iota
	optionRaised
)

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
			views = append(views, option.Term.View.Negated(), option.Present.View, option.Present.View.Negated())
		}
		s.register(half, inElements, cheap, views...)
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
		if high < floor && !s.infer(option.Present.Not(), reason{self, int32(i), optionRuledOut}) ||
			s.IsTrue(option.Present) && !s.infer(option.Term.AtLeast(floor), reason{self, int32(i), optionRaised}) {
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
	if why.datum == optionRaised {
		s.because(option.Present)
		s.because(e.result.AtLeast(option.Term.boundIn(lit)))
		return
	}
	high := s.maxAt(option.Term, at)
	s.because(option.Term.AtMost(high))
	s.because(e.result.AtLeast(high + 1))
}

func (e *element) refutes(b box) bool {
	for _, option := range e.options {
		if b.isTrue(option.Present) && b.max(option.Term) < b.min(e.result) {
			return true
		}
	}
	return noneReaches(b, e.options, e.result)
}
