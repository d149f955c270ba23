package search

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/listing"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// lists is the state of a descent's list scheduling.
type lists struct {
	// search started from the witness from, and is nil if that does not suit it.
	search *listing.Search
	from   *Witness
	// seed, if set, is a better start than the best schedule, as it has the least work.
	seed *Witness
	// failures counts the turns since the last that gave a shorter schedule.
	failures int
}

// After a gain, list scheduling gets this many times the work of a search that failed.
// Each turn without one quarters that, up to maxListFailures times.
const listShare, maxListFailures = 4, 4

// With fewer tasks the solver is most often about to finish, and the share is a sixteenth of that.
const manyTasks = 100

// searchLists gives list scheduling a turn, and has the solver confirm what it finds.
func (d *Descent) searchLists(work int64) {
	s, l := d.searcher, &d.lists
	isBehind := l.search == nil || l.failures > 0 && l.search.Makespan() > d.Value
	if from := cmp.Or(l.seed, d.Best); isBehind && from != l.from {
		l.search, l.from, l.seed = d.listsFrom(from), from, nil
	}
	if l.search == nil {
		return
	}
	before, start := d.Value, l.search.Makespan()
	if work = listShare * work >> (2 * l.failures); len(s.Times) < manyTasks {
		work /= 16
	}
	for budget := s.Allow(work); l.search.Makespan() > d.Bound && !budget.Spent(); {
		for turn := s.Allow(Quantum / 8); turn.Left() > 0; {
			s.Engine.Charge(l.search.Step())
		}
	}
	if l.search.Makespan() < min(start, before) {
		suggested, times := &Witness{Codes: slices.Clone(l.from.Codes)}, l.search.Times()
		for _, i := range s.Times {
			if suggested.Has(i) {
				suggested.Codes[i] = times[s.Slots[i].Var]
			}
		}
		d.Attempt(Beyond, s.GuideLike(suggested))
	}
	if l.failures = min(l.failures+1, maxListFailures); d.Value < before {
		l.failures = 0
	}
}

// listsFrom has the solver work out all that a witness leaves unsaid.
func (d *Descent) listsFrom(w *Witness) *listing.Search {
	s := d.searcher
	held := s.Hold(d.assumptions, w, slices.Concat(s.Decisions(), s.Times))
	if s.Engine.Solve(solver.Query{Assumptions: held, Work: 20 * Quantum}) != solver.Satisfied {
		return nil
	}
	s.Engine.Charge(50 * int64(len(s.space.Problem.Constraints)))
	return listing.New(s.space.Problem, func(v flat.Var) int64 { return s.Engine.Min(s.Engine.Term(v)) })
}
