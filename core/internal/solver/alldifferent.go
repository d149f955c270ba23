package solver

import (
	"cmp"
	"slices"
)

// allDifferent is
//
//	present[i] ∧ present[j]  →  term[i] ≠ term[j]
//
// An interval that holds as many present terms as it has values is full (a Hall
// interval), and the lower bound of every other term skips it. A second copy on
// negated terms does the same for the upper bounds.
type allDifferent struct {
	members []Optional
	order   []span // scratch: the present members, by upper bound
}

type span struct{ low, high int64 }

// AddAllDifferent requires that no two present terms be equal.
func (s *Solver) AddAllDifferent(members []Optional) {
	negated := make([]Optional, len(members))
	var views []View
	for i, member := range members {
		negated[i] = Optional{member.Present, member.Term.Negated()}
		views = append(views, member.Present.View, member.Term.View, member.Term.View.Negated())
	}
	s.register(&allDifferent{members: members}, inAllDifferent, costly, views...)
	s.register(&allDifferent{members: negated}, inAllDifferent, costly, views...)
}

func (a *allDifferent) propagate(s *Solver, self cause) bool {
	a.order = a.order[:0]
	for _, member := range a.members {
		if s.IsTrue(member.Present) {
			a.order = append(a.order, span{s.Min(member.Term), s.Max(member.Term)})
		}
	}
	slices.SortFunc(a.order, func(x, y span) int { return cmp.Or(cmp.Compare(x.high, y.high), cmp.Compare(x.low, y.low)) })
	s.work += int64(8 * len(a.members))
	full := span{1, 0}
	for first, member := range a.order {
		repeated := first > 0 && a.order[first-1] == member
		if member.low < member.high && repeated ||
			member.low == member.high && !repeated && full.low <= member.low && member.high <= full.high {
			continue // The intervals from here add nothing to those seen.
		}
		high, overfull := a.widestFull(s, member.low)
		if overfull {
			return s.infer(False, reason{self, -int32(high - member.low + 1), member.low})
		}
		if high >= member.low {
			full = span{member.low, high}
			a.skip(s, self, full)
		}
	}
	return true
}

// widestFull returns the end of the widest full interval from low, which is less
// than low if there is none, or the end of one that holds too many.
func (a *allDifferent) widestFull(s *Solver, low int64) (high int64, overfull bool) {
	high = low - 1
	inside := int64(0)
	for _, member := range a.order {
		s.work++
		if member.low < low {
			continue
		}
		inside++
		switch size := member.high - low + 1; {
		case inside > size:
			return member.high, true
		case inside == size:
			high = member.high
		case size > int64(len(a.order)):
			return high, false
		}
	}
	return high, false
}

func (a *allDifferent) skip(s *Solver, self cause, full span) {
	for i, member := range a.members {
		if low := s.Min(member.Term); s.IsTrue(member.Present) && low >= full.low && low <= full.high &&
			s.Max(member.Term) > full.high {
			s.push(member.Term.AtLeast(full.high+1), reason{self, int32(i), full.low})
		}
	}
	s.work += int64(len(a.members))
}

// explain names the members of the interval that starts at the datum. The hint is
// the member that skipped it or, negated, the size of one that holds too many.
func (a *allDifferent) explain(s *Solver, _ Lit, why reason, at int32) {
	low := why.datum
	high, needed := low-int64(why.hint)-1, 1-int64(why.hint)
	if why.hint >= 0 {
		skipped := a.members[why.hint]
		high = s.trail[at].bound + skipped.Term.Offset - 1
		needed = high - low + 1
		s.because(skipped.Present)
		s.because(skipped.Term.AtLeast(low))
	}
	for i, member := range a.members {
		if needed > 0 && int32(i) != why.hint && s.trueAt(member.Present, at) &&
			s.minAt(member.Term, at) >= low && s.maxAt(member.Term, at) <= high {
			needed--
			s.because(member.Present)
			s.because(member.Term.AtLeast(low))
			s.because(member.Term.AtMost(high))
		}
	}
}

// refutes looks for an interval that holds more present members than values.
func (a *allDifferent) refutes(b box) bool {
	var spans []span
	for _, member := range a.members {
		if b.isTrue(member.Present) {
			spans = append(spans, span{b.min(member.Term), b.max(member.Term)})
		}
	}
	slices.SortFunc(spans, func(x, y span) int { return cmp.Compare(x.high, y.high) })
	for _, first := range spans {
		inside := int64(0)
		for _, member := range spans {
			if member.low < first.low {
				continue
			}
			if inside++; inside > member.high-first.low+1 {
				return true
			}
		}
	}
	return false
}
