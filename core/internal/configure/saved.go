package configure

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Save returns the choices, and the proposed decisions that a fresh session would
// not come to by itself.
func (s *Session) Save() *protocol.Saved {
	now := s.current()
	saved := &protocol.Saved{Version: protocol.SavedVersion, Model: s.model.Name, Choices: []protocol.Choice{}, Preferred: protocol.Instance{}}
	for _, i := range s.searcher.Decisions() {
		slot := &s.entries[i]
		_, isPreferred := now.preferred[i]
		isUsual := now.proposal.witness.Codes[i] == s.initial.proposal.witness.Codes[i] || slot.Default != nil && now.proposal.witness.Codes[i] == *slot.Default
		if now.proposal.witness.Has(i) && (isPreferred && !slot.isConfigured() || slot.isConfigured() && !isUsual) {
			saved.Preferred[slot.Path] = slot.Value(now.proposal.witness.Codes[i])
		}
	}
	for _, c := range now.choices {
		saved.Choices = append(saved.Choices, c.Choice)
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
	reply := protocol.Reply{Dropped: []string{}, Reasons: map[string]protocol.Reason{}}
	drop := func(path string, reason protocol.Reason) {
		if _, known := reply.Reasons[path]; !known {
			reply.Dropped, reply.Reasons[path] = append(reply.Dropped, path), reason
		}
	}
	var choices []choice
	for _, asked := range saved.Choices {
		if resolved, err := s.resolve(asked); err != nil {
			drop(asked.Path, protocol.Reason{Error: *err})
		} else {
			choices = append(without(choices, resolved.limit.Slot), resolved)
		}
	}
	kept, conflicts, decided := s.keepWhatFits(choices)
	if !decided || s.changeFrom(s.initial.proposal.witness, kept, s.preferences(saved.Preferred)) != solver.Satisfied {
		return protocol.Reply{Error: undecided("which of the saved choices fit")}
	}
	for _, c := range conflicts {
		err := failure(protocol.Conflict, "the choice on "+c.refused.Path+" no longer fits")
		drop(c.refused.Path, protocol.Reason{Error: *err, Explanation: c.explanation(c.core())})
	}
	return reply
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

func (s *Session) keepWhatFits(choices []choice) (kept []choice, conflicts []conflict, decided bool) {
	if _, outcome := s.findHonouring(choices); outcome != solver.Refuted {
		return choices, nil, outcome == solver.Satisfied
	}
	for _, c := range choices {
		switch _, outcome := s.findHonouring(append(slices.Clip(kept), c)); outcome {
		case solver.Satisfied:
			kept = append(kept, c)
		case solver.Refuted:
			conflicts = append(conflicts, conflict{s, kept, c})
		case solver.Unknown:
			return nil, nil, false
		}
	}
	return kept, conflicts, true
}

// preferences returns the codes of those values that the model still has.
func (s *Session) preferences(values protocol.Instance) map[int]int64 {
	preferred := map[int]int64{}
	for _, i := range s.searcher.Decisions() {
		slot := &s.entries[i]
		if value, found := values[slot.Path]; found {
			if code, valid := slot.Code(value); valid && code <= s.searcher.Slots[i].High {
				preferred[i] = code
			}
		}
	}
	return preferred
}
