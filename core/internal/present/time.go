package present

import (
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
)

// timeUnits holds the singular and the plural of the units that we know.
var timeUnits = map[string][2]phrase{
	"minute": {{"minute", "Minute"}, {"minutes", "Minuten"}},
	"hour":   {{"hour", "Stunde"}, {"hours", "Stunden"}},
	"day":    {{"day", "Tag"}, {"days", "Tage"}},
	"week":   {{"week", "Woche"}, {"weeks", "Wochen"}},
}

// timeUnit returns the English singular of a unit that we know, which views
// translate, and any other as the model has it.
func (s speaker) timeUnit() string {
	english := strings.TrimSuffix(strings.ToLower(newSpeaker(s.model, "en").text(s.model.Process.Unit)), "s")
	if _, known := timeUnits[english]; known {
		return english
	}
	return s.text(s.model.Process.Unit)
}

func (s speaker) timeSpan(n expr.Number) string {
	unit := s.timeUnit()
	switch forms, known := timeUnits[unit]; {
	case known && n == expr.Int(1):
		unit = s.say(forms[0])
	case known:
		unit = s.say(forms[1])
	}
	return joinWords(s.number(n), unit)
}

var months = phrase{
	"January February March April May June July August September October November December",
	"Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
}

func (s speaker) day(date calendar.Date) string {
	year, month, day := date.Civil()
	return s.say(phrase{"%1 %2 %3", "%1. %2 %3"}, strconv.Itoa(day), strings.Fields(s.say(months))[month-1], strconv.Itoa(year))
}
