package locale

import (
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/protocol"
)

// ParseNumber reads a number as people type it: "2,5", " 12 m", "€ 250,000".
// Only the units given may stand around it, so 12 cm is never taken for 12 m.
// Either mark is a decimal mark, unless it groups thousands as the language does.
func (l *Locale) ParseNumber(typed string, units ...string) (protocol.Value, bool) {
	text := withoutUnit(squeeze(typed), units)
	text, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	whole, fraction := text, ""
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		mark := text[at : at+1]
		groups := isGrouped(text, mark) && (mark == l.group || strings.Count(text, mark) > 1)
		if !groups {
			whole, fraction = text[:at], text[at+1:]
			if strings.Contains(whole, mark) {
				return protocol.Value{}, false
			}
		}
	}
	for _, mark := range []string{".", ","} {
		if isGrouped(whole, mark) {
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

// squeeze drops spaces and apostrophes, and brings signs and digits to ASCII.
func squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) || r == '\'' || r == '’':
			return -1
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
func isGrouped(text, mark string) bool {
	groups := strings.Split(text, mark)
	for _, group := range groups[1:] {
		if len(group) != 3 || !isDigits(group) {
			return false
		}
	}
	return len(groups) > 1 && len(groups[0]) <= 3 && isDigits(groups[0]) && groups[0][0] != '0'
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
