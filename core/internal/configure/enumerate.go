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
	assumptions := s.assume(nil, s.current().choices...)
	open := []branch{{shared: len(assumptions)}}
	complete, last := true, s.current().proposal.witness
	reply := protocol.Reply{Configurations: []protocol.Instance{}, Complete: &complete}
	for len(open) > 0 && complete {
		next := open[len(open)-1]
		open, assumptions = open[:len(open)-1], append(assumptions[:next.shared], next.lit)
		if s.Propagate(assumptions) == solver.Refuted {
			continue
		}
		w, outcome := s.find(assumptions, solver.Unlimited, last)
		complete = outcome == solver.Refuted || w != nil && len(reply.Configurations) < limit && !s.halted()
		if w == nil || !complete {
			continue
		}
		last = w
		reply.Configurations = append(reply.Configurations, s.values(w, (*slot).isInProduct))
		for k := next.from; k < len(s.product); k++ {
			if i := s.product[k]; w.has(i) {
				open = s.branchOff(open, branch{shared: len(assumptions), from: k}, w.codes[i])
				assumptions = s.slots[i].assumeBetween(assumptions, w.codes[i], w.codes[i])
			}
		}
	}
	return reply
}

func (slot *slot) isInProduct() bool {
	return !slot.InProcess && slot.Path != protocol.TotalPrice && slot.Path != protocol.TotalTime
}

// branchOff appends the branches below and above a code.
func (s *Session) branchOff(open []branch, at branch, code int64) []branch {
	term := s.slots[s.product[at.from]].term
	for _, at.lit = range []solver.Lit{term.AtLeast(code + 1), term.AtMost(code - 1)} {
		if !s.Always(at.lit.Not()) {
			open = append(open, at)
		}
	}
	return open
}
