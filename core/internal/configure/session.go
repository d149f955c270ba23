package configure

import (
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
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

	unrolled *encode.Unrolled
	entries  []entry // by slot
	searcher *search.Searcher
	// switchable is made when the first conflict has to be explained.
	switchable  *search.Searcher
	model       *model.Model
	space       *search.Space
	slotOf      map[flat.Var]int
	generations [][]int // of the decisions

	// initial is the state with no choice, and history[position] the present one.
	initial  snapshot
	history  []snapshot
	position int
	// instance is the proposal, verified.
	instance protocol.Instance
	// refinement belongs to the present choices, and is made when first needed.
	refinement *refinement
	// lastSurvey is that of the latest refinement, whatever its choices.
	lastSurvey *search.Survey
}

// snapshot is what undo restores.
type snapshot struct {
	choices  []choice
	proposal proposal
	// preferred holds codes, by slot, that go before the model's defaults.
	preferred map[int]int64
}

// maxHistory is how many steps can be undone.
const maxHistory = 500

// Open makes a session, or returns nil and the reason why not. It calls interrupt
// every millisecond or so of work, as do all of the session's methods, which wind
// up as soon as it returns true.
func Open(m *model.Model, unrolled *encode.Unrolled, language string, interrupt func() bool) (*Session, protocol.Reply) {
	engine := lower.New(unrolled.Problem)
	engine.Interrupt = interrupt
	s := &Session{
		Language: language, unrolled: unrolled, model: m,
		slotOf: make(map[flat.Var]int, len(unrolled.Entries)), history: make([]snapshot, 1),
	}
	s.entries, s.space = layOut(unrolled)
	s.searcher = search.New(engine, s.space)
	for i := range s.searcher.Slots {
		s.slotOf[s.searcher.Slots[i].Var] = i
	}
	s.generations = s.byGeneration()

	first, outcome := s.propose(nil, s.wishesAfter(nil, nil), nil)
	switch outcome {
	case solver.Refuted:
		rules, complete := s.blame(nil)
		return nil, protocol.Reply{
			Error:       failure(protocol.NoInstance, "the model has no instance: its rules cannot all hold"),
			Explanation: &protocol.Explanation{Choices: []string{}, Rules: rules, Partial: !complete},
		}
	case solver.Unknown:
		return nil, protocol.Reply{Error: undecided("whether the model has an instance")}
	default:
		s.initial = snapshot{proposal: first}
		s.replace(s.initial)
		return s, protocol.Reply{}
	}
}

func (s *Session) current() *snapshot { return &s.history[s.position] }

// bases returns the witnesses that a search most often succeeds near.
func (s *Session) bases() []*search.Witness {
	if len(s.searcher.Times) == 0 {
		return []*search.Witness{s.current().proposal.witness}
	}
	return []*search.Witness{s.current().proposal.witness, s.searcher.Pool.Least(nil, s.searcher.Makespan), s.searcher.Pool.Least(nil, s.searcher.Cost)}
}

// findHonouring returns any instance that honours the choices.
func (s *Session) findHonouring(choices []choice) (*search.Witness, solver.Outcome) {
	if known := s.searcher.Pool.Least(limitsOf(choices), s.searcher.Makespan); known != nil {
		return known, solver.Satisfied
	}
	return s.searcher.Find(s.assume(choices...), solver.Unlimited, s.bases()...)
}

// values decodes the entries of a witness that pass a test.
func (s *Session) values(w *search.Witness, wanted func(*entry) bool) protocol.Instance {
	instance := make(protocol.Instance, len(s.instance))
	for i := range s.searcher.Slots {
		if slot := &s.entries[i]; w.Has(i) && wanted(slot) {
			instance[slot.Path] = slot.Value(w.Codes[i])
		}
	}
	return instance
}

// verified returns a witness as an instance. One that the verifier rejects is a
// fault of the engine, and must never reach a customer, so that is a panic.
func (s *Session) verified(w *search.Witness) protocol.Instance {
	instance := s.values(w, func(*entry) bool { return true })
	if violations := verify.Check(s.model, instance); len(violations) > 0 {
		panic("the verifier rejected a solution: " + violations[0].Message)
	}
	return instance
}

// State returns the choices, the proposal and the domains as far as they are known.
func (s *Session) State() *protocol.State {
	state := &protocol.State{
		Choices: []protocol.Choice{}, Variables: s.domains(), Proposal: s.instance,
		CanUndo: s.position > 0, CanRedo: s.position+1 < len(s.history),
	}
	for _, c := range s.current().choices {
		state.Choices = append(state.Choices, c.Choice)
	}
	return state
}
