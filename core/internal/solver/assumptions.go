package solver

import (
	"math/bits"
	"slices"
)

// assumptions are the first decisions of a query: literal i opens level i+1,
// even if it is true already.
type assumptions struct {
	literals []Lit
	failed   int // the one that was found false
	// supports holds, for a prefix of the trail, the assumptions that each event
	// follows from.
	supports []levelSet
}

// levelSet is a set of the first maxTrackedAssumptions assumptions.
type levelSet uint64

const maxTrackedAssumptions = 64

func (l levelSet) size() int  { return bits.OnesCount64(uint64(l)) }
func (l levelSet) first() int { return bits.TrailingZeros64(uint64(l)) }

func (l levelSet) withoutFirst() levelSet { return l & (l - 1) }

func (a *assumptions) forget(events int) {
	a.supports = a.supports[:min(events, len(a.supports))]
}

// assume keeps the levels that the new assumptions share with the last ones.
func (s *Solver) assume(literals []Lit) {
	shared := 0
	for shared < min(len(literals), len(s.assumed.literals)) && literals[shared] == s.assumed.literals[shared] {
		shared++
	}
	s.backjump(shared)
	s.assumed.literals = append(s.assumed.literals[:shared], literals[shared:]...)
}

// supportOf returns the assumptions behind an event of their levels.
func (s *Solver) supportOf(event int32) levelSet {
	a := &s.assumed
	for at := int32(len(a.supports)); at <= event; at++ {
		var support levelSet
		switch e := &s.trail[at]; {
		case e.level == 0:
		case e.reason.cause == byDecision:
			support = 1 << (e.level - 1)
		default:
			s.antecedents = s.antecedents[:0]
			s.explain(Lit{e.view, e.bound}, e.reason, at)
			for _, lit := range s.antecedents {
				support |= a.supports[s.eventOf(lit)]
			}
			s.work += int64(4 + 2*len(s.antecedents))
		}
		a.supports = append(a.supports, support)
	}
	return a.supports[event]
}

// Core returns, right after [Refuted], the ascending indexes of assumptions that
// cannot all hold. It is empty if the constraints alone have no solution.
func (s *Solver) Core() []int {
	if s.contradicted {
		return nil
	}
	a := &s.analysis
	a.reserve(len(s.trail), s.depth())
	core := []int{s.assumed.failed}
	s.require(s.assumed.literals[s.assumed.failed].Not())
	for at := int32(len(s.trail)) - 1; at >= 0; at-- {
		if a.marks[at].status != seen {
			continue
		}
		e := &s.trail[at]
		if e.reason.cause == byDecision {
			core = append(core, int(e.level-1))
			continue
		}
		s.antecedents = s.antecedents[:0]
		s.explain(s.neededLiteral(at), e.reason, at)
		for _, lit := range s.antecedents {
			s.require(lit)
		}
	}
	a.clearMarks()
	slices.Reverse(core)
	return core
}
