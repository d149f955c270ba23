package simplex

import (
	"math"
	"slices"
)

// factoring is the part of a basis that still lacks its pivots.
type factoring struct {
	// Each count is of the entries in open columns and open rows, or is closed.
	rowCount, columnCount []int32
	columns               []int32
	last                  []placement // column singletons, in the order of their finding
}

type placement struct{ row, column int32 }

const closed = -1

// refresh factors the basis, and works out all values and reduced costs anew, which
// rids them of the rounding errors of the pivots.
func (p *Program) refresh() {
	p.factor()
	prices := p.inverseRow
	for i, j := range p.basis {
		prices[i] = p.cost[j]
	}
	p.Work += p.inverse.solveTransposed(prices)
	clear(p.shift)
	for j, column := range p.columns {
		if p.position[j] != nonbasic {
			p.reduced[j], p.value[j] = 0, 0
			continue
		}
		p.reduced[j] = p.cost[j] - dot(column, prices)
		if p.value[j] = p.favouredBound(int32(j)); p.value[j] != 0 {
			for _, e := range column {
				p.shift[e.Index] += float64(p.value[j] * e.Value)
			}
		}
		p.Work += int64(4 + len(column))
	}
	p.shifted = true
	p.applyShift()
	p.shifted = true // So that the next solve reports that values moved.
}

// factor makes the eta file. Slacks need no eta. Row singletons go first and column
// singletons last, where they cause no fill-in. A column of the rest that depends on
// the others leaves the basis to a slack.
func (p *Program) factor() {
	f := p.beginFactoring()
	for found := true; found; {
		found = p.placeRowSingletons()
		found = p.findColumnSingletons() || found
	}
	for _, j := range f.columns {
		if f.columnCount[j] != closed {
			p.placeWithFill(j)
		}
	}
	for _, singleton := range slices.Backward(f.last) {
		p.inverse.appendSparse(singleton.row, p.columns[singleton.column])
	}
	for i, count := range f.rowCount {
		if count != closed {
			p.place(int32(i), p.slackOf(int32(i)))
		}
	}
}

func (p *Program) beginFactoring() *factoring {
	f := &p.factoring
	if f.rowCount == nil {
		f.rowCount, f.columnCount = make([]int32, len(p.rows)), slices.Repeat([]int32{closed}, len(p.columns))
	}
	p.inverse.reset()
	p.updates, f.columns, f.last = 0, f.columns[:0], f.last[:0]
	clear(f.rowCount)
	for _, j := range p.basis {
		if row := j - p.slackOf(0); row >= 0 {
			f.rowCount[row] = closed
		} else {
			f.columns, f.columnCount[j], p.position[j] = append(f.columns, j), 0, nonbasic
		}
	}
	for i, count := range f.rowCount {
		if slack := p.slackOf(int32(i)); count == closed {
			p.basis[i], p.position[slack] = slack, int32(i)
		}
	}
	for _, j := range f.columns {
		for _, e := range p.columns[j] {
			if f.rowCount[e.Index] != closed {
				f.rowCount[e.Index]++
				f.columnCount[j]++
			}
		}
	}
	return f
}

func (p *Program) placeRowSingletons() (found bool) {
	f := &p.factoring
	for i := range f.rowCount {
		if f.rowCount[i] != 1 {
			continue
		}
		for _, e := range p.rows[i] {
			if f.columnCount[e.Index] != closed {
				p.inverse.appendSparse(int32(i), p.columns[e.Index])
				p.place(int32(i), e.Index)
				found = true
				break
			}
		}
	}
	p.Work += int64(len(f.rowCount))
	return found
}

func (p *Program) findColumnSingletons() (found bool) {
	f := &p.factoring
	for _, j := range f.columns {
		if f.columnCount[j] != 1 {
			continue
		}
		for _, e := range p.columns[j] {
			if f.rowCount[e.Index] != closed {
				f.last = append(f.last, placement{e.Index, j})
				p.place(e.Index, j)
				found = true
				break
			}
		}
	}
	p.Work += int64(len(f.columns))
	return found
}

// placeWithFill pivots in the sparsest open row whose entry is not much below the largest.
func (p *Program) placeWithFill(j int32) {
	const threshold = 0.1
	f := &p.factoring
	p.solveColumn(j)
	largest, row := 0.0, int32(closed)
	for i, count := range f.rowCount {
		if size := math.Abs(p.entering[i]); count != closed && size > largest {
			largest = size
		}
	}
	p.Work += int64(3 * len(f.rowCount))
	if largest < pivotTolerance {
		f.columnCount[j] = closed
		return
	}
	for i, count := range f.rowCount {
		if count != closed && math.Abs(p.entering[i]) >= threshold*largest && (row == closed || count < f.rowCount[row]) {
			row = int32(i)
		}
	}
	p.inverse.appendDense(row, p.entering)
	p.place(row, j)
}

// place makes a variable basic in a row, and closes both.
func (p *Program) place(row, j int32) {
	f := &p.factoring
	p.basis[row], p.position[j] = j, row
	f.rowCount[row], f.columnCount[j] = closed, closed
	for _, e := range p.columns[j] {
		if f.rowCount[e.Index] > 0 {
			f.rowCount[e.Index]--
		}
	}
	for _, e := range p.rows[row] {
		if f.columnCount[e.Index] > 0 {
			f.columnCount[e.Index]--
		}
	}
	p.Work += int64(2*len(p.columns[j]) + len(p.rows[row]))
}
