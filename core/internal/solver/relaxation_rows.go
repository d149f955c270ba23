package solver

import "github.com/prodproc/prodproc/core/internal/simplex"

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
