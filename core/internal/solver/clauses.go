package solver

import (
	"cmp"
	"slices"
)

// clauseStore keeps every clause in one slice without pointers. A clause is a
// header followed by its literals, at most one for each view; the first two are
// watched.
type clauseStore struct {
	arena   []Lit
	learned []learnedClause
	limit   int // of learned clauses, before some are forgotten
}

// A header borrows the fields of a Lit: View is the number of literals, and
// Bound indexes learned, or is permanent.
const permanent = -1

type learnedClause struct {
	glue     int32 // the number of decision levels that it joined
	lastUsed int64 // in conflicts
}

// watch wakes a clause when a view reaches trigger, unless the blocker, another
// literal of the clause, is true.
type watch struct {
	trigger      int64
	blockerBound int64
	blockerView  View
	clause       int32
}

func (c *clauseStore) literals(clause int32) []Lit {
	return c.arena[clause+1 : clause+1+int32(c.arena[clause].View)]
}

// AddClause requires that at least one of the literals hold.
func (s *Solver) AddClause(literals ...Lit) { s.addClause(literals, false) }

// AddLemma adds a clause that the caller has proved to follow from the constraints. Like
// a learned one, it may be forgotten.
func (s *Solver) AddLemma(literals ...Lit) { s.addClause(literals, true) }

func (s *Solver) addClause(literals []Lit, isLemma bool) {
	s.backjump(0)
	if slices.ContainsFunc(literals, s.IsTrue) {
		return
	}
	open := slices.DeleteFunc(append(s.antecedents[:0], literals...), s.IsFalse)
	slices.SortFunc(open, func(a, b Lit) int {
		return cmp.Or(cmp.Compare(a.View, b.View), cmp.Compare(a.Bound, b.Bound))
	})
	open = slices.CompactFunc(open, func(a, b Lit) bool { return a.View == b.View })
	switch {
	case len(open) == 0:
		s.contradicted = true
	case len(open) == 1:
		s.push(open[0], reason{cause: byDecision})
	case isLemma:
		s.storeLearned(open, 0)
	default:
		s.storeClause(open, permanent)
	}
}

// Both returns a literal that holds exactly when a and b do.
func (s *Solver) Both(a, b Lit) Lit {
	switch {
	case s.Always(a):
		return b
	case s.Always(b):
		return a
	}
	conjunction := s.NewBool()
	s.AddClause(conjunction.Not(), a)
	s.AddClause(conjunction.Not(), b)
	s.AddClause(conjunction, a.Not(), b.Not())
	return conjunction
}

func (s *Solver) storeLearned(literals []Lit, glue int32) int32 {
	s.clauses.learned = append(s.clauses.learned, learnedClause{glue, s.conflicts})
	return s.storeClause(literals, int64(len(s.clauses.learned)-1))
}

func (s *Solver) storeClause(literals []Lit, learnedIndex int64) int32 {
	clause := int32(len(s.clauses.arena))
	s.clauses.arena = append(s.clauses.arena, Lit{View(len(literals)), learnedIndex})
	s.clauses.arena = append(s.clauses.arena, literals...)
	s.watchLiteral(clause, literals[0], literals[1])
	s.watchLiteral(clause, literals[1], literals[0])
	return clause
}

func (s *Solver) watchLiteral(clause int32, lit, blocker Lit) {
	opposite := lit.Not()
	s.watches[opposite.View] = append(s.watches[opposite.View], watch{opposite.Bound, blocker.Bound, blocker.View, clause})
}

// propagateClauses visits the clauses that lost a watched literal to the view.
func (s *Solver) propagateClauses(view View) bool {
	lower, watches := s.lower, s.watches[view]
	bound := lower[view]
	s.work += int64(len(watches) / 2)
	consistent := true
	for i := 0; i < len(watches); i++ {
		w := &watches[i]
		if w.trigger > bound || lower[w.blockerView] >= w.blockerBound {
			continue
		}
		literals := s.clauses.literals(w.clause)
		if literals[0].View == view.Negated() {
			literals[0], literals[1] = literals[1], literals[0]
		}
		other := literals[0]
		w.blockerView, w.blockerBound = other.View, other.Bound
		if lower[other.View] >= other.Bound {
			continue
		}
		k := 2
		for k < len(literals) && lower[literals[k].View.Negated()] > -literals[k].Bound {
			k++
		}
		s.work += int64(4 + k/2)
		if k < len(literals) {
			literals[1], literals[k] = literals[k], literals[1]
			s.watchLiteral(w.clause, literals[1], other)
			*w = watches[len(watches)-1]
			watches = watches[:len(watches)-1]
			i--
		} else if consistent = s.infer(other, reason{cause: byClause, hint: w.clause}); !consistent {
			break
		}
	}
	s.watches[view] = watches
	return consistent
}

func (s *Solver) explainClause(lit Lit, clause int32) {
	if index := s.clauses.arena[clause].Bound; index != permanent {
		s.clauses.learned[index].lastUsed = s.conflicts
	}
	for _, other := range s.clauses.literals(clause) {
		if other.View != lit.View {
			s.because(other.Not())
		}
	}
}

type disjunction []Lit

func (d disjunction) refutes(b box) bool {
	return !slices.ContainsFunc(d, func(lit Lit) bool { return !b.isFalse(lit) })
}
