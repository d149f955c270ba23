package search

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Quantum is the unit of budgets, in the solver's steps. A laptop takes about a
// thousandth of a second over one.
const Quantum = 250_000

// Searcher is a solver that knows the roles of its problem's variables.
type Searcher struct {
	Engine *lower.Engine
	Slots  []Slot
	// Cost and Makespan are the slots of the two totals.
	Cost, Makespan int
	// These list the slots of each [Role].
	Design, Counts, Modes, Times, durations []int

	// Pool holds the solutions found so far.
	Pool Pool
	// Watcher, if set, is shown every new solution.
	Watcher *Survey

	space     *Space
	timeTerms []solver.Term
	// demands are the amounts of resources that tasks take, and capacities those that there are.
	demands, capacities []solver.Term
	// lengths are the working times of tasks whose duration depends on their start.
	lengths  []solver.Term
	scratch  []solver.Step
	symmetry symmetry
	parts    parts
	// guideFailures counts the calls of findRelaxed since a guide last led to a solution.
	guideFailures int
	// repairFailures rises with each repair that fails, and falls with each that does not.
	repairFailures int
}

// New returns a searcher for a space, whose problem the engine must hold.
func New(engine *lower.Engine, space *Space) *Searcher {
	engine.Sync()
	s := &Searcher{Engine: engine, Slots: make([]Slot, len(space.Variables)), Cost: space.Cost, Makespan: space.Makespan, space: space}
	for i, v := range space.Variables {
		declared := space.Problem.Variables[v.Var]
		s.Slots[i] = Slot{Variable: v, Term: engine.Term(v.Var), Exists: engine.Lit(v.Present), Low: declared.Min, High: declared.Max, step: -1}
		switch v.Role {
		case Dependent:
		case Design:
			s.Slots[i].step, s.Design = len(s.Design), append(s.Design, i)
		case Count:
			s.Counts = append(s.Counts, i)
		case Mode:
			s.Modes = append(s.Modes, i)
		case Time:
			s.Times, s.timeTerms = append(s.Times, i), append(s.timeTerms, s.Slots[i].Term)
		case Duration:
			s.durations = append(s.durations, i)
		}
	}
	for _, constraint := range space.Problem.Constraints {
		if resource, isResource := constraint.Body.(flat.Resource); isResource {
			s.noteAmounts(resource)
		}
	}
	for _, task := range space.Problem.Tasks {
		if task.Work != flat.Zero && task.Work != task.Duration {
			s.lengths = append(s.lengths, engine.Term(task.Work))
		}
	}
	return s
}

// noteAmounts lists those of a resource that are open.
func (s *Searcher) noteAmounts(resource flat.Resource) {
	direction := func(a flat.Affine) solver.Term {
		if a.Coefficient < 0 {
			return s.Engine.Term(a.Var).Negated()
		}
		return s.Engine.Term(a.Var)
	}
	if low, high := s.space.Problem.Bounds(resource.Initial); low < high {
		s.capacities = append(s.capacities, direction(resource.Initial))
	}
	for _, effect := range resource.Effects {
		if low, high := s.space.Problem.Bounds(effect.Amount); low < high && high <= 0 {
			s.demands = append(s.demands, direction(effect.Amount.Negated()))
		}
	}
}

// Halted reports whether the caller wants the work to stop.
func (s *Searcher) Halted() bool { return s.Engine.Interrupt() }

// Ask runs one query, and returns its solution, if it has one.
func (s *Searcher) Ask(query solver.Query) (*Witness, solver.Outcome) {
	before := s.Engine.Work()
	outcome := s.Engine.Solve(query)
	if outcome == solver.Unknown {
		s.parts.undecided += s.Engine.Work() - before
	}
	if outcome != solver.Satisfied {
		return nil, outcome
	}
	w := &Witness{Codes: make([]int64, len(s.Slots))}
	for i := range s.Slots {
		if slot := &s.Slots[i]; s.Engine.IsTrue(slot.Exists) {
			w.Codes[i] = s.Engine.Min(slot.Term)
		} else {
			w.Codes[i] = Absent
		}
	}
	s.Notice(w)
	return w, outcome
}

// Notice keeps a solution, and lets the watching survey learn from it.
func (s *Searcher) Notice(w *Witness) {
	s.Pool.add(w)
	if s.Watcher != nil {
		s.Watcher.witness(w)
	}
}

// Allowance is an amount of work that several queries share.
type Allowance struct {
	searcher *Searcher
	until    int64
}

// Allow returns an allowance that starts now.
func (s *Searcher) Allow(work int64) Allowance { return Allowance{s, s.Engine.Work() + work} }

// Left returns the work that remains.
func (a Allowance) Left() int64 { return a.until - a.searcher.Engine.Work() }

// Spent reports whether none remains, or the caller wants the work to stop.
func (a Allowance) Spent() bool { return a.Left() <= 0 || a.searcher.Halted() }
