package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// workForFirstSchedule is spent on a schedule before the first reply.
const workForFirstSchedule = 2 * search.Quantum

// plan gives a product its process. The crews that were wished for fix a price and a
// time, with the others as quick as can be; any crews may later do better in both.
// isTight tells that every activity of the witness is at its earliest.
func (p *problem) plan(b brief, w *search.Witness, isTight bool) proposal {
	s := p.searcher
	if len(s.Times) == 0 {
		return proposal{witness: w, unbeaten: true}
	}
	settled := slices.Concat(s.Design, p.recommendations)
	var crews []int
	for _, wished := range b.wishes {
		switch e := &p.entries[wished.slot]; {
		case !e.InProcess:
		case e.isConfigured() || e.Kind == paths.Count: // Such work is part of what is sold.
			settled = append(settled, wished.slot)
		default:
			crews = append(crews, wished.slot)
		}
	}
	held := s.Hold(b.assumptions, w, slices.Concat(settled, crews))
	quickest := s.DescentFrom(held, s.Makespan, w)
	quickest.Run(workForFirstSchedule)
	first := s.Tidy(held, quickest.Best, isTight && quickest.Best == w)
	return p.withShownCrews(b.assumptions, proposal{witness: first, settled: settled})
}

// withShownCrews tries the plan on show, which has been improved already, on another
// product. It keeps the result only if that beats the proposal's own plan.
func (p *problem) withShownCrews(assumptions []solver.Lit, own proposal) proposal {
	s, w := p.searcher, own.witness
	if p.shown == nil || len(s.Modes) == 0 {
		return own
	}
	held := p.noWorse(p.noWorse(s.Hold(assumptions, w, own.settled), w, s.Cost), w, s.Makespan)
	if like, _ := s.Try(held, s.WithProcessLike(solver.Guide{}, p.shown)); like != nil && p.beats(like, own) {
		own.witness = s.Tidy(p.noWorse(held, like, s.Cost), like, true)
	}
	return own
}

// improve looks for a plan that is quicker and no dearer, and then for one that is
// cheaper and no slower. If both descents are proved, no plan beats the result: it
// would have been a solution of the first if quicker, and of the second if not.
func (p *problem) improve(assumptions []solver.Lit, old proposal, work int64) proposal {
	if old.unbeaten {
		return old
	}
	s, w := p.searcher, old.witness
	held := s.Hold(assumptions, w, old.settled)
	quicker := s.DescentFrom(p.noWorse(held, w, s.Cost), s.Makespan, w)
	quicker.Run(work)
	cheaper := s.DescentFrom(p.noWorse(held, quicker.Best, s.Makespan), s.Cost, quicker.Best)
	cheaper.Run(work)
	if cheaper.Best != w {
		w = s.Tidy(p.noWorse(held, cheaper.Best, s.Cost), cheaper.Best, false)
	}
	return proposal{w, old.settled, quicker.Proved() && cheaper.Proved()}
}

// noWorse appends the assumption that a total is at most that of a witness.
func (p *problem) noWorse(assumptions []solver.Lit, w *search.Witness, total int) []solver.Lit {
	return search.With(assumptions, p.searcher.Slots[total].Term.AtMost(w.Codes[total]))
}

// beats reports whether a witness has the proposal's product, is as good in price and
// time, and is better in one.
func (p *problem) beats(w *search.Witness, old proposal) bool {
	s, was := p.searcher, old.witness.Codes
	sooner, cheaper := was[s.Makespan]-w.Codes[s.Makespan], was[s.Cost]-w.Codes[s.Cost]
	return min(sooner, cheaper) >= 0 && max(sooner, cheaper) > 0 &&
		!slices.ContainsFunc(old.settled, func(i int) bool { return w.Codes[i] != was[i] })
}
