package solver

// none stands for no event.
const none int32 = -1

// cause is the index of a propagator, or one of the constants below.
type cause int32

const (
	byDecision cause = -1 - iota // or by a fact, at level 0
	byClause                     // the hint is the clause
	byArc                        // the hint is the arc
)

// reason is what is kept of an inference so that it can be explained later.
type reason struct {
	cause cause
	hint  int32
	datum int64
}

// event records that the lower bound of a view rose from old to bound.
type event struct {
	view       View
	previous   int32 // the view's event before this one
	level      int32
	chain      int32 // how many arcs in a row led here
	old, bound int64
	reason     reason
}

// level is what a backjump restores.
type level struct {
	trail  int
	cursor cursor
	leap   bool // it holds many decisions
}

func (s *Solver) depth() int { return len(s.levels) }

// infer makes lit true. If it is false, infer leaves the conflict in
// s.antecedents and returns false.
func (s *Solver) infer(lit Lit, why reason) bool {
	if s.IsTrue(lit) {
		return true
	}
	if s.IsFalse(lit) {
		s.recordConflict(lit, why)
		return false
	}
	s.push(lit, why)
	return true
}

// push records a literal that is neither true nor false.
func (s *Solver) push(lit Lit, why reason) {
	s.trail = append(s.trail, event{
		view: lit.View, previous: s.latest[lit.View], level: int32(len(s.levels)),
		old: s.lower[lit.View], bound: lit.Bound, reason: why,
	})
	s.latest[lit.View] = int32(len(s.trail) - 1)
	s.lower[lit.View] = lit.Bound
	if len(s.levels) == 0 {
		s.root[lit.View] = lit.Bound
	}
}

func (s *Solver) recordConflict(lit Lit, why reason) {
	if why.cause != byClause {
		lit.Bound = 1 - s.lower[lit.View.Negated()] // The weakest bound that is still false.
	}
	s.antecedents = append(s.antecedents[:0], lit.Not())
	s.noteSource(why)
	s.explain(lit, why, int32(len(s.trail)))
}

// explain appends to s.antecedents literals that held before the event at, and
// that imply lit. It may be weaker than the literal that was inferred.
func (s *Solver) explain(lit Lit, why reason, at int32) {
	from := len(s.antecedents)
	switch why.cause {
	case byDecision:
		panic("solver: a decision has no explanation")
	case byClause:
		s.explainClause(lit, why.hint)
	case byArc:
		s.explainArc(lit, why.hint, at)
	default:
		s.propagators[why.cause].explain(s, lit, why, at)
	}
	if checking {
		s.checkExplanation(s.antecedents[from:], lit, why, at)
	}
}

// because adds a literal to the explanation being written.
func (s *Solver) because(lit Lit) {
	if !s.Always(lit) {
		s.antecedents = append(s.antecedents, lit)
	}
}

// lowerAt returns the lower bound that a view had just before the event at.
func (s *Solver) lowerAt(view View, at int32) int64 {
	bound := s.lower[view]
	for i := s.latest[view]; i >= at; i = s.trail[i].previous {
		bound = s.trail[i].old
	}
	return bound
}

func (s *Solver) minAt(t Term, at int32) int64 { return s.lowerAt(t.View, at) + t.Offset }

func (s *Solver) maxAt(t Term, at int32) int64 { return t.Offset - s.lowerAt(t.View.Negated(), at) }

func (s *Solver) trueAt(lit Lit, at int32) bool {
	return s.IsTrue(lit) && s.lowerAt(lit.View, at) >= lit.Bound
}

// eventOf returns the event that made lit true. It must not hold at the root.
func (s *Solver) eventOf(lit Lit) int32 {
	i := s.latest[lit.View]
	for s.trail[i].old >= lit.Bound {
		i = s.trail[i].previous
	}
	return i
}

func (s *Solver) openLevel() {
	s.decisions++
	s.levels = append(s.levels, level{trail: len(s.trail), cursor: s.cursor})
}

// backjump undoes every level above depth.
func (s *Solver) backjump(depth int) {
	if depth >= len(s.levels) {
		return
	}
	s.backjumps++
	kept := s.levels[depth]
	for i := len(s.trail) - 1; i >= kept.trail; i-- {
		e := &s.trail[i]
		s.activity.savePhase(e.view, e.bound)
		s.lower[e.view], s.latest[e.view] = e.old, e.previous
	}
	s.work += int64(len(s.trail) - kept.trail)
	s.trail, s.head, s.cursor = s.trail[:kept.trail], kept.trail, kept.cursor
	s.levels = s.levels[:depth]
	s.assumed.forget(kept.trail)
	s.activity.restore(depth)
	s.clearQueues()
}

// forgetRootEvents empties a trail that holds only propagated facts.
func (s *Solver) forgetRootEvents() {
	for i := range s.trail {
		s.latest[s.trail[i].view] = none
	}
	s.trail, s.head = s.trail[:0], 0
	s.assumed.forget(0)
}
