package locale

import (
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/protocol"
)

const arabicDecimal, arabicGroup, arabicComma = "٫", '٬', '،'

// ParseNumber reads a number as people type it: "2,5", " 12 m", "€ 250,000".
// Only the units given may stand around it, so 12 cm is never taken for 12 m.
// Either mark is a decimal mark, unless it groups thousands as the language does.
func (l *Locale) ParseNumber(typed string, units ...string) (protocol.Value, bool) {
	text := strings.ReplaceAll(withoutUnit(squeeze(typed), units), arabicDecimal, l.Decimal)
	text, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	whole, fraction := text, ""
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		mark := text[at : at+1]
		groups := l.isGrouped(text, mark) && (mark == l.Group || strings.Count(text, mark) > 1)
		if !groups {
			whole, fraction = text[:at], text[at+1:]
			if strings.Contains(whole, mark) {
				return protocol.Value{}, false
			}
		}
	}
	for _, mark := range []string{".", ","} {
		if l.isGrouped(whole, mark) {
			whole = strings.ReplaceAll(whole, mark, "")
		}
	}
	if !isDigits(whole + fraction) {
		return protocol.Value{}, false
	}
	if negative {
		whole = "-" + whole
	}
	number, err := protocol.ParseNumber(whole + "." + fraction)
	return number, err == nil
}

// squeeze drops spaces, marks of direction and marks that only ever group, and brings signs and digits to ASCII.
func squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '\'' || r == '’' || r == arabicGroup || r == arabicComma:
			return -1
		case unicode.IsDigit(r):
			return westernDigit(r)
		case r == '−' || r == '–':
			return '-'
		case r == '²':
			return '^'
		case r >= '！' && r <= '～':
			r -= '！' - '!'
		}
		return unicode.ToLower(r)
	}, text)
}

// westernDigit relies on Unicode listing the digits of each script from 0 to 9.
func westernDigit(digit rune) rune {
	zero := digit
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return '0' + (digit-zero)%10
}

func withoutUnit(text string, units []string) string {
	shortest := text
	for _, unit := range units {
		unit = squeeze(unit)
		for _, rest := range []string{
			strings.TrimSuffix(text, unit),
			strings.TrimSuffix(text, strings.ReplaceAll(unit, "^", "2")),
			strings.TrimPrefix(text, unit),
		} {
			if len(rest) < len(shortest) {
				shortest = rest
			}
		}
	}
	return shortest
}

// isGrouped reports whether the mark splits the text as thousands are split.
func (l *Locale) isGrouped(text, mark string) bool {
	groups := strings.Split(text, mark)
	for i, group := range groups[1:] {
		isLast := i == len(groups)-2
		if len(group) != 3 && (isLast || len(group) != l.GroupSize) || !isDigits(group) {
			return false
		}
	}
	return len(groups) > 1 && len(groups[0]) <= 3 && isDigits(groups[0]) && groups[0][0] != '0'
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
