package view

import (
	"cmp"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

func whole(number protocol.Value) int64 { return int64(number.Float()) }

func (p *Page) money(amount protocol.Value) string {
	quote := &p.Outline.Quote
	if amount = locale.Round(amount, quote.MinorDigits); strings.Contains(amount.String(), ".") {
		return p.Amount(amount, quote.MinorDigits)
	}
	return p.Amount(amount, quote.Decimals)
}

// TimeUnit returns the unit of the process, which a calendar implies.
func (p *Page) TimeUnit() string {
	if s := p.Outline.Schedule; s != nil {
		return cmp.Or(s.Unit, when(s.Calendar != nil || s.Timeline != nil, "day"))
	}
	return ""
}

func (p *Page) duration(length int64) string {
	switch unit := p.TimeUnit(); {
	case !p.scheduled():
		return p.Count(length)
	case unit == "day" && p.Outline.Schedule.Calendar != nil:
		return p.Duration(length, "working day")
	default:
		return p.Duration(length, unit)
	}
}

// moment words a time as the start of something, and finish as its end.
func (p *Page) moment(t int64) string {
	if p.Dates != nil && p.Dates.Reaches(t+1) {
		return p.Date(p.Dates.Start(t))
	}
	return p.finish(t)
}

func (p *Page) finish(t int64) string {
	if p.Dates != nil && p.Dates.Reaches(t) {
		return p.Date(p.Dates.End(t))
	}
	return p.duration(t)
}

// isDate reports whether a time, or a choice on one, is worded as a date.
func (p *Page) isDate(time protocol.Value) bool {
	return time.Kind() == protocol.String || p.Dates != nil && p.Dates.Reaches(whole(time))
}

// total words a value of either total.
func (p *Page) total(path string, value protocol.Value) string {
	if path == protocol.TotalTime {
		return p.finish(whole(value))
	}
	return p.money(value)
}

// value words a value of an item.
func (p *Page) value(item *protocol.Item, value protocol.Value) string {
	for _, option := range item.Options {
		if option.Value == value && option.Label != "" {
			return option.Label
		}
	}
	isSwitch := value.Kind() == protocol.Boolean || isOptionalPart(item)
	switch {
	case isSwitch && isOn(value):
		return p.Say("Yes")
	case isSwitch:
		return p.Say("No")
	case value.Kind() != protocol.Number:
		return value.String()
	case item.Unit == "" && len(value.String()) <= len("2027"):
		return p.Plain(value)
	}
	return locale.WithUnit(p.Number(value), item.Unit)
}

func isOn(value protocol.Value) bool { return value == protocol.Bool(true) || value == protocol.Int(1) }

// described returns the item of any path, with a label that stands on its own.
func (p *Page) described(path string) *protocol.Item {
	if item, chosen := p.Outline.Choices[path]; chosen {
		return &item
	}
	if at := p.indexed().byPath[path]; at != nil {
		return at.Item
	}
	if activity := p.timed(path); activity != nil {
		return &protocol.Item{Path: path, Label: activity.Label + " › " + p.Say("Start")}
	}
	return &protocol.Item{Path: path, Label: path}
}

// timed returns the activity whose start a path is, or nil.
func (p *Page) timed(path string) *protocol.Activity {
	if activity, isStart := strings.CutSuffix(path, ".start"); isStart {
		return p.indexed().activities[activity]
	}
	return nil
}

// valueAt words a value of any path.
func (p *Page) valueAt(path string, value protocol.Value) string {
	inProcess := strings.HasPrefix(path, "process.") && strings.Count(path, ".") > 1
	isStart := path == protocol.TotalStart || inProcess && strings.HasSuffix(path, ".start")
	isEnd := path == protocol.TotalTime || inProcess && strings.HasSuffix(path, ".end")
	switch {
	case path == protocol.TotalPrice:
		return p.money(value)
	case (isEnd || isStart) && value.Kind() == protocol.String:
		return p.Date(value.String())
	case isEnd:
		return p.finish(whole(value))
	case isStart:
		return p.moment(whole(value))
	}
	return p.value(p.described(path), value)
}

// choice words a choice: "Height: 4 m", or "Budget: €90,000".
func (p *Page) choice(choice protocol.Choice) string {
	path := choice.Path
	if isLimit(choice) {
		return p.limitName(path) + ": " + p.valueAt(path, choice.Max)
	}
	label := p.label(path) + ": "
	switch {
	case !choice.Value.IsZero():
		return label + p.valueAt(path, choice.Value)
	case choice.Min.IsZero():
		return label + p.Say("at most {1}", p.valueAt(path, choice.Max))
	case choice.Max.IsZero():
		return label + p.Say("at least {1}", p.valueAt(path, choice.Min))
	}
	return label + p.Say("{1} to {2}", p.valueAt(path, choice.Min), p.valueAt(path, choice.Max))
}

func (p *Page) label(path string) string {
	switch path {
	case protocol.TotalPrice:
		return p.Say("Price")
	case protocol.TotalTime:
		return p.Say("Finish")
	case protocol.TotalStart:
		return p.Say("Work starts")
	}
	_, isChosen := p.Outline.Choices[path]
	if at := p.indexed().byPath[path]; at != nil && !isChosen {
		return at.fullLabel()
	}
	return p.described(path).Label
}

// isLimit reports whether a choice is a budget or a deadline.
func isLimit(choice protocol.Choice) bool {
	return (choice.Path == protocol.TotalPrice || choice.Path == protocol.TotalTime) &&
		choice.Value.IsZero() && choice.Min.IsZero() && !choice.Max.IsZero()
}

func (p *Page) limitName(path string) string {
	if path == protocol.TotalTime {
		return p.Say("Deadline")
	}
	return p.Say("Budget")
}

// chosen words the customer's choices on these paths, the first few of many.
func (p *Page) chosen(paths []string) string {
	var names []string
	for _, path := range paths {
		if choice, ok := p.choices[path]; ok {
			names = append(names, p.Say("“{1}”", p.choice(choice)))
		}
	}
	return p.few(names, 4)
}

// few lists names, and counts those that would make the list longer than most.
func (p *Page) few(names []string, most int) string { return p.Join(p.firstFew(names, most)) }

// firstFew cuts a list to a length, at which the last entry counts the rest.
func (p *Page) firstFew(names []string, most int) []string {
	if len(names) > most {
		names = append(names[:most-1:most-1], p.Say("{1} more", p.Count(int64(len(names)-most+1))))
	}
	return names
}
