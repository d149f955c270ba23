package solver

import (
	"cmp"
	"slices"
)

// linear is
//
//	guard  →  Σ coefficient·view <= limit
//
// with positive coefficients and distinct variables.
type linear struct {
	guard   Lit
	addends []Addend
	limit   int64
}

// Addend is Coefficient·View.
type Addend struct {
	Coefficient int64
	View        View
}

// onVariable returns the same addend on the view of the variable itself.
func (a Addend) onVariable() Addend {
	if a.View.isNegated() {
		return Addend{-a.Coefficient, a.View.Negated()}
	}
	return a
}

// hintGuard marks the inference that a guard is false.
const hintGuard = -1

// AddLinear requires that the addends sum to at most limit while guard holds.
func (s *Solver) AddLinear(guard Lit, addends []Addend, limit int64) {
	l := &linear{guard, Merged(addends), limit}
	views := []View{guard.View}
	for _, addend := range l.addends {
		views = append(views, addend.View)
	}
	s.register(l, inLinear, cheap, views...)
}

// Merged returns the same sum with each variable once and positive coefficients.
func Merged(addends []Addend) []Addend {
	sorted := slices.Clone(addends)
	slices.SortFunc(sorted, func(a, b Addend) int { return cmp.Compare(a.View, b.View) })
	merged := sorted[:0]
	for i := 0; i < len(sorted); {
		total := Addend{View: sorted[i].View.Positive()}
		for ; i < len(sorted) && sorted[i].View.Positive() == total.View; i++ {
			total.Coefficient += sorted[i].onVariable().Coefficient
		}
		if total.Coefficient < 0 {
			total = Addend{-total.Coefficient, total.View.Negated()}
		}
		if total.Coefficient != 0 && total.View.variable() != 0 {
			merged = append(merged, total)
		}
	}
	return merged
}

func (l *linear) propagate(s *Solver, self cause) bool {
	if s.IsFalse(l.guard) {
		return true
	}
	s.work += int64(2 * len(l.addends))
	lower, slack := s.lower, l.limit
	for _, a := range l.addends {
		slack -= a.Coefficient * lower[a.View]
	}
	if slack < 0 {
		return s.infer(l.guard.Not(), reason{cause: self, hint: hintGuard})
	}
	if !s.IsTrue(l.guard) {
		return true
	}
	for i, a := range l.addends {
		if low, high := lower[a.View], -lower[a.View.Negated()]; a.Coefficient*(high-low) > slack {
			s.push(Lit{a.View.Negated(), -low - slack/a.Coefficient}, reason{cause: self, hint: int32(i)})
		}
	}
	return true
}

// explain takes the opposite of lit, which breaks the limit by some excess, and
// spends that excess on leaving out and weakening the other bounds.
func (l *linear) explain(s *Solver, lit Lit, why reason, at int32) {
	excess := -l.limit - 1
	if why.hint != hintGuard {
		s.because(l.guard)
		excess += l.addends[why.hint].Coefficient * lit.Not().Bound
	}
	for i, a := range l.addends {
		if int32(i) != why.hint {
			excess += a.Coefficient * s.lowerAt(a.View, at)
		}
	}
	last, lastCoefficient := -1, int64(0)
	for i, a := range l.addends {
		if int32(i) == why.hint {
			continue
		}
		bound := s.lowerAt(a.View, at)
		if gain := a.Coefficient * (bound - s.root[a.View]); gain <= excess {
			excess -= gain
			continue
		}
		if last < 0 || a.Coefficient <= lastCoefficient {
			last, lastCoefficient = len(s.antecedents), a.Coefficient
		}
		s.because(Lit{a.View, bound})
	}
	if last >= 0 {
		s.antecedents[last].Bound -= excess / lastCoefficient
	}
	s.work += int64(2 * len(l.addends))
}

func (l *linear) refutes(b box) bool {
	least := int64(0)
	for _, a := range l.addends {
		least += a.Coefficient * b.min(Term{View: a.View})
	}
	return b.isTrue(l.guard) && least > l.limit
}
