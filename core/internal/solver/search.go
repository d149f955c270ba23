package solver

import (
	"math"
	"slices"
)

// Outcome is the answer to a query.
type Outcome uint8

// The outcomes.
const (
	Unknown   Outcome = iota // the search was stopped first
	Satisfied                // every variable has a value
	Refuted                  // no solution makes all assumptions true
)

// Unlimited is a patience or an amount of work that never runs out.
const Unlimited = math.MaxInt64 / 2

// Query asks for a solution.
type Query struct {
	// Assumptions must hold in the solution. A query is cheaper the longer a
	// prefix of them it shares with the last one.
	Assumptions []Lit
	// Guide makes all decisions for the first Patience conflicts. After that it
	// decides what the relaxation and the active literals leave open. While the relaxation
	// is in use, its work counts against the patience too.
	Guide    Guide
	Patience int64
	// Impatient ends the search when its patience does.
	Impatient bool
	// Work is how much may be spent.
	Work int64
}

// Solve searches for a solution.
func (s *Solver) Solve(query Query) Outcome {
	outcome := s.search(query)
	if outcome != Unknown {
		s.relaxation.effort.noteAnswer()
	}
	if checking && outcome == Satisfied {
		s.relaxation.checkRows(s)
	}
	return outcome
}

func (s *Solver) search(query Query) Outcome {
	isUnguided := query.Patience == 0 && !query.Impatient
	s.begin(query.Assumptions, query.Work, s.paused && isUnguided)
	s.work += int64(8 * (len(query.Guide.Wishes) + len(query.Guide.Steps))) // The caller's, in making it.
	conflictsBefore, effort := s.conflicts, &s.relaxation.effort.query
	nextRestart, restarts := s.conflicts+query.Patience+1, int64(0)
	if isUnguided && s.Relaxed() {
		effort.isFree, nextRestart = true, s.conflicts+restartUnit
	}
	for {
		if outcome := s.settle(); outcome != Satisfied {
			s.paused = outcome == Unknown && effort.isFree && s.Relaxed()
			return outcome
		}
		switch {
		case s.conflicts+effort.lostPatience() < nextRestart:
			if !s.decide(&query.Guide, effort.isFree, s.conflicts > conflictsBefore) {
				s.activity.rememberSolution(s.lower)
				return Satisfied
			}
		case query.Impatient:
			return Unknown
		default:
			restarts++
			effort.isFree, effort.guidedWork, nextRestart = true, 0, s.conflicts+restartUnit*luby(restarts)
			s.restart()
		}
	}
}

// decide opens a level, unless every variable is fixed. If it is free, it follows the
// guide only where the relaxation and the activities say nothing.
func (s *Solver) decide(guide *Guide, isFree, bisect bool) bool {
	decision, found := Lit{}, false
	if isFree && s.relaxation.canBranch(s) && s.relaxation.decide(s) {
		return true
	}
	if isFree {
		decision, found = s.nextActive()
	}
	if !found {
		decision, found = s.nextWish(guide)
	}
	if !found && !bisect && guide.Leap > 0 {
		s.leap(guide.Steps[:guide.Leap])
		guide.Leap = 0
		return true
	}
	if !found {
		decision, found = s.nextStep(guide, bisect)
	}
	if found {
		s.take(decision)
	}
	return found
}

func (s *Solver) take(decision Lit) {
	s.openLevel()
	s.push(decision, reason{cause: byDecision})
}

// Propagate narrows the bounds under the assumptions, without a search.
// [Satisfied] then means no more than that they were not refuted.
func (s *Solver) Propagate(assumptions []Lit) Outcome {
	s.begin(assumptions, Unlimited, false)
	return s.settle()
}

func (s *Solver) begin(assumptions []Lit, work int64, mayResume bool) {
	if s.paused = false; !mayResume || !slices.Equal(assumptions, s.assumed.literals) {
		s.assume(assumptions)
		s.relaxation.branching.core = firstCore
	}
	s.returnToRootIfDue()
	if s.relaxation.wakeIfDue(s); s.Relaxed() {
		s.relaxation.chooseObjective(s)
	}
	s.relaxation.effort.query, s.relaxation.branching.nextLeap = queryEffort{}, 0
	s.cursor = cursor{}
	for i := range s.levels {
		s.levels[i].cursor = cursor{}
	}
	s.work += int64(100 + 2*len(assumptions))
	s.workLimit = s.work + work
	s.nextPoll = min(s.nextPoll, s.work+s.PollInterval, s.workLimit)
}

// settle propagates, learns from conflicts and decides assumptions, until all of
// those hold and nothing more follows.
func (s *Solver) settle() Outcome {
	for !s.contradicted {
		switch s.propagate() {
		case Unknown:
			return Unknown
		case Refuted:
			before := s.work
			s.learn()
			s.spent[inAnalysis] += s.work - before
			if !s.barsRelaxation() {
				s.relaxation.effort.noteConflict(s.analysis.sources)
			}
			s.analysis.sources = 0
			s.relaxation.wakeIfDue(s)
			continue
		case Satisfied:
		}
		depth := s.depth()
		if depth == 0 {
			s.simplifyAtRoot()
		}
		if depth >= len(s.assumed.literals) {
			return Satisfied
		}
		next := s.assumed.literals[depth]
		if s.IsFalse(next) {
			s.assumed.failed = depth
			return Refuted
		}
		s.openLevel()
		s.infer(next, reason{cause: byDecision})
	}
	return Refuted
}

// returnToRootIfDue does what can be done only with nothing assumed.
func (s *Solver) returnToRootIfDue() {
	if len(s.clauses.learned) >= s.clauses.limit {
		s.backjump(0)
	}
	s.postOverloads()
}

func (s *Solver) simplifyAtRoot() {
	s.forgetRootEvents()
	if len(s.clauses.learned) >= s.clauses.limit {
		s.reduceClauses()
	}
}

func (s *Solver) restart() {
	s.restarts++
	s.returnToRootIfDue()
	s.backjump(len(s.assumed.literals))
	s.activity.aimAtSolution()
}

const restartUnit = 50

// luby returns term i, from 1, of the sequence 1 1 2 1 1 2 4 1 1 2 …
func luby(i int64) int64 {
	for {
		size := int64(1)
		for size < i {
			size = 2*size + 1
		}
		if size == i {
			return (size + 1) / 2
		}
		i -= size / 2
	}
}

// LowerBound is [Solver.Propagate], and returns a bound that it proves for a term.
// The relaxation, if it is in use, minimises that term.
func (s *Solver) LowerBound(assumptions []Lit, term Term) (int64, Outcome) {
	s.minimised = term.View
	outcome := s.Propagate(assumptions)
	s.minimised = zero
	return s.Min(term), outcome
}
