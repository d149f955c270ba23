package exact

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/expr"
)

const degreesPerRadian = 180 / math.Pi

func squareRoot(x expr.Number) value {
	if x.Sign() < 0 {
		return value{}
	}
	square := magnitude(x)
	return value{estimate: math.Sqrt(square.float()), reaches: func(r ratio) bool {
		return product(square.numerator, r.denominator, r.denominator).compare(product(square.denominator, r.numerator, r.numerator)) >= 0
	}}
}

// angle is whole degrees and a fraction of one, which is below 1.
type angle struct {
	degrees  uint64
	fraction ratio
}

func newAngle(r ratio) angle {
	return angle{r.numerator / r.denominator, ratio{r.numerator % r.denominator, r.denominator}}
}

func (a angle) is(degrees uint64) bool { return a.degrees == degrees && a.fraction.numerator == 0 }

// from returns so many degrees less the angle, which must not be larger.
func (a angle) from(degrees uint64) angle {
	if a.fraction.numerator == 0 {
		return angle{degrees - a.degrees, a.fraction}
	}
	return angle{degrees - a.degrees - 1, ratio{a.fraction.denominator - a.fraction.numerator, a.fraction.denominator}}
}

func (a angle) sine() float64 {
	return math.Sin((float64(a.degrees) + a.fraction.float()) / degreesPerRadian)
}

// reduce returns the angle from 0° to 90° that has the sine of |x| + shift, but
// for its sign, and the quadrant from 0 to 3 that it came from.
func reduce(x expr.Number, shift uint64) (a angle, quadrant uint64) {
	a = newAngle(magnitude(x))
	quadrant = (a.degrees + shift) % 360 / 90
	if a.degrees = (a.degrees + shift) % 180; a.degrees >= 90 {
		a = a.from(180)
	}
	return a, quadrant
}

// sine returns the sine for a shift of 0°, and the cosine for one of 90°.
func sine(x expr.Number, shift uint64) value {
	a, quadrant := reduce(x, shift)
	mirrored := x.Sign() < 0 && shift == 0
	return value{(quadrant >= 2) != mirrored, a.sine(), func(r ratio) bool { return compareSine(a, r) >= 0 }}
}

func tangent(x expr.Number) value {
	a, quadrant := reduce(x, 0)
	if a.is(90) {
		return value{}
	}
	return value{(quadrant%2 == 1) != (x.Sign() < 0), a.sine() / a.from(90).sine(), func(r ratio) bool { return compareTangent(a, r) >= 0 }}
}

// otherLeg returns √(1 - r²) for r ≤ 1, with no digits lost near 1.
func otherLeg(r ratio) float64 {
	return math.Sqrt(ratio{r.denominator - r.numerator, r.denominator}.float() * (1 + r.float()))
}

func arcSine(x expr.Number) value {
	leg := magnitude(x)
	if leg.numerator > leg.denominator {
		return value{}
	}
	return value{x.Sign() < 0, math.Atan2(leg.float(), otherLeg(leg)) * degreesPerRadian, func(r ratio) bool {
		a := newAngle(r)
		return a.degrees < 90 && compareSine(a, leg) <= 0
	}}
}

func arcCosine(x expr.Number) value {
	leg := magnitude(x)
	if leg.numerator > leg.denominator {
		return value{}
	}
	// The cosine falls from 0° to 180°. No half is a whole number of degrees.
	return value{false, math.Atan2(otherLeg(leg), x.Float()) * degreesPerRadian, func(r ratio) bool {
		a := newAngle(r)
		if a.degrees < 90 {
			return x.Sign() <= 0 || compareSine(a.from(90), leg) >= 0
		}
		a.degrees -= 90
		return x.Sign() < 0 && a.degrees < 90 && compareSine(a, leg) <= 0
	}}
}

func arcTangent(x expr.Number) value {
	slope := magnitude(x)
	return value{x.Sign() < 0, math.Atan(slope.float()) * degreesPerRadian, func(r ratio) bool {
		a := newAngle(r)
		return a.degrees < 90 && compareTangent(a, slope) <= 0
	}}
}
