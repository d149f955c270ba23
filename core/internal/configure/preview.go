package configure

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// workForPreview is spent on each descent that improves the plan of a previewed choice.
const workForPreview = 12 * search.Quantum

// previews keeps the states that choices would lead to from one state. Making such a
// choice then gives the very proposal whose totals were shown.
type previews struct {
	from  snapshot
	leads map[protocol.Choice]snapshot
}

func (v *previews) areFrom(now *snapshot) bool {
	return v.leads != nil && v.from.start == now.start && slices.Equal(v.from.choices, now.choices) &&
		maps.Equal(v.from.taste.preferred, now.taste.preferred) && maps.Equal(v.from.taste.retracted, now.taste.retracted)
}

func (v *previews) find(now *snapshot, choices []choice) (next snapshot, found bool) {
	if len(choices) > 0 && v.areFrom(now) {
		next, found = v.leads[choices[len(choices)-1].Choice]
	}
	return next, found && slices.Equal(next.choices, choices)
}

// Preview gives the totals that each possible value of a path would lead to, or those
// of the one value that is asked about.
func (s *Session) Preview(asked protocol.Choice) protocol.Reply {
	candidates, err := s.candidates(asked)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	reply := protocol.Reply{Effects: []protocol.Effect{}}
	for _, candidate := range candidates {
		c, err := s.problem.resolve(candidate)
		if err != nil {
			return protocol.Reply{Error: err}
		}
		switch next, outcome := s.preview(c); outcome {
		case solver.Satisfied:
			instance, _ := s.problem.verified(next.proposal.witness, next.choices)
			time := instance[protocol.TotalTime]
			reply.Effects = append(reply.Effects, protocol.Effect{Value: c.Value, Price: instance[protocol.TotalPrice], Time: time, Finish: s.problem.finish(time)})
		case solver.Refuted:
		case solver.Unknown:
			return protocol.Reply{Error: undecided("what each value of " + c.Path + " leads to")}
		}
	}
	return reply
}

// candidates returns a choice for each value to preview.
func (s *Session) candidates(asked protocol.Choice) (candidates []protocol.Choice, err *protocol.Error) {
	slot, err := s.problem.lookup(asked.Path)
	if err != nil {
		return nil, err
	}
	e := &s.problem.entries[slot]
	isListed := e.Values != nil && e.Kind != paths.Text || e.Kind == paths.Cardinality || e.Kind == paths.Count
	switch {
	case slot == s.problem.start:
		return nil, failure(protocol.BadRequest, "total.start has no preview")
	case !asked.Value.IsZero():
		return []protocol.Choice{asked}, nil
	case !isListed:
		return nil, failure(protocol.BadRequest, e.Path+" has no list of values, so its preview needs a value")
	}
	for code := s.problem.searcher.Slots[slot].Low; code <= s.problem.searcher.Slots[slot].High; code++ {
		candidates = append(candidates, protocol.Choice{Path: e.Path, Value: e.Value(code)})
	}
	return candidates, nil
}

func (s *Session) preview(c choice) (snapshot, solver.Outcome) {
	p, now := s.problem, s.current()
	choices := append(without(now.choices, c.Path), c)
	if !s.previews.areFrom(now) {
		s.previews = previews{*now, map[protocol.Choice]snapshot{}}
	}
	if next, found := s.previews.find(now, choices); found {
		return next, solver.Satisfied
	}
	next, outcome := s.after(p, choices)
	if outcome != solver.Satisfied || c.limit.Allows(p.shown) && narrows(choices, now.choices) {
		return next, outcome
	}
	next.proposal = p.improve(p.assume(choices...), next.proposal, workForPreview)
	if s.interrupt() { // A proposal that was cut short is not the one that choosing gives.
		return next, solver.Unknown
	}
	s.previews.leads[c.Choice] = next
	return next, outcome
}
