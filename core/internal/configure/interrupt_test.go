package configure

import (
	"maps"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/protocol"
)

// fuse lets so many polls pass, and then interrupts for good. A negative one never does.
type fuse struct{ polls int }

func (f *fuse) blown() bool {
	if f.polls > 0 {
		f.polls--
		return false
	}
	return f.polls == 0
}

// requests returns one of each kind.
func (m sample) requests() map[string]func(*Session) protocol.Reply {
	asked, instance := m.choice(), m.Instances[0]
	forced := *asked
	forced.Force = true
	saved := &protocol.Saved{Version: 1, Choices: []protocol.Choice{m.choice().Choice, m.choice().Choice, m.choice().Choice}}
	quiet := func(func() protocol.Reply) {}
	return map[string]func(*Session) protocol.Reply{
		"choose":    func(s *Session) protocol.Reply { return s.Choose(asked) },
		"force":     func(s *Session) protocol.Reply { return s.Choose(&forced) },
		"why":       func(s *Session) protocol.Reply { return s.Why(asked.Choice) },
		"preview":   func(s *Session) protocol.Reply { return s.Preview(asked.Choice) },
		"retract":   func(s *Session) protocol.Reply { return s.Retract(s.current().choices[0].Path) },
		"undo":      (*Session).Undo,
		"reset":     (*Session).Reset,
		"restore":   func(s *Session) protocol.Reply { return s.Restore(saved) },
		"propose":   func(s *Session) protocol.Reply { return s.Propose(instance, true) },
		"enumerate": func(s *Session) protocol.Reply { return s.Enumerate(3) },
		"frontier":  func(s *Session) protocol.Reply { return s.Frontier(&protocol.Request{}, quiet) },
		"refine":    func(s *Session) protocol.Reply { s.Refine(func() {}); return protocol.Reply{} },
		"solve": func(s *Session) protocol.Reply {
			return s.Optimise(&protocol.Request{Maximize: "2 * total.price - total.time"}, quiet)
		},
		"today": func(s *Session) protocol.Reply { return s.SetToday(new(calendar.NewDate(2027, 3, 3))) },
		"domain": func(s *Session) protocol.Reply {
			_, err := s.Domains(asked.Path)
			return protocol.Reply{Error: err}
		},
	}
}

// Whenever time runs out, the reply claims nothing that the whole answer does not, a
// refusal changes nothing, and the session goes on as if nothing had happened.
func TestEveryRequestMayBeInterruptedAtEveryStep(t *testing.T) {
	eachSample(t, *models/5, func(m sample) {
		first := m.choice()
		prepare := func(f *fuse) *Session {
			s := m.open(f.blown)
			s.problem.searcher.Engine.PollInterval = 1
			s.Choose(first)
			return s
		}
		requests := m.requests()
		for _, name := range slices.Sorted(maps.Keys(requests)) {
			whole := prepare(&fuse{-1})
			if len(whole.current().choices) == 0 {
				return
			}
			want := requests[name](whole)
			for polls, cut := 0, true; cut; polls += 1 + polls/8 {
				f := &fuse{-1}
				s := prepare(f)
				before := s.Proposal()
				f.polls = polls
				got := requests[name](s)
				cut, f.polls = f.polls == 0, -1
				m.checkInterrupted(s, before, got, want, name, polls)
			}
		}
	})
}

func (m sample) checkInterrupted(s *Session, before *protocol.State, got, want protocol.Reply, where ...any) {
	if got.Error != nil {
		m.expect(got.Error.Code == protocol.Undecided || want.Error != nil && got.Error.Code == want.Error.Code || got.Error.Code == protocol.Conflict && want.Dropped != nil, where, got.Error)
		m.expect(maps.Equal(s.instance, before.Proposal) && slices.Equal(s.Proposal().Choices, before.Choices), where, "a refusal changed the state")
	} else {
		m.expect(want.Error == nil && got.Possible == want.Possible, where, got, want)
	}
	m.expect(got.Status != protocol.Optimal || got.Objective == want.Objective, where, got.Objective, "is not optimal")
	m.expect(got.Status == "" || expr.CompareDecimals(got.Bound, want.Objective) >= 0, where, got.Bound, "is no bound")
	m.expect(got.Complete == nil || !*got.Complete || len(got.Points)+len(got.Configurations) == len(want.Points)+len(want.Configurations), where, "is not complete")

	pending := s.State().Variables
	m.expect(s.Refine(func() {}), where, "the refinement did not end")
	for path, exact := range s.State().Variables {
		if early, found := pending[path]; found && early.Proof != protocol.ProofPending {
			m.expect(slices.Equal(early.Values, exact.Values) && slices.Equal(early.Ranges, exact.Ranges), where, path, early, "became", exact)
		}
	}
	if s.today == nil {
		prices := modeltest.Values(m.remaining(s), protocol.TotalPrice)
		isChosen := slices.Contains(pathsOf(s.current().choices), protocol.TotalPrice)
		m.expect(isChosen || s.State().Variables[protocol.TotalPrice].Ranges[0] == [2]protocol.Value{prices[0], prices[len(prices)-1]}, where, "wrong prices")
	}
}
