package configure

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// The work that a proposal may spend on its wishes, where they are hard to grant.
const (
	workForOneWish    = 6 * search.Quantum
	workForAllWishes  = 120 * search.Quantum
	workForLowest     = search.Quantum
	workForKeepingAll = 150 * search.Quantum
)

// proposal is the instance that a customer is shown.
type proposal struct {
	witness *search.Witness
	// settled lists the slots that a better plan leaves alone.
	settled []int
	// unbeaten is set if no better plan is to be looked for.
	unbeaten bool
}

// brief says what a proposal must and should be.
type brief struct {
	assumptions []solver.Lit
	// targets are the limits on the totals that the assumptions hold, and others the rest.
	targets, others []search.Limit
	wishes          []wish
	// known, if not nil, satisfies the assumptions.
	known *search.Witness
}

// negotiation grants the wishes of a brief in turn.
type negotiation struct {
	problem *problem
	// granted are the brief's assumptions, with the outcome of each wish so far.
	granted []solver.Lit
	// witness satisfies them. If it is guided, it came from following the open wishes
	// to the end, so no search could grant one that it denies.
	witness *search.Witness
	guided  bool
	budget  search.Allowance
}

// propose finds an instance that grants as many wishes as it can, and plans it.
func (p *problem) propose(b brief) (proposal, solver.Outcome) {
	w, outcome := p.follow(b.assumptions, b.wishes, cmp.Or(b.known, p.shown))
	guided := w
	if outcome == solver.Unknown {
		if w = cmp.Or(p.keepProduct(b), b.known); w == nil {
			w, outcome = p.searcher.Find(b.assumptions, solver.Unlimited, p.bases()...)
		}
	}
	if w == nil {
		return proposal{}, outcome
	}
	n := negotiation{p, search.With(b.assumptions), w, w == guided, p.searcher.Allow(workForAllWishes)}
	n.grantInTurn(b.wishes)
	w = p.changeFewest(b.assumptions, b.wishes, n.witness)
	return p.plan(b, w, w == guided), solver.Satisfied
}

// follow grants the wishes in order, unless that meets too many conflicts.
func (p *problem) follow(assumptions []solver.Lit, wishes []wish, base *search.Witness) (*search.Witness, solver.Outcome) {
	return p.searcher.Ask(solver.Query{
		Assumptions: assumptions, Guide: p.wishfulGuide(wishes, base), Impatient: true,
		Patience: 20 + int64(len(wishes)), Work: solver.Unlimited,
	})
}

// keepProduct looks in earnest for a way to meet a deadline and a budget with the
// product that would be proposed without them. It returns nil if it finds none.
func (p *problem) keepProduct(b brief) *search.Witness {
	s := p.searcher
	if len(b.targets) == 0 || len(s.Times) == 0 {
		return nil
	}
	ideal, _ := p.follow(s.Assume(nil, b.others...), b.wishes, p.shown)
	if ideal == nil {
		return nil
	}
	product := slices.Concat(s.Design, p.recommendations)
	held := s.Hold(b.assumptions, ideal, product)
	if w, outcome := s.Find(held, workForOneWish, ideal, p.shown); outcome != solver.Unknown {
		return w
	}
	// A descent finds its way to a tight limit where a search for the limit itself does not.
	tight := slices.MaxFunc(b.targets, func(a, b search.Limit) int { return a.Slot - b.Slot })
	loose := slices.DeleteFunc(slices.Concat(b.others, b.targets), func(l search.Limit) bool { return l == tight })
	d := s.NewDescent(s.Hold(s.Assume(nil, loose...), ideal, product), s.Slots[tight.Slot].Term)
	for budget := s.Allow(workForKeepingAll); d.Value > tight.High && d.Bound <= tight.High && !budget.Spent(); {
		d.Run(workForOneWish)
	}
	if d.Value > tight.High {
		return nil
	}
	w, _ := s.Find(s.Hold(held, d.Best, s.Times), workForOneWish, d.Best)
	return w
}

func (n *negotiation) grantInTurn(wishes []wish) {
	p := n.problem
	settled := make([]bool, len(p.entries))
	for k, wished := range wishes {
		e := &p.entries[wished.slot]
		if n.guided && (wished.rank >= wishLowest || e.InProcess) {
			return // The guide came as near to these as can be.
		}
		// Where the relaxation is needed, each of these is a knapsack that nobody asked for.
		if wished.rank >= wishLowest && n.budget.Left() > workForLowest && p.searcher.Engine.Relaxed() && !solver.ForceRelaxation {
			n.budget = p.searcher.Allow(workForLowest)
		}
		if settled[wished.slot] || n.budget.Spent() && !wished.granted(n.witness) {
			continue
		}
		before := n.witness
		if !n.guided && !wished.granted(n.witness) {
			n.try(p.grant(search.With(n.granted), wished))
		}
		switch {
		case !n.witness.Has(wished.slot):
			continue
		case wished.granted(n.witness):
		case e.isMeasure() || wished.rank == wishLowest:
			n.approach(wished)
		default:
			continue
		}
		settled[wished.slot] = true
		n.granted = p.grant(n.granted, wish{wished.slot, n.witness.Codes[wished.slot], wished.rank})
		if n.guided && n.witness != before {
			next, _ := p.follow(n.granted, wishes[k+1:], n.witness)
			n.witness, n.guided = cmp.Or(next, n.witness), next != nil
		}
	}
}

// try takes an instance under the assumptions, if it finds one, and reports whether it did.
func (n *negotiation) try(assumptions []solver.Lit) bool {
	if n.budget.Spent() {
		return false
	}
	w, _ := n.problem.searcher.Find(assumptions, workForOneWish, n.witness)
	n.witness = cmp.Or(w, n.witness)
	return w != nil
}

// approach bisects the distance from the value that is wished for. It first tries the
// least that propagation allows, which most often is the answer.
func (n *negotiation) approach(wished wish) {
	s := n.problem.searcher
	slot := &s.Slots[wished.slot]
	if s.Engine.Propagate(search.AppendOpen(search.With(n.granted), slot.Exists)) != solver.Satisfied {
		return
	}
	distance := func() int64 {
		return max(n.witness.Codes[wished.slot]-wished.code, wished.code-n.witness.Codes[wished.slot])
	}
	least := max(s.Engine.Min(slot.Term)-wished.code, wished.code-s.Engine.Max(slot.Term), 1)
	for within := least; least < distance(); within = (least + distance() - 1) / 2 {
		if !n.try(slot.AssumeBetween(search.With(n.granted), wished.code-within, wished.code+within)) {
			least = within + 1
		}
	}
}
