package search

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// patience is the number of conflicts for which a guide is followed.
const patience = 12

// Try follows a guide, and gives up after a few conflicts.
func (s *Searcher) Try(assumptions []solver.Lit, guide solver.Guide) (*Witness, solver.Outcome) {
	return s.Ask(solver.Query{Assumptions: assumptions, Guide: guide, Patience: patience, Impatient: true, Work: solver.Unlimited})
}

// Find looks for any solution: first near each of some witnesses, which may be
// nil, then from scratch, and then in earnest.
func (s *Searcher) Find(assumptions []solver.Lit, work int64, bases ...*Witness) (*Witness, solver.Outcome) {
	if ForceDecomposition || ForceSymmetry {
		bases = nil // Near them, no small problem is hard.
	}
	if s.isLedByRelaxation() {
		return s.findRelaxed(assumptions, work, cmp.Or(bases...))
	}
	var nearest *Witness
	for i, base := range bases {
		if base == nil || slices.Contains(bases[:i], base) {
			continue
		}
		w, outcome := s.Try(assumptions, s.GuideLike(base))
		if outcome == solver.Unknown && nearest == nil && s.parts.helped {
			w, outcome = s.askParts(solver.Query{Assumptions: assumptions, Guide: s.GuideLike(base)})
		}
		if outcome != solver.Unknown {
			return w, outcome
		}
		nearest = cmp.Or(nearest, base)
	}
	if nearest != nil {
		if w, outcome := s.Try(assumptions, s.GreedyGuide(nil)); outcome != solver.Unknown {
			return w, outcome
		}
	}
	return s.search(solver.Query{Assumptions: assumptions, Guide: s.GuideLike(nearest), Patience: patience, Work: work})
}

// plainWork is spent on a search before it counts as hard.
const plainWork = 4 * Quantum

// search is Ask for a query that may need a long proof. After [solver.Refuted], a
// core may index assumptions beyond the query's, which can be ignored.
func (s *Searcher) search(query solver.Query) (*Witness, solver.Outcome) {
	last := len(query.Assumptions) - 1
	partsFirst := ForceDecomposition || s.parts.helped && last >= 0 && s.parts.knows(query.Assumptions[last].View)
	if partsFirst {
		if w, outcome := s.askParts(query); outcome != solver.Unknown {
			return w, outcome
		}
	}
	if !ForceSymmetry {
		plain := query
		switch plain.Work = min(query.Work, plainWork); {
		case !s.asksOfMakespan(query.Assumptions) || query.Work >= solver.Unlimited:
		case len(s.space.Interchangeable(nil)) == 0: // There is nothing to sort, and so no reason to start over.
			plain.Work = query.Work
		default:
			plain.Work = max(plain.Work, query.Work/3) // A known schedule is seldom sorted, and guides a plain search better.
		}
		query.Work -= plain.Work
		if w, outcome := s.Ask(plain); outcome != solver.Unknown || query.Work <= 0 || s.Halted() {
			return w, outcome
		}
	}
	return s.searchSorted(query, !partsFirst)
}

// searchSorted is the rest of a hard search. While the parts may yet answer it, it works
// in growing slices and asks them in between, as each slice earns them more work.
func (s *Searcher) searchSorted(query solver.Query, partsFirst bool) (w *Witness, outcome solver.Outcome) {
	sorted := query
	sorted.Assumptions = With(query.Assumptions, s.sorting(query.Assumptions)...)
	for slice := int64(undecidedForParts); outcome == solver.Unknown && query.Work > 0; slice *= 4 {
		if partsFirst {
			if w, outcome = s.askParts(query); outcome != solver.Unknown {
				break
			}
		}
		if sorted.Work = min(slice, query.Work); s.parts.isWhole() || s.asksOfMakespan(query.Assumptions) || slice > mostWorkForParts {
			sorted.Work = query.Work
		}
		if w, outcome = s.Ask(sorted); s.Halted() {
			break
		}
		partsFirst, query.Work = true, query.Work-sorted.Work
	}
	return w, outcome
}
