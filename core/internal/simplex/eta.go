package simplex

import "math"

// etaFile is the inverse of a basis, as a product of matrices that each differ from
// the identity in one column.
type etaFile struct {
	etas    []eta
	entries []Entry // those of each eta in turn, but its pivot
}

type eta struct {
	pivot    float64
	row      int32
	from, to int32 // in entries
}

func (f *etaFile) reset() { f.etas, f.entries = f.etas[:0], f.entries[:0] }

// appendDense pivots on a row of a column to which the file has been applied.
func (f *etaFile) appendDense(row int32, column []float64) {
	from := int32(len(f.entries))
	for i, value := range column {
		if value != 0 && int32(i) != row && math.Abs(value) > dropTolerance {
			f.entries = append(f.entries, Entry{int32(i), value})
		}
	}
	f.etas = append(f.etas, eta{column[row], row, from, int32(len(f.entries))})
}

// appendSparse pivots on a row of a column that has no entry in an earlier pivot's row.
func (f *etaFile) appendSparse(row int32, column []Entry) {
	added := eta{row: row, from: int32(len(f.entries))}
	for _, e := range column {
		if e.Index == row {
			added.pivot = e.Value
		} else {
			f.entries = append(f.entries, e)
		}
	}
	added.to = int32(len(f.entries))
	f.etas = append(f.etas, added)
}

// solve multiplies a column by the inverse (FTRAN), and returns the work that took.
func (f *etaFile) solve(column []float64) (work int64) {
	for k := range f.etas {
		eta := &f.etas[k]
		if column[eta.row] == 0 {
			continue
		}
		factor := column[eta.row] / eta.pivot
		column[eta.row] = factor
		for _, e := range f.entries[eta.from:eta.to] {
			column[e.Index] -= float64(factor * e.Value)
		}
		work += int64(eta.to - eta.from)
	}
	return work + int64(len(f.etas))
}

// solveTransposed multiplies a row by the inverse (BTRAN), and returns the work that took.
func (f *etaFile) solveTransposed(row []float64) (work int64) {
	for k := len(f.etas) - 1; k >= 0; k-- {
		eta := &f.etas[k]
		rest := row[eta.row]
		for _, e := range f.entries[eta.from:eta.to] {
			rest -= float64(row[e.Index] * e.Value)
		}
		row[eta.row] = rest / eta.pivot
	}
	return int64(len(f.entries) + 2*len(f.etas))
}
