package configure

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Choose makes the request's choice, with those of With and without those of Drop.
func (s *Session) Choose(request *protocol.Request) protocol.Reply {
	earlier, made, err := s.read(request)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	if slices.ContainsFunc(made, s.startsTooSoon) {
		reply := s.noticeConflict()
		reply.Error = failure(protocol.Conflict, "the choice on total.start is earlier than work can start")
		return reply
	}
	c, err := s.pose(earlier, made[len(made)-1])
	if err != nil {
		return protocol.Reply{Error: err}
	}
	before := s.problem.shown
	reply := c.choose(request.Force)
	if reply.Error == nil {
		reply.Changes = s.problem.changes(before, pathsOf(made))
	}
	return reply
}

// read returns the choices that a request makes, and all that are to stand before the last.
func (s *Session) read(request *protocol.Request) (earlier, made []choice, err *protocol.Error) {
	earlier = s.current().choices
	for _, path := range request.Drop {
		slot, err := s.problem.lookup(path)
		if err != nil {
			return nil, nil, err
		}
		earlier = without(earlier, s.problem.entries[slot].Path)
	}
	if made, err = s.problem.resolveAll(append(slices.Clip(request.With), request.Choice)); err != nil {
		return nil, nil, err
	}
	for _, c := range made {
		earlier = append(without(earlier, c.Path), c)
	}
	return earlier[:len(earlier)-1], made, nil
}

// choose makes the last choice, unless it is refused after all.
func (c conflict) choose(force bool) protocol.Reply {
	next, outcome := c.session.after(c.problem, c.all())
	switch outcome {
	case solver.Satisfied:
		c.session.push(c.problem, next)
		return protocol.Reply{}
	case solver.Unknown:
		return protocol.Reply{Error: undecided("whether the choice on " + c.refused.Path + " is possible")}
	case solver.Refuted:
	}
	if force {
		repairs, _ := c.repairs()
		if repairs, _ = c.withRepairsOfStart(repairs); len(repairs) > 0 {
			return c.apply(repairs[0])
		}
	}
	reply := c.answer()
	reply.Error = failure(protocol.Conflict, "the choice on "+c.refused.Path+" cannot be combined with the earlier choices")
	if len(reply.Explanation.Choices) == 0 {
		reply.Error.Message = "the choice on " + c.refused.Path + " is impossible whatever else is chosen"
	}
	return reply
}

func (c conflict) apply(repair []choice) protocol.Reply {
	kept := c.all()
	for _, dropped := range repair {
		kept = without(kept, dropped.Path)
	}
	p, kept, err := c.session.place(kept)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	next, outcome := c.session.after(p, kept)
	if outcome != solver.Satisfied {
		return protocol.Reply{Error: undecided("how to make the choice on " + c.refused.Path)}
	}
	c.session.push(p, next)
	return protocol.Reply{Dropped: pathsOf(repair)}
}

// Retract takes back the choice on a path, if there is one.
func (s *Session) Retract(path string) protocol.Reply {
	slot, err := s.problem.lookup(path)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	now := s.current()
	fewer := without(now.choices, s.problem.entries[slot].Path)
	switch {
	case len(fewer) == len(now.choices):
	case slot == s.problem.start: // From the usual start, other choices may not fit.
		p, next, reply := s.keepWhatFits(fewer, now.taste, now.proposal.witness)
		if reply.Error == nil {
			s.push(p, next)
		}
		return reply
	default:
		liked := now.taste.keeping(slot, now.proposal.witness.Codes[slot])
		next, _ := s.problem.snapshot(fewer, liked, now.proposal.witness) // The proposal honours them, so this succeeds.
		s.push(s.problem, next)
	}
	return protocol.Reply{}
}

// after returns the state that other choices lead to from the present one.
func (s *Session) after(p *problem, choices []choice) (snapshot, solver.Outcome) {
	now := s.current()
	if p != s.problem {
		return p.snapshot(choices, now.taste, nil)
	}
	var known *search.Witness
	if p.shown.Honours(limitsOf(choices)) {
		known = p.shown
	}
	if known != nil && narrows(choices, now.choices) { // The best of many instances is the best of fewer.
		next := *now
		next.choices, next.taste = choices, now.taste.without(p, choices)
		return next, solver.Satisfied
	}
	if next, found := s.previews.find(now, choices); found {
		return next, solver.Satisfied
	}
	return p.snapshot(choices, now.taste, known)
}

// narrows reports whether the choices allow nothing that the earlier ones did not.
func narrows(choices, earlier []choice) bool {
	return !slices.ContainsFunc(earlier, func(old choice) bool {
		return !slices.ContainsFunc(choices, func(c choice) bool {
			return c.limit.Slot == old.limit.Slot && c.limit.Low >= old.limit.Low && c.limit.High <= old.limit.High
		})
	})
}

// snapshot makes a proposal for choices. known, if not nil, honours them.
func (p *problem) snapshot(choices []choice, liked taste, known *search.Witness, firm ...solver.Lit) (snapshot, solver.Outcome) {
	liked = liked.without(p, choices)
	if known == nil && firm == nil {
		known = p.searcher.Pool.Least(limitsOf(choices), p.searcher.Makespan)
	}
	b := brief{assumptions: append(p.assume(choices...), firm...), wishes: p.wishes(liked, p.shown), known: known}
	for _, c := range choices {
		if p.entries[c.limit.Slot].Kind == paths.Total {
			b.targets = append(b.targets, c.limit)
		} else {
			b.others = append(b.others, c.limit)
		}
	}
	next, outcome := p.propose(b)
	if outcome == solver.Satisfied {
		maps.DeleteFunc(liked.preferred, func(slot int, code int64) bool { return next.witness.Codes[slot] != code })
	}
	return snapshot{choices, startOf(p.model), next, liked}, outcome
}

// changes lists the values of the product that differ from those of an earlier
// proposal, but for the paths that were chosen.
func (p *problem) changes(before *search.Witness, chosen []string) (changes []protocol.Change) {
	for i := range p.unrolled.Entries {
		e, from, to := &p.entries[i], before.Codes[i], p.shown.Codes[i]
		isOption := !e.InProcess && !e.Hidden && (e.Kind == paths.Variable || e.Kind == paths.Cardinality)
		if isOption && from != to && before.Has(i) && p.shown.Has(i) && !slices.Contains(chosen, e.Path) {
			changes = append(changes, protocol.Change{Path: e.Path, From: e.Value(from), To: e.Value(to)})
		}
	}
	return changes
}
