package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// fraction is dividend / divisor, in whole forms of which the divisor is at least 1.
type fraction struct {
	dividend, divisor form
	// The written operands are these times unit, and times -1 while flipped holds.
	unit    expr.Number
	flipped flat.Lit
}

// divide notes that b must not be 0. Where it is, the fraction has some value.
func (e *encoder) divide(a, b form) fraction {
	e.need(e.compare(b, expr.NotEqual))
	unit := e.valid(grid(a, b))
	f := fraction{dividend: a.over(unit), divisor: b.over(unit), unit: unit, flipped: flat.False}
	if low, high := e.bounds(f.divisor); low.Sign() < 0 {
		if f.flipped = flat.True; high.Sign() > 0 {
			f.flipped = e.equivalent(e.compare(f.divisor, expr.Less))
		}
		f.dividend, f.divisor = e.choose(f.flipped, f.dividend.negated(), f.dividend), e.absolute(f.divisor)
	}
	f.divisor = e.maximum(always(f.divisor, integer(1)))
	return f
}

// quotient returns floor(a / b), for whole forms with b at least 1.
func (e *encoder) quotient(a, b form) form {
	if b.isConstant() {
		if exact := a.over(b.offset); exact.stride().IsInt() {
			return form{exact.terms, exact.offset.Floor()}
		}
	}
	dividend, divisor := e.affine(a, one), e.affine(b, one)
	least, most := e.Problem.Bounds(dividend)
	small, large := e.Problem.Bounds(divisor)
	floor := func(n, by int64) int64 { return expr.Fraction(n, by).Floor().Numerator() }
	low, high := min(floor(least, small), floor(least, large)), max(floor(most, small), floor(most, large))
	e.whole(expr.Int(max(high+1, -low)).Mul(expr.Int(large)))
	return e.define(newKey('/').affines(dividend, divisor), low, high, func(result flat.Var) flat.Body {
		return flat.Quotient{Result: result, Dividend: dividend, Divisor: divisor}
	})
}

// rounded returns floor, ceil or round of a / b.
func (e *encoder) rounded(op expr.Op, a, b form) form {
	f := e.divide(a, b)
	switch {
	case op == expr.Floor || f.divisor.isConstant() && f.divisor.offset == one:
		return e.quotient(f.dividend, f.divisor)
	case op == expr.Ceil:
		return e.quotient(f.dividend.shifted(minusOne), f.divisor).shifted(one)
	}
	// For x ≥ 0, round(x) = floor((floor(2x) + 1) / 2).
	var nearest form
	twice := e.absolute(f.dividend).times(expr.Int(2))
	if f.divisor.isConstant() {
		nearest = e.quotient(sum(twice, f.divisor), f.divisor.times(expr.Int(2)))
	} else {
		nearest = e.quotient(e.quotient(twice, f.divisor).shifted(one), integer(2))
	}
	if _, high := e.bounds(f.dividend); high.Sign() <= 0 {
		return nearest.negated()
	}
	return e.choose(e.equivalent(e.compare(f.dividend, expr.Less)), nearest.negated(), nearest)
}

// modulo returns a - b · floor(a / b). The remainder gets a variable, since its
// bounds are far tighter than those of the difference.
func (e *encoder) modulo(a, b form) form {
	f := e.divide(a, b)
	rest := f.dividend.minus(e.product(f.divisor, e.quotient(f.dividend, f.divisor)))
	if len(rest.terms) > 1 {
		_, large := e.bounds(f.divisor)
		difference, k := rest, newKey('%').affines(e.affine(f.dividend, one), e.affine(f.divisor, one))
		rest = e.define(k, 0, e.whole(large)-1, func(result flat.Var) flat.Body { return e.equation(result, difference) })
	}
	return e.choose(f.flipped, rest.negated(), rest).times(f.unit)
}
