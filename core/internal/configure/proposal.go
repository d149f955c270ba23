package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// The work that a proposal may spend on being calm.
const (
	workForOneWish   = 3 * millisecond
	workForAllWishes = 30 * millisecond
	workForFewest    = 2 * millisecond
)

// proposal is the instance that a customer is shown.
type proposal struct {
	*witness
	// held are the assumptions that keep its configuration while its schedule
	// is improved.
	held []solver.Lit
	// tight is set if every activity is known to be at its earliest.
	tight bool
}

// propose finds an instance under the assumptions that grants as many wishes as
// it can. known, if not nil, is one that satisfies the assumptions.
func (s *Session) propose(assumptions []solver.Lit, wishes []wish, known *witness, bases ...*witness) (proposal, solver.Outcome) {
	bases = append([]*witness{known}, bases...)
	var base *witness
	if i := slices.IndexFunc(bases, func(w *witness) bool { return w != nil }); i >= 0 {
		base = bases[i]
	}
	w, outcome := s.ask(solver.Query{
		Assumptions: assumptions, Guide: s.wishfulGuide(wishes, base), Impatient: true,
		Patience: 20 + int64(len(wishes)), Work: solver.Unlimited,
	})
	guided := w
	if outcome == solver.Unknown {
		if w = known; w == nil {
			w, outcome = s.find(assumptions, solver.Unlimited, bases...)
		}
		if w != nil {
			w = s.grantInTurn(assumptions, wishes, w)
		}
	}
	if w == nil {
		return proposal{}, outcome
	}
	w = s.changeFewest(assumptions, wishes, w)
	if len(s.times) == 0 {
		return proposal{witness: w}, solver.Satisfied
	}
	p := proposal{w, s.hold(assumptions, w, s.settledBy(wishes, w)), w == guided}
	p.witness, p.tight = s.schedule(p, workForFirstSchedule), true
	return p, solver.Satisfied
}

// settledBy returns the slots that scheduling must leave alone: the product, and
// what else was wished for.
func (s *Session) settledBy(wishes []wish, w *witness) []int {
	settled := slices.Clone(s.product)
	for _, wished := range wishes {
		if s.slots[wished.slot].InProcess && wished.granted(w) {
			settled = append(settled, wished.slot)
		}
	}
	return settled
}

// grantInTurn is for when granting a wish is itself a hard problem, as it is near
// a deadline. It starts from any instance and spends a little on each wish.
func (s *Session) grantInTurn(assumptions []solver.Lit, wishes []wish, w *witness) *witness {
	budget := s.allow(workForAllWishes)
	kept := with(assumptions)
	var denied []wish
	for _, wished := range wishes {
		granting := s.equal(kept, wished.slot, wished.code)
		if !wished.granted(w) && !budget.spent() {
			if better, _ := s.find(granting, workForOneWish, w); better != nil {
				w = better
			}
		}
		if wished.granted(w) {
			kept = granting
		} else if s.slots[wished.slot].isMeasure() {
			denied = append(denied, wished)
		}
	}
	budget = s.allow(workForAllWishes)
	for _, wished := range denied {
		if w.has(wished.slot) {
			w = s.approach(kept, wished, w, budget)
			kept = s.hold(kept, w, []int{wished.slot})
		}
	}
	return w
}

// approach bisects between the value that a witness has and the one wished for.
func (s *Session) approach(kept []solver.Lit, wished wish, w *witness, budget allowance) *witness {
	slot := &s.slots[wished.slot]
	for failed := wished.code; !budget.spent(); {
		middle := w.codes[wished.slot] + (failed-w.codes[wished.slot])/2
		if middle == w.codes[wished.slot] {
			break
		}
		if nearer, _ := s.find(slot.assumeBetween(with(kept), middle, middle), workForOneWish, w); nearer != nil {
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
func (s *Session) changeFewest(assumptions []solver.Lit, wishes []wish, w *witness) *witness {
	if denied, _ := countDenied(wishes, w); denied < 2 {
		return w
	}
	open := s.openWishes(assumptions, wishes)
	denied, deniedStrong := countDenied(open, w)
	if denied < 2 {
		return w
	}
	first := slices.IndexFunc(open, func(wished wish) bool { return w.codes[wished.slot] != wished.code })
	assumptions = with(assumptions)
	for generation := s.slots[open[first].slot].generation; s.slots[open[0].slot].generation < generation; open = open[1:] {
		assumptions = s.equal(assumptions, open[0].slot, open[0].code)
	}
	search := corrections{searcher: s.searcher, hard: assumptions, budget: s.allow(workForFewest), bases: []*witness{w}}
	literals := make([]solver.Lit, 0, 2*len(open))
	for _, wished := range open {
		from := len(literals)
		literals = s.slots[wished.slot].assumeBetween(literals, wished.code, wished.code)
		search.soft = append(search.soft, literals[from:])
	}
	for _, dropped := range search.smallest(denied-1, 1) {
		better, _ := s.try(search.keeping(dropped), s.wishfulGuide(wishes, w))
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
	if previous == nil || s.Propagate(assumptions) != solver.Satisfied {
		return nil
	}
	open, seen := make([]wish, 0, len(wishes)), make([]bool, len(s.slots))
	for _, wished := range wishes {
		if !seen[wished.slot] && previous.has(wished.slot) && s.slots[wished.slot].isConfigured() && !s.IsFalse(s.slots[wished.slot].present) &&
			!s.excludes(wished.slot, wished.code) {
			seen[wished.slot] = true
			open = append(open, wished)
		}
	}
	return open
}

func countDenied(wishes []wish, w *witness) (denied, strong int) {
	for _, wished := range wishes {
		if w.codes[wished.slot] != wished.code {
			denied++
			if wished.rank != wishPrevious {
				strong++
			}
		}
	}
	return denied, strong
}

// excludes reports whether the last propagation ruled a code out.
func (s *searcher) excludes(i int, code int64) bool {
	slot := &s.slots[i]
	if code < s.Min(slot.term) || code > s.Max(slot.term) {
		return true
	}
	domain := s.Domain(slot.Var)
	return domain != nil && s.IsFalse(domain.Equals(int(code-slot.low)))
}
