package solver

import (
	"fmt"
	"slices"
)

// With the build tag "checked", every inference is explained as it is made, and every
// explanation is checked against its constraint. A wrong one is a panic. Without
// the tag, the linker drops all of this.

// checker is the definition of a constraint, apart from how it is propagated.
type checker interface {
	// refutes reports that the constraint holds nowhere in the box.
	refutes(b box) bool
}

// box is the bounds that held before an event, or if that is none those that always
// hold, narrowed by some literals.
type box struct {
	solver   *Solver
	before   int32
	narrowed map[View]int64
}

func (b box) lower(view View) int64 {
	if bound, found := b.narrowed[view]; found {
		return bound
	}
	if b.before == none {
		return b.solver.root[view]
	}
	return b.solver.lowerAt(view, b.before)
}

func (b box) min(t Term) int64     { return b.lower(t.View) + t.Offset }
func (b box) max(t Term) int64     { return -b.min(t.Negated()) }
func (b box) isTrue(lit Lit) bool  { return b.lower(lit.View) >= lit.Bound }
func (b box) isFalse(lit Lit) bool { return b.isTrue(lit.Not()) }

// contradicts reports whether a constraint rules out that all the literals hold.
func (b box) contradicts(constraint checker, literals []Lit) bool {
	b.narrowed = make(map[View]int64, len(literals))
	for _, lit := range literals {
		if b.isFalse(lit) {
			return true
		}
		b.narrowed[lit.View] = max(b.lower(lit.View), lit.Bound)
	}
	return constraint.refutes(b)
}

func (s *Solver) checkerOf(why reason) checker {
	switch why.cause {
	case byDecision:
		panic("solver: a decision has no constraint")
	case byClause:
		return disjunction(s.clauses.literals(why.hint))
	case byArc:
		return s.arcs[why.hint]
	default:
		return s.propagators[why.cause].propagator
	}
}

// checkExplanation requires that the premises held before the event at, and imply lit.
func (s *Solver) checkExplanation(premises []Lit, lit Lit, why reason, at int32) {
	s.checkInference(s.checkerOf(why), box{solver: s, before: none}, premises, lit, at)
}

// checkConflict requires that s.antecedents hold, and that a constraint forbids it.
func (s *Solver) checkConflict(constraint checker) {
	s.checkInference(constraint, box{solver: s, before: none}, s.antecedents, False, int32(len(s.trail)))
}

func (s *Solver) checkInference(constraint checker, given box, premises []Lit, conclusion Lit, at int32) {
	for _, premise := range premises {
		if !s.trueAt(premise, at) {
			panic(fmt.Sprintf("solver: %T explains %v by %v, which did not hold yet", constraint, conclusion, premise))
		}
	}
	if !given.contradicts(constraint, append(slices.Clip(premises), conclusion.Not())) {
		panic(fmt.Sprintf("solver: under %T, %v does not imply %v", constraint, premises, conclusion))
	}
}

// checkEvent explains an inference that no conflict may ever ask about. It leaves
// no trace, so that a checked build searches exactly as any other does.
func (s *Solver) checkEvent(at int32) {
	e := s.trail[at]
	switch lit := (Lit{e.view, e.bound}); {
	case e.reason.cause == byDecision:
	case e.level == 0 || e.reason.cause == byClause:
		s.checkInference(s.checkerOf(e.reason), box{solver: s, before: at}, nil, lit, at)
	default:
		antecedents, work := s.antecedents, s.work
		s.antecedents, s.onlyChecking = nil, true
		s.explain(lit, e.reason, at)
		s.antecedents, s.work, s.onlyChecking = antecedents, work, false
	}
}
