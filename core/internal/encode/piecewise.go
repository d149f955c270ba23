package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// runs calls visit with the first argument and the value of each stretch, from low to
// high, on which f is constant. F must never come back to a value that it has left.
// Halving makes the work grow with the stretches, and hardly with their length.
func runs[T comparable](low, high int64, f func(int64) T, visit func(from int64, y T)) {
	var split func(low, high int64, first, last T)
	split = func(low, high int64, first, last T) {
		switch middle := low + (high-low)/2; {
		case first == last:
		case middle == low:
			visit(high, last)
		default:
			between := f(middle)
			split(low, middle, first, between)
			split(middle, high, between, last)
		}
	}
	first := f(low)
	visit(low, first)
	split(low, high, first, f(high))
}

// staircase returns the function that numbers, from 0, the steps that start at some
// ascending arguments.
func staircase(starts []int64) *flat.Pieces {
	f := &flat.Pieces{Pieces: make([]flat.Piece, len(starts))}
	for i, from := range starts {
		f.Pieces[i] = flat.Piece{From: from, Intercept: int64(i)}
	}
	return f
}

// fewSteps is how many steps may get literals of their own. Those make better
// reasons than bounds do, but cost memory and work in every part.
const fewSteps = 64

// step returns the number of the step of a staircase that a variable is on. The first
// step starts at the variable's lowest value, and the last no later than its highest.
func (e *encoder) step(v flat.Var, stairs *flat.Pieces) flat.Var {
	count := int64(len(stairs.Pieces))
	if count == 1 {
		return flat.Zero
	}
	if count > fewSteps {
		return e.piecewise(e.formOf(v), stairs).terms[0].variable
	}
	k := newKey('#').ints(int64(v))
	for _, piece := range stairs.Pieces {
		k = k.ints(piece.From)
	}
	number, known := e.defined[string(k)]
	if !known {
		number = e.newVar("", 0, count-1)
		e.defined[string(k)] = number
		for _, piece := range stairs.Pieces[1:] {
			e.post(nil, e.iff(holds(e.atLeast(number, piece.Intercept)), holds(e.atLeast(v, piece.From))))
		}
	}
	return number
}

// piecewise returns f(x), for a whole form.
func (e *encoder) piecewise(x form, f *flat.Pieces) form {
	argument := e.affine(x, one)
	least, most := e.Problem.Bounds(argument)
	e.whole(expr.Int(f.Slope).Mul(expr.Int(max(most, -least))))
	k := newKey('~').ints(e.identity(f)).affines(argument)
	return e.define(k, f.At(least), f.At(most), func(result flat.Var) flat.Body {
		return flat.Piecewise{Result: result, Argument: argument, Function: f}
	})
}

// identity numbers shared data, for use in a key.
func (e *encoder) identity(shared any) int64 {
	if e.identities[shared] == 0 {
		e.identities[shared] = int64(len(e.identities) + 1)
	}
	return e.identities[shared]
}

// array is a [flat.Array] of multiples of a unit.
type array struct {
	*flat.Array
	unit      expr.Number
	low, high int64
}

func (e *encoder) newArray(sizes []int, cells []expr.Number) *array {
	e.Spend(len(cells))
	a := &array{Array: &flat.Array{Sizes: sizes, Cells: make([]int64, len(cells))}, low: flat.MaxMagnitude, high: -flat.MaxMagnitude}
	for _, cell := range cells {
		a.unit = a.unit.GCD(cell)
	}
	if a.unit.IsZero() {
		a.unit = one
	}
	for i, cell := range cells {
		a.Cells[i] = e.whole(cell.Div(a.unit))
		a.low, a.high = min(a.low, a.Cells[i]), max(a.high, a.Cells[i])
	}
	return a
}

// cell returns the cell of an array at some indices.
func (e *encoder) cell(a *array, indices ...flat.Affine) form {
	k := newKey('@').ints(e.identity(a)).affines(indices...)
	return e.define(k, a.low, a.high, func(result flat.Var) flat.Body {
		return flat.Lookup{Result: result, Indices: indices, Array: a.Array}
	}).times(a.unit)
}
