package protocol

import (
	"errors"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Kind is the type of a [Value].
type Kind uint8

// The types of value. The zero Value is Unset.
const (
	Unset Kind = iota
	Number
	String
	Boolean
)

// Value is an exact decimal, a string or a Boolean. Values that mean the same
// are equal under ==.
type Value struct {
	kind Kind
	text string
}

// maxDigits bounds the written-out length of a number, so that 1e999999999
// costs nothing.
const maxDigits = 64

// Int returns a whole number.
func Int(n int64) Value { return Value{Number, strconv.FormatInt(n, 10)} }

// Text returns a string.
func Text(s string) Value { return Value{String, s} }

// Bool returns a Boolean.
func Bool(b bool) Value { return Value{Boolean, strconv.FormatBool(b)} }

// ParseNumber reads a decimal such as "-12.50" or "1e3".
func ParseNumber(text string) (Value, error) {
	mantissa, exponent := text, 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		parsed, err := strconv.ParseInt(text[at+1:], 10, 16)
		if err != nil {
			return Value{}, numberError(text, "is not a number of a usable size")
		}
		mantissa, exponent = text[:at], int(parsed)
	}
	unsigned, negative := strings.CutPrefix(mantissa, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	digits := whole + fraction
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Value{}, numberError(text, "is not a number")
	}
	significant := strings.TrimLeft(digits, "0")
	point := len(significant) - len(fraction) + exponent
	significant = strings.TrimRight(significant, "0")
	if significant == "" {
		return Int(0), nil
	}
	if max(point, len(significant), len(significant)-point) > maxDigits {
		return Value{}, numberError(text, "has more than "+strconv.Itoa(maxDigits)+" digits")
	}
	written := placePoint(significant, point)
	if negative {
		written = "-" + written
	}
	return Value{Number, written}, nil
}

// placePoint writes digits with the decimal point after the first point of them.
func placePoint(digits string, point int) string {
	switch {
	case point <= 0:
		return "0." + strings.Repeat("0", -point) + digits
	case point < len(digits):
		return digits[:point] + "." + digits[point:]
	default:
		return digits + strings.Repeat("0", point-len(digits))
	}
}

func numberError(text, fault string) error {
	if len(text) > maxDigits {
		text = text[:maxDigits] + "..."
	}
	return errors.New(strconv.Quote(text) + " " + fault)
}

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.kind }

// IsZero reports whether the value is unset.
func (v Value) IsZero() bool { return v.kind == Unset }

// String returns a string's own text, "true" or "false", or a number in its
// shortest form without an exponent.
func (v Value) String() string { return v.text }

// Float returns the nearest float to a number, for drawing; otherwise 0.
func (v Value) Float() float64 {
	if v.kind != Number {
		return 0
	}
	f, _ := strconv.ParseFloat(v.text, 64) // The text is a valid number in range.
	return f
}

// MarshalJSON writes a number with all of its digits.
func (v Value) MarshalJSON() ([]byte, error) {
	switch v.kind {
	case Unset:
		return []byte("null"), nil
	case String:
		return jsontoken.AppendString(nil, v.text), nil
	case Number, Boolean:
	}
	return []byte(v.text), nil
}

// UnmarshalJSON reads a number exactly. Null leaves the value unset.
func (v *Value) UnmarshalJSON(data []byte) (err error) {
	switch text := string(data); {
	case text == "null":
		*v = Value{}
	case text == "true" || text == "false":
		*v = Value{Boolean, text}
	case strings.HasPrefix(text, `"`):
		if size, ok := jsontoken.StringSize(text); !ok || size < len(text) {
			return errors.New("a string is not well formed")
		}
		*v = Text(jsontoken.Unquote(text))
	case strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"):
		err = errors.New("a value must be a number, a string, true or false")
	default:
		*v, err = ParseNumber(text)
	}
	return err
}
