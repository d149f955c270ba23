package expr

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

func exact(n Number) *big.Rat { return big.NewRat(n.Numerator(), n.Denominator()) }

func floor(r *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())) }

// randomNumber is as likely to be tiny as to be near the end of 64 bits.
func randomNumber(random *rand.Rand) Number {
	return Fraction(int64(random.Uint64()|1)>>random.IntN(64), max(random.Int64()>>random.IntN(100), 1))
}

func TestArithmeticIsExactOrNotValid(t *testing.T) {
	random, valid := rand.New(rand.NewPCG(1, 2)), 0
	for range 20_000 {
		a, b := randomNumber(random), randomNumber(random)
		x, y := exact(a), exact(b)
		check := func(op string, got Number, want *big.Rat) {
			small := max(x.Num().BitLen(), x.Denom().BitLen(), y.Num().BitLen(), y.Denom().BitLen()) <= 15
			if !got.Valid() && small || got.Valid() && got != Fraction(want.Num().Int64(), want.Denom().Int64()) {
				t.Fatalf("%v %s %v is %v, want %v", x, op, y, got, want)
			}
			if got.Valid() {
				valid++
			}
		}
		check("+", a.Add(b), new(big.Rat).Add(x, y))
		check("-", a.Sub(b), new(big.Rat).Sub(x, y))
		check("*", a.Mul(b), new(big.Rat).Mul(x, y))
		check("floor", a.Floor(), floor(x))
		if !b.IsZero() {
			quotient := new(big.Rat).Quo(x, y)
			check("/", a.Div(b), quotient)
			check("mod", a.Mod(b), new(big.Rat).Sub(x, new(big.Rat).Mul(y, floor(quotient))))
		}
		if a.Compare(b) != x.Cmp(y) {
			t.Fatalf("%v compares to %v as %d", x, y, a.Compare(b))
		}
		if order := CompareDecimals(a.Floor().Protocol(), b.Floor().Protocol()); order != floor(x).Cmp(floor(y)) {
			t.Fatalf("the floors of %v and %v compare as %d", x, y, order)
		}
	}
	if valid < 40_000 {
		t.Errorf("only %d results were valid", valid)
	}
}

func TestAnOverflowSticks(t *testing.T) {
	over := Int(math.MaxInt64).Add(Int(1))
	for _, n := range []Number{over, over.Sub(over), over.Mul(Int(0)), Int(1).Div(over), over.Neg().Abs().Ceil().Round(), Int(1).Div(Int(0)), over.GCD(Int(1))} {
		if n.Valid() || !n.Protocol().IsZero() {
			t.Errorf("%v is valid", n)
		}
	}
}

func TestNumbersAreReportedAsDecimals(t *testing.T) {
	for n, want := range map[Number]string{
		Fraction(-5, 2): "-2.5", Fraction(1, 1<<20): "0.00000095367431640625", Fraction(-2, 3): "-0.666666666667",
		Fraction(29_999_999_999_999, 3_000_000_000_000): "10", Fraction(-1, 3_000_000_000_000): "0",
		Fraction(5, 2).Round(): "3", Fraction(-5, 2).Round(): "-3", Fraction(-7, 3).Ceil(): "-2", Fraction(3, 4).GCD(Fraction(1, 6)): "0.083333333333",
	} {
		if got := n.String(); got != want {
			t.Errorf("%v is reported as %s, want %s", exact(n), got, want)
		}
	}
}

func TestDecimalsAreReadExactly(t *testing.T) {
	for text, want := range map[string]Number{
		"0.10": Fraction(1, 10), "-1.25e2": Int(-125), "1E-18": Fraction(1, 1e18), "999999999999999999": Int(1e18 - 1),
		"1e18": invalid, "1e-19": invalid, "+1": invalid, "": invalid, "1,5": invalid,
	} {
		if got, err := ParseNumber(text); got != want || (err == nil) != want.Valid() {
			t.Errorf("%q is read as %v, %v", text, got, err)
		}
	}
	ascending := []string{"-10", "-9.5", "-0.01", "0", "0.001", "0.01", "2", "2.5", "10"}
	for i, text := range ascending[1:] {
		lower, _ := protocol.ParseNumber(ascending[i])
		higher, _ := protocol.ParseNumber(text)
		if CompareDecimals(lower, higher) != -1 || CompareDecimals(higher, lower) != 1 || CompareDecimals(lower, lower) != 0 {
			t.Errorf("%v and %v are out of order", lower, higher)
		}
	}
}
