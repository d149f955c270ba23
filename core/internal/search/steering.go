package search

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// Steering has stages, and each gives way to the next after two failures in a row.
// The second leaves other ranges alone, since large numbers are what deadlines and
// budgets rule out. The third does not steer.
const failuresPerStage = 2

const (
	steerAll = iota
	steerLists
	steerNone
)

func (v *Survey) stage() int { return v.failures / failuresPerStage }

// sweepBelowLargest saves a sweep from making a schedule for each value. The starts that do for the
// largest product most often do for smaller ones too, and are then propagated once for them all.
func (v *Survey) sweepBelowLargest(assumptions []solver.Lit, c *Candidates) {
	const manyValues = 8
	s, failures := v.searcher, v.failures
	if c.open < manyValues || s.Engine.Propagate(assumptions) != solver.Satisfied || !c.hasOpenLeft(s) {
		return
	}
	guide := s.GuideLike(v.start)
	for _, other := range append(slices.Clip(v.free), c) {
		if slot := &s.Slots[other.slot]; slot.Ordinal && slot.step >= 0 && other.open >= manyValues {
			guide.Steps[slot.step].Target = slot.High
		}
	}
	if largest, _ := s.Try(assumptions, guide); largest != nil {
		v.witness(largest)
		v.sweep(s.Hold(assumptions, largest, slices.Concat(s.Counts, s.Modes, s.Times)), c)
	}
	v.failures = failures
}

// sweep takes the open values of a range at random for as long as that is easy.
// Each costs one leap, and no assumption of its own.
func (v *Survey) sweep(assumptions []solver.Lit, c *Candidates) {
	for misses := 0; c.open > 0 && misses < 3 && !v.searcher.Halted() && v.searcher.Engine.Propagate(assumptions) == solver.Satisfied; v.report() {
		if !c.hasOpenLeft(v.searcher) {
			return
		}
		before := c.open
		if w, _ := v.steer(assumptions, c); w != nil {
			v.witness(w)
		}
		if misses++; c.open < before {
			misses = 0
		}
	}
}

// steady adds assumptions that hold still what steering for c need not move: the design
// that does not exist or, if c has a limit and is steered alone, all the rest of it.
// Assumptions are propagated once for a series of queries, and a guide for each.
func (v *Survey) steady(assumptions []solver.Lit, c *Candidates) []solver.Lit {
	s := v.searcher
	if c.limit >= 0 {
		others := slices.DeleteFunc(slices.Clone(s.Design), func(i int) bool { return s.Slots[i].Var == s.Slots[c.slot].Var })
		assumptions = s.Hold(assumptions, v.start, others)
	}
	if s.Engine.Propagate(assumptions) != solver.Satisfied {
		return assumptions
	}
	assumptions = With(assumptions)
	for _, i := range s.Design {
		if slot := &s.Slots[i]; s.Engine.IsFalse(slot.Exists) && s.Engine.Min(slot.Term) < s.Engine.Max(slot.Term) {
			assumptions = append(assumptions, slot.Term.AtMost(s.Engine.Min(slot.Term)))
		}
	}
	return assumptions
}

// findWithin looks for a witness, and first for one with many other open values.
func (v *Survey) findWithin(assumptions []solver.Lit, c *Candidates) (*Witness, solver.Outcome) {
	if outcome := v.searcher.Engine.Propagate(assumptions); outcome != solver.Satisfied {
		return nil, outcome
	}
	if c.limit < 0 && v.stage() < steerNone {
		if w, outcome := v.steer(assumptions, c); outcome != solver.Unknown {
			return w, outcome
		}
	}
	if v.searcher.isLedByRelaxation() && c.last != nil {
		if w, outcome := v.searcher.repair(assumptions, v.work, c.last); outcome != solver.Unknown {
			return w, outcome
		}
	}
	return v.searcher.Find(assumptions, v.work, c.last, v.leastOf(v.searcher.Makespan), v.leastOf(v.searcher.Cost))
}

// leastOf returns the best witness for a total, or nil.
func (v *Survey) leastOf(total int) *Witness {
	if len(v.searcher.Times) == 0 {
		return nil
	}
	if c := v.tracked[total]; c != nil && c.limit < 0 {
		return c.ends[0].Best
	}
	return v.searcher.Pool.Least(v.limits, total)
}

// steer heads for open values that the last propagation left, of c and of every
// slot that the same witness would serve.
func (v *Survey) steer(assumptions []solver.Lit, c *Candidates) (*Witness, solver.Outcome) {
	guide := v.searcher.GuideLike(cmp.Or(c.last, v.start))
	v.aim(&guide, c)
	for _, other := range v.free {
		if c.limit < 0 && other != c && (!v.searcher.Slots[other.slot].Ordinal || v.stage() == steerAll) {
			v.aim(&guide, other)
		}
	}
	w, outcome := v.searcher.Try(assumptions, guide)
	if outcome == solver.Unknown {
		v.failures++
	} else {
		v.failures = v.stage() * failuresPerStage // A success forgives the failures of this stage alone.
	}
	return w, outcome
}

// aim points a guide from GuideLike at an open value, from a random start.
func (v *Survey) aim(guide *solver.Guide, c *Candidates) {
	slot := &v.searcher.Slots[c.slot]
	if c.open == 0 || v.searcher.Engine.Min(slot.Term) == v.searcher.Engine.Max(slot.Term) || v.searcher.Engine.IsFalse(slot.Exists) {
		return
	}
	guide.Wishes = AppendOpen(guide.Wishes, slot.Exists)
	start := v.random.IntN(len(c.verdicts))
	for k := range c.verdicts {
		i := (start + k) % len(c.verdicts)
		code := slot.Low + int64(i)
		switch {
		case c.verdicts[i] != open || v.searcher.Excludes(c.slot, code):
		case v.searcher.Engine.Domain(slot.Var) != nil: // A value is one literal, so the guide can fall back on the next.
			guide.Wishes = v.searcher.Equal(guide.Wishes, c.slot, code)
		case slot.step >= 0 && len(c.verdicts) > 2:
			guide.Steps[slot.step].Target = code
			return
		default:
			guide.Wishes = v.searcher.Equal(guide.Wishes, c.slot, code)
			return
		}
	}
}
