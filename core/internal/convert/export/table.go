package export

import (
	"fmt"
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// tableKey tells apart the tables that spell out to the same tuples: the same
// rows, over the same domains.
type tableKey struct {
	rows    *flat.Rows
	domains string
}

// maxGrowth bounds how many more tuples than rows a table may spell out to.
const maxGrowth = 10_000

func (p *program) extension(guard []flat.Lit, table flat.Table) {
	if table.Forbidden {
		p.forbid(guard, table)
		return
	}
	number, fits := p.tableNumber(table)
	switch {
	case !fits:
		p.chooseRow(guard, table)
	case len(p.tables[number]) == 0:
		p.require(guard, p.falsehood)
	default:
		first := p.tables[number][0]
		columns := make([]string, len(table.Columns))
		for i, column := range table.Columns {
			if columns[i] = p.affine(flat.Of(column)); len(guard) > 0 {
				columns[i] = p.affine(p.either(guard, flat.Of(column), first[i]))
			}
		}
		p.add(fmt.Sprintf(p.table, list(columns), number+1))
	}
}

// tableNumber spells out the lists and wildcards of a table, unless that would
// make it much larger.
func (p *program) tableNumber(table flat.Table) (number int, fits bool) {
	key := tableKey{table.Rows, fmt.Sprint(spell(table.Columns, func(v flat.Var) string {
		return interval(p.problem.Bounds(flat.Of(v)))
	}))}
	if number, has := p.shared[key]; has {
		return number, true
	}
	var tuples [][]int64
	room := len(table.Rows.Cells)/len(table.Columns) + maxGrowth
	for row := range slices.Chunk(table.Rows.Cells, len(table.Columns)) {
		more, fits := p.spellOut(table, row, room-len(tuples))
		if !fits {
			return 0, false
		}
		tuples = append(tuples, more...)
	}
	p.shared[key], p.tables = len(p.tables), append(p.tables, tuples)
	return len(p.tables) - 1, true
}

func (p *program) spellOut(table flat.Table, row []int32, room int) (tuples [][]int64, fits bool) {
	tuples = [][]int64{make([]int64, len(row))}
	for i, cell := range row {
		values := table.Rows.Sets[cell]
		if low, high := p.problem.Bounds(flat.Of(table.Columns[i])); values == nil {
			for value := low; value <= high && len(values) <= room; value++ {
				values = append(values, value)
			}
		}
		if len(values) == 0 || len(tuples)*len(values) > room {
			return nil, len(values) == 0
		}
		for _, tuple := range tuples {
			tuple[i] = values[0]
			for _, value := range values[1:] {
				tuples = append(tuples, slices.Clone(tuple))
				tuples[len(tuples)-1][i] = value
			}
		}
	}
	return tuples, true
}

// chooseRow adds a variable for the row that matches.
func (p *program) chooseRow(guard []flat.Lit, table flat.Table) {
	width := len(table.Columns)
	row := p.names.of(p.problem.NewVar("", 0, int64(len(table.Rows.Cells)/width-1)))
	for i, column := range table.Columns {
		rowsOf := map[int32][]int64{}
		for at := i; at < len(table.Rows.Cells); at += width {
			rowsOf[table.Rows.Cells[at]] = append(rowsOf[table.Rows.Cells[at]], int64(at/width))
		}
		for _, cell := range slices.Sorted(maps.Keys(rowsOf)) {
			values, elsewhere := table.Rows.Sets[cell], fmt.Sprintf(p.notIn, row, p.members(rowsOf[cell]))
			if len(values) > 0 {
				p.require(guard, elsewhere+p.or+fmt.Sprintf(p.in, p.affine(flat.Of(column)), p.members(values)))
			} else if values != nil {
				p.require(guard, elsewhere)
			}
		}
	}
}

// forbid adds a clause for each row.
func (p *program) forbid(guard []flat.Lit, table flat.Table) {
	for row := range slices.Chunk(table.Rows.Cells, len(table.Columns)) {
		var differences []string
		canMatch := true
		for i, cell := range row {
			values := table.Rows.Sets[cell]
			if len(values) > 0 {
				differences = append(differences, fmt.Sprintf(p.notIn, p.affine(flat.Of(table.Columns[i])), p.members(values)))
			}
			canMatch = canMatch && (values == nil || len(values) > 0)
		}
		if canMatch {
			p.require(guard, p.anyOf(differences))
		}
	}
}
