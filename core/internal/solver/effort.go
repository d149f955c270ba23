package solver

import "github.com/prodproc/prodproc/core/internal/simplex"

// ForceRelaxation makes every solver use its relaxation at every step, whether it pays
// or not. It is for tests, which must set it before they make a solver.
var ForceRelaxation bool

// effort decides when the relaxation is worth its cost.
//
// It starts asleep, and is not even built. It wakes when conflicts keep coming from sums
// and not from resources. While awake it lives on credit, which each solve spends and
// each conflict that rests on it earns. When that runs out it sleeps, twice as long as before.
type effort struct {
	awake bool
	// inSearch is set once a query needs it beyond its assumptions: from its first conflict.
	inSearch bool
	// isFree is set while the search does not follow a guide.
	isFree bool
	// evidence counts conflicts from sums during this sleep.
	evidence, sleeps int64
	credit           int64
}

const (
	evidenceToWake = 10
	// Credit is counted in solves.
	firstCredit, maxCredit = 300, 3000
	creditForConflict      = 30
	debitForOtherConflict  = 10
)

// Relaxed reports whether the relaxation is in use.
func (s *Solver) Relaxed() bool { return s.relaxation.effort.awake }

// noteConflict is told which parts of the solver a conflict came from.
func (e *effort) noteConflict(sources accountSet) {
	e.inSearch = true
	switch {
	case !e.awake:
		if sources.has(inLinear) && !sources.has(inCumulative) {
			e.evidence++
		}
	case !sources.has(inRelaxation):
		if e.isFree {
			e.credit -= debitForOtherConflict
		}
	default:
		if e.credit += creditForConflict; e.credit >= maxCredit {
			e.credit, e.sleeps = maxCredit, 0
		}
	}
}

func (e *effort) spend() {
	if e.credit--; e.credit < 0 && !ForceRelaxation {
		*e = effort{sleeps: min(e.sleeps+1, 30)}
	}
}

// wakeIfDue may return to the root.
func (r *relaxation) wakeIfDue(s *Solver) {
	e := &r.effort
	if e.awake || r.build == nil || e.evidence < evidenceToWake<<e.sleeps && !ForceRelaxation {
		return
	}
	if r.stale {
		r.load(s)
	}
	if len(r.rows) == 0 {
		r.build = nil
		return
	}
	e.awake, e.credit, r.solvedAt = true, firstCredit, trailState{}
	r.chooseObjective(s)
}

// stopCreeping solves the program ahead of its turn. Bounds that creep round a cycle of sums
// may take as many steps as they have values to find what it sees at once.
func (r *relaxation) stopCreeping(s *Solver) bool {
	r.effort.evidence += evidenceToWake
	r.wakeIfDue(s)
	return !r.effort.awake || r.propagate(s, r.self)
}

// isDue reports whether the program should be solved now that propagation is at rest.
// That waits until all assumptions are made.
func (r *relaxation) isDue(s *Solver) bool {
	if !r.effort.awake || r.solvedAt == s.trailState() {
		return false
	}
	return s.depth() == len(s.assumed.literals) || s.depth() > len(s.assumed.literals) && r.effort.inSearch || ForceRelaxation
}

// canBranch reports whether the program has a solution within the present bounds.
func (r *relaxation) canBranch(s *Solver) bool {
	return r.effort.awake && r.solvedAt == s.trailState() && r.status == simplex.Optimal
}
