package expr

import (
	"cmp"
	"errors"
	"math/bits"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// MaxDigits is how many digits a written number may have, leading zeros before
// the point and trailing zeros after it aside.
const MaxDigits = 18

// RoundedPlaces is where a number that is no finite decimal is rounded.
const RoundedPlaces = 12

// exactPlaces is where even a finite decimal is rounded, so that any number
// fits a [protocol.Value].
const exactPlaces = 44

var errDigits = errors.New("this number is past the limit of " + strconv.Itoa(MaxDigits) + " digits")

// ParseNumber reads a decimal such as "-12.50" or "1e3".
func ParseNumber(text string) (Number, error) {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil && len(text) <= MaxDigits && text[0] != '+' {
		return Int(whole), nil
	}
	value, err := protocol.ParseNumber(text)
	if err != nil {
		return invalid, err
	}
	if n, ok := NumberOf(value); ok {
		return n, nil
	}
	return invalid, errDigits
}

// NumberOf converts a number of at most [MaxDigits] digits.
func NumberOf(v protocol.Value) (n Number, ok bool) {
	unsigned, negative := strings.CutPrefix(v.String(), "-")
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(unsigned, "0"), ".")
	if v.Kind() != protocol.Number || len(whole)+len(fraction) > MaxDigits {
		return invalid, false
	}
	numerator, denominator := int64(0), int64(1)
	for _, digit := range []byte(whole) {
		numerator = 10*numerator + int64(digit-'0')
	}
	for _, digit := range []byte(fraction) {
		numerator, denominator = 10*numerator+int64(digit-'0'), 10*denominator
	}
	if negative {
		numerator = -numerator
	}
	return Fraction(numerator, denominator), true
}

// Protocol returns n as it is reported: exactly if it is a finite decimal, and
// otherwise rounded to [RoundedPlaces]. It is unset if n is not valid.
func (n Number) Protocol() protocol.Value {
	if n.IsInt() {
		return protocol.Int(n.numerator)
	}
	if !n.Valid() {
		return protocol.Value{}
	}
	digits, exact := n.expand(exactPlaces)
	if !exact {
		digits, _ = n.expand(RoundedPlaces)
	}
	value, _ := protocol.ParseNumber(digits) // At most 19 + exactPlaces digits.
	return value
}

// expand writes n by long division, rounded to at most so many places.
func (n Number) expand(places int) (text string, exact bool) {
	denominator := uint64(n.Denominator())
	rest := magnitude(n.numerator) % denominator
	digits := strconv.AppendUint([]byte("0"), magnitude(n.numerator)/denominator, 10)
	point := len(digits)
	for ; rest != 0 && places > 0; places-- {
		var digit uint64
		high, low := bits.Mul64(rest, 10)
		digit, rest = bits.Div64(high, low, denominator)
		digits = append(digits, '0'+byte(digit))
	}
	if 2*rest >= denominator {
		at := len(digits) - 1
		for ; digits[at] == '9'; at-- {
			digits[at] = '0'
		}
		digits[at]++
	}
	text = string(digits[:point]) + "." + string(digits[point:])
	if n.numerator < 0 {
		text = "-" + text
	}
	return text, rest == 0
}

// String returns the digits of [Number.Protocol].
func (n Number) String() string { return n.Protocol().String() }

// CompareDecimals orders two numbers of any length.
func CompareDecimals(a, b protocol.Value) int {
	left, leftNegative := strings.CutPrefix(a.String(), "-")
	right, rightNegative := strings.CutPrefix(b.String(), "-")
	leftWhole, _, _ := strings.Cut(left, ".")
	rightWhole, _, _ := strings.Cut(right, ".")
	order := cmp.Or(cmp.Compare(len(leftWhole), len(rightWhole)), strings.Compare(left, right))
	if leftNegative != rightNegative {
		order = 1
	}
	if leftNegative {
		return -order
	}
	return order
}
