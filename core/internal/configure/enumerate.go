package configure

import (
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

const defaultEnumerationLimit = 1000

// branch is the configurations that share a prefix of the assumptions, and
// differ from one that is known in the next decision.
type branch struct {
	shared int
	lit    solver.Lit
	// from indexes that decision among the product's.
	from int
}

// Enumerate returns up to limit distinct configurations that honour the choices.
// Each one splits what is left into disjoint branches, so no clause is needed to
// block it.
func (s *Session) Enumerate(limit int) protocol.Reply {
	if limit <= 0 {
		limit = defaultEnumerationLimit
	}
	assumptions := s.problem.assume(s.current().choices...)
	open := []branch{{shared: len(assumptions)}}
	complete, last := true, s.current().proposal.witness
	reply := protocol.Reply{Configurations: []protocol.Instance{}, Complete: &complete}
	for len(open) > 0 && complete {
		next := open[len(open)-1]
		open, assumptions = open[:len(open)-1], append(assumptions[:next.shared], next.lit)
		if s.problem.searcher.Engine.Propagate(assumptions) == solver.Refuted {
			continue
		}
		w, outcome := s.problem.searcher.Find(assumptions, solver.Unlimited, last)
		complete = outcome == solver.Refuted || w != nil && len(reply.Configurations) < limit && !s.problem.searcher.Halted()
		if w == nil || !complete {
			continue
		}
		last = w
		reply.Configurations = append(reply.Configurations, s.problem.values(w, s.current().choices, (*entry).isInProduct))
		for k := next.from; k < len(s.problem.searcher.Design); k++ {
			if i := s.problem.searcher.Design[k]; w.Has(i) {
				open = s.branchOff(open, branch{shared: len(assumptions), from: k}, w.Codes[i])
				assumptions = s.problem.searcher.Slots[i].AssumeBetween(assumptions, w.Codes[i], w.Codes[i])
			}
		}
	}
	return reply
}

// branchOff appends the branches below and above a code.
func (s *Session) branchOff(open []branch, at branch, code int64) []branch {
	term := s.problem.searcher.Slots[s.problem.searcher.Design[at.from]].Term
	for _, at.lit = range []solver.Lit{term.AtLeast(code + 1), term.AtMost(code - 1)} {
		if !s.problem.searcher.Engine.Always(at.lit.Not()) {
			open = append(open, at)
		}
	}
	return open
}
