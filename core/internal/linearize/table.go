package linearize

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

// A table with more cells than this is left out.
const maxCells = 8192

const noColumn = -1

// tableScope returns that of all columns or, failing that, of all but the widest, which
// is most often a price. The scope is empty if there is neither.
func (l *Linearizer) tableScope(table flat.Table) (variables tabulate.Scope, apart int) {
	if len(table.Rows.Cells) > maxCells {
		return nil, noColumn
	}
	variables, found := l.functions.ScopeOf(table.Columns)
	if found || table.Forbidden {
		return variables, noColumn
	}
	width := func(c int) int64 {
		return l.problem.Variables[table.Columns[c]].Max - l.problem.Variables[table.Columns[c]].Min
	}
	for c := range table.Columns {
		if width(c) > width(apart) {
			apart = c
		}
	}
	variables, _ = l.functions.ScopeOf(slices.Delete(slices.Clone(table.Columns), apart, apart+1))
	return variables, apart
}

// writeTable forbids the cases that a table does, and bounds a column that is apart by case.
func (l *Linearizer) writeTable(excuse form, table flat.Table) {
	variables, apart := l.tableScope(table)
	if len(variables) == 0 {
		return
	}
	s, wide := l.scopeWith(variables), flat.Affine{}
	if apart != noColumn {
		wide = flat.Of(table.Columns[apart])
	}
	low, high := l.bounds(wide)
	var forbidden, least, greatest form
	for i, values := range l.matches(table, s.variables, apart, low, high) {
		holds := l.casesOf(s)[i]
		if matched := len(values) > 0; matched == table.Forbidden {
			forbidden = forbidden.plus(1, holds)
		}
		if len(values) == 0 {
			values = []int64{low, high}
		}
		least, greatest = least.plus(max(slices.Min(values), low), holds), greatest.plus(min(slices.Max(values), high), holds)
	}
	l.requireUnless(excuse, forbidden, 1)
	l.requireUnless(excuse, difference(least, l.affine(wide)), high-low)
	l.requireUnless(excuse, difference(l.affine(wide), greatest), high-low)
}

// matches returns, for each case, the ends of what the matching rows allow in the column that
// is apart, which ranges from low to high. Values beyond those make a cell no narrower.
func (l *Linearizer) matches(table flat.Table, variables tabulate.Scope, apart int, low, high int64) [][]int64 {
	values := make([][]int64, len(table.Columns))
	for c, column := range table.Columns {
		if c != apart {
			values[c] = l.functions.Over(column, variables)
		}
	}
	ends := make([][]int64, l.functions.Cases(variables))
	for row := range slices.Chunk(table.Rows.Cells, len(table.Columns)) {
		first, last := low, high
		if apart != noColumn {
			if set := table.Rows.Sets[row[apart]]; len(set) > 0 {
				first, last = min(set[0], high), max(set[len(set)-1], low)
			}
		}
		for i := range ends {
			if allows(table.Rows, row, values, i) {
				ends[i] = append(ends[i], first, last)
			}
		}
	}
	return ends
}

func allows(rows *flat.Rows, row []int32, values [][]int64, i int) bool {
	for c, cell := range row {
		if set := rows.Sets[cell]; set != nil && values[c] != nil && !slices.Contains(set, values[c][i]) {
			return false
		}
	}
	return true
}

// ruleScope returns the scope of a linear rule that is best written as a table, or nil.
// As a row, a rule between two listed variables would allow blends that it does not.
func (l *Linearizer) ruleScope(linear flat.Linear, defines bool) tabulate.Scope {
	variables, _ := l.functions.ScopeOf(tabulate.Operands(linear, flat.Zero))
	if cases := l.functions.Cases(variables); defines || len(variables) != 2 || cases <= 4 || cases > fewValues {
		return nil
	}
	return variables
}

// writeByCase forbids the cases that break a linear rule.
func (l *Linearizer) writeByCase(excuse form, linear flat.Linear, s *scope) {
	sums := make([]int64, l.functions.Cases(s.variables))
	for _, term := range linear.Terms {
		for i, value := range l.functions.Over(term.Var, s.variables) {
			sums[i] += term.Coefficient * value
		}
	}
	var forbidden form
	for i, holds := range l.casesOf(s) {
		if rule := (flat.Lit{Relation: linear.Relation, Value: linear.Constant}); !rule.Holds(sums[i]) {
			forbidden = forbidden.plus(1, holds)
		}
	}
	l.requireUnless(excuse, forbidden, 1)
}
