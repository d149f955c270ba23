package configure

import (
	"slices"
	"sync"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// problem is a model from one start, ready for questions.
type problem struct {
	model    *model.Model
	unrolled *encode.Unrolled
	// entries is indexed by slot. Those of the unrolled model come first, and they
	// have the same slots and codes from every start.
	entries     []entry
	slotOf      map[string]int
	generations [][]int // of the decisions
	// start is the slot of total.start, and recommendations those of the soft rules.
	start           int
	recommendations []int

	searcher *search.Searcher
	// switchable is made when the first conflict has to be explained.
	switchable func() *search.Searcher
	// shown is the proposal that the customer sees, or nil. It guides searches, and
	// is no solution if it comes from another start.
	shown *search.Witness
}

func newProblem(m *model.Model, unrolled *encode.Unrolled, interrupt func() bool) *problem {
	engine := lower.New(unrolled.Problem)
	engine.Interrupt = interrupt
	p := &problem{model: m, unrolled: unrolled, slotOf: make(map[string]int, len(unrolled.Entries))}
	space := p.layOut()
	p.addAuxiliaries(space, engine)
	p.searcher = search.New(engine, space)
	p.switchable = sync.OnceValue(func() *search.Searcher { return search.New(engine.Switchable(), space) })
	p.generations = p.byGeneration()
	return p
}

// bases returns the witnesses that a search most often succeeds near.
func (p *problem) bases() []*search.Witness {
	s := p.searcher
	if len(s.Times) == 0 {
		return []*search.Witness{p.shown}
	}
	return []*search.Witness{p.shown, s.Pool.Least(nil, s.Makespan), s.Pool.Least(nil, s.Cost)}
}

// findHonouring returns any instance that honours the choices.
func (p *problem) findHonouring(choices []choice) (*search.Witness, solver.Outcome) {
	if known := p.searcher.Pool.Least(limitsOf(choices), p.searcher.Makespan); known != nil {
		return known, solver.Satisfied
	}
	return p.searcher.Find(p.assume(choices...), solver.Unlimited, p.bases()...)
}

// values decodes the entries of a witness that pass a test. Texts are in no
// witness, and come from the choices.
func (p *problem) values(w *search.Witness, choices []choice, wanted func(*entry) bool) protocol.Instance {
	instance := make(protocol.Instance, len(p.unrolled.Entries)/2)
	for i := range p.unrolled.Entries {
		if e := &p.entries[i]; w.Has(i) && wanted(e) {
			instance[e.Path] = e.Value(w.Codes[i])
		}
	}
	for _, c := range choices {
		if e := &p.entries[c.limit.Slot]; e.Kind == paths.Text && wanted(e) {
			instance[e.Path] = c.Value
		}
	}
	return instance
}

// verified returns a witness as an instance, and as the verifier read it.
// One that the verifier rejects is a fault of the engine, and must never reach a
// customer, so that is a panic.
func (p *problem) verified(w *search.Witness, choices []choice) (protocol.Instance, *verify.World) {
	instance := p.values(w, choices, func(*entry) bool { return true })
	world := verify.Evaluate(p.model, instance)
	if violations := world.Violations(""); len(violations) > 0 {
		panic("the verifier rejected a solution: " + violations[0].Message)
	}
	return instance, world
}

// witnessOf returns the witness of an instance, or nil if time runs out first.
func (p *problem) witnessOf(instance protocol.Instance) *search.Witness {
	s := p.searcher
	given := &search.Witness{Codes: slices.Repeat([]int64{search.Absent}, len(s.Slots))}
	for path, value := range instance {
		if slot, err := p.lookup(path); err == nil && p.entries[slot].Kind != paths.Text {
			given.Codes[slot], _ = p.entries[slot].Code(value)
		}
	}
	// The solver works out the auxiliary slots.
	w, _ := s.Find(p.holdAll(nil, given), solver.Unlimited, given)
	return w
}

// holdAll appends the assumptions that leave a witness's instance alone.
func (p *problem) holdAll(assumptions []solver.Lit, w *search.Witness) []solver.Lit {
	var free []int
	for i, e := range p.unrolled.Entries {
		if e.Kind != paths.Derived && e.Kind != paths.Total {
			free = append(free, i)
		}
	}
	return p.searcher.Hold(assumptions, w, free)
}
