package lower

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// A column with more values than this is read through a variable that numbers
// only the values that the table mentions.
const largeDomain = 1024

// compressedTable is what tables with the same rows share.
type compressedTable struct {
	rows flat.Rows
	// supports are those of columns with these values.
	values   [][]int64
	supports *solver.Supports
}

func (e *Engine) addTable(guards []solver.Lit, table flat.Table) {
	shared := e.tables[table.Rows]
	if shared == nil {
		shared = &compressedTable{rows: compress(table.Rows, len(table.Columns), e.pause)}
		e.tables[table.Rows] = shared
	}
	if table.Forbidden {
		e.forbid(guards, table.Columns, shared.rows)
		return
	}
	domains := make([]*solver.Domain, len(table.Columns))
	values := make([][]int64, len(table.Columns))
	for c, column := range table.Columns {
		if e.size(column) > largeDomain {
			values[c] = mentioned(shared.rows, c, len(table.Columns))
			domains[c] = e.numbering(column, values[c])
			continue
		}
		domains[c] = e.domain(column)
		for value := e.problem.Variables[column].Min; value <= e.problem.Variables[column].Max; value++ {
			values[c] = append(values[c], value)
		}
	}
	if !slices.EqualFunc(shared.values, values, slices.Equal) {
		shared.values, shared.supports = values, supportsOf(shared.rows, values)
	}
	e.AddTable(e.Conjunction(guards), domains, shared.supports)
}

// unmentioned stands, last among a column's values, for all that no cell lists.
const unmentioned = 2 * flat.MaxMagnitude

func mentioned(rows flat.Rows, column, width int) []int64 {
	values := []int64{unmentioned}
	for at := column; at < len(rows.Cells); at += width {
		values = append(values, rows.Sets[rows.Cells[at]]...)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// numbering returns the domain of a new variable that indexes values.
func (e *Engine) numbering(v flat.Var, values []int64) *solver.Domain {
	domain := e.NewDomain(e.NewVar(0, int64(len(values)-1)), len(values))
	for i, value := range values[:len(values)-1] {
		e.addEquivalence(domain.Equals(i), e.equals(v, value))
	}
	return domain
}

func supportsOf(rows flat.Rows, values [][]int64) *solver.Supports {
	sizes := make([]int, len(values))
	for c := range values {
		sizes[c] = len(values[c])
	}
	supports := solver.NewSupports(len(rows.Cells)/len(values), sizes)
	for at, cell := range rows.Cells {
		row, c := at/len(values), at%len(values)
		set := rows.Sets[cell]
		if set == nil {
			set = values[c]
		}
		for _, value := range set {
			if i, found := slices.BinarySearch(values[c], value); found {
				supports.Allow(row, c, i)
			}
		}
	}
	return supports
}

// forbid adds a clause for each row: some column is outside its cell.
func (e *Engine) forbid(guards []solver.Lit, columns []flat.Var, rows flat.Rows) {
	memberships := map[[2]int32]solver.Lit{}
	for row := range slices.Chunk(rows.Cells, len(columns)) {
		clause := make([]solver.Lit, len(row))
		for c, cell := range row {
			key := [2]int32{int32(c), cell}
			if _, found := memberships[key]; !found {
				memberships[key] = e.member(columns[c], rows.Sets[cell])
			}
			clause[c] = memberships[key].Not()
		}
		e.addGuardedClause(guards, clause...)
	}
}

// member returns a literal that holds exactly when a variable is in a set.
func (e *Engine) member(v flat.Var, set []int64) solver.Lit {
	switch {
	case set == nil:
		return solver.True
	case len(set) == 1:
		return e.equals(v, set[0])
	}
	inside := e.NewBool()
	some := []solver.Lit{inside.Not()}
	for _, value := range set {
		some = append(some, e.equals(v, value))
		e.AddClause(e.equals(v, value).Not(), inside)
	}
	e.AddClause(some...)
	return inside
}
