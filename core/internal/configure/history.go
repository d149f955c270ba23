package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// snapshot is what undo restores.
type snapshot struct {
	choices []choice
	// start is the date that the choices' limits and the proposal count from.
	start    calendar.Date
	proposal proposal
	taste    taste
}

// maxHistory is how many steps can be undone.
const maxHistory = 500

func (s *Session) current() *snapshot { return &s.history[s.position] }

// show makes a snapshot's proposal the one that the customer sees.
func (s *Session) show(p *problem, next snapshot) {
	s.instance, s.world = p.verified(next.proposal.witness, next.choices)
	if p.searcher != s.problem.searcher {
		s.lastSurvey = nil
	}
	s.problem, p.shown = p, next.proposal.witness
}

func (s *Session) endRefinement() { s.refinement, s.problem.searcher.Watcher = nil, nil }

// push makes a snapshot the present one, as a new step.
func (s *Session) push(p *problem, next snapshot) {
	s.endRefinement()
	s.show(p, next)
	s.history = append(s.history[:s.position+1], next)
	if len(s.history) > maxHistory+1 {
		s.history = slices.Delete(s.history, 0, 1)
	}
	s.position = len(s.history) - 1
}

// replace puts another proposal for the same choices in place of the present one.
func (s *Session) replace(p *problem, next snapshot) {
	s.show(p, next)
	*s.current() = next
	if s.refinement != nil {
		s.refinement.survey.Track(s.shown())
	}
}

// Reset takes back every choice, as one step.
func (s *Session) Reset() protocol.Reply {
	p, initial, reply := s.upToDate(s.initial)
	if reply.Error != nil {
		return reply
	}
	s.initial = initial
	if now := s.current(); len(now.choices) > 0 || len(now.taste.preferred) > 0 {
		s.push(p, initial)
	} else if now.proposal.witness != initial.proposal.witness {
		s.replace(p, initial)
	}
	return protocol.Reply{}
}

// Undo goes back a step, if there is one.
func (s *Session) Undo() protocol.Reply { return s.moveTo(s.position - 1) }

// Redo goes forward a step, if there is one.
func (s *Session) Redo() protocol.Reply { return s.moveTo(s.position + 1) }

func (s *Session) moveTo(position int) protocol.Reply {
	if position < 0 || position >= len(s.history) {
		return protocol.Reply{}
	}
	p, next, reply := s.upToDate(s.history[position])
	if reply.Error == nil && (position != s.position || next.proposal.witness != s.problem.shown || len(reply.Dropped) > 0) {
		s.endRefinement()
		s.position = position
		s.replace(p, next)
	}
	return reply
}

// upToDate returns a snapshot as it stands today, with the choices that this cost it.
func (s *Session) upToDate(old snapshot) (*problem, snapshot, protocol.Reply) {
	m := s.modelFor(old.choices)
	if startOf(m) == old.start && !slices.ContainsFunc(old.choices, s.startsTooSoon) {
		p, err := s.problemOf(m)
		return p, old, protocol.Reply{Error: err}
	}
	p, next, reply := s.keepWhatFits(old.choices, old.taste, old.proposal.witness)
	if len(reply.Dropped) == 0 {
		reply.Dropped = nil
	}
	return p, next, reply
}

// prefer makes a witness the proposal. Later proposals keep its decisions where
// they can, even against the model's defaults.
func (s *Session) prefer(w *search.Witness, undoable bool) {
	next := *s.current()
	next.proposal, next.taste = proposal{witness: w, unbeaten: true}, taste{preferred: map[int]int64{}}
	for _, i := range s.problem.searcher.Decisions() {
		if w.Has(i) {
			next.taste.preferred[i] = w.Codes[i]
		}
	}
	if undoable {
		s.push(s.problem, next)
	} else {
		s.replace(s.problem, next)
	}
}

// Propose makes an instance the proposal, if it honours the choices.
func (s *Session) Propose(instance protocol.Instance, undoable bool) protocol.Reply {
	p := s.problem
	if violations := verify.Check(p.model, instance); len(violations) > 0 {
		return protocol.Reply{Error: failure(protocol.BadValue, "this is not an instance of the model: "+violations[0].Message), Violations: violations}
	}
	w := p.witnessOf(instance)
	if w == nil {
		return protocol.Reply{Error: undecided("whether the instance honours the choices")}
	}
	for _, c := range s.current().choices {
		if !c.limit.Allows(w) || p.entries[c.limit.Slot].Kind == paths.Text && instance[c.Path] != c.Value {
			return protocol.Reply{Error: failure(protocol.Conflict, "the instance does not honour the choice on "+c.Path)}
		}
	}
	s.prefer(w, undoable)
	return protocol.Reply{}
}
