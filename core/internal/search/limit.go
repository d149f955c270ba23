package search

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Limit asks that a slot exist, with a code from Low to High.
type Limit struct {
	Slot      int
	Low, High int64
	// Inverted asks for any code but Low instead.
	Inverted bool
}

// Allows reports whether a witness is within the limit.
func (l Limit) Allows(w *Witness) bool {
	code := w.Codes[l.Slot]
	return code != Absent && (l.Low <= code && code <= l.High) != l.Inverted
}

// Honours reports whether the witness is within all limits.
func (w *Witness) Honours(limits []Limit) bool {
	for _, limit := range limits {
		if !limit.Allows(w) {
			return false
		}
	}
	return true
}

// Assume appends the assumptions that stand for the limits.
func (s *Searcher) Assume(assumptions []solver.Lit, limits ...Limit) []solver.Lit {
	for _, limit := range limits {
		slot := &s.Slots[limit.Slot]
		if limit.Inverted {
			other := s.Engine.Lit(flat.Lit{Var: slot.Var, Relation: flat.NotEqual, Value: limit.Low})
			assumptions = AppendOpen(assumptions, slot.Exists, other)
		} else {
			assumptions = slot.AssumeBetween(assumptions, limit.Low, limit.High)
		}
	}
	return assumptions
}

// AssumeBetween appends the assumptions that the slot exists with such a code.
func (slot *Slot) AssumeBetween(assumptions []solver.Lit, low, high int64) []solver.Lit {
	assumptions = AppendOpen(assumptions, slot.Exists)
	if low > slot.Low {
		assumptions = append(assumptions, slot.Term.AtLeast(low))
	}
	if high < slot.High {
		assumptions = append(assumptions, slot.Term.AtMost(high))
	}
	return assumptions
}

// Equal appends literals that say that a slot has a code. Where one literal
// says so, a code that is ruled out leaves no half of it behind.
func (s *Searcher) Equal(literals []solver.Lit, i int, code int64) []solver.Lit {
	slot := &s.Slots[i]
	switch domain := s.Engine.Domain(slot.Var); {
	case domain != nil:
		return append(literals, domain.Equals(int(code-slot.Low)))
	case code == slot.Low:
		return append(literals, slot.Term.AtMost(code))
	case code == slot.High:
		return append(literals, slot.Term.AtLeast(code))
	default:
		return append(literals, slot.Term.AtLeast(code), slot.Term.AtMost(code))
	}
}

// Excludes reports whether the last propagation ruled a code out.
func (s *Searcher) Excludes(i int, code int64) bool {
	slot := &s.Slots[i]
	if code < s.Engine.Min(slot.Term) || code > s.Engine.Max(slot.Term) {
		return true
	}
	domain := s.Engine.Domain(slot.Var)
	return domain != nil && s.Engine.IsFalse(domain.Equals(int(code-slot.Low)))
}

// AppendOpen appends the literals that are not the constant true.
func AppendOpen(assumptions []solver.Lit, literals ...solver.Lit) []solver.Lit {
	for _, lit := range literals {
		if lit != solver.True {
			assumptions = append(assumptions, lit)
		}
	}
	return assumptions
}

// With returns the assumptions and more, in a slice of their own.
func With(assumptions []solver.Lit, more ...solver.Lit) []solver.Lit {
	return append(slices.Clip(assumptions), more...)
}
