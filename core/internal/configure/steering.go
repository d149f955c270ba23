package configure

import (
	"cmp"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// After half this many failures in a row, steering leaves other ranges alone, since
// large numbers are what deadlines and budgets rule out. After all, it stops.
const maxSteeringFailures = 4

// sweep takes the open values of a range at random for as long as that is easy.
// Each costs one leap, and no assumption of its own.
func (v *survey) sweep(assumptions []solver.Lit, c *candidates) {
	for misses := 0; c.open > 0 && misses < 3 && !v.halted() && v.Propagate(assumptions) == solver.Satisfied; v.report() {
		before := c.open
		if w, _ := v.steer(assumptions, c); w != nil {
			v.witness(w)
		}
		if misses++; c.open < before {
			misses = 0
		}
	}
}

// findWithin looks for a witness, and first for one with many other open values.
func (v *survey) findWithin(assumptions []solver.Lit, c *candidates) (*witness, solver.Outcome) {
	if outcome := v.Propagate(assumptions); outcome != solver.Satisfied {
		return nil, outcome
	}
	if c.choice < 0 && v.failures < maxSteeringFailures {
		if w, outcome := v.steer(assumptions, c); outcome != solver.Unknown {
			return w, outcome
		}
	}
	return v.find(assumptions, v.work, c.last, v.leastOf(v.time), v.leastOf(v.price))
}

// leastOf returns the best witness for a total, or nil.
func (v *survey) leastOf(total int) *witness {
	if len(v.times) == 0 {
		return nil
	}
	if c := v.tracked[total]; c != nil && c.choice < 0 {
		return c.ends[0].best
	}
	return v.pool.least(v.choices, total)
}

// steer heads for open values that the last propagation left, of c and of every
// slot that the same witness would serve.
func (v *survey) steer(assumptions []solver.Lit, c *candidates) (*witness, solver.Outcome) {
	guide := v.guideLike(cmp.Or(c.last, v.current().proposal.witness))
	v.aim(&guide, c)
	for _, other := range v.free {
		if c.choice < 0 && other != c && (v.slots[other.slot].Values != nil || v.failures < maxSteeringFailures/2) {
			v.aim(&guide, other)
		}
	}
	w, outcome := v.try(assumptions, guide)
	if outcome == solver.Unknown {
		v.failures++
	} else {
		v.failures -= v.failures % 2
	}
	return w, outcome
}

// aim points a guide from guideLike at an open value, from a random start.
func (v *survey) aim(guide *solver.Guide, c *candidates) {
	slot := &v.slots[c.slot]
	if c.open == 0 || v.Min(slot.term) == v.Max(slot.term) || v.IsFalse(slot.present) {
		return
	}
	guide.Wishes = appendOpen(guide.Wishes, slot.present)
	start := v.random.IntN(len(c.verdicts))
	for k := range c.verdicts {
		i := (start + k) % len(c.verdicts)
		code := slot.low + int64(i)
		switch {
		case c.verdicts[i] != open || v.excludes(c.slot, code):
		case v.Domain(slot.Var) != nil: // A value is one literal, so the guide can fall back on the next.
			guide.Wishes = v.equal(guide.Wishes, c.slot, code)
		case slot.step >= 0 && len(c.verdicts) > 2:
			guide.Steps[slot.step].Target = code
			return
		default:
			guide.Wishes = v.equal(guide.Wishes, c.slot, code)
			return
		}
	}
}
