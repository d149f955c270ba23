package lower

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// addProduct requires result = x·y for factors of any sign.
func (e *Engine) addProduct(result, x, y solver.Term) {
	xLow, xHigh := e.Bounds(x)
	yLow, yHigh := e.Bounds(y)
	switch {
	case xLow == xHigh:
		e.requireZero(nil, sum{}.plus(xLow, y).plus(-1, result))
	case yLow == yHigh || xLow >= 0 && yLow < 0:
		e.addProduct(result, y, x)
	case xHigh <= 0:
		e.addProduct(result.Negated(), x.Negated(), y)
	case xLow < 0: // x·y = (x - xLow)·y + xLow·y
		width := xHigh - xLow
		shifted := e.NewVar(min(0, width*yLow), max(0, width*yHigh))
		e.addProduct(shifted, x.Plus(-xLow), y)
		e.requireZero(nil, sum{}.plus(1, shifted).plus(xLow, y).plus(-1, result))
	case x == y:
		e.addSquare(result, x)
	default:
		e.AddClause(result.AtLeast(0))
		e.AddProduct(result, x, y)
	}
}

// addQuotient requires result = floor(dividend / divisor), for a positive divisor.
func (e *Engine) addQuotient(result, dividend, divisor solver.Term) {
	least, greatest := e.Bounds(divisor)
	if least == greatest { // 0 <= dividend - least·result < least
		remainder := sum{}.plus(1, dividend).plus(-least, result)
		e.requireAtMostZero(nil, remainder.negated())
		e.requireAtMostZero(nil, sum{remainder.addends, remainder.offset - least + 1})
		return
	}
	if low, _ := e.Bounds(dividend); low < 0 { // Adding divisors adds as much to the result.
		shift := -floorDivide(low, least)
		result, dividend = result.Plus(shift), e.define(sum{}.plus(1, dividend).plus(shift, divisor))
	}
	e.AddClause(result.AtLeast(0))
	e.AddQuotient(result, dividend, divisor)
}

func (e *Engine) addElement(element flat.Element) {
	if e.size(element.Index) > 2 {
		e.domain(element.Index)
	}
	options := make([]solver.Optional, len(element.Options))
	for i, option := range element.Options {
		options[i] = solver.Optional{Present: e.equals(element.Index, int64(i)), Term: e.affine(option)}
	}
	e.AddElement(e.terms[element.Result], options)
}
