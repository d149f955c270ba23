package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// The work that a proposal may spend on being calm.
const (
	workForOneWish        = 3 * search.Quantum
	workForAllWishes      = 30 * search.Quantum
	workForFirstSchedule  = 2 * search.Quantum
	workForBetterSchedule = 30 * search.Quantum
	workForFewest         = 2 * search.Quantum
)

// proposal is the instance that a customer is shown.
type proposal struct {
	witness *search.Witness
	// held are the assumptions that keep its configuration while its schedule
	// is improved.
	held []solver.Lit
	// tight is set if every activity is known to be at its earliest.
	tight bool
}

// propose finds an instance under the assumptions that grants as many wishes as
// it can. known, if not nil, is one that satisfies the assumptions.
func (s *Session) propose(assumptions []solver.Lit, wishes []wish, known *search.Witness, bases ...*search.Witness) (proposal, solver.Outcome) {
	bases = append([]*search.Witness{known}, bases...)
	var base *search.Witness
	if i := slices.IndexFunc(bases, func(w *search.Witness) bool { return w != nil }); i >= 0 {
		base = bases[i]
	}
	w, outcome := s.searcher.Ask(solver.Query{
		Assumptions: assumptions, Guide: s.wishfulGuide(wishes, base), Impatient: true,
		Patience: 20 + int64(len(wishes)), Work: solver.Unlimited,
	})
	guided := w
	if outcome == solver.Unknown {
		if w = known; w == nil {
			w, outcome = s.searcher.Find(assumptions, solver.Unlimited, bases...)
		}
		if w != nil {
			w = s.grantInTurn(assumptions, wishes, w)
		}
	}
	if w == nil {
		return proposal{}, outcome
	}
	w = s.changeFewest(assumptions, wishes, w)
	if len(s.searcher.Times) == 0 {
		return proposal{witness: w}, solver.Satisfied
	}
	p := proposal{w, s.searcher.Hold(assumptions, w, s.settledBy(wishes, w)), w == guided}
	p.witness, p.tight = s.schedule(p, workForFirstSchedule), true
	return p, solver.Satisfied
}

// settledBy returns the slots that scheduling must leave alone: the product, and
// what else was wished for.
func (s *Session) settledBy(wishes []wish, w *search.Witness) []int {
	settled := slices.Clone(s.searcher.Design)
	for _, wished := range wishes {
		if s.entries[wished.slot].InProcess && wished.granted(w) {
			settled = append(settled, wished.slot)
		}
	}
	return settled
}

// grantInTurn is for when granting a wish is itself a hard problem, as it is near
// a deadline. It starts from any instance and spends a little on each wish.
func (s *Session) grantInTurn(assumptions []solver.Lit, wishes []wish, w *search.Witness) *search.Witness {
	budget := s.searcher.Allow(workForAllWishes)
	kept := search.With(assumptions)
	var denied []wish
	for _, wished := range wishes {
		granting := s.searcher.Equal(kept, wished.slot, wished.code)
		if !wished.granted(w) && !budget.Spent() {
			if better, _ := s.searcher.Find(granting, workForOneWish, w); better != nil {
				w = better
			}
		}
		if wished.granted(w) {
			kept = granting
		} else if s.entries[wished.slot].isMeasure() {
			denied = append(denied, wished)
		}
	}
	budget = s.searcher.Allow(workForAllWishes)
	for _, wished := range denied {
		if w.Has(wished.slot) {
			w = s.approach(kept, wished, w, budget)
			kept = s.searcher.Hold(kept, w, []int{wished.slot})
		}
	}
	return w
}

// approach bisects between the value that a witness has and the one wished for.
func (s *Session) approach(kept []solver.Lit, wished wish, w *search.Witness, budget search.Allowance) *search.Witness {
	slot := &s.searcher.Slots[wished.slot]
	for failed := wished.code; !budget.Spent(); {
		middle := w.Codes[wished.slot] + (failed-w.Codes[wished.slot])/2
		if middle == w.Codes[wished.slot] {
			break
		}
		if nearer, _ := s.searcher.Find(slot.AssumeBetween(search.With(kept), middle, middle), workForOneWish, w); nearer != nil {
			w = nearer
		} else {
			failed = middle
		}
	}
	return w
}

// changeFewest looks for an instance that denies fewer wishes. Granting them in
// order can keep one value at the cost of many. But no part is changed for the sake
// of its children, and no product for the sake of its crews.
func (s *Session) changeFewest(assumptions []solver.Lit, wishes []wish, w *search.Witness) *search.Witness {
	if denied, _ := countDenied(wishes, w); denied < 2 {
		return w
	}
	open := s.openWishes(assumptions, wishes)
	denied, deniedStrong := countDenied(open, w)
	if denied < 2 {
		return w
	}
	first := slices.IndexFunc(open, func(wished wish) bool { return w.Codes[wished.slot] != wished.code })
	assumptions = search.With(assumptions)
	for generation := s.entries[open[first].slot].generation; s.entries[open[0].slot].generation < generation; open = open[1:] {
		assumptions = s.searcher.Equal(assumptions, open[0].slot, open[0].code)
	}
	sets := search.Corrections{Searcher: s.searcher, Hard: assumptions, Budget: s.searcher.Allow(workForFewest), Bases: []*search.Witness{w}}
	literals := make([]solver.Lit, 0, 2*len(open))
	for _, wished := range open {
		from := len(literals)
		literals = s.searcher.Slots[wished.slot].AssumeBetween(literals, wished.code, wished.code)
		sets.Soft = append(sets.Soft, literals[from:])
	}
	for _, dropped := range sets.Smallest(denied-1, 1) {
		better, _ := s.searcher.Try(sets.Keeping(dropped), s.wishfulGuide(wishes, w))
		if better == nil {
			continue
		}
		if _, strong := countDenied(open, better); strong <= deniedStrong {
			return better
		}
	}
	return w
}

// openWishes returns, for each slot that the last proposal had, the strongest
// wish that propagation does not rule out.
func (s *Session) openWishes(assumptions []solver.Lit, wishes []wish) []wish {
	previous := s.current().proposal.witness
	if previous == nil || s.searcher.Engine.Propagate(assumptions) != solver.Satisfied {
		return nil
	}
	open, seen := make([]wish, 0, len(wishes)), make([]bool, len(s.searcher.Slots))
	for _, wished := range wishes {
		if !seen[wished.slot] && previous.Has(wished.slot) && s.entries[wished.slot].isConfigured() && !s.searcher.Engine.IsFalse(s.searcher.Slots[wished.slot].Exists) &&
			!s.searcher.Excludes(wished.slot, wished.code) {
			seen[wished.slot] = true
			open = append(open, wished)
		}
	}
	return open
}

func countDenied(wishes []wish, w *search.Witness) (denied, strong int) {
	for _, wished := range wishes {
		if w.Codes[wished.slot] != wished.code {
			denied++
			if wished.rank != wishPrevious {
				strong++
			}
		}
	}
	return denied, strong
}

// schedule returns an instance with the proposal's configuration, and with as
// short a schedule as the work finds.
func (s *Session) schedule(p proposal, work int64) *search.Witness {
	if len(s.searcher.Times) == 0 {
		return p.witness
	}
	d := s.searcher.DescentFrom(p.held, s.searcher.Makespan, p.witness)
	d.Run(work)
	held, w := s.searcher.LeastWork(p.held, d.Best)
	if w == p.witness && p.tight {
		return w
	}
	return s.searcher.LeastIdle(held, w)
}
