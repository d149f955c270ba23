package export

import (
	"fmt"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// tableOf returns the number of the table that spells out a shared function.
func (p *program) tableOf(function any, tuples func() [][]int64) int {
	if _, has := p.shared[function]; !has {
		p.shared[function], p.tables = len(p.tables), append(p.tables, tuples())
	}
	return p.shared[function]
}

// piecewise picks the piece that the argument lies on from a table of their first and last
// arguments and their intercepts.
func (p *program) piecewise(body flat.Piecewise) {
	type reach struct {
		*flat.Pieces
		low, high int64
	}
	low, high := p.problem.Bounds(body.Argument)
	number := p.tableOf(reach{body.Function, low, high}, func() [][]int64 { return piecesWithin(body.Function.Pieces, low, high) })
	rows := p.tables[number]
	column := func(i int) flat.Affine { return flat.Of(p.problem.NewVar("", rows[0][i], rows[len(rows)-1][i])) }
	first, last, intercept := column(0), column(1), column(2)
	p.add(fmt.Sprintf(p.table, list(spell([]flat.Affine{first, last, intercept}, p.affine)), number+1))
	p.add(p.compare(first, flat.AtMost, body.Argument))
	p.add(p.compare(body.Argument, flat.AtMost, last))
	slope := body.Function.Slope
	terms := []flat.Term{{Coefficient: slope * body.Argument.Coefficient, Var: body.Argument.Var}, {Coefficient: 1, Var: intercept.Var}}
	p.add(p.affine(flat.Of(body.Result)) + " " + p.relations[flat.Equal] + " " + p.sum(terms, slope*body.Argument.Offset))
}

func piecesWithin(pieces []flat.Piece, low, high int64) (rows [][]int64) {
	for i, piece := range pieces {
		first, last := low, high
		if i > 0 {
			first = max(low, piece.From)
		}
		if i+1 < len(pieces) {
			last = min(high, pieces[i+1].From-1)
		}
		if first <= last {
			rows = append(rows, []int64{first, last, piece.Intercept})
		}
	}
	return rows
}

// lookup becomes a table with a row for each cell, which starts with its indices.
func (p *program) lookup(body flat.Lookup) {
	sizes := body.Array.Sizes
	number := p.tableOf(body.Array, func() (rows [][]int64) {
		for at, cell := range body.Array.Cells {
			row := append(make([]int64, len(sizes), len(sizes)+1), cell)
			for axis, size := range slices.Backward(sizes) {
				row[axis], at = int64(at%size), at/size
			}
			rows = append(rows, row)
		}
		return rows
	})
	p.add(fmt.Sprintf(p.table, list(spell(append(slices.Clip(body.Indices), flat.Of(body.Result)), p.listed)), number+1))
}
