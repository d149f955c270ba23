package order

import (
	"cmp"
	"strings"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// Unhonoured lists the choices that an instance does not honour. Their paths and
// values must be spelt as the engine spells them.
func Unhonoured(world *verify.World, choices []protocol.Choice) []protocol.Violation {
	if len(choices) == 0 {
		return nil
	}
	var f findings
	values, dates, seen := choosable(world), datesOf(world), map[string]bool{}
	for _, choice := range choices {
		value, exists := values[choice.Path]
		date, isDated := dates[choice.Path]
		subject := "the choice on " + text.Quote(choice.Path)
		switch isStart := choice.Path == protocol.TotalStart; {
		case !exists && !isDated:
			f.add("choices", subject+" is on nothing that applies here")
		case seen[choice.Path]:
			f.add(choice.Path, subject+" comes twice")
		case choice.Value.IsZero() == (choice.Min.IsZero() && choice.Max.IsZero()):
			f.add(choice.Path, subject+" needs either a value, or a min or a max")
		case isStart && honoursStart(world, choice), !isStart && honours(value, date, choice):
		case isDated:
			f.add(choice.Path, subject+" is not honoured: the date is "+date)
		default:
			f.add(choice.Path, subject+" is not honoured: the value is "+text.Quote(value.String()))
		}
		seen[choice.Path] = true
	}
	return f
}

// choosable returns the instance without the variables whose condition is false.
func choosable(world *verify.World) protocol.Instance {
	values := plainInstance(world)
	eachVariable(world, func(path string, item *verify.Item, index int) {
		if !world.Applies(item, index) {
			delete(values, path)
		}
	})
	return values
}

// datesOf returns the date of each path that has one.
func datesOf(world *verify.World) map[string]string {
	if !world.Model.Dated {
		return nil
	}
	line := world.Model.Timeline
	dates := map[string]string{protocol.TotalStart: line.FormatStart(0), protocol.TotalTime: line.FormatEnd(world.TotalTime())}
	for _, item := range world.Activities {
		dates[item.Path+".start"], dates[item.Path+".end"] = present.ActivityDates(line, item.Start, item.End)
	}
	return dates
}

// honours reports whether a value, with its date if it has one, is as chosen.
func honours(value protocol.Value, date string, choice protocol.Choice) bool {
	if value == choice.Value {
		return true
	}
	low, hasLow := compareWith(value, date, cmp.Or(choice.Value, choice.Min))
	high, hasHigh := compareWith(value, date, cmp.Or(choice.Value, choice.Max))
	return hasLow && hasHigh && low >= 0 && high <= 0
}

// compareWith orders a value against a limit, which it always meets if that is
// unset. A date without a time stands for its whole day.
func compareWith(value protocol.Value, date string, limit protocol.Value) (order int, ok bool) {
	if limit.IsZero() {
		return 0, true
	}
	if limit.Kind() == protocol.Number && value.Kind() == protocol.Number {
		return expr.CompareDecimals(value, limit), true
	}
	span, err := calendar.ParseSpan(limit.String())
	switch day, _, timed := strings.Cut(date, "T"); {
	case err != nil || date == "":
		return 0, false
	case span.IsInstant():
		at, _ := calendar.ParseSpan(date)
		return cmp.Compare(at.From, span.From), timed
	default:
		return strings.Compare(day, limit.String()), true
	}
}

// honoursStart reports whether the work starts on the first working day from the chosen one.
func honoursStart(world *verify.World, choice protocol.Choice) bool {
	chosen, err := calendar.ParseSpan(choice.Value.String())
	return err == nil && !chosen.IsInstant() && world.Model.Calendar.FirstWorkingDay(chosen.From.Date()) == world.Model.Timeline.Start
}

func eachVariable(world *verify.World, visit func(path string, item *verify.Item, index int)) {
	for _, items := range [...][]*verify.Item{world.Parts, {world.Process}, world.Activities} {
		for _, item := range items {
			for index, variable := range item.Scope.Variables {
				visit(expr.JoinPath(item.Path, variable.Name), item, index)
			}
		}
	}
}
