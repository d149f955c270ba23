package solver

import "math"

// Guide says which solution the caller would like. Followed to the end, it gives
// the one that is best for its first entry, then for its second, and so on.
// Variables that it does not mention come last and are made small.
type Guide struct {
	// Wishes are made true where they can be.
	Wishes []Lit
	// Steps are taken after the wishes.
	Steps []Step
	// The first Leap steps are expected to fit together, as those of a known solution
	// do. They are tried all at once, which saves a propagation for each.
	Leap int
	// Times are fixed after the steps, always the one that can be earliest, at
	// its earliest. Of two such, the more urgent goes first.
	Times []Term
}

// Step brings a term as near to a target as it can come.
type Step struct {
	Term   Term
	Target int64
}

// Targets that lie beyond every domain.
const (
	// Lowest closes in on the least value by halving the domain.
	Lowest = math.MinInt64
	// Earliest takes the lower bound at once, which suits a time: there
	// propagation usually finds the least value that works.
	Earliest = Lowest + 1
)

// cursor marks how much of a guide is known to be fixed.
type cursor struct {
	wish, step, time int32
	view             View
}

func (s *Solver) nextWish(guide *Guide) (Lit, bool) {
	for c := &s.cursor; int(c.wish) < len(guide.Wishes); c.wish++ {
		if wish := guide.Wishes[c.wish]; !s.IsTrue(wish) && !s.IsFalse(wish) {
			return wish, true
		}
		s.work++
	}
	return Lit{}, false
}

// leap takes steps on one level. Nothing can be learned from a conflict there, so
// one undoes the leap.
func (s *Solver) leap(steps []Step) {
	s.openLevel()
	s.levels[s.depth()-1].leap = true
	for _, step := range steps {
		value := min(max(step.Target, s.Min(step.Term)), s.Max(step.Term))
		s.infer(step.Term.AtLeast(value), reason{cause: byDecision})
		s.infer(step.Term.AtMost(value), reason{cause: byDecision})
	}
}

// nextStep halves domains only if bisect: until a conflict, their ends are a fair bet.
func (s *Solver) nextStep(guide *Guide, bisect bool) (Lit, bool) {
	for c := &s.cursor; int(c.step) < len(guide.Steps); c.step++ {
		step := guide.Steps[c.step]
		if low, high := s.Min(step.Term), s.Max(step.Term); low < high {
			return step.decision(low, high, bisect), true
		}
		s.work++
	}
	if time, found := s.earliestOpen(guide.Times); found {
		return time.AtMost(s.Min(time)), true
	}
	for c := &s.cursor; int(c.view) < len(s.lower); c.view += 2 {
		if low, high := s.lower[c.view], -s.lower[c.view.Negated()]; low < high {
			return Step{Term{View: c.view}, Lowest}.decision(low, high, bisect), true
		}
		s.work++
	}
	return Lit{}, false
}

// halvingFrom is the width of a domain from which halving beats trying its end.
const halvingFrom = 8

func (step Step) decision(low, high int64, bisect bool) Lit {
	switch {
	case bisect && step.Target == Lowest && high-low >= halvingFrom:
		return step.Term.AtMost(low + (high-low)/4)
	case step.Target <= low:
		return step.Term.AtMost(low)
	default:
		return step.Term.AtLeast(min(step.Target, high))
	}
}

func (s *Solver) earliestOpen(times []Term) (best Term, found bool) {
	c := &s.cursor
	for int(c.time) < len(times) && s.Min(times[c.time]) == s.Max(times[c.time]) {
		c.time++
	}
	var earliest, latest int64
	for _, time := range times[c.time:] {
		low, high := s.Min(time), s.Max(time)
		if low < high && (!found || low < earliest || low == earliest && high < latest) {
			best, earliest, latest, found = time, low, high, true
		}
	}
	s.work += int64(len(times) - int(c.time))
	return best, found
}
