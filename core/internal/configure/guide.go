package configure

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// greedyGuide leads to a short schedule: as little work as may be, the crews
// that are fastest and no larger, and everything as early as it can be. The
// product is like that of base, if there is one.
func (s *searcher) greedyGuide(base *witness) solver.Guide {
	return s.withGreedyProcess(solver.Guide{Steps: s.stepsLike(nil, base, s.product)})
}

func (s *searcher) withGreedyProcess(guide solver.Guide) solver.Guide {
	guide.Steps = s.stepsLike(guide.Steps, nil, s.counts)
	guide.Steps = s.stepsLike(guide.Steps, nil, s.durations)
	for _, demand := range s.demands {
		guide.Steps = append(guide.Steps, solver.Step{Term: demand, Target: solver.Lowest})
	}
	guide.Steps = s.stepsLike(guide.Steps, nil, s.variables)
	guide.Times = s.timeTerms
	return guide
}

// guideLike leads to the values of a witness and to the order of its schedule,
// with no idle time. What the witness lacks is filled in greedily. The guide is
// good until the next call.
func (s *searcher) guideLike(base *witness) solver.Guide {
	if base == nil {
		return s.greedyGuide(nil)
	}
	guide := s.withProcessLike(solver.Guide{Steps: s.stepsLike(s.scratch[:0], base, s.product)}, base)
	s.scratch = guide.Steps
	if len(s.times) > 0 { // Every decision would push bounds through the whole schedule.
		guide.Leap = len(s.product) + base.count(s.counts) + base.count(s.variables)
	}
	return guide
}

func (w *witness) count(slots []int) (count int) {
	for _, i := range slots {
		if w.has(i) {
			count++
		}
	}
	return count
}

func (s *searcher) withProcessLike(guide solver.Guide, base *witness) solver.Guide {
	if base == nil {
		return s.withGreedyProcess(guide)
	}
	for _, slots := range [][]int{s.counts, s.variables} {
		for _, i := range slots {
			if base.has(i) {
				guide.Steps = append(guide.Steps, solver.Step{Term: s.slots[i].term, Target: base.codes[i]})
			}
		}
	}
	guide = s.withGreedyProcess(guide)
	for _, i := range s.timesInOrder(base) {
		guide.Steps = append(guide.Steps, solver.Step{Term: s.slots[i].term, Target: solver.Earliest})
	}
	return guide
}

// stepsLike appends steps toward the codes of base, or else toward the lowest.
func (s *searcher) stepsLike(steps []solver.Step, base *witness, slots []int) []solver.Step {
	steps = slices.Grow(steps, len(slots))
	for _, i := range slots {
		step := solver.Step{Term: s.slots[i].term, Target: solver.Lowest}
		if base != nil && base.has(i) {
			step.Target = base.codes[i]
		}
		steps = append(steps, step)
	}
	return steps
}

// timesInOrder returns the times that a witness has, the earliest first.
func (s *searcher) timesInOrder(w *witness) []int {
	if w.order != nil {
		return w.order
	}
	w.order = slices.DeleteFunc(slices.Clone(s.times), func(i int) bool { return !w.has(i) })
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Or(cmp.Compare(w.codes[a], w.codes[b]), a-b) })
	return w.order
}

// hold appends the assumptions that keep the slots as they are in a witness.
func (s *searcher) hold(assumptions []solver.Lit, w *witness, slots []int) []solver.Lit {
	assumptions = slices.Grow(slices.Clip(assumptions), len(slots))
	for _, i := range slots {
		if w.has(i) {
			assumptions = s.slots[i].assumeBetween(assumptions, w.codes[i], w.codes[i])
		}
	}
	return assumptions
}

// decisions returns every slot that a search decides, but the times.
func (s *searcher) decisions() []int { return slices.Concat(s.product, s.counts, s.variables) }

// isMeasure reports whether a slot's codes are numbers, so that one can be near another.
func (slot *slot) isMeasure() bool {
	return slot.Values == nil || slot.Kind == encode.Cardinality || slot.Kind == encode.Count
}
