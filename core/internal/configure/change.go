package configure

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Choose makes the request's choice, with those of With and without those of Drop.
func (s *Session) Choose(request *protocol.Request) protocol.Reply {
	c, err := s.pose(request)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	outcome := s.change(append(slices.Clip(c.earlier), c.refused))
	if outcome == solver.Satisfied {
		return protocol.Reply{}
	}
	if outcome == solver.Refuted && request.Force {
		if repairs, _ := c.repairs(); len(repairs) > 0 {
			return c.apply(repairs[0])
		}
	}
	if outcome == solver.Unknown {
		return protocol.Reply{Error: undecided("whether the choice on " + c.refused.Path + " is possible")}
	}
	reply := c.answer()
	reply.Error = failure(protocol.Conflict, "the choice on "+c.refused.Path+" cannot be combined with the earlier choices")
	if len(reply.Explanation.Choices) == 0 {
		reply.Error.Message = "the choice on " + c.refused.Path + " is impossible whatever else is chosen"
	}
	return reply
}

// pose resolves a request into its choice and those that are to stand beside it.
func (s *Session) pose(request *protocol.Request) (conflict, *protocol.Error) {
	c := conflict{session: s, earlier: s.current().choices}
	for _, path := range request.Drop {
		slot, err := s.lookup(path)
		if err != nil {
			return c, err
		}
		c.earlier = without(c.earlier, slot)
	}
	for _, asked := range append(slices.Clip(request.With), request.Choice) {
		resolved, err := s.resolve(asked)
		if err != nil {
			return c, err
		}
		c.earlier = append(without(c.earlier, resolved.limit.Slot), resolved)
	}
	c.earlier, c.refused = c.earlier[:len(c.earlier)-1], c.earlier[len(c.earlier)-1]
	return c, nil
}

func (c conflict) apply(repair []choice) protocol.Reply {
	kept := c.earlier
	for _, dropped := range repair {
		kept = without(kept, dropped.limit.Slot)
	}
	if c.session.change(append(slices.Clip(kept), c.refused)) != solver.Satisfied {
		return protocol.Reply{Error: undecided("how to make the choice on " + c.refused.Path)}
	}
	return protocol.Reply{Dropped: pathsOf(repair)}
}

// Retract takes back the choice on a path, if there is one.
func (s *Session) Retract(path string) protocol.Reply {
	slot, err := s.lookup(path)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	if fewer := without(s.current().choices, slot); len(fewer) < len(s.current().choices) {
		s.change(fewer) // The proposal honours them, so this succeeds.
	}
	return protocol.Reply{}
}

// change makes the choices the present ones, as a new step, if an instance
// honours them.
func (s *Session) change(choices []choice) solver.Outcome {
	return s.changeFrom(s.current().proposal.witness, choices, s.current().preferred)
}

// changeFrom is change with the proposal and the preferences to stay near.
func (s *Session) changeFrom(previous *search.Witness, choices []choice, preferred map[int]int64) solver.Outcome {
	preferred = maps.Clone(preferred)
	for _, c := range choices {
		if c.limit.Low == c.limit.High {
			delete(preferred, c.limit.Slot)
		}
	}
	known := previous
	if !previous.Honours(limitsOf(choices)) {
		known = s.searcher.Pool.Least(limitsOf(choices), s.searcher.Makespan)
	}
	next, outcome := s.propose(s.assume(choices...), s.wishesAfter(previous, preferred), known, s.bases()...)
	if outcome == solver.Satisfied {
		maps.DeleteFunc(preferred, func(slot int, code int64) bool { return next.witness.Codes[slot] != code })
		s.push(snapshot{choices, next, preferred})
	}
	return outcome
}

func (s *Session) push(next snapshot) {
	s.instance, s.refinement, s.searcher.Watcher = s.verified(next.proposal.witness), nil, nil
	s.history = append(s.history[:s.position+1], next)
	if len(s.history) > maxHistory+1 {
		s.history = slices.Delete(s.history, 0, 1)
	}
	s.position = len(s.history) - 1
}

// replace puts another proposal for the same choices in place of the present one.
func (s *Session) replace(next snapshot) {
	s.instance = s.verified(next.proposal.witness)
	*s.current() = next
	if s.refinement != nil {
		s.refinement.survey.Track(s.shown())
	}
}

// Reset takes back every choice, as one step.
func (s *Session) Reset() protocol.Reply {
	if now := s.current(); len(now.choices) > 0 || len(now.preferred) > 0 {
		s.push(s.initial)
	} else if now.proposal.witness != s.initial.proposal.witness {
		s.replace(s.initial)
	}
	return protocol.Reply{}
}

// Undo goes back a step, if there is one.
func (s *Session) Undo() protocol.Reply { return s.moveTo(s.position - 1) }

// Redo goes forward a step, if there is one.
func (s *Session) Redo() protocol.Reply { return s.moveTo(s.position + 1) }

func (s *Session) moveTo(position int) protocol.Reply {
	if position >= 0 && position < len(s.history) {
		s.instance = s.verified(s.history[position].proposal.witness)
		s.position, s.refinement, s.searcher.Watcher = position, nil, nil
	}
	return protocol.Reply{}
}
