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
	// keepsModes is set once the solver has refused other modes, for a rule that lists know nothing of.
	keepsModes bool
}

// After a gain, list scheduling gets this many times the work of a search that failed.
// Each turn without one quarters that, up to maxListFailures times.
const listShare, maxListFailures = 4, 4

// A caller that allows a search less than this is in a hurry, and setting up the lists would delay it.
const leastWorkForLists = 3 * Quantum

// With fewer tasks the solver is most often about to finish, and the share is a sixteenth of that.
const manyTasks = 100

// searchLists gives list scheduling a turn, and has the solver confirm what it finds.
func (d *Descent) searchLists(work int64) {
	s, l := d.searcher, &d.lists
	isBehind := l.search == nil || l.failures > 0 && l.search.Makespan() > d.Value
	if from := cmp.Or(l.seed, d.Best); isBehind && from != l.from {
		l.search, l.from, l.seed = d.listsFrom(from), from, nil
		if l.search != nil && !l.keepsModes {
			d.addModes(s.Allow(listShare * work))
		}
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
		d.Attempt(Beyond, s.GuideLike(l.suggestion(s)))
		if d.Value > l.search.Makespan() && len(l.search.Settings()) > 0 && !s.Halted() {
			l.search, l.from, l.keepsModes = nil, nil, true
		}
	}
	if l.failures = min(l.failures+1, maxListFailures); d.Value < before {
		l.failures = 0
	}
}

// suggestion returns the codes of the best schedule from a list.
func (l *lists) suggestion(s *Searcher) *Witness {
	suggested, values := &Witness{Codes: slices.Clone(l.from.Codes)}, l.search.Times()
	for _, setting := range l.search.Settings() {
		values[setting.Var] = setting.Value
	}
	for _, i := range slices.Concat(s.Modes, s.Times) {
		if value, found := values[s.Slots[i].Var]; found && suggested.Has(i) {
			suggested.Codes[i] = value
		}
	}
	return suggested
}

// addModes has the solver work out what each other code of a mode would make of its task.
func (d *Descent) addModes(budget Allowance) {
	const mostCodes = 16
	s, l := d.searcher, &d.lists
	bounds := func(v flat.Var) (low, high int64) {
		return s.Engine.Min(s.Engine.Term(v)), s.Engine.Max(s.Engine.Term(v))
	}
	byTask := map[int][]int{}
	for _, i := range s.Modes {
		byTask[s.Slots[i].Task] = append(byTask[s.Slots[i].Task], i)
	}
	designed := s.Hold(d.assumptions, l.from, slices.Concat(s.Design, s.Counts))
	for _, i := range s.Modes {
		slot := &s.Slots[i]
		others := slices.DeleteFunc(slices.Clone(byTask[slot.Task]), func(other int) bool { return other == i })
		held := s.Hold(designed, l.from, others)
		if slot.Task < 0 || !l.from.Has(i) || budget.Spent() || s.Engine.Propagate(held) != solver.Satisfied {
			continue
		}
		low, high := bounds(slot.Var)
		for code := high; code >= low; code -= 1 + (high-low)/mostCodes {
			if code != l.from.Codes[i] && s.Engine.Propagate(s.Equal(held, i, code)) == solver.Satisfied {
				l.search.AddMode(s.space.Problem.Tasks[slot.Task], listing.Setting{Var: slot.Var, Value: code}, bounds)
			}
		}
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
