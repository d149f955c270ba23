package solver

import "github.com/prodproc/prodproc/core/internal/simplex"

// ForceRelaxation makes every solver use its relaxation at every step, whether it pays
// or not. It is for tests, which must set it before they make a solver.
var ForceRelaxation bool

// effort decides when the relaxation is worth its cost.
//
// It starts asleep, and is not even built. It wakes when conflicts keep coming from sums
// and not from resources. While awake it lives on credit, which each solve spends. When
// that runs out it sleeps, twice as long as before.
//
// A tight relaxation wakes soon, and earns credit by each conflict that rests on it. A loose
// one causes conflicts too, but seldom better ones than propagation finds for far less. So it
// waits until a search is stuck, and earns credit only by the searches that it finishes.
type effort struct {
	awake bool
	// tightness is unknown until the relaxation might first wake.
	tightness tightness
	// evidence counts the conflicts from sums during this sleep, less those from resources.
	evidence, sleeps int64
	credit           int64
	query            queryEffort
}

type tightness uint8

const (
	unknownTightness tightness = iota
	tight
	loose
)

// queryEffort is the part of the relaxation in the present query.
type queryEffort struct {
	// isFree is set while the search follows no guide.
	isFree, hadConflict bool
	// helped is set once a conflict has rested on the relaxation.
	helped bool
	spent  int64
	// guidedWork is that of the solves that followed a guide's decisions.
	guidedWork int64
}

const (
	evidenceToWake, leastEvidence = 10, -100
	// Credit is counted in solves. A loose relaxation pays one more for each workPerCredit.
	firstCredit, maxCredit = 300, 3000
	creditForConflict      = 30
	debitForOtherConflict  = 10
	workPerCredit          = 10_000
)

// Relaxed reports whether the relaxation is in use.
func (s *Solver) Relaxed() bool { return s.relaxation.effort.awake && !s.barsRelaxation() }

func (s *Solver) barsRelaxation() bool { return s.NoRelaxation && !ForceRelaxation }

// Relaxes reports whether the relaxation is in use, and can minimise a term.
func (s *Solver) Relaxes(term Term) bool { return s.Relaxed() && s.relaxation.isTotal(term.View) }

// noteConflict is told which parts of the solver a conflict came from.
func (e *effort) noteConflict(sources accountSet) {
	e.query.hadConflict = true
	switch {
	case !e.awake && sources.has(inCumulative):
		e.evidence = max(e.evidence-1, leastEvidence)
	case !e.awake:
		if sources.has(inLinear) {
			e.evidence++
		}
	case sources.has(inRelaxation):
		if e.query.helped = true; e.tightness == tight {
			e.earn(creditForConflict)
		}
	case e.query.isFree:
		e.credit -= debitForOtherConflict
	}
}

// noteAnswer is told that a search has ended with a solution or a refutation.
func (e *effort) noteAnswer() {
	switch {
	case e.awake && e.query.helped && e.query.isFree:
		e.earn(2 * e.query.spent)
	case e.tightness == loose:
		e.evidence -= e.evidence / 16 // The caller is not stuck.
	}
}

func (e *effort) earn(credit int64) {
	if e.credit += credit; e.credit >= maxCredit {
		e.credit, e.sleeps = maxCredit, 0
	}
}

// lostPatience returns the conflicts that a guide's share of the relaxation counts for.
func (q queryEffort) lostPatience() int64 { return q.guidedWork / (2 * workPerConflict) }

// spend is told of each solve.
func (e *effort) spend(work int64, afterDecision bool) {
	if afterDecision && !e.query.isFree && !ForceRelaxation {
		e.query.guidedWork += work
	}
	cost := int64(1)
	if e.tightness == loose {
		cost += work / workPerCredit
	}
	e.query.spent += cost
	if e.credit -= cost; e.credit < 0 && !ForceRelaxation {
		const mostDoublings = 30
		e.awake, e.evidence, e.sleeps = false, 0, min(e.sleeps+1, mostDoublings)
	}
}

// evidenceNeeded is, for a loose relaxation, about a conflict for each variable.
func (r *relaxation) evidenceNeeded(s *Solver) int64 {
	e := &r.effort
	if e.tightness == unknownTightness && e.evidence >= evidenceToWake {
		if e.tightness = loose; r.source.IsTight() {
			e.tightness = tight
		}
	}
	if e.tightness == loose {
		return max(int64(len(s.lower)/2), 2*firstCredit*workPerCredit/workPerConflict) << e.sleeps
	}
	return evidenceToWake << e.sleeps
}

// workPerConflict is about what one costs in a small problem.
const workPerConflict = 2000

// wakeIfDue may return to the root.
func (r *relaxation) wakeIfDue(s *Solver) {
	e := &r.effort
	if e.awake || r.source == nil || s.barsRelaxation() || e.evidence < r.evidenceNeeded(s) && !ForceRelaxation {
		return
	}
	if r.stale {
		r.load(s)
	}
	if len(r.rows) == 0 {
		r.source = nil
		return
	}
	if e.awake, e.credit = true, firstCredit; e.tightness == loose {
		e.credit = max(firstCredit, e.evidence/4)
	}
	r.solvedAt = trailState{}
	r.chooseObjective(s)
}

// stopCreeping solves the program ahead of its turn. Bounds that creep round a cycle of sums
// may take as many steps as they have values to find what it sees at once.
func (r *relaxation) stopCreeping(s *Solver) bool {
	r.effort.evidence += s.PollInterval / workPerConflict
	r.wakeIfDue(s)
	return !s.Relaxed() || r.propagate(s, r.self)
}

// isDue reports whether the program should be solved now that propagation is at rest. That
// waits until all assumptions are made, and a guide is left alone until it meets a conflict.
func (r *relaxation) isDue(s *Solver) bool {
	e := &r.effort
	if !s.Relaxed() || r.solvedAt == s.trailState() {
		return false
	}
	beyond := s.depth() - len(s.assumed.literals)
	return beyond == 0 || beyond > 0 && (e.query.isFree || e.query.hadConflict) || ForceRelaxation
}

// canBranch reports whether the program has a solution within the present bounds.
func (r *relaxation) canBranch(s *Solver) bool {
	return s.Relaxed() && r.solvedAt == s.trailState() && r.status == simplex.Optimal
}
