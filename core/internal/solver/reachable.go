package solver

import "slices"

// reachableSum is
//
//	total = Σ the value of the case that holds in each summand
//
// where no value is negative. Bounds alone cannot see that no widths of cabinets add up to a
// wall. So the sums that the first i summands can reach are worked out as a set of bits, and
// from the other end those that lead on to the total (Trick's dynamic programming). A case
// that joins neither is removed.
type reachableSum struct {
	total    Term
	summands [][]Case

	// Scratch space: by number of summands, the sums that they reach. Then the wanted sums.
	reached      []sumSet
	wanted, next sumSet
}

// Case is a value that a summand has when all the conditions hold.
type Case struct {
	Conditions []Lit
	Value      int64
}

// The inferences of a reachable sum. Any other hint is a summand that lost a case, which is
// the datum. For a bound, the datum is what that was before.
const (
	hintTotalRose = -1 - iota
	hintTotalFell
)

// AddReachableSum requires that total be the sum of the summands. Other constraints must make
// exactly one case of each hold, and must keep total from 0 to the sum of the greatest values.
func (s *Solver) AddReachableSum(total Term, summands [][]Case) {
	_, high := s.Bounds(total)
	r := &reachableSum{total: total, summands: summands, wanted: newSumSet(high), next: newSumSet(high)}
	views := []View{total.View, total.View.Negated()}
	for _, cases := range summands {
		for _, c := range cases {
			for _, condition := range c.Conditions {
				views = append(views, condition.View, condition.View.Negated())
			}
		}
	}
	for range len(summands) + 1 {
		r.reached = append(r.reached, newSumSet(high))
	}
	s.register(r, inReachableSums, costly, views...)
}

// obstacle returns a condition that was false before the event at.
func (c Case) obstacle(s *Solver, at int32) (Lit, bool) {
	for _, condition := range c.Conditions {
		if s.trueAt(condition.Not(), at) {
			return condition, true
		}
	}
	return Lit{}, false
}

// reach fills in r.reached, with the cases that were left before the event at. If only is
// not nil, it is the one case of its summand.
func (r *reachableSum) reach(s *Solver, at int32, summand int, only []Case) {
	clear(r.reached[0])
	r.reached[0].addRange(0, 0)
	for i, cases := range r.summands {
		if clear(r.reached[i+1]); i == summand {
			cases = only
		}
		for _, c := range cases {
			if _, isGone := c.obstacle(s, at); !isGone || i == summand {
				r.reached[i+1].addRaised(r.reached[i], c.Value)
			}
		}
		s.work += int64(len(cases) * (3 + len(r.wanted)))
	}
}

func (r *reachableSum) propagate(s *Solver, self cause) bool {
	now := int32(len(s.trail))
	r.reach(s, now, int(none), nil)
	all, low, high := r.reached[len(r.summands)], s.Min(r.total), s.Max(r.total)
	first, last := low, high
	for first <= high && !all.has(first) {
		first++
	}
	for last > first && !all.has(last) {
		last--
	}
	if !s.infer(r.total.AtLeast(first), reason{self, hintTotalRose, low}) || !s.infer(r.total.AtMost(last), reason{self, hintTotalFell, high}) {
		return false
	}
	clear(r.wanted)
	r.wanted.addRange(first, last)
	for i := len(r.summands) - 1; i >= 0; i-- {
		clear(r.next)
		for k, c := range r.summands[i] {
			if _, isGone := c.obstacle(s, now); isGone {
				continue
			}
			if r.reached[i].meetsLowered(r.wanted, c.Value) {
				r.next.addLowered(r.wanted, c.Value)
			} else if !c.remove(s, reason{self, int32(i), int64(k)}) {
				return false
			}
		}
		r.wanted, r.next = r.next, r.wanted
		s.work += int64(len(r.summands[i]) * (3 + 2*len(r.wanted)))
	}
	return true
}

// remove makes a condition false, once all the others hold.
func (c Case) remove(s *Solver, why reason) bool {
	open := True
	for _, condition := range c.Conditions {
		if !s.IsTrue(condition) {
			if open != True {
				return true
			}
			open = condition
		}
	}
	return s.infer(open.Not(), why)
}

// explain starts from the sums that the opposite of lit would need, and goes back through the
// summands. It names a case that is gone only if that would have reached one of them.
func (r *reachableSum) explain(s *Solver, lit Lit, why reason, at int32) {
	low, high := s.minAt(r.total, at), s.maxAt(r.total, at)
	var only []Case
	switch why.hint {
	case hintTotalRose:
		low, high = why.datum, r.total.boundIn(lit)-1
		s.because(r.total.AtLeast(low))
	case hintTotalFell:
		low, high = r.total.boundIn(lit.Not()), why.datum
		s.because(r.total.AtMost(high))
	default:
		only = r.summands[why.hint][why.datum:][:1]
		s.because(r.total.AtLeast(low))
		s.because(r.total.AtMost(high))
		for _, condition := range only[0].Conditions {
			if s.trueAt(condition, at) {
				s.because(condition)
			}
		}
	}
	r.reach(s, at, int(why.hint), only)
	clear(r.wanted)
	r.wanted.addRange(low, high)
	for i := len(r.summands) - 1; i >= 0; i-- {
		cases := r.summands[i]
		if clear(r.next); i == int(why.hint) {
			cases = only
		}
		for _, c := range cases {
			if r.reached[i].meetsLowered(r.wanted, c.Value) {
				obstacle, _ := c.obstacle(s, at)
				s.because(obstacle.Not())
			} else {
				r.next.addLowered(r.wanted, c.Value)
			}
		}
		r.wanted, r.next = r.next, r.wanted
		s.work += int64(len(cases) * (3 + 2*len(r.wanted)))
	}
}

func (r *reachableSum) refutes(b box) bool {
	sums := map[int64]bool{0: true}
	for _, cases := range r.summands {
		longer := map[int64]bool{}
		for _, c := range casesIn(b, cases) {
			for sum := range sums {
				longer[sum+c.Value] = true
			}
		}
		sums = longer
	}
	for sum := range sums {
		if b.min(r.total) <= sum && sum <= b.max(r.total) {
			return false
		}
	}
	return true
}

// casesIn returns the case that holds all through a box, or else those that may hold in it.
func casesIn(b box, cases []Case) (left []Case) {
	for _, c := range cases {
		if !slices.ContainsFunc(c.Conditions, func(lit Lit) bool { return !b.isTrue(lit) }) {
			return []Case{c}
		}
		if !slices.ContainsFunc(c.Conditions, b.isFalse) {
			left = append(left, c)
		}
	}
	return left
}
