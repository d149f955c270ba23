package solver

// mark is what the analysis of one conflict knows about an event.
type mark struct {
	needed int64 // the weakest bound of the event's view that is enough
	status markStatus
}

type markStatus uint8

const (
	unseen markStatus = iota
	seen
	redundant // follows from literals of the nogood
	essential // was not shown to
)

// analysis holds buffers that are reused from conflict to conflict.
type analysis struct {
	marks     []mark  // by event
	touched   []int32 // the events whose marks must be cleared
	nogood    []int32 // the events that cannot all hold
	strongest []int32 // by view: its latest event in the nogood, or none
	clause    []Lit
	sources   accountSet // the kinds of propagator that the conflict came from
	levelSeen []int64    // by level: the last conflict that counted it
}

// learn turns the conflict in s.antecedents into a clause, jumps back to where
// the clause has one open literal, and infers that.
func (s *Solver) learn() {
	s.conflicts++
	depth := s.conflictDepth()
	if depth == 0 {
		s.contradicted = true
		return
	}
	if s.levels[depth-1].leap {
		s.backjump(int(depth - 1))
		return
	}
	a := &s.analysis
	a.reserve(len(s.trail), s.depth())
	uip := s.resolveToFirstUIP(depth)
	s.minimize(uip)
	clause, glue, target := s.writeClause(uip)
	a.clearMarks()
	s.activity.decay()

	s.backjump(target)
	if len(clause) == 1 {
		s.push(clause[0], reason{cause: byDecision})
		return
	}
	s.push(clause[0], reason{cause: byClause, hint: s.storeLearned(clause, glue)})
}

// conflictDepth returns the deepest level that the conflict rests on, which can
// be less than the current one because explanations are weakened.
func (s *Solver) conflictDepth() int32 {
	var depth int32
	for _, lit := range s.antecedents {
		if !s.Always(lit) {
			depth = max(depth, s.trail[s.eventOf(lit)].level)
		}
	}
	return depth
}

// resolveToFirstUIP replaces literals of the given level by their explanations,
// the latest first, until one is left. It returns that unique implication point,
// and leaves the literals of earlier levels in the nogood.
func (s *Solver) resolveToFirstUIP(depth int32) int32 {
	a := &s.analysis
	a.nogood = a.nogood[:0]
	open := 0
	for at := int32(len(s.trail)); ; {
		for _, lit := range s.antecedents {
			i, isNew := s.require(lit)
			switch {
			case !isNew:
			case s.trail[i].level == depth:
				open++
			default:
				a.nogood = append(a.nogood, i)
			}
		}
		for at--; a.marks[at].status != seen; {
			at--
		}
		s.activity.bump(s.neededLiteral(at))
		if open--; open == 0 {
			return at
		}
		a.marks[at].status = unseen
		s.antecedents = s.antecedents[:0]
		s.noteSource(s.trail[at].reason)
		s.explain(s.neededLiteral(at), s.trail[at].reason, at)
	}
}

// require marks the event that made lit true, and tells whether that is news.
func (s *Solver) require(lit Lit) (event int32, isNew bool) {
	if s.Always(lit) {
		return none, false
	}
	s.work += 8
	i := s.eventOf(lit)
	m := &s.analysis.marks[i]
	if m.status == seen {
		m.needed = max(m.needed, lit.Bound)
		return i, false
	}
	*m = mark{lit.Bound, seen}
	s.analysis.touched = append(s.analysis.touched, i)
	return i, true
}

func (s *Solver) neededLiteral(event int32) Lit {
	return Lit{s.trail[event].view, s.analysis.marks[event].needed}
}

// writeClause negates the nogood. The opposite of the implication point comes
// first, and the deepest of the others, whose level is target, second.
func (s *Solver) writeClause(uip int32) (clause []Lit, glue int32, target int) {
	a := &s.analysis
	clause = a.clause[:0]
	clause = append(clause, s.neededLiteral(uip).Not())
	for _, i := range a.nogood {
		lit, depth := s.neededLiteral(i), int(s.trail[i].level)
		clause = append(clause, lit.Not())
		if depth > target {
			target = depth
			clause[1], clause[len(clause)-1] = clause[len(clause)-1], clause[1]
		}
		if depth <= len(s.assumed.literals) {
			continue
		}
		s.activity.bump(lit)
		if a.levelSeen[depth] != s.conflicts {
			a.levelSeen[depth] = s.conflicts
			glue++
		}
	}
	a.clause = clause
	return clause, glue, target
}

func (a *analysis) reserve(events, depth int) {
	if missing := events - len(a.marks); missing > 0 {
		a.marks = append(a.marks, make([]mark, missing)...)
	}
	for len(a.levelSeen) <= depth {
		a.levelSeen = append(a.levelSeen, 0)
	}
}

func (a *analysis) clearMarks() {
	for _, i := range a.touched {
		a.marks[i].status = unseen
	}
	a.touched = a.touched[:0]
}
