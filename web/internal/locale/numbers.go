package locale

import (
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// space keeps a number and its unit on one line.
const space = "\u00a0"

// Plain writes a number without grouping, as a field or a spreadsheet takes it.
func (l *Locale) Plain(number protocol.Value) string {
	return strings.Replace(number.String(), ".", l.Decimal, 1)
}

// Number writes a number with all of its digits.
func (l *Locale) Number(number protocol.Value) string { return l.grouped(number.String()) }

// Count writes a whole number.
func (l *Locale) Count(count int64) string { return l.Number(protocol.Int(count)) }

func (l *Locale) grouped(decimal string) string {
	unsigned, negative := strings.CutPrefix(decimal, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	if len(whole) >= l.LeastGrouped {
		for at := len(whole) - 3; at > 0; at -= l.GroupSize {
			whole = whole[:at] + l.Group + whole[at:]
		}
	}
	if fraction != "" {
		whole += l.Decimal + fraction
	}
	if negative {
		return "−" + whole
	}
	return whole
}

// WithUnit puts a unit, if there is one, after a written number.
func WithUnit(number, unit string) string {
	if unit == "" || unit == "°" {
		return number + unit
	}
	return number + space + unit
}

// Amount writes money with so many decimals.
func (l *Locale) Amount(amount protocol.Value, decimals int) string {
	unsigned, negative := strings.CutPrefix(round(amount.String(), decimals), "-")
	if negative {
		return fill(l.Debit, l.grouped(unsigned))
	}
	return fill(l.Money, l.grouped(unsigned))
}

// Round returns a number to so many places. What is no number stays unset.
func Round(number protocol.Value, places int) (rounded protocol.Value) {
	if number.Kind() == protocol.Number {
		rounded, _ = protocol.ParseNumber(round(number.String(), places)) // It has no more digits than before.
	}
	return rounded
}

// round gives a decimal exactly so many places, taking halves away from zero.
func round(decimal string, places int) string {
	unsigned, negative := strings.CutPrefix(decimal, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	fraction += strings.Repeat("0", places+1)
	digits := []byte("0" + whole + fraction[:places])
	for at, carry := len(digits)-1, fraction[places] >= '5'; carry; at-- {
		carry = digits[at] == '9'
		digits[at] = '0' + (digits[at]-'0'+1)%10
	}
	point := len(digits) - places
	rounded := strings.TrimPrefix(string(digits[:point]), "0") + "." + string(digits[point:])
	if negative && strings.Trim(rounded, "0.") != "" {
		return "-" + rounded
	}
	return rounded
}
