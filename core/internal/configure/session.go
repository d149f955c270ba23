package configure

import (
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// Session is one customer's work on one model. It always has a proposal.
//
// Its methods give their results as the fields of a reply. One that has an Error
// has changed nothing.
type Session struct {
	// Language is that of the messages in explanations.
	Language string

	interrupt func() bool
	today     *calendar.Date
	// problem is that of the present choices, and compiled holds some of other starts.
	problem  *problem
	compiled []*problem

	// initial is the state with no choice, and history[position] the present one.
	initial  snapshot
	history  []snapshot
	position int
	// instance is the proposal, and world the verifier's reading of it.
	instance protocol.Instance
	world    *verify.World

	// refinement belongs to the present choices, and is made when first needed.
	refinement *refinement
	// lastSurvey is that of the latest refinement, whatever its choices.
	lastSurvey *search.Survey
	previews   previews
}

// Open makes a session, or returns nil and the reason why not. It calls interrupt
// every millisecond or so of work, as do all of the session's methods, which wind
// up as soon as it returns true.
func Open(m *model.Model, unrolled *encode.Unrolled, language string, interrupt func() bool) (*Session, protocol.Reply) {
	p := newProblem(m, unrolled, interrupt)
	s := &Session{Language: language, interrupt: interrupt, problem: p, compiled: []*problem{p}, history: make([]snapshot, 1)}
	first, outcome := p.snapshot(nil, taste{}, nil)
	if outcome != solver.Satisfied {
		return nil, s.noInstance(p, outcome)
	}
	s.initial = first
	s.replace(p, first)
	return s, protocol.Reply{}
}

// noInstance is the refusal of a problem in which nothing was found, with no choice made.
func (s *Session) noInstance(p *problem, outcome solver.Outcome) protocol.Reply {
	if outcome == solver.Unknown {
		return protocol.Reply{Error: undecided("whether the model has an instance")}
	}
	rules, complete := p.blame(nil, s.Language)
	return protocol.Reply{
		Error:       failure(protocol.NoInstance, "the model has no instance: its rules cannot all hold"),
		Explanation: &protocol.Explanation{Choices: []string{}, Rules: rules, Partial: !complete},
	}
}

// Model returns the model, from the start of the present choices.
func (s *Session) Model() *model.Model { return s.problem.model }

// Proposal returns the present state, without the domains and the advice.
func (s *Session) Proposal() *protocol.State {
	return &protocol.State{
		Choices: asAsked(s.current().choices), Proposal: s.instance, Dates: s.dates(),
		CanUndo: s.position > 0, CanRedo: s.position+1 < len(s.history),
	}
}

// State returns the choices, the proposal and the domains as far as they are known.
func (s *Session) State() *protocol.State {
	state := s.Proposal()
	state.Variables, state.Advice = s.domains(), s.advice()
	return state
}

// World returns the proposal as the verifier read it.
func (s *Session) World() *verify.World { return s.world }

// Statistics returns the effort of the searches from the present start.
func (s *Session) Statistics() *protocol.Statistics {
	var total solver.Statistics
	total.Add(s.problem.searcher.Engine.Solver)
	return (*protocol.Statistics)(&total)
}
