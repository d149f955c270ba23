package configure

import "github.com/prodproc/prodproc/core/internal/solver"

const workForDive = 40 * millisecond

// dive finds out which way each decision pulls the objective, with no knowledge
// of its formula. It fixes them one by one at the value that leaves the lowest
// bound, and returns those values as steps.
func (d *descent) dive(budget allowance) []solver.Step {
	var steps []solver.Step
	assumptions := with(d.assumptions)
	for _, i := range d.decisions() {
		slot := &d.slots[i]
		if budget.spent() || d.Propagate(assumptions) != solver.Satisfied {
			break
		}
		if d.IsFalse(slot.present) || d.Min(slot.term) == d.Max(slot.term) {
			continue
		}
		if code, matters := d.bestCode(assumptions, slot); matters {
			steps = append(steps, solver.Step{Term: slot.term, Target: code})
			assumptions = append(assumptions, slot.term.AtLeast(code), slot.term.AtMost(code))
		}
	}
	return d.stepsLike(steps, d.best, d.product)
}

// bestCode probes each code of a small domain, or the ends of a large one.
func (d *descent) bestCode(assumptions []solver.Lit, slot *slot) (best int64, matters bool) {
	const mostProbes = 32
	low, high := d.Min(slot.term), d.Max(slot.term)
	stride := int64(1)
	if high-low >= mostProbes || slot.Values == nil && high-low > 4 {
		stride = high - low
	}
	least, greatest := int64(beyond), int64(-beyond)
	for code := low; code <= high; code += stride {
		if d.Propagate(append(assumptions, slot.term.AtLeast(code), slot.term.AtMost(code))) != solver.Satisfied {
			continue
		}
		bound := d.Min(d.term)
		if bound < least {
			best, least = code, bound
		}
		greatest = max(greatest, bound)
	}
	return best, least < greatest
}
