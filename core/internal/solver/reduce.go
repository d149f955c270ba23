package solver

import "slices"

const (
	firstClauseLimit = 2000
	clauseLimitStep  = 300
	// The last limit keeps the memory of a long-lived solver flat.
	lastClauseLimit = 12_000
	// A clause counts as used this many conflicts earlier for each level of glue.
	gluePenalty = 400
)

func (c learnedClause) worth() int64 { return c.lastUsed - gluePenalty*int64(min(c.glue, 16)) }

// reduceClauses drops the less useful half of the learned clauses, and every
// clause that holds anyway. The trail must be empty, so that none is a reason.
func (s *Solver) reduceClauses() {
	old := s.clauses
	worths := make([]int64, len(old.learned))
	for i, clause := range old.learned {
		worths[i] = clause.worth()
	}
	slices.Sort(worths)
	median := worths[len(worths)/2]

	for view := range s.watches {
		s.watches[view] = s.watches[view][:0]
	}
	// What is kept moves down within the same slices.
	s.clauses = clauseStore{old.arena[:0], old.learned[:0], min(old.limit+clauseLimitStep, lastClauseLimit)}
	for at := 0; at < len(old.arena); {
		index, literals := old.arena[at].Bound, old.literals(int32(at))
		at += 1 + len(literals)
		if index != permanent && old.learned[index].worth() <= median || slices.ContainsFunc(literals, s.IsTrue) {
			continue
		}
		if index != permanent {
			s.clauses.learned = append(s.clauses.learned, old.learned[index])
			index = int64(len(s.clauses.learned) - 1)
		}
		s.antecedents = slices.DeleteFunc(append(s.antecedents[:0], literals...), s.IsFalse)
		s.storeClause(s.antecedents, index)
	}
	s.work += int64(len(old.arena))
	s.activity.forgetIdleAtoms()
}
