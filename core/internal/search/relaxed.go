package search

import "github.com/prodproc/prodproc/core/internal/solver"

// Once the solver's linear relaxation is in use, it leads to solutions better than a guide
// does, and its bound is near the optimum.

// After so many failures in a row, a guide is tried only now and then.
const maxGuideFailures, guideRetryInterval = 2, 16

// A search by the relaxation gets this much work before neighbourhoods get any.
const patientSlice = 160 * Quantum

// isLedByRelaxation reports whether a search for any solution goes by the relaxation.
func (s *Searcher) isLedByRelaxation() bool { return s.Engine.Relaxed() && len(s.Times) == 0 }

// findRelaxed is Find by the relaxation.
func (s *Searcher) findRelaxed(assumptions []solver.Lit, work int64, base *Witness) (*Witness, solver.Outcome) {
	if s.guideFailures++; base != nil && (s.guideFailures <= maxGuideFailures || s.guideFailures%guideRetryInterval == 0) {
		w, outcome := s.Try(assumptions, s.GuideLike(base))
		if w != nil {
			s.guideFailures = 0
		}
		if outcome != solver.Unknown {
			return w, outcome
		}
	}
	return s.search(solver.Query{Assumptions: assumptions, Guide: s.GuideLike(base), Work: work})
}

// repair searches from a known solution without the relaxation. Where things must be packed
// exactly, that says little and costs much. The work shrinks as failures outnumber answers.
func (s *Searcher) repair(assumptions []solver.Lit, work int64, base *Witness) (*Witness, solver.Outcome) {
	const failuresPerHalving, mostHalvings, failuresForgiven = 2, 5, 4
	s.Engine.NoRelaxation = true
	w, outcome := s.Ask(solver.Query{Assumptions: assumptions, Guide: s.GuideLike(base), Patience: patience, Work: work >> (s.repairFailures / failuresPerHalving)})
	if s.Engine.NoRelaxation = false; outcome == solver.Unknown {
		s.repairFailures = min(s.repairFailures+1, failuresPerHalving*mostHalvings)
	} else {
		s.repairFailures = max(s.repairFailures-failuresForgiven, 0)
	}
	return w, outcome
}

// relaxedStep asks for any better solution, which the relaxation makes a good one, and from
// then on halves the gap. The nearer a target is to the bound, the more reduced costs remove.
func (d *Descent) relaxedStep(budget Allowance) {
	target := d.Bound + (d.Value-1-d.Bound)/2
	if d.Value-d.Bound < d.firstGap/4 { // Each further refutation would cost as much as the last will.
		target = d.Value - 1
	}
	if d.firstGap == 0 {
		if d.RaiseBound(); d.Proved() {
			return
		}
		target = d.Value - 1
	}
	w, outcome := d.searcher.search(solver.Query{Assumptions: d.AtMost(target), Guide: d.searcher.GuideLike(d.Best), Work: min(d.slice, budget.Left())})
	d.record(target, w, outcome)
	if d.firstGap == 0 && outcome != solver.Unknown {
		d.firstGap = d.Value - d.Bound
	}
	switch {
	case outcome != solver.Unknown || budget.Spent():
	case d.slice < patientSlice:
		d.slice *= 2
	default:
		d.firstGap = 0
		d.stall(budget)
	}
}
