// Package exact computes the functions of the model language that round or
// raise a number. Each result is an exact decimal, the same on every machine.
//
// A root or a trigonometric value is first estimated in floating point. Where
// the estimate is too near to a half for its error, exact comparisons with the
// halves decide (compare.go), in as many bits as it takes (wide.go).
package exact

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// Unit returns the value of the last of so many decimal places, which may be negative.
func Unit(places int) expr.Number {
	if places < 0 {
		return Power(expr.Int(10), -places)
	}
	return Power(expr.Fraction(1, 10), places)
}

// Power returns x to the power of n ≥ 0. That of 0 and 0 is 1.
func Power(x expr.Number, n int) expr.Number {
	power := expr.Int(1)
	for range n {
		power = power.Mul(x)
	}
	return power
}

// Round returns x rounded to so many places, with halves away from zero.
func Round(x expr.Number, places int) expr.Number { return toPlaces(x, places, expr.Number.Round) }

func toPlaces(x expr.Number, places int, round func(expr.Number) expr.Number) expr.Number {
	if places == 0 {
		return round(x)
	}
	unit := Unit(places)
	return round(x.Div(unit)).Mul(unit)
}

// Apply returns the value at x of an operation that [expr.Op.Rounds], to so many
// places. Outside its domain it is not defined. A result that does not fit is
// defined, but not [expr.Number.Valid].
func Apply(op expr.Op, x expr.Number, places int) (y expr.Number, defined bool) {
	if !x.Valid() {
		return x, true
	}
	switch op { //nolint:exhaustive // Any other operation panics.
	case expr.Floor:
		return toPlaces(x, places, expr.Number.Floor), true
	case expr.Ceil:
		return toPlaces(x, places, expr.Number.Ceil), true
	case expr.Round:
		return Round(x, places), true
	case expr.Sqrt:
		return squareRoot(x).round(places)
	case expr.Sin:
		return sine(x, 0).round(places)
	case expr.Cos:
		return sine(x, 90).round(places)
	case expr.Tan:
		return tangent(x).round(places)
	case expr.Asin:
		return arcSine(x).round(places)
	case expr.Acos:
		return arcCosine(x).round(places)
	case expr.Atan:
		return arcTangent(x).round(places)
	default:
		panic("exact: an operation that does not round")
	}
}

// ratio is a fraction that is not negative, and need not be in lowest terms.
type ratio struct{ numerator, denominator uint64 }

func magnitude(x expr.Number) ratio {
	return ratio{uint64(x.Abs().Numerator()), uint64(x.Denominator())}
}

func (r ratio) float() float64 { return float64(r.numerator) / float64(r.denominator) }

// value is a real number that may be irrational. The zero value is undefined.
type value struct {
	negative bool
	// estimate is within [tolerance] of the magnitude, relatively.
	estimate float64
	// reaches reports whether the magnitude is at least a positive ratio.
	reaches func(ratio) bool
}

// tolerance is some 400 units in the last place. Each estimate takes a few steps
// that are well conditioned and lose at most two of them.
const tolerance = 1e-13

func (v value) round(places int) (y expr.Number, defined bool) {
	if v.reaches == nil {
		return y, false
	}
	scale := Unit(-places).Numerator()
	scaled := v.estimate * float64(scale)
	upper := scaled*(1+tolerance) + 0.5
	if upper >= math.MaxInt64 {
		return expr.Fraction(1, 0), true
	}
	// The result is the greatest count whose lower half, count - 1/2, is reached.
	low, high := uint64(scaled*(1-tolerance)+0.5), uint64(upper)
	for low < high {
		if count := high - (high-low)/2; v.reaches(ratio{2*count - 1, 2 * uint64(scale)}) {
			low = count
		} else {
			high = count - 1
		}
	}
	if y = expr.Fraction(int64(low), scale); v.negative {
		y = y.Neg()
	}
	return y, true
}
