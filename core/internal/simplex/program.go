// Package simplex solves linear programs whose variables and rows all have finite
// bounds, by the revised dual simplex method on a sparse matrix.
//
// With such bounds every basis is dual feasible, once each nonbasic variable is at the
// bound that its reduced cost favours. So there is no first phase, and a solve goes
// on from the last basis whatever became of the bounds and the objective.
//
// Read program.go, dual.go and tableau.go (a pivot), eta.go (the inverse of the
// basis, in product form), factor.go (how that is made afresh) and mark.go (going back to one).
//
// Results are approximate, and a caller must treat them as hints. They are the same on
// every machine, though: each product is converted to float64 before it is added, which
// forbids the compiler to fuse the two operations.
package simplex

import (
	"math"
	"slices"
)

// Entry is a coefficient, with its column in a row or its row in a column.
type Entry struct {
	Index int32
	Value float64
}

// Row says that Low <= Σ entries <= High.
type Row struct {
	Entries   []Entry
	Low, High float64
}

// Program is a linear program and a basis of it.
//
// Its variables are the columns and then a slack for each row, with A·x + slack = 0.
// All numbers in it are scaled, so that widths and largest coefficients are about 1.
type Program struct {
	// Work counts steps of inner loops.
	Work int64

	rows, columns         [][]Entry // columns has the slacks too, and rows has not
	rowScale, columnScale []float64
	objectiveScale        float64

	// By variable.
	low, high, value []float64
	cost, reduced    []float64
	weights          []float64 // of a basic one: the squared length of its row of the inverse
	position         []int32   // in the basis, or nonbasic

	// free lists the columns whose bounds differ. Only they and the slacks have their
	// reduced costs kept up to date. freeAt is, by column, its place in the list.
	free, freeAt []int32
	freeEntries  int

	basis   []int32
	inverse etaFile
	updates int // pivots since the basis was factored
	marked  mark

	// shift is what nonbasic variables have added to each row since the basic ones
	// were last brought up to date.
	shift   []float64
	shifted bool

	// The last pivot: a row of the inverse, the entering column, and the row of the
	// tableau, for the free columns and the slacks that are not basic.
	inverseRow, entering   []float64
	tableauRow, candidates []Entry
	support                []int32   // the rows at which inverseRow is not 0
	sums                   []float64 // scratch, by column
	factoring              factoring
}

const nonbasic = -1

// New returns a program over columns with these bounds, and no objective.
func New(low, high []float64, rows []Row) *Program {
	n, m := len(low), len(rows)
	floats := func(size int) []float64 { return make([]float64, size) }
	p := &Program{
		rows: make([][]Entry, m), columns: make([][]Entry, n+m), rowScale: floats(m), columnScale: floats(n),
		low: floats(n + m), high: floats(n + m), value: floats(n + m), cost: floats(n + m), reduced: floats(n + m),
		position: make([]int32, n+m), basis: make([]int32, m), weights: slices.Repeat([]float64{1}, n+m), sums: floats(n),
		shift: floats(m), inverseRow: floats(m), freeAt: make([]int32, n), entering: floats(m),
	}
	for j := range n {
		p.columnScale[j], p.position[j] = powerOfTwoBelow(max(high[j]-low[j], 1)), nonbasic
		p.low[j], p.high[j] = low[j]/p.columnScale[j], high[j]/p.columnScale[j]
	}
	for i, row := range rows {
		p.addRow(int32(i), row)
	}
	for j := range n {
		if low[j] < high[j] {
			p.release(int32(j))
		}
	}
	p.Minimize(0, 0)
	return p
}

func (p *Program) addRow(i int32, row Row) {
	largest := 0.0
	for _, e := range row.Entries {
		largest = max(largest, math.Abs(e.Value)*p.columnScale[e.Index])
	}
	scale := 1 / powerOfTwoBelow(max(largest, 1))
	p.rowScale[i], p.rows[i] = scale, make([]Entry, len(row.Entries))
	for k, e := range row.Entries {
		value := e.Value * p.columnScale[e.Index] * scale
		p.rows[i][k] = Entry{e.Index, value}
		p.columns[e.Index] = append(p.columns[e.Index], Entry{i, value})
	}
	slack := p.slackOf(i)
	p.columns[slack] = []Entry{{i, 1}}
	p.low[slack], p.high[slack] = -row.High*scale, -row.Low*scale
	p.basis[i], p.position[slack] = slack, i
	p.Work += int64(8 * len(row.Entries))
}

