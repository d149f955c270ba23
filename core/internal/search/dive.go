package search

import "github.com/prodproc/prodproc/core/internal/solver"

const workForDive = 40 * Quantum

// dive finds out which way each decision pulls the objective, with no knowledge
// of its formula. It fixes them one by one at the value that leaves the lowest
// bound, and returns those values as steps.
func (d *Descent) dive(budget Allowance) []solver.Step {
	var steps []solver.Step
	assumptions := With(d.assumptions)
	for _, i := range d.searcher.Decisions() {
		slot := &d.searcher.Slots[i]
		if budget.Spent() || d.searcher.Engine.Propagate(assumptions) != solver.Satisfied {
			break
		}
		if d.searcher.Engine.IsFalse(slot.Exists) || d.searcher.Engine.Min(slot.Term) == d.searcher.Engine.Max(slot.Term) {
			continue
		}
		if code, matters := d.bestCode(assumptions, slot); matters {
			steps = append(steps, solver.Step{Term: slot.Term, Target: code})
			assumptions = append(assumptions, slot.Term.AtLeast(code), slot.Term.AtMost(code))
		}
	}
	return d.searcher.StepsLike(steps, d.Best, d.searcher.Design)
}

// bestCode probes each code of a small domain, or the ends of a large one.
func (d *Descent) bestCode(assumptions []solver.Lit, slot *Slot) (best int64, matters bool) {
	const mostProbes = 32
	low, high := d.searcher.Engine.Min(slot.Term), d.searcher.Engine.Max(slot.Term)
	stride := int64(1)
	if high-low >= mostProbes || slot.Ordinal && high-low > 4 {
		stride = high - low
	}
	least, greatest := int64(Beyond), int64(-Beyond)
	for code := low; code <= high; code += stride {
		if d.searcher.Engine.Propagate(append(assumptions, slot.Term.AtLeast(code), slot.Term.AtMost(code))) != solver.Satisfied {
			continue
		}
		bound := d.searcher.Engine.Min(d.term)
		if bound < least {
			best, least = code, bound
		}
		greatest = max(greatest, bound)
	}
	return best, least < greatest
}
