package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/internal/expr"
)

func TestSpecialValuesAndHalves(t *testing.T) {
	for _, c := range []struct {
		op     expr.Op
		x      string
		places int
		want   string
	}{
		{expr.Sin, "30", 0, "1"}, {expr.Sin, "-30", 0, "-1"}, {expr.Sin, "150", 0, "1"}, {expr.Cos, "120", 0, "-1"}, {expr.Cos, "-60", 0, "1"},
		{expr.Sin, "29.9999999999999999", 0, "0"}, {expr.Cos, "60.0000000000000001", 0, "0"},
		{expr.Sin, "360000000000000030", 15, "0.5"}, {expr.Sin, "180", 15, "0"}, {expr.Cos, "270", 15, "0"}, {expr.Cos, "180", 15, "-1"},
		{expr.Tan, "135", 15, "-1"}, {expr.Tan, "-180", 2, "0"}, {expr.Tan, "90", 2, "undefined"}, {expr.Tan, "-270", 2, "undefined"},
		{expr.Tan, "89.9999999999999999", 15, "too large"},
		{expr.Asin, "-0.5", 15, "-30"}, {expr.Asin, "1", 15, "90"}, {expr.Asin, "1.001", 1, "undefined"},
		{expr.Acos, "-1", 15, "180"}, {expr.Acos, "0", 15, "90"}, {expr.Acos, "1", 15, "0"}, {expr.Acos, "-2", 1, "undefined"},
		{expr.Atan, "-1", 15, "-45"}, {expr.Atan, "999999999999999999", 15, "90"},
		{expr.Sqrt, "2.25", 0, "2"}, {expr.Sqrt, "2.24999999999999999", 0, "1"}, {expr.Sqrt, "0.0025", 1, "0.1"}, {expr.Sqrt, "0", 3, "0"},
		{expr.Sqrt, "999999999000000000", 0, "999999999"}, {expr.Sqrt, "999999999000000001", 0, "1000000000"}, {expr.Sqrt, "-0.1", 3, "undefined"},
		{expr.Round, "-2.345", 2, "-2.35"}, {expr.Floor, "-2.341", 2, "-2.35"}, {expr.Ceil, "1201", -2, "1300"},
	} {
		x, _ := expr.ParseNumber(c.x)
		y, defined := Apply(c.op, x, c.places)
		got := y.String()
		if !defined {
			got = "undefined"
		} else if !y.Valid() {
			got = "too large"
		}
		if got != c.want {
			t.Errorf("%v(%s, %d) = %s, want %s", c.op, c.x, c.places, got, c.want)
		}
	}
}

const precision = 300

func float(n expr.Number) *big.Float {
	return new(big.Float).SetPrec(precision).SetRat(big.NewRat(n.Numerator(), n.Denominator()))
}

// bigSine sums the series for the sine of so many degrees and a shift.
func bigSine(degrees *big.Float, shift int64) *big.Float {
	x, _, _ := big.ParseFloat("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899", 10, precision, big.ToNearestEven)
	x.Mul(x, new(big.Float).Add(degrees, float(expr.Int(shift)))).Quo(x, float(expr.Int(180)))
	sum, term := new(big.Float).Set(x), new(big.Float).Set(x)
	for n := int64(3); n < 140; n += 2 {
		sum.Add(sum, term.Mul(term, x).Mul(term, x).Quo(term, float(expr.Int(-n*(n-1)))))
	}
	return sum
}

func bigTangent(degrees *big.Float) *big.Float {
	return new(big.Float).Quo(bigSine(degrees, 0), bigSine(degrees, 90))
}

// A result is right if the true value lies between the halves on either side of
// it or, for an inverse, if the argument lies between their images.
func TestResultsAreCorrectlyRounded(t *testing.T) {
	sine := func(x *big.Float) *big.Float { return bigSine(x, 0) }
	cosine := func(x *big.Float) *big.Float { return bigSine(x, 90) }
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		op        expr.Op
		low, high int64
		f         func(*big.Float) *big.Float
		inverse   bool
	}{
		{expr.Sin, -400, 400, sine, false}, {expr.Cos, -400, 400, cosine, false}, {expr.Tan, -400, 400, bigTangent, false},
		{expr.Asin, -1, 1, sine, true}, {expr.Acos, -1, 1, cosine, true}, {expr.Atan, -20, 20, bigTangent, true},
		{expr.Sqrt, 1, 9000, func(x *big.Float) *big.Float { return new(big.Float).Mul(x, x) }, true},
	} {
		for range 300 {
			denominator, places := 1000+random.Int64N(1e9), 3+random.IntN(expr.MaxPlaces-2)
			x := expr.Fraction(c.low*denominator+random.Int64N((c.high-c.low)*denominator), denominator)
			y, defined := Apply(c.op, x, places)
			half := float(Unit(places).Div(expr.Int(2)))
			low, middle, high := new(big.Float).Sub(float(y), half), float(x), new(big.Float).Add(float(y), half)
			if c.inverse {
				low, high = c.f(low), c.f(high)
			} else {
				middle = c.f(middle)
			}
			if !defined || !y.Div(Unit(places)).IsInt() || low.Cmp(middle) != middle.Cmp(high) {
				t.Fatalf("%v(%d/%d, %d) = %v", c.op, x.Numerator(), x.Denominator(), places, y)
			}
		}
	}
}

func BenchmarkTabulate(b *testing.B) {
	for i := int64(0); b.Loop(); i++ {
		Apply(expr.Tan, expr.Fraction(i%8000, 100), 4)
	}
}
