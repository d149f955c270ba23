package verify

import (
	"github.com/prodproc/prodproc/core/internal/expr"
)

// trouble holds the reasons why a value is of no use. Evaluation goes on past
// them and gathers them in [World.trouble], like the flags of a processor.
type trouble uint8

const (
	// unknown comes from a value that is reported in its own place.
	unknown trouble = 1 << iota
	dividedByZero
	outsideDomain
	outsideGrid
	overflowed

	// undefined is what a comparison absorbs.
	undefined = dividedByZero | outsideDomain | outsideGrid
)

func (t trouble) String() string {
	switch {
	case t&dividedByZero != 0:
		return "divides by zero"
	case t&outsideDomain != 0:
		return "applies a function to a number for which it has no value"
	case t&outsideGrid != 0:
		return "looks up a cell that the grid does not have"
	default:
		return "needs a number that is too large"
	}
}

// result is a value with the trouble met on the way to it.
type result struct {
	expr.Value
	trouble trouble
	done    bool
}

func (r result) known() (value expr.Value, ok bool) {
	if r.trouble != 0 {
		return expr.Value{}, false
	}
	return r.Value, true
}

// apart computes a value, keeping its trouble from that of the work around it.
func (w *World) apart(compute func() expr.Value) result {
	around := w.trouble
	w.trouble = 0
	r := result{Value: compute(), done: true}
	r.trouble, w.trouble = w.trouble, around
	return r
}

// use returns a result whose trouble, if any, is reported in its own place.
func (w *World) use(r result) expr.Value {
	if r.trouble != 0 {
		w.trouble |= unknown
	}
	return r.Value
}

// number returns the result of arithmetic.
func (w *World) number(n expr.Number) expr.Value {
	if !n.Valid() {
		w.trouble |= overflowed
		return whole(0)
	}
	return expr.NumberValue(n)
}
