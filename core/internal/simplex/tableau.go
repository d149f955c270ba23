package simplex

import "math"

// computeTableauRow gives the row the sign with which the leaving variable is too low,
// so that it asks for a variable with a negative entry to rise, or another to fall.
func (p *Program) computeTableauRow(leaving int32) {
	inverseRow := p.inverseRow
	clear(inverseRow)
	inverseRow[leaving] = -math.Copysign(1, p.violation(p.basis[leaving]))
	p.Work += p.inverse.solveTransposed(inverseRow) + int64(len(inverseRow))
	p.tableauRow, p.support = p.tableauRow[:0], p.support[:0]
	entries := 0
	for i, weight := range inverseRow {
		if math.Abs(weight) < dropTolerance {
			inverseRow[i] = 0
			continue
		}
		p.support, entries = append(p.support, int32(i)), entries+len(p.rows[i])
		if slack := p.slackOf(int32(i)); p.position[slack] == nonbasic {
			p.tableauRow = append(p.tableauRow, Entry{slack, weight})
		}
	}
	if entries < p.freeEntries {
		p.multiplyByRows()
	} else {
		p.multiplyByColumns()
	}
	p.Work += int64(min(entries, p.freeEntries) + len(p.free)/2)
}

func (p *Program) multiplyByRows() {
	sums := p.sums
	clear(sums)
	for _, i := range p.support {
		weight := p.inverseRow[i]
		for _, e := range p.rows[i] {
			sums[e.Index] += float64(weight * e.Value)
		}
	}
	for _, j := range p.free {
		if sums[j] != 0 && p.position[j] == nonbasic {
			p.tableauRow = append(p.tableauRow, Entry{j, sums[j]})
		}
	}
}

func (p *Program) multiplyByColumns() {
	for _, j := range p.free {
		if p.position[j] != nonbasic {
			continue
		}
		if entry := dot(p.columns[j], p.inverseRow); entry != 0 {
			p.tableauRow = append(p.tableauRow, Entry{j, entry})
		}
	}
}
