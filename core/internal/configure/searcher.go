package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// millisecond is about as much work as a laptop does in one, natively.
const millisecond = 250_000

// searcher is a solver that knows which of its variables are a model's entries.
type searcher struct {
	*lower.Engine
	unrolled *encode.Unrolled
	slots    []slot
	// The slots of the totals.
	price, time int
	// The slots that a search decides: the product's, and the process's counts
	// and variables.
	product, counts, variables []int
	// times are the starts of atomic activities, and the ends of those whose
	// duration is free. durations are the others' durations.
	times, durations []int
	timeTerms        []solver.Term
	// demands are the amounts of resources that activities take.
	demands []solver.Term

	scratch  []solver.Step
	symmetry symmetry

	// found is told of every witness.
	found func(*witness)
}

// slot is an entry in the solver's terms.
type slot struct {
	*encode.Entry
	term      solver.Term
	present   solver.Lit
	low, high int64 // the variable's declared codes
	// step is its position in the product, and so in a guide's steps, or -1.
	step int
	// generation is how far down the trees a decision is.
	generation int
}

func newSearcher(engine *lower.Engine, unrolled *encode.Unrolled) *searcher {
	engine.Sync()
	s := &searcher{Engine: engine, unrolled: unrolled, slots: make([]slot, len(unrolled.Entries)), found: func(*witness) {}}
	problem := unrolled.Problem
	defined := definedDurations(unrolled)
	for i := range unrolled.Entries {
		entry := &unrolled.Entries[i]
		variable := problem.Variables[entry.Var]
		s.slots[i] = slot{entry, engine.Term(entry.Var), engine.Lit(entry.Present), variable.Min, variable.Max, -1, 0}
		if entry.Task < 0 || entry.Kind == encode.Variable || entry.Kind == encode.Count {
			s.classify(i)
		} else if task := problem.Tasks[entry.Task]; !task.Composite || isChildless(problem, entry.Task) {
			s.classifyTime(i, defined[problem.Variables[task.Duration].Name])
		}
	}
	s.demands = variableDemands(engine, problem)
	return s
}

func (s *searcher) classify(i int) {
	switch entry := s.slots[i].Entry; {
	case entry.Path == protocol.TotalPrice:
		s.price = i
	case entry.Path == protocol.TotalTime:
		s.time = i
	case entry.Kind == encode.Derived:
	case !entry.InProcess:
		s.slots[i].step, s.product = len(s.product), append(s.product, i)
	case entry.Kind == encode.Count:
		s.counts = append(s.counts, i)
	default:
		s.variables = append(s.variables, i)
	}
}

func (s *searcher) classifyTime(i int, hasDefinedDuration bool) {
	switch kind := s.slots[i].Kind; {
	case kind == encode.Start, kind == encode.End && !hasDefinedDuration:
		s.times, s.timeTerms = append(s.times, i), append(s.timeTerms, s.slots[i].term)
	case kind == encode.Duration && hasDefinedDuration:
		s.durations = append(s.durations, i)
	}
}

func isChildless(problem *flat.Problem, task int) bool {
	return !slices.ContainsFunc(problem.Tasks[task:], func(t flat.Task) bool { return t.Parent == task })
}

// definedDurations returns the paths of the durations that are not free.
func definedDurations(unrolled *encode.Unrolled) map[string]bool {
	defined := map[string]bool{}
	for _, origin := range unrolled.Origins {
		if origin.Kind == encode.OriginDuration && len(origin.Parts) > 0 {
			defined[origin.Parts[0]+".duration"] = true
		}
	}
	for _, task := range unrolled.Problem.Tasks {
		if duration := unrolled.Problem.Variables[task.Duration]; duration.Min == duration.Max {
			defined[duration.Name] = true
		}
	}
	return defined
}

func variableDemands(engine *lower.Engine, problem *flat.Problem) (demands []solver.Term) {
	for _, constraint := range problem.Constraints {
		resource, _ := constraint.Body.(flat.Resource)
		for _, effect := range resource.Effects {
			if low, high := problem.Bounds(effect.Amount); low < high && high <= 0 {
				demand := engine.Term(effect.Amount.Var)
				if effect.Amount.Coefficient > 0 {
					demand = demand.Negated()
				}
				demands = append(demands, demand)
			}
		}
	}
	return demands
}

// assumeBetween appends the assumptions that the slot exists with such a code.
func (slot *slot) assumeBetween(assumptions []solver.Lit, low, high int64) []solver.Lit {
	assumptions = appendOpen(assumptions, slot.present)
	if low > slot.low {
		assumptions = append(assumptions, slot.term.AtLeast(low))
	}
	if high < slot.high {
		assumptions = append(assumptions, slot.term.AtMost(high))
	}
	return assumptions
}

func appendOpen(assumptions []solver.Lit, literals ...solver.Lit) []solver.Lit {
	for _, lit := range literals {
		if lit != solver.True {
			assumptions = append(assumptions, lit)
		}
	}
	return assumptions
}

// with returns the assumptions and more, in a slice of their own.
func with(assumptions []solver.Lit, more ...solver.Lit) []solver.Lit {
	return append(slices.Clip(assumptions), more...)
}

// halted reports whether the caller wants the work to stop.
func (s *searcher) halted() bool { return s.Interrupt() }

// ask runs one query, and returns its solution, if it has one.
func (s *searcher) ask(query solver.Query) (*witness, solver.Outcome) {
	outcome := s.Solve(query)
	if outcome != solver.Satisfied {
		return nil, outcome
	}
	w := &witness{codes: make([]int64, len(s.slots))}
	for i := range s.slots {
		if slot := &s.slots[i]; s.IsTrue(slot.present) {
			w.codes[i] = s.Min(slot.term)
		} else {
			w.codes[i] = absent
		}
	}
	s.found(w)
	return w, outcome
}

// try follows a guide, and gives up after a few conflicts.
func (s *searcher) try(assumptions []solver.Lit, guide solver.Guide) (*witness, solver.Outcome) {
	const patience = 12
	return s.ask(solver.Query{Assumptions: assumptions, Guide: guide, Patience: patience, Impatient: true, Work: solver.Unlimited})
}

// find looks for any solution: first near each of some witnesses, which may be
// nil, then from scratch, and then in earnest.
func (s *searcher) find(assumptions []solver.Lit, work int64, bases ...*witness) (*witness, solver.Outcome) {
	var nearest *witness
	for i, base := range bases {
		if base == nil || slices.Contains(bases[:i], base) {
			continue
		}
		if nearest == nil {
			nearest = base
		}
		if w, outcome := s.try(assumptions, s.guideLike(base)); outcome != solver.Unknown {
			return w, outcome
		}
	}
	if nearest != nil {
		if w, outcome := s.try(assumptions, s.greedyGuide(nil)); outcome != solver.Unknown {
			return w, outcome
		}
	}
	return s.search(solver.Query{Assumptions: assumptions, Guide: s.guideLike(nearest), Patience: 12, Work: work})
}

// allowance is an amount of work that several queries share.
type allowance struct {
	searcher *searcher
	until    int64
}

func (s *searcher) allow(work int64) allowance { return allowance{s, s.Work() + work} }

func (a allowance) left() int64 { return a.until - a.searcher.Work() }

func (a allowance) spent() bool { return a.left() <= 0 || a.searcher.halted() }
