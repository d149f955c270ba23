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
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + l.group + whole[at:]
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

// Symbol returns a currency's sign, or else its code.
func Symbol(currency string) string {
	switch currency {
	case "EUR":
		return "€"
	case "USD":
		return "$"
	case "GBP":
		return "£"
	case "JPY":
		return "¥"
	}
	return currency
}

// Money writes an amount with so many decimals.
func (l *Locale) Money(amount protocol.Value, currency string, decimals int) string {
	number, symbol := l.grouped(round(amount.String(), decimals)), Symbol(currency)
	if l.Language == "de" || symbol == currency {
		return WithUnit(number, symbol)
	}
	if unsigned, negative := strings.CutPrefix(number, "−"); negative {
		return "−" + symbol + unsigned
	}
	return symbol + number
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
