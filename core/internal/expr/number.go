package expr

import (
	"cmp"
	"math"
	"math/bits"
)

// Number is an exact fraction of 64-bit integers in lowest terms, so equal
// numbers are equal under ==. The zero Number is 0.
//
// Arithmetic never wraps. A result that does not fit, like a division by zero,
// is not [Number.Valid], and neither is anything computed from it.
type Number struct {
	numerator int64
	// below is the denominator less one, and -1 in a number that is not valid.
	below int64
}

var invalid = Number{below: -1}

// Int returns a whole number.
func Int(n int64) Number {
	if n == math.MinInt64 {
		return invalid
	}
	return Number{numerator: n}
}

// Fraction returns numerator / denominator.
func Fraction(numerator, denominator int64) Number {
	if denominator == 0 || numerator == math.MinInt64 || denominator == math.MinInt64 {
		return invalid
	}
	if denominator < 0 {
		numerator, denominator = -numerator, -denominator
	}
	common := gcd(numerator, denominator)
	return Number{numerator / common, denominator/common - 1}
}

// Valid reports whether n is a number, and not the trace of an overflow.
func (n Number) Valid() bool { return n.below >= 0 }

// Numerator returns the numerator, which is the value of a whole number.
func (n Number) Numerator() int64 { return n.numerator }

// Denominator returns the denominator, which is positive in a valid number.
func (n Number) Denominator() int64 { return n.below + 1 }

// IsInt reports whether n is whole.
func (n Number) IsInt() bool { return n.below == 0 }

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n == Number{} }

// Sign returns -1, 0 or 1.
func (n Number) Sign() int { return cmp.Compare(n.numerator, 0) }

// Float returns a nearby float, for drawing.
func (n Number) Float() float64 { return float64(n.numerator) / float64(n.Denominator()) }

// Neg returns -n.
func (n Number) Neg() Number { return Number{-n.numerator, n.below} }

// Abs returns the magnitude of n.
func (n Number) Abs() Number { return Number{int64(magnitude(n.numerator)), n.below} }

// Add returns n + m.
func (n Number) Add(m Number) Number {
	if n.IsInt() && m.IsInt() {
		return Int(add(n.numerator, m.numerator))
	}
	if !n.Valid() || !m.Valid() {
		return invalid
	}
	common := gcd(n.Denominator(), m.Denominator())
	left, right := n.Denominator()/common, m.Denominator()/common
	return Fraction(add(multiply(n.numerator, right), multiply(m.numerator, left)), multiply(left, m.Denominator()))
}

// Sub returns n - m.
func (n Number) Sub(m Number) Number { return n.Add(m.Neg()) }

// Mul returns n · m.
func (n Number) Mul(m Number) Number {
	if n.IsInt() && m.IsInt() {
		return Int(multiply(n.numerator, m.numerator))
	}
	if !n.Valid() || !m.Valid() {
		return invalid
	}
	a, b := Fraction(n.numerator, m.Denominator()), Fraction(m.numerator, n.Denominator())
	return Fraction(multiply(a.numerator, b.numerator), multiply(a.Denominator(), b.Denominator()))
}

// Div returns n / m.
func (n Number) Div(m Number) Number { return n.Mul(Fraction(m.Denominator(), m.numerator)) }

// Mod returns n - m · floor(n / m).
func (n Number) Mod(m Number) Number { return n.Sub(m.Mul(n.Div(m).Floor())) }

// Floor returns the greatest whole number that is at most n.
func (n Number) Floor() Number {
	if n.below <= 0 {
		return n
	}
	truncated := n.numerator / n.Denominator()
	if n.numerator < 0 {
		truncated--
	}
	return Int(truncated)
}

// Ceil returns the least whole number that is at least n.
func (n Number) Ceil() Number { return n.Neg().Floor().Neg() }

// Round returns the nearest whole number, with halves away from zero.
func (n Number) Round() Number {
	if n.below <= 0 {
		return n
	}
	truncated := n.numerator / n.Denominator()
	if 2*magnitude(n.numerator%n.Denominator()) >= uint64(n.Denominator()) {
		truncated += int64(n.Sign())
	}
	return Int(truncated)
}

// GCD returns the greatest number of which both n and m are whole multiples,
// or 0 if both are 0.
func (n Number) GCD(m Number) Number {
	if !n.Valid() || !m.Valid() {
		return invalid
	}
	multiple := multiply(n.Denominator()/gcd(n.Denominator(), m.Denominator()), m.Denominator())
	return Fraction(gcd(n.numerator, m.numerator), multiple)
}

// Compare returns -1, 0 or 1 as n is below, at or above m. Both must be valid.
func (n Number) Compare(m Number) int {
	if n.below == m.below || n.Sign() != m.Sign() {
		return cmp.Compare(n.numerator, m.numerator)
	}
	leftHigh, leftLow := bits.Mul64(magnitude(n.numerator), uint64(m.Denominator()))
	rightHigh, rightLow := bits.Mul64(magnitude(m.numerator), uint64(n.Denominator()))
	return n.Sign() * cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

// overflow is what add and multiply give for a result that does not fit.
const overflow = math.MinInt64

func add(a, b int64) int64 {
	sum := a + b
	if a == overflow || b == overflow || (sum > a) != (b > 0) {
		return overflow
	}
	return sum
}

func multiply(a, b int64) int64 {
	if high, low := bits.Mul64(magnitude(a), magnitude(b)); high != 0 || low > math.MaxInt64 {
		return overflow
	}
	return a * b
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return uint64(-n)
	}
	return uint64(n)
}

func gcd(a, b int64) int64 {
	x, y := magnitude(a), magnitude(b)
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}
