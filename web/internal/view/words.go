package view

import (
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/locale"
)

func whole(number protocol.Value) int64 { return int64(number.Float()) }

func (p *Page) money(amount protocol.Value) string {
	decimals := p.Outline.Quote.Decimals
	if decimals == 0 && strings.Contains(amount.String(), ".") {
		decimals = 2
	}
	return p.Money(amount, p.Outline.Currency, decimals)
}

func (p *Page) duration(length int64) string {
	switch {
	case !p.scheduled():
		return p.Count(length)
	case p.Outline.Schedule.Calendar != nil:
		return p.Duration(length, "working day")
	}
	return p.Duration(length, p.Outline.Schedule.Unit)
}

// moment words a time as the start of something, and finish as its end.
func (p *Page) moment(t int64) string {
	if p.Dates != nil && p.Dates.Start(t) != "" {
		return p.Date(p.Dates.Start(t))
	}
	return p.duration(t)
}

func (p *Page) finish(t int64) string {
	if p.Dates != nil && p.Dates.End(t) != "" {
		return p.Date(p.Dates.End(t))
	}
	return p.duration(t)
}

// deadlineDate prefers the date as entered to the last working day before it.
func (p *Page) deadlineDate(t int64) calendar.Date {
	if p.Deadline != "" && p.Dates.Evening(p.Deadline) == t {
		return p.Deadline
	}
	return p.Dates.End(t)
}

func (p *Page) deadline(t int64) string {
	if p.Dates != nil && p.deadlineDate(t) != "" {
		return p.Date(p.deadlineDate(t))
	}
	return p.duration(t)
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
	switch {
	case path == protocol.TotalPrice:
		return p.money(value)
	case path == protocol.TotalTime:
		return p.deadline(whole(value))
	case inProcess && strings.HasSuffix(path, ".start"):
		return p.moment(whole(value))
	case inProcess && strings.HasSuffix(path, ".end"):
		return p.finish(whole(value))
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
	const most = 4
	var names []string
	for _, path := range paths {
		if len(names) == most-1 && len(paths) > most {
			names = append(names, p.Say("{1} more", p.Count(int64(len(paths)-len(names)))))
			break
		}
		if choice, ok := p.choices[path]; ok {
			names = append(names, p.Say("“{1}”", p.choice(choice)))
		}
	}
	return p.Join(names)
}

// Announcement tells a screen reader how the proposal differs from an earlier one.
func (p *Page) Announcement(earlier protocol.Instance) string {
	const most = 3
	var sentences, changes []string
	for _, at := range p.indexed().fields {
		before, existed := earlier[at.Path]
		if _, chosen := p.choices[at.Path]; existed && !chosen && !at.Derived && before != p.State.Proposal[at.Path] {
			changes = append(changes, at.Label+": "+p.value(at.Item, p.State.Proposal[at.Path]))
		}
	}
	if p.priced() {
		sentences = append(sentences, p.Say("Price")+": "+p.money(p.Outline.Quote.Total)+".")
	}
	if p.scheduled() {
		sentences = append(sentences, p.finishCaption()+": "+p.finish(p.Outline.Schedule.End)+".")
	}
	if len(changes) > most {
		changes = append(changes[:most], p.Say("{1} more", p.Count(int64(len(changes)-most))))
	}
	if len(changes) > 0 {
		sentences = append(sentences, p.Say("Changed to fit: {1}.", p.Join(changes)))
	}
	return strings.Join(sentences, " ")
}

func (p *Page) finishCaption() string {
	if p.Dates != nil {
		return p.Say("Ready by")
	}
	return p.Say("Ready in")
}
