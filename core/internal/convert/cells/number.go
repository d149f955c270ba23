package cells

import (
	"encoding/json"
	"strings"

	"golang.org/x/text/width"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/protocol"
)

// separators can only stand between thousands, whatever the decimal mark.
const separators = " \u00a0\u202f\u2009'’"

// Marks are the decimal marks.
var Marks = []rune{'.', ','}

// Number reads a number, a percentage or an amount of money, with a decimal mark.
// Accountants write a negative one as "(3)" or "3-".
func (c Cell) Number(mark rune) (json.Number, bool) {
	if c.Stored != "" {
		return c.Stored, true
	}
	if isDigits(c.Text) {
		return readNumber(c.Text, mark)
	}
	amount, _ := cutCurrency(width.Narrow.String(c.Text))
	if hundredths, isPercent := strings.CutSuffix(amount, "%"); isPercent {
		number, ok := readNumber(Trim(hundredths), mark)
		value, err := protocol.ParseNumber(string(number) + "e-2")
		return json.Number(value.String()), ok && err == nil
	}
	if inner, ok := cutBrackets(amount); ok {
		amount = "-" + inner
	} else if unsigned, isNegative := strings.CutSuffix(amount, "-"); isNegative {
		amount = "-" + unsigned
	}
	return readNumber(amount, mark)
}

// MayBeName reports whether a cell is written as options are named too: "10%", "(3)" or "3-".
func (c Cell) MayBeName() bool {
	_, isBracketed := cutBrackets(c.Text)
	amount, currency := cutCurrency(c.Text)
	return currency == "" && (isBracketed || strings.HasSuffix(amount, "%") || strings.HasSuffix(amount, "-"))
}

// IsNumeric reports whether a cell is a number with either decimal mark.
func (c Cell) IsNumeric() bool {
	_, withPoint := c.Number('.')
	if withPoint {
		return true
	}
	_, withComma := c.Number(',')
	return withComma
}

// readNumber reads a number as a spreadsheet shows it. Digits after a leading
// zero, and an exponent without a sign, make an article code and no number.
func readNumber(text string, mark rune) (json.Number, bool) {
	if isDigits(text) && (text[0] != '0' || text == "0") && len(text) <= expr.MaxDigits {
		return json.Number(text), true
	}
	unsigned := strings.TrimLeft(text, "+-−")
	sign := text[:len(text)-len(unsigned)]
	switch sign {
	case "", "+":
		sign = ""
	case "-", "−":
		sign = "-"
	default:
		return "", false
	}
	exponent := ""
	if at := strings.IndexAny(unsigned, "eE"); at >= 0 && strings.ContainsAny(unsigned[at:], "+-") {
		unsigned, exponent = unsigned[:at], unsigned[at:]
	}
	grouped, fraction, hasMark := strings.Cut(unsigned, string(mark))
	whole, ok := ungroup(grouped, mark)
	if !ok || hasMark && !isDigits(fraction) || len(whole) > 1 && whole[0] == '0' {
		return "", false
	}
	value, err := protocol.ParseNumber(sign + whole + "." + fraction + exponent)
	return json.Number(value.String()), err == nil
}

// ungroup takes the separators out of a whole number whose groups have three digits.
func ungroup(text string, mark rune) (digits string, ok bool) {
	if text == "" || isDigits(text) {
		return text, true
	}
	for _, separator := range separators + ".," {
		groups := strings.Split(text, string(separator))
		ok = separator != mark && len(groups[0]) <= 3 && isDigits(groups[0])
		for _, group := range groups[1:] {
			ok = ok && len(group) == 3 && isDigits(group)
		}
		if ok {
			return strings.Join(groups, ""), true
		}
	}
	return "", false
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
