package search

import (
	"cmp"
	"slices"
)

// Where phases follow each other strictly, a proof of the least makespan would go through
// the later ones again for each way to do the earlier. So the end of each phase is minimised
// in turn, and its bound becomes a lemma, from which the next one starts. Such a bound is
// proved for the whole problem. So it holds even if the phases only seemed to be in sequence.

// Phases get a turn once the slices of a descent have grown to this.
const sliceForPhases = 150 * Quantum

// phase is a composite task that, in the best schedule, ends before all later work starts.
type phase struct {
	end     int // a slot
	descent *Descent
}

// findPhases returns them in order, without the last.
func (d *Descent) findPhases() (phases []phase) {
	s, best := d.searcher, d.Best
	for i := range s.Slots {
		slot := &s.Slots[i]
		if slot.Task < 0 || !best.Has(i) || best.Codes[i] >= d.Value {
			continue
		}
		if task := s.space.Problem.Tasks[slot.Task]; task.Composite && task.Parent < 0 && task.End == slot.Var && s.isCut(best, best.Codes[i]) {
			descent := s.NewDescent(AppendOpen(With(d.assumptions), slot.Exists), slot.Term)
			phases = append(phases, phase{i, descent})
		}
	}
	slices.SortStableFunc(phases, func(a, b phase) int { return cmp.Compare(best.Codes[a.end], best.Codes[b.end]) })
	return phases
}

// spans returns the start and the end that a witness gives each task.
func (s *Searcher) spans(w *Witness) [][2]int64 {
	spans := make([][2]int64, len(s.space.Problem.Tasks))
	for i := range s.Slots {
		switch slot := &s.Slots[i]; {
		case slot.Task < 0 || !w.Has(i):
		case slot.Var == s.space.Problem.Tasks[slot.Task].Start:
			spans[slot.Task][0] = w.Codes[i]
		case slot.Var == s.space.Problem.Tasks[slot.Task].End:
			spans[slot.Task][1] = w.Codes[i]
		}
	}
	return spans
}

// isCut reports whether no task of a witness runs across a time.
func (s *Searcher) isCut(w *Witness, time int64) bool {
	return !slices.ContainsFunc(s.spans(w), func(span [2]int64) bool { return span[0] < time && time < span[1] })
}

// searchPhases works on the first phase whose least end is not proved, and then on the next.
func (d *Descent) searchPhases(budget Allowance) {
	s := d.searcher
	if d.phases == nil {
		d.phases = d.findPhases()
	}
	for _, p := range d.phases {
		if d.Best.Has(p.end) {
			p.descent.Offer(d.Best, d.Best.Codes[p.end])
		}
		if p.descent.Run(budget.Left()); p.descent.Best == nil {
			return
		}
		s.learn(p.descent.assumptions, p.descent.term.AtLeast(p.descent.Bound))
		if d.Best.Has(p.end) && p.descent.Value < d.Best.Codes[p.end] {
			d.Attempt(Beyond, s.GuideLike(s.spliced(p.descent.Best, d.Best, p.end)))
		}
		if !p.descent.Proved() {
			break
		}
	}
	d.RaiseBound()
}

// spliced returns the codes of head for the tasks up to the end of a phase, and else those of tail.
func (s *Searcher) spliced(head, tail *Witness, end int) *Witness {
	spliced, spans := &Witness{Codes: slices.Clone(tail.Codes)}, s.spans(tail)
	for i := range s.Slots {
		if task := s.Slots[i].Task; task >= 0 && spans[task][1] <= tail.Codes[end] {
			spliced.Codes[i] = head.Codes[i]
		}
	}
	return spliced
}
