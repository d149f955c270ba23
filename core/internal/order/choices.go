package order

import (
	"cmp"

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
		switch isDate := isDated && cmp.Or(choice.Value, choice.Min, choice.Max).Kind() == protocol.String; {
		case !exists && !isDated:
			f.add("choices", subject+" is on nothing that applies here")
		case seen[choice.Path]:
			f.add(choice.Path, subject+" comes twice")
		case choice.Value.IsZero() == (choice.Min.IsZero() && choice.Max.IsZero()):
			f.add(choice.Path, subject+" needs either a value, or a min or a max")
		case choice.Path == protocol.TotalStart && !honoursStart(world, choice),
			choice.Path != protocol.TotalStart && isDate && !honoursDate(date, choice):
			f.add(choice.Path, subject+" is not honoured: the date is "+date)
		case !isDate && !honours(value, choice):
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

func honours(value protocol.Value, choice protocol.Choice) bool {
	if !choice.Value.IsZero() {
		return value == choice.Value
	}
	within := func(low, high protocol.Value) bool {
		return low.IsZero() || high.IsZero() || low.Kind() == protocol.Number && high.Kind() == protocol.Number && expr.CompareDecimals(low, high) <= 0
	}
	return within(choice.Min, value) && within(value, choice.Max)
}

// honoursDate takes a date alone for its whole day.
func honoursDate(date string, choice protocol.Choice) bool {
	at, _ := calendar.ParseSpan(date)
	day, _ := calendar.ParseDate(date[:len("2027-03-01")])
	// keeps reports whether the date is not on one side of a limit: -1 before, +1 after.
	keeps := func(limit protocol.Value, wrongSide int) bool {
		span, err := calendar.ParseSpan(limit.String())
		switch {
		case limit.IsZero() || err != nil:
			return limit.IsZero()
		case span.IsInstant():
			return cmp.Compare(at.From, span.From) != wrongSide
		default:
			return cmp.Compare(day, span.From.Date()) != wrongSide
		}
	}
	return keeps(cmp.Or(choice.Value, choice.Min), -1) && keeps(cmp.Or(choice.Value, choice.Max), +1)
}

// honoursStart reports whether the work starts on the first working day from the chosen one.
func honoursStart(world *verify.World, choice protocol.Choice) bool {
	chosen, err := calendar.ParseSpan(choice.Value.String())
	return err == nil && world.Model.Calendar.FirstWorkingDay(chosen.From.Date()) == world.Model.Timeline.Start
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
