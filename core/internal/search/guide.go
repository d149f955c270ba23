package search

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// GreedyGuide leads to a short schedule: as little work as may be, the crews
// that are fastest and no larger, and everything as early as it can be. The
// design is like that of base, if there is one.
func (s *Searcher) GreedyGuide(base *Witness) solver.Guide {
	return s.withGreedyProcess(solver.Guide{Steps: s.StepsLike(nil, base, s.Design)})
}

func (s *Searcher) withGreedyProcess(guide solver.Guide) solver.Guide {
	guide.Steps = s.StepsLike(guide.Steps, nil, s.Counts)
	guide.Steps = s.StepsLike(guide.Steps, nil, s.durations)
	for _, terms := range [][]solver.Term{s.lengths, s.demands} {
		for _, term := range terms {
			guide.Steps = append(guide.Steps, solver.Step{Term: term, Target: solver.Lowest})
		}
	}
	guide.Steps = s.StepsLike(guide.Steps, nil, s.Modes)
	guide.Times = s.timeTerms
	return guide
}

// amplest is the greedy guide for the least design and the most of every resource.
func (s *Searcher) amplest() solver.Guide {
	guide := solver.Guide{Steps: s.StepsLike(nil, nil, s.Design)}
	for _, capacity := range s.capacities {
		guide.Steps = append(guide.Steps, solver.Step{Term: capacity.Negated(), Target: solver.Lowest})
	}
	return s.withGreedyProcess(guide)
}

// GuideLike leads to the values of a witness and to the order of its schedule,
// with no idle time. What the witness lacks is filled in greedily. The guide is
// good until the next call.
func (s *Searcher) GuideLike(base *Witness) solver.Guide {
	if base == nil {
		return s.GreedyGuide(nil)
	}
	guide := s.WithProcessLike(solver.Guide{Steps: s.StepsLike(s.scratch[:0], base, s.Design)}, base)
	s.scratch = guide.Steps
	if len(s.Times) > 0 { // Every decision would push bounds through the whole schedule.
		guide.Leap = len(s.Design) + base.count(s.Counts) + base.count(s.Modes)
	}
	return guide
}

func (w *Witness) count(slots []int) (count int) {
	for _, i := range slots {
		if w.Has(i) {
			count++
		}
	}
	return count
}

// WithProcessLike adds steps toward the modes of base and the order of its schedule.
func (s *Searcher) WithProcessLike(guide solver.Guide, base *Witness) solver.Guide {
	if base == nil {
		return s.withGreedyProcess(guide)
	}
	for _, slots := range [][]int{s.Counts, s.Modes} {
		for _, i := range slots {
			if base.Has(i) {
				guide.Steps = append(guide.Steps, solver.Step{Term: s.Slots[i].Term, Target: base.Codes[i]})
			}
		}
	}
	guide = s.withGreedyProcess(guide)
	for _, i := range s.timesInOrder(base) {
		guide.Steps = append(guide.Steps, solver.Step{Term: s.Slots[i].Term, Target: solver.Earliest})
	}
	return guide
}

// StepsLike appends steps toward the codes of base, or else toward the lowest.
func (s *Searcher) StepsLike(steps []solver.Step, base *Witness, slots []int) []solver.Step {
	steps = slices.Grow(steps, len(slots))
	for _, i := range slots {
		step := solver.Step{Term: s.Slots[i].Term, Target: solver.Lowest}
		if base != nil && base.Has(i) {
			step.Target = base.Codes[i]
		}
		steps = append(steps, step)
	}
	return steps
}

// timesInOrder returns the times that a witness has, the earliest first.
func (s *Searcher) timesInOrder(w *Witness) []int {
	if w.order != nil {
		return w.order
	}
	w.order = slices.DeleteFunc(slices.Clone(s.Times), func(i int) bool { return !w.Has(i) })
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Or(cmp.Compare(w.Codes[a], w.Codes[b]), a-b) })
	return w.order
}

// Hold appends the assumptions that keep the slots as they are in a witness.
func (s *Searcher) Hold(assumptions []solver.Lit, w *Witness, slots []int) []solver.Lit {
	assumptions = slices.Grow(slices.Clip(assumptions), len(slots))
	for _, i := range slots {
		if w.Has(i) {
			assumptions = s.Slots[i].AssumeBetween(assumptions, w.Codes[i], w.Codes[i])
		}
	}
	return assumptions
}

// Decisions returns every slot that a search decides, but the times.
func (s *Searcher) Decisions() []int { return slices.Concat(s.Design, s.Counts, s.Modes) }
