package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/internal/simplex"
)

// Relaxation is a linear relaxation: rows that hold in every solution.
type Relaxation struct {
	Rows []Row
	// Totals are the variables that may serve as the objective.
	Totals []View
	// Counts are the variables to branch on first.
	Counts []View
}

// Row says that Low <= Σ Addends <= High. A side may be ±[Unlimited].
type Row struct {
	Addends   []Addend
	Low, High int64
}

// Relaxer makes the relaxation of what a solver holds.
type Relaxer interface {
	// IsTight guesses, at little cost, whether the relaxation will be near the problem.
	IsTight() bool
	// Relax is called with nothing assumed. It may add variables, and constraints that define them.
	Relax() Relaxation
}

// SetRelaxer drops any relaxation that the solver has. It asks for the next only once that
// seems worth the effort (effort.go).
func (s *Solver) SetRelaxer(source Relaxer) {
	r := &s.relaxation
	r.source, r.stale, r.effort.awake = source, true, false
}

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

	// objective is the view to minimise, or zero.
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

type column struct {
	view      View
	low, high int64 // as the program has them
	role      columnRole
}

type columnRole uint8

const (
	plainColumn columnRole = iota
	totalColumn
	countColumn
)

// exactRow is a row over columns, with both sides finite.
type exactRow struct {
	entries   []exactEntry
	low, high int64
	// magnitude bounds the sum of the magnitudes of the terms and of a side.
	magnitude float64
}

type exactEntry struct {
	coefficient int64
	column      int32
}

// trailState tells one content of the trail from another.
type trailState struct{ backjumps, propagations int64 }

func (s *Solver) trailState() trailState { return trailState{s.backjumps, s.propagations} }

// load makes the program.
func (r *relaxation) load(s *Solver) {
	s.backjump(0)
	if r.program == nil {
		// It is never queued, but asked whenever the queues are empty.
		r.self = cause(len(s.propagators))
		s.propagators = append(s.propagators, scheduled{propagator: r, account: inRelaxation})
	}
	built := r.source.Relax()
	r.stale, r.objective, r.rows, r.columns, r.columnOf = false, zero, nil, nil, map[int32]int32{}
	r.columnFor(s, zero)
	var rows []simplex.Row
	for _, row := range built.Rows {
		if exact, binds := r.exactRowOf(s, row); binds {
			r.rows, rows = append(r.rows, exact), append(rows, exact.approximate())
		}
	}
	if r.lastTotal = zero; len(built.Totals) > 0 {
		r.lastTotal = built.Totals[len(built.Totals)-1]
	}
	r.assignRole(totalColumn, built.Totals)
	r.assignRole(countColumn, built.Counts)
	low, high := make([]float64, len(r.columns)), make([]float64, len(r.columns))
	for j, c := range r.columns {
		low[j], high[j] = float64(c.low), float64(c.high)
	}
	r.program = simplex.New(low, high, rows)
	r.combinations = combinations{coefficients: make([]int64, len(r.columns))}
	r.branching.pseudoCosts = make([][2]pseudoCost, len(r.columns))
}

func (r *relaxation) columnFor(s *Solver, view View) int32 {
	j, found := r.columnOf[view.variable()]
	if !found {
		low, high := s.Bounds(Term{View: view})
		j, r.columns = int32(len(r.columns)), append(r.columns, column{view: view, low: low, high: high})
		r.columnOf[view.variable()] = j
	}
	return j
}

func (r *relaxation) assignRole(role columnRole, views []View) {
	for _, view := range views {
		if j := r.columnOf[view.variable()]; j != 0 {
			r.columns[j].role = role
		}
	}
}

// exactRowOf also reports whether the row says more than the bounds of its variables do.
func (r *relaxation) exactRowOf(s *Solver, row Row) (exact exactRow, binds bool) {
	addends := Merged(row.Addends)
	for _, addend := range addends {
		low, high := s.Bounds(Term{View: addend.View})
		exact.low, exact.high = exact.low+addend.Coefficient*low, exact.high+addend.Coefficient*high
		exact.magnitude += float64(float64(addend.Coefficient) * float64(max(high, -low, 1)))
	}
	if row.Low <= exact.low && exact.high <= row.High || row.Low > exact.high || row.High < exact.low {
		return exact, false // One that cannot hold is left to the constraint that it came from.
	}
	exact.low, exact.high = max(exact.low, row.Low), min(exact.high, row.High)
	exact.magnitude += float64(max(exact.high, -exact.low))
	exact.entries = make([]exactEntry, len(addends))
	for k, addend := range addends {
		addend = addend.onVariable()
		exact.entries[k] = exactEntry{addend.Coefficient, r.columnFor(s, addend.View)}
	}
	return exact, true
}

func (row exactRow) approximate() simplex.Row {
	entries := make([]simplex.Entry, len(row.entries))
	for k, e := range row.entries {
		entries[k] = simplex.Entry{Index: e.column, Value: float64(e.coefficient)}
	}
	return simplex.Row{Entries: entries, Low: float64(row.low), High: float64(row.high)}
}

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
	// Half a unit beyond the ceiling is safely more than the rounding errors, as a rule.
	cutoff := &simplex.Cutoff{Column: r.objectiveColumn(), Value: r.objectiveSign() * (float64(ceiling) + 0.5)}
	moved := r.solve(s, cutoff)
	if !moved && sameBranch && (ceiling == r.ceiling || s.depth() > len(s.assumed.literals)) {
		return true // The combination would be the last one.
	}
	r.ceiling = ceiling
	r.effort.spend(s.work-before, s.depth() > len(s.assumed.literals))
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
