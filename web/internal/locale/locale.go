// Package locale words the interface, and writes and reads numbers, money and
// dates. Phrases are looked up by their English text. German ones are built in,
// and a shop may replace any.
package locale

import (
	"cmp"
	"maps"
	"strings"
)

// Locale is a language with its conventions.
type Locale struct {
	// Language is the tag of the language that the phrases are in.
	Language string
	Conventions
	phrases map[string]string
}

// For returns the locale of a language tag and a currency, with texts in place of
// the phrases that are their keys. Its conventions may then be overwritten.
func For(tag, currency string, texts map[string]string) *Locale {
	tag = strings.ReplaceAll(tag, "_", "-")
	language, _, _ := strings.Cut(strings.ToLower(tag), "-")
	l := &Locale{"en", withoutIntl(language, currency), map[string]string{}}
	if language == "de" {
		l.Language = language
		for _, pair := range &german {
			l.phrases[pair[0]] = pair[1]
		}
	} else if len(texts) > 0 {
		l.Language = cmp.Or(tag, "en")
	}
	maps.Copy(l.phrases, texts)
	return l
}

// Phrase translates a text, and leaves its gaps {1}, {2} and so on open.
func (l *Locale) Phrase(english string) string {
	return cmp.Or(l.phrases[english], english)
}

// Say translates a text and fills its gaps.
func (l *Locale) Say(english string, fillings ...string) string {
	return fill(l.Phrase(english), fillings...)
}

// Pieces is Say before joining: the pieces at odd places are the fillings.
func (l *Locale) Pieces(english string, fillings ...string) []string {
	return pieces(l.Phrase(english), fillings)
}

func fill(pattern string, fillings ...string) string {
	if len(fillings) == 0 {
		return pattern
	}
	return strings.Join(pieces(pattern, fillings), "")
}

// pieces leaves a brace that opens no gap as it is, since shops write patterns too.
func pieces(pattern string, fillings []string) (list []string) {
	from := 0
	for at := 0; at+2 < len(pattern); at++ {
		if n := int(pattern[at+1]) - '1'; pattern[at] == '{' && pattern[at+2] == '}' && n >= 0 && n < len(fillings) {
			list = append(list, pattern[from:at], fillings[n])
			from = at + len("{1}")
		}
	}
	return append(list, pattern[from:])
}

// Join lists names as in "A, B and C".
func (l *Locale) Join(names []string) string {
	if last := len(names) - 1; last > 0 {
		return l.Say("{1} and {2}", strings.Join(names[:last], ", "), names[last])
	}
	return strings.Join(names, "")
}

// units lists the units of time that have a translation: one, then many.
var units = [...][2]string{
	{"second", "seconds"}, {"minute", "minutes"}, {"hour", "hours"}, {"shift", "shifts"},
	{"day", "days"}, {"working day", "working days"}, {"week", "weeks"}, {"month", "months"},
	{"time unit", "time units"},
}

// Unit names a model's unit of time, as it stands after a count.
func (l *Locale) Unit(unit string, count int64) string {
	unit = cmp.Or(unit, "time unit")
	for _, forms := range &units {
		if unit != forms[0] && unit != forms[1] {
			continue
		}
		if count == 1 {
			return l.Phrase(forms[0])
		}
		return l.Phrase(forms[1])
	}
	return unit
}

// Duration writes a length of time.
func (l *Locale) Duration(count int64, unit string) string {
	return WithUnit(l.Count(count), l.Unit(unit, count))
}
