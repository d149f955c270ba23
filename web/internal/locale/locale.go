// Package locale words the interface, and writes and reads numbers, money and
// dates, in English and German. Phrases are looked up by their English text.
package locale

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/web/internal/calendar"
)

// Locale is a language with its conventions.
type Locale struct {
	// Language is "en" or "de".
	Language string
	// Decimal is the decimal mark.
	Decimal string

	group      string
	monthFirst bool
	phrases    map[string]string
}

// For returns the locale nearest to a language tag.
func For(tag string) *Locale {
	language, region, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(tag, "_", "-")), "-")
	if language != "de" {
		return &Locale{Language: "en", Decimal: ".", group: ",", monthFirst: region == "us"}
	}
	l := &Locale{Language: "de", Decimal: ",", group: ".", phrases: make(map[string]string, len(german))}
	if region == "ch" {
		l.Decimal, l.group = ".", "’"
	}
	for _, pair := range &german {
		l.phrases[pair[0]] = pair[1]
	}
	return l
}

// Phrase translates a text, and leaves its gaps {1}, {2} and so on open.
func (l *Locale) Phrase(english string) string {
	if translated, ok := l.phrases[english]; ok {
		return translated
	}
	return english
}

// Say translates a text and fills its gaps.
func (l *Locale) Say(english string, fillings ...string) string {
	if len(fillings) == 0 {
		return l.Phrase(english)
	}
	return strings.Join(l.Pieces(english, fillings...), "")
}

// Pieces is Say before joining: the pieces at odd places are the fillings.
func (l *Locale) Pieces(english string, fillings ...string) []string {
	var pieces []string
	rest := l.Phrase(english)
	for {
		before, gap, found := strings.Cut(rest, "{")
		pieces = append(pieces, before)
		if !found {
			return pieces
		}
		pieces = append(pieces, fillings[gap[0]-'1'])
		rest = gap[len("1}"):]
	}
}

// Join lists names as in "A, B and C".
func (l *Locale) Join(names []string) string {
	if last := len(names) - 1; last > 0 {
		return l.Say("{1} and {2}", strings.Join(names[:last], ", "), names[last])
	}
	return strings.Join(names, "")
}

// Month writes a date's month in short.
func (l *Locale) Month(date calendar.Date) string {
	return strings.Fields(l.Say("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"))[date.Time().Month()-1]
}

// Day writes a date without its year.
func (l *Locale) Day(date calendar.Date) string {
	day := strconv.Itoa(date.Time().Day())
	switch {
	case l.monthFirst:
		return l.Month(date) + space + day
	case l.Language == "de":
		day += "."
	}
	return day + space + l.Month(date)
}

// Date writes a date with its year.
func (l *Locale) Date(date calendar.Date) string {
	if l.monthFirst {
		return l.Day(date) + "," + space + string(date[:4])
	}
	return l.Day(date) + space + string(date[:4])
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
