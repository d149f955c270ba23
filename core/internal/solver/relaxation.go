package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/internal/simplex"
)

// relaxation propagates the rows together. The simplex method only suggests how to
// weigh them: what is inferred follows from their weighted sum, in whole numbers
// (combination.go). So a rounding error can lose an inference, but never make one.
type relaxation struct {
	source Relaxer
	stale  bool // the source has yet to be asked
	self   cause

	program  *simplex.Program
	rows     []exactRow
	columns  []column
	columnOf map[int32]int32 // by variable

	// objective is the view to minimise, and lastTotal the one to fall back on. Either may be zero.
	objective, lastTotal View
	// The program was last solved with this trail, and this ceiling on the objective.
	solvedAt trailState
	ceiling  int64
	status   simplex.Status
	attempts throttle

	combinations combinations
	branching    branching
	effort       effort
}

// trailState tells one content of the trail from another.
type trailState struct{ backjumps, propagations int64 }

func (s *Solver) trailState() trailState { return trailState{s.backjumps, s.propagations} }

// chooseObjective minimises the term, if there is one, or else the total that the last
// such assumption bounds. With neither, any total will do: it gives the search a core
// (branching.go), and the last of all is the likeliest to be asked about next.
func (r *relaxation) chooseObjective(s *Solver) {
	view := s.minimised
	for i := len(s.assumed.literals) - 1; i >= 0 && !r.isTotal(view); i-- {
		view = s.assumed.literals[i].View.Negated()
	}
	if !r.isTotal(view) {
		view = cmp.Or(r.objective, r.lastTotal)
	}
	if view == r.objective || !r.isTotal(view) {
		return
	}
	if old := r.objectiveColumn(); old != 0 {
		r.columns[old].low = math.MinInt64 // So that its bounds are set again.
	}
	r.objective, r.solvedAt, r.ceiling = view, trailState{}, math.MinInt64
	r.branching.forget()
	// At a bound of its own the objective would leave the basis, and every multiplier be 0.
	j := r.objectiveColumn()
	low, high := s.Bounds(Term{View: view.Positive()})
	r.program.SetBounds(j, float64(low-(high-low+1)), float64(high+(high-low+1)))
	r.program.Minimize(j, r.objectiveSign())
}

func (r *relaxation) isTotal(view View) bool {
	return r.columns[r.columnOf[view.variable()]].role == totalColumn
}

func (r *relaxation) objectiveColumn() int { return int(r.columnOf[r.objective.variable()]) }

func (r *relaxation) objectiveSign() float64 {
	return float64(Addend{1, r.objective}.onVariable().Coefficient)
}

func (r *relaxation) objectiveValue() float64 {
	return float64(r.objectiveSign() * r.program.Value(r.objectiveColumn()))
}

// copyBounds brings the program's bounds up to date.
func (r *relaxation) copyBounds(s *Solver) {
	lower, objective := s.lower, r.objectiveColumn()
	for j := range r.columns {
		c := &r.columns[j]
		if low, high := lower[c.view], -lower[c.view.Negated()]; (low != c.low || high != c.high) && j != objective {
			c.low, c.high = low, high
			r.program.SetBounds(j, float64(low), float64(high))
		}
	}
	s.work += int64(len(r.columns))
}

// maxAttempts is how often the program is solved, or goes on being solved, at one decision.
const maxAttempts = 200

func (r *relaxation) propagate(s *Solver, _ cause) bool {
	sameBranch, ceiling := r.solvedAt.backjumps == s.backjumps, s.Max(Term{View: r.objective})
	r.solvedAt = s.trailState()
	if !r.attempts.allows(s, maxAttempts) {
		r.status = simplex.Unfinished
		return true
	}
	before := s.work
	r.copyBounds(s)
	// The half unit is a margin for rounding errors. If it is too little, a conflict is missed.
	cutoff := &simplex.Cutoff{Column: r.objectiveColumn(), Value: r.objectiveSign() * (float64(ceiling) + 0.5)}
	isSearching := s.depth() > len(s.assumed.literals)
	if !isSearching && !sameBranch {
		r.program.Return()
	}
	moved := r.solve(s, cutoff)
	if !isSearching && r.status == simplex.Optimal {
		r.program.Mark()
	}
	if !moved && sameBranch && (ceiling == r.ceiling || isSearching) {
		return true // The combination would be the last one.
	}
	r.ceiling = ceiling
	r.effort.spend(s.work-before, isSearching)
	r.branching.observe(s, r)
	if r.status == simplex.Unfinished {
		r.solvedAt = trailState{backjumps: s.backjumps}
		return true
	}
	return !r.promisesInference(s) || r.propagateCombination(s)
}

// promisesInference guesses, in floating point, whether the combination is worth making.
func (r *relaxation) promisesInference(s *Solver) bool {
	switch {
	case r.status != simplex.Optimal:
		return true
	case r.objective == zero:
		return false
	}
	gap := float64(r.ceiling) - r.objectiveValue()
	s.work += int64(len(r.program.Free()))
	return gap < 0 || s.depth() <= len(s.assumed.literals) || slices.ContainsFunc(r.program.Free(), func(j int32) bool {
		c := &r.columns[j]
		return c.role != totalColumn && r.program.ReducedCost(int(j))*float64(c.high-c.low) > gap
	})
}

func (r *relaxation) solve(s *Solver, cutoff *simplex.Cutoff) (moved bool) {
	if r.objective == zero {
		cutoff = nil
	}
	r.status, moved = r.program.Solve(cutoff, defaultPollInterval)
	s.work, r.program.Work = s.work+r.program.Work, 0
	return moved
}
