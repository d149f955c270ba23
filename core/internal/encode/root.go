package encode

import (
	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
)

// squareRoot needs no steps. In units of the last place, twice the root is rounded down
// to the s with s² ≤ floor(4x) ≤ s² + 2s, and the root is then rounded to (s + 1) div 2.
func (e *encoder) squareRoot(f fraction, places int) form {
	e.need(e.compare(f.dividend, expr.GreaterOrEqual))
	unit := exact.Unit(places)
	scaled := e.maximum(always(f.dividend, form{})).times(expr.Int(4)).over(unit.Mul(unit))
	radicand := e.single(e.quotient(scaled, f.divisor))
	low, high := e.bounds(radicand)
	k := newKey('r').affines(e.affine(radicand, one))
	twice, known := e.defined[string(k)]
	if !known {
		twice = e.newVar("", wholeRoot(e.whole(low)), wholeRoot(e.whole(high)))
		s := e.formOf(twice)
		rest := radicand.minus(e.product(s, s))
		e.post(nil, all(e.compare(rest, expr.GreaterOrEqual), e.compare(rest.minus(s.times(expr.Int(2))), expr.LessOrEqual)))
		// This says again that the radicand is below (s + 1)², in a way that bounds s from below.
		next := s.shifted(one)
		e.post(nil, e.compare(radicand.minus(e.product(next, next)), expr.Less))
		e.defined[string(k)] = twice
	}
	return e.quotient(e.formOf(twice).shifted(one), integer(2)).times(unit)
}

// wholeRoot returns floor(√n), for n from 0 to [flat.MaxMagnitude].
func wholeRoot(n int64) (root int64) {
	for bit := int64(1) << 29; bit > 0; bit /= 2 {
		if (root+bit)*(root+bit) <= n {
			root += bit
		}
	}
	return root
}
