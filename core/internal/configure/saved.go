package configure

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Save returns the choices, and the proposed decisions that a fresh session would
// not come to by itself.
func (s *Session) Save() *protocol.Saved {
	p, now := s.problem, s.current()
	saved := &protocol.Saved{Version: protocol.SavedVersion, Model: p.model.Name, Choices: asAsked(now.choices), Preferred: protocol.Instance{}}
	for _, i := range p.searcher.Decisions() {
		e, code := &p.entries[i], p.shown.Codes[i]
		_, isPreferred := now.taste.preferred[i]
		isUsual := code == p.usual(i) && (code == s.initial.proposal.witness.Codes[i] || !s.initial.proposal.witness.Has(i))
		// A recommendation would take the place of a usual value that was not saved.
		if p.shown.Has(i) && (isPreferred && (!e.isConfigured() || p.recommendations != nil) || e.isConfigured() && !isUsual) {
			saved.Preferred[e.Path] = e.Value(code)
		}
	}
	for _, c := range now.choices {
		if c.limit.Low == c.limit.High {
			delete(saved.Preferred, c.Path)
		}
	}
	return saved
}

// Restore puts the saved choices in place of the present ones, as one step. It
// keeps each that fits with those before it, and says why it dropped the others.
func (s *Session) Restore(saved *protocol.Saved) protocol.Reply {
	if err := checkVersion(saved); err != nil {
		return protocol.Reply{Error: err}
	}
	unreadable := protocol.Reply{Dropped: []string{}, Reasons: map[string]protocol.Reason{}}
	var choices []choice
	for _, asked := range saved.Choices {
		if resolved, err := s.problem.resolve(asked); err != nil {
			drop(&unreadable, asked.Path, protocol.Reason{Error: *err})
		} else {
			choices = append(without(choices, resolved.Path), resolved)
		}
	}
	p, next, reply := s.keepWhatFits(choices, taste{preferred: s.problem.preferences(saved.Preferred)}, nil)
	if reply.Error != nil {
		return reply
	}
	s.push(p, next)
	for _, path := range reply.Dropped {
		drop(&unreadable, path, reply.Reasons[path])
	}
	return unreadable
}

func drop(reply *protocol.Reply, path string, reason protocol.Reason) {
	if _, known := reply.Reasons[path]; !known {
		reply.Dropped, reply.Reasons[path] = append(reply.Dropped, path), reason
	}
}

func checkVersion(saved *protocol.Saved) *protocol.Error {
	switch {
	case saved == nil || saved.Version < 1:
		return failure(protocol.BadRequest, `this is not a saved configuration: it has no "version"`)
	case saved.Version > protocol.SavedVersion:
		return failure(protocol.BadRequest, "this configuration was saved in version "+strconv.Itoa(saved.Version)+
			" of the format, by a newer release; this one reads up to version "+strconv.Itoa(protocol.SavedVersion))
	default:
		return nil
	}
}

// keepWhatFits returns the state with each choice that fits with those before it, and
// a reply that lists the others. previous, if not nil, is the proposal that they had.
func (s *Session) keepWhatFits(choices []choice, liked taste, previous *search.Witness) (*problem, snapshot, protocol.Reply) {
	reply := protocol.Reply{Reasons: map[string]protocol.Reason{}}
	if slices.ContainsFunc(choices, s.startsTooSoon) {
		err := failure(protocol.Conflict, "the choice on total.start no longer fits")
		drop(&reply, protocol.TotalStart, protocol.Reason{Error: *err, Explanation: s.noticeConflict().Explanation})
		choices = without(choices, protocol.TotalStart)
	}
	kept, conflicts, err := s.fitting(choices)
	if err != nil {
		return nil, snapshot{}, protocol.Reply{Error: err}
	}
	placed, kept, err := s.place(kept)
	if err != nil {
		return nil, snapshot{}, protocol.Reply{Error: err}
	}
	p := *placed
	p.shown = previous
	next, outcome := p.snapshot(kept, liked, nil)
	if outcome != solver.Satisfied {
		return nil, snapshot{}, s.noInstance(placed, outcome)
	}
	for _, c := range conflicts {
		err := failure(protocol.Conflict, "the choice on "+c.refused.Path+" no longer fits")
		drop(&reply, c.refused.Path, protocol.Reason{Error: *err, Explanation: c.explanation(c.core())})
	}
	return placed, next, reply
}

func (s *Session) fitting(choices []choice) (kept []choice, conflicts []conflict, err *protocol.Error) {
	p, placed, err := s.place(choices)
	if err != nil {
		return nil, nil, err
	}
	_, outcome := p.findHonouring(placed)
	if outcome == solver.Satisfied {
		return choices, nil, nil
	}
	for i := 0; i < len(choices) && outcome != solver.Unknown; i++ {
		c, err := s.pose(kept, choices[i])
		if err != nil {
			return nil, nil, err
		}
		if _, outcome = c.problem.findHonouring(c.all()); outcome == solver.Satisfied {
			kept = c.all()
		} else {
			conflicts = append(conflicts, c)
		}
	}
	if outcome == solver.Unknown {
		return nil, nil, undecided("which of the choices fit")
	}
	return kept, conflicts, nil
}

// preferences returns the codes of those values that the model still has.
func (p *problem) preferences(values protocol.Instance) map[int]int64 {
	preferred := map[int]int64{}
	for _, i := range p.searcher.Decisions() {
		e := &p.entries[i]
		if value, found := values[e.Path]; found {
			if code, valid := e.Code(value); valid && code <= p.searcher.Slots[i].High {
				preferred[i] = code
			}
		}
	}
	return preferred
}
