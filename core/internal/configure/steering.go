package configure

import "github.com/prodproc/prodproc/core/internal/solver"

// findWithin looks for a witness, and first for one with many other open values.
func (v *survey) findWithin(assumptions []solver.Lit, c *candidates) (*witness, solver.Outcome) {
	if outcome := v.Propagate(assumptions); outcome != solver.Satisfied {
		return nil, outcome
	}
	bases := []*witness{c.last, v.leastOf(v.time), v.leastOf(v.price)}
	if c.choice < 0 && v.failures < maxSteeringFailures {
		w, outcome := v.try(assumptions, v.steering())
		if outcome != solver.Unknown {
			v.failures -= v.failures % 2
			return w, outcome
		}
		v.failures++
	}
	return v.find(assumptions, v.work, bases...)
}

// leastOf returns the best witness for a total, or nil.
func (v *survey) leastOf(total int) *witness {
	if c := v.tracked[total]; c != nil && len(v.times) > 0 && c.choice < 0 {
		return c.ends[0].best
	}
	if len(v.times) > 0 {
		return v.pool.least(v.choices, total)
	}
	return nil
}

// After half this many failures in a row, steering leaves ranges alone, since
// large numbers are what deadlines and budgets rule out. After all, it stops.
const maxSteeringFailures = 4

// steering returns a guide toward the open values that propagation has left.
func (v *survey) steering() solver.Guide {
	var guide solver.Guide
	for _, c := range v.free {
		slot := &v.slots[c.slot]
		if c.open == 0 || v.Min(slot.term) == v.Max(slot.term) || v.IsFalse(slot.present) ||
			slot.Values == nil && v.failures >= maxSteeringFailures/2 {
			continue
		}
		guide.Wishes = appendOpen(guide.Wishes, slot.present)
		// Where a value is one literal, the guide can fall back on the next.
		several, start := v.Domain(slot.Var) != nil, v.random.IntN(len(c.verdicts))
		for k := range c.verdicts {
			if i := (start + k) % len(c.verdicts); c.verdicts[i] == open && !v.excludes(c.slot, slot.low+int64(i)) {
				if guide.Wishes = v.equal(guide.Wishes, c.slot, slot.low+int64(i)); !several {
					break
				}
			}
		}
	}
	base := v.current().proposal.witness
	guide.Steps = v.stepsLike(nil, base, v.product)
	return v.withProcessLike(guide, base)
}
