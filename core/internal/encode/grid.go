package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// gridArrays is what all lookups in a grid share. Filled has a number for each null,
// and given is 1 where the grid has a cell.
type gridArrays struct {
	cells         []expr.Number
	filled, given *array
}

// lookup finds each argument's place on its axis, and then the cell at those places.
// Where there is none, it has the value of another and notes the need.
func (e *encoder) lookup(g *model.Grid, args []value) value {
	if anyEstimated(args...) {
		return e.anyPartialNumber()
	}
	arrays, places := e.arraysOf(g), make([]value, len(args))
	for i, arg := range args {
		places[i] = e.placeOnAxis(&g.Axes[i], arg)
	}
	if position, ok := e.tabulatedPosition(g, places); ok {
		table, at := make([]expr.Value, max(len(position.table), 1)), func(code int) int64 { return position.at(code).Number.Numerator() }
		for code := range table {
			table[code] = expr.NumberValue(arrays.cells[at(code)])
		}
		e.need(e.among(position.index, len(table), func(code int) bool { return arrays.given.Cells[at(code)] == 1 }))
		return lookUp(position.index, table)
	}
	indices := make([]flat.Affine, len(places))
	for i, place := range places {
		indices[i] = e.affine(e.linear(place), one)
	}
	e.need(e.compare(e.cell(arrays.given, indices...), expr.Greater))
	return value{form: e.cell(arrays.filled, indices...)}
}

// tabulatedPosition returns the position among the cells, if one index decides all places.
func (e *encoder) tabulatedPosition(g *model.Grid, places []value) (position value, ok bool) {
	for i, place := range places {
		size := expr.Int(int64(len(g.Axes[i].Keys)))
		position, ok = e.tabulate(position, place, func(outer, inner expr.Number) expr.Number { return outer.Mul(size).Add(inner) })
		if !ok || len(position.table) > fewSteps {
			return position, false
		}
	}
	return position, true
}

// placeOnAxis returns a constant or a table, and notes the need to be on the axis.
func (e *encoder) placeOnAxis(axis *model.Axis, arg value) value {
	if arg.table == nil && arg.varies() {
		return e.band(axis, e.single(arg.form))
	}
	places := make([]expr.Value, max(len(arg.table), 1))
	e.Tick(len(places) * len(axis.Keys) / 8)
	e.need(e.among(arg.index, len(places), func(code int) bool {
		at := axis.Find(arg.at(code))
		places[code] = expr.NumberValue(expr.Int(int64(max(at, 0))))
		return at >= 0
	}))
	return lookUp(arg.index, places)
}

// band is placeOnAxis for a number of one term.
func (e *encoder) band(axis *model.Axis, x form) value {
	keys := axis.Keys
	switch axis.Kind {
	case model.AxisUpTo:
		e.need(e.relation(expr.LessOrEqual, value{form: x}, constant(keys[len(keys)-1])))
	case model.AxisFrom:
		e.need(e.relation(expr.GreaterOrEqual, value{form: x}, constant(keys[0])))
	case model.AxisValues:
		e.need(e.membership(value{form: x}, constants(keys)))
	}
	v, placeAt := x.terms[0].variable, placeFinder(axis)
	var starts []int64
	var places []expr.Value
	runs(e.Problem.Variables[v].Min, e.Problem.Variables[v].Max, func(code int64) int {
		e.Tick(4)
		return placeAt(e.valid(x.terms[0].factor.Mul(expr.Int(code)).Add(x.offset)))
	}, func(from int64, place int) {
		starts, places = append(starts, from), append(places, expr.NumberValue(expr.Int(int64(place))))
	})
	return lookUp(e.step(v, staircase(starts)), places)
}

// placeFinder returns a function that gives a number its place on an axis or, if it has
// none, that of a neighbour. So the numbers of each place lie together.
func placeFinder(axis *model.Axis) func(expr.Number) int {
	order := make([]int, len(axis.Keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return axis.Keys[a].Number.Compare(axis.Keys[b].Number) })
	return func(n expr.Number) int {
		at, found := slices.BinarySearchFunc(order, n, func(place int, n expr.Number) int { return axis.Keys[place].Number.Compare(n) })
		if axis.Kind == model.AxisFrom && !found {
			at--
		}
		return order[min(max(at, 0), len(order)-1)]
	}
}

func (e *encoder) arraysOf(g *model.Grid) *gridArrays {
	if e.grids[g] == nil {
		sizes, given := make([]int, len(g.Axes)), make([]expr.Number, len(g.Cells))
		for i, axis := range g.Axes {
			sizes[i] = len(axis.Keys)
		}
		for i, cell := range g.Cells {
			if cell.Type != expr.Unknown {
				given[i] = one
			}
		}
		cells := withoutNulls(g.Cells, sizes)
		e.grids[g] = &gridArrays{cells, e.newArray(sizes, cells), e.newArray(sizes, given)}
	}
	return e.grids[g]
}

// withoutNulls gives each null the greatest cell before it on any axis, or else the least
// of all. A grid whose cells rise then still does, which makes its bounds cheap and tight.
func withoutNulls(written []expr.Value, sizes []int) []expr.Number {
	cells, least := make([]expr.Number, len(written)), expr.Value{}
	for _, cell := range written {
		if cell.Type != expr.Unknown && (least.Type == expr.Unknown || cell.Number.Compare(least.Number) < 0) {
			least = cell
		}
	}
	for at, cell := range written {
		if cells[at] = cell.Number; cell.Type != expr.Unknown {
			continue
		}
		cells[at] = least.Number
		stride := 1
		for _, size := range slices.Backward(sizes) {
			if at/stride%size > 0 && cells[at-stride].Compare(cells[at]) > 0 {
				cells[at] = cells[at-stride]
			}
			stride *= size
		}
	}
	return cells
}