func (p *Program) slackOf(row int32) int32 { return int32(len(p.columnScale)) + row }

// powerOfTwoBelow gives scale factors, which then round nothing.
func powerOfTwoBelow(x float64) float64 {
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, exponent-1)
}

// Minimize makes sign·column the objective. The sign is 1, -1, or 0 for none.
//
// Every column also gets a tiny cost of its own. Without it most reduced costs
// would be 0, and pivots would stall.
func (p *Program) Minimize(column int, sign float64) {
	const perturbation = 0x1p-25
	for j := range p.columnScale {
		scattered := uint32(j+1) * 0x9e3779b9 // Fibonacci hashing
		p.cost[j] = perturbation + float64(perturbation*0x1p-32*float64(scattered))
	}
	if sign != 0 {
		p.cost[column], p.objectiveScale = sign, p.columnScale[column]
	}
	p.marked.basis = p.marked.basis[:0]
	p.refresh()
}

// SetBounds changes the bounds of a column.
func (p *Program) SetBounds(column int, low, high float64) {
	switch wasFixed := p.low[column] == p.high[column]; {
	case wasFixed && low < high:
		p.release(int32(column))
	case !wasFixed && low == high:
		last := p.free[len(p.free)-1]
		p.free[p.freeAt[column]], p.freeAt[last] = last, p.freeAt[column]
		p.free, p.freeEntries = p.free[:len(p.free)-1], p.freeEntries-len(p.columns[column])
	}
	p.low[column], p.high[column] = low/p.columnScale[column], high/p.columnScale[column]
	if p.position[column] != nonbasic {
		return
	}
	bound := p.favouredBound(int32(column))
	if change := bound - p.value[column]; change != 0 {
		for _, e := range p.columns[column] {
			p.shift[e.Index] += float64(e.Value * change)
		}
		p.value[column], p.shifted = bound, true
	}
}

// release makes a column free. The reduced cost of a slack is minus the price of its row.
func (p *Program) release(j int32) {
	p.free, p.freeAt[j] = append(p.free, j), int32(len(p.free))
	p.freeEntries += len(p.columns[j])
	if p.position[j] == nonbasic {
		p.reduced[j] = p.cost[j] + dot(p.columns[j], p.reduced[p.slackOf(0):])
		p.Work += int64(len(p.columns[j]))
	}
}

func dot(sparse []Entry, dense []float64) (sum float64) {
	for _, e := range sparse {
		sum += float64(e.Value * dense[e.Index])
	}
	return sum
}

// favouredBound returns where a nonbasic variable is dual feasible. If that is at
// both bounds, it is the nearer.
func (p *Program) favouredBound(j int32) float64 {
	reduced := p.reduced[j]
	if reduced < -dualTolerance || reduced <= dualTolerance && p.high[j]-p.value[j] < p.value[j]-p.low[j] {
		return p.high[j]
	}
	return p.low[j]
}

// Value returns that of a column where the last solve stopped.
func (p *Program) Value(column int) float64 { return float64(p.value[column] * p.columnScale[column]) }

// Free returns the columns whose bounds differ. The slice is good until bounds change.
func (p *Program) Free() []int32 { return p.free }

// ReducedCost returns how much the objective rises, at least, for each unit by which a
// free column leaves its value.
func (p *Program) ReducedCost(column int) float64 {
	return math.Abs(p.reduced[column]) / p.columnScale[column] * p.objectiveScale
}

// Multipliers returns a weight for each row, up to a positive factor, such that the
// weighted sum of the rows proves the status of the last solve: that the bounds cannot
// be met, or else how low the objective can be. A positive weight is for the row's High,
// and a negative one for its Low. The slice is good until the next call of a method.
func (p *Program) Multipliers(status Status) []float64 {
	weights := p.entering
	for i := range weights {
		if status == Infeasible {
			weights[i] = p.inverseRow[i] * p.rowScale[i]
		} else {
			weights[i] = p.reduced[p.slackOf(int32(i))] * p.rowScale[i]
		}
	}
	p.Work += int64(len(weights))
	return weights
}
