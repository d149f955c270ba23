package expr

import (
	"github.com/prodproc/prodproc/core/internal/text"
)

// context says what becomes of a value, and so whether a divisor in it may vary.
type context uint8

const (
	unrounded context = iota
	rounded           // directly inside a function that rounds
	compared          // a side of a comparison, or below one through +, -, * and /
)

func (c *Checker) division(e *Expr, in context) {
	divisor, constant := e.Args[1], true
	divisor.Walk(func(part *Expr) { constant = constant && part.Op != Ref })
	if !constant && e.Op == Divide && in == unrounded && !c.FreeDivision {
		meant := "floor(" + c.text(e) + ")"
		c.fault(e, "a division by something that varies must be compared, or stand directly inside floor, ceil or round, as in "+text.Quote(meant), meant)
	}
	if divisor.Op == Literal && divisor.Type == Numeric && divisor.Value.Number.IsZero() {
		c.Report(Fault{Span: e.Span, Message: "this always divides by zero", Warning: true})
	}
}
