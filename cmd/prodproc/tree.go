package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// itemRows lays out a tree of items: a label, what cells gives, and the path. An
// only child shares the row of its edge.
func itemRows(items []protocol.Item, indent string, cells func(protocol.Item) []string) (rows [][]string) {
	for _, item := range items {
		row, children := []string{indent + item.Label}, item.Items
		if item.Kind == protocol.VariableItem || item.Kind == protocol.CardinalityItem {
			row = append(append(row, cells(item)...), item.Path)
		}
		if len(children) == 1 && children[0].Path == item.Path {
			children = children[0].Items
		}
		rows = append(append(rows, row), itemRows(children, indent+"  ", cells)...)
	}
	return rows
}

func withUnit(text, unit string) string { return strings.TrimSpace(text + " " + unit) }

// shown writes a value by its label, or with its unit.
func shown(item protocol.Item, value protocol.Value) string {
	if item.Text != nil {
		return `"` + value.String() + `"`
	}
	for _, option := range item.Options {
		if option.Value == value && option.Label != "" {
			return option.Label
		}
	}
	return withUnit(value.String(), item.Unit)
}

// padded writes an amount with at least so many decimals.
func padded(amount protocol.Value, decimals int) string {
	whole, fraction, _ := strings.Cut(amount.String(), ".")
	return strings.TrimSuffix(whole+"."+fraction+strings.Repeat("0", max(0, decimals-len(fraction))), ".")
}

// instance prints the parts, the schedule, the totals and the advice.
func (p *printer) instance(state *protocol.State, instance protocol.Instance) {
	outline := state.Outline
	value := func(item protocol.Item) []string { return []string{shown(item, instance[item.Path])} }
	p.linef("%s", outline.Title)
	p.table(itemRows(outline.Product.Items, "  ", value))
	totals := priceRows(outline)
	if schedule := outline.Schedule; schedule != nil {
		p.linef("")
		rows := [][]string{{withUnit("Schedule", unless(schedule.Unit == "", "("+schedule.Unit+")")), "Start", "End", ""}}
		p.table(append(rows, activityRows(schedule.Activities, "  ", schedule.End, instance)...))
		totals = append(itemRows(schedule.Items, "", value), totals...)
		finish := instance[protocol.TotalTime].String()
		if dates := state.Dates; dates != nil {
			totals, finish = append(totals, []string{"Start", dates.Start, protocol.TotalStart}), finish+" ("+dates.Finish+")"
		}
		totals = append(totals, []string{"Finish", finish, protocol.TotalTime})
	}
	p.linef("")
	p.table(totals)
	p.advice(state.Advice)
}

// priceRows lists the charges, if there are any, and the total.
func priceRows(outline *protocol.Outline) (rows [][]string) {
	quote := outline.Quote
	money := func(amount protocol.Value) string { return withUnit(padded(amount, quote.Decimals), outline.Currency) }
	if len(quote.Charges) > 0 {
		rows = append(rows, []string{"Subtotal", money(quote.Subtotal), ""})
	}
	for _, charge := range quote.Charges {
		rows = append(rows, []string{charge.Label, money(charge.Amount), unless(!charge.Included, "(included)")})
	}
	return append(rows, []string{"Price", money(quote.Total), protocol.TotalPrice})
}

func (p *printer) advice(all []protocol.Advice) {
	if len(all) > 0 {
		p.linef("")
	}
	for _, advice := range all {
		p.linef("Advice: %s%s", advice.Message, partsAside(advice.Parts))
	}
}

func activityRows(activities []protocol.Activity, indent string, finish int64, instance protocol.Instance) (rows [][]string) {
	for _, activity := range activities {
		var settings []string
		for _, item := range activity.Items {
			if item.Kind == protocol.VariableItem {
				settings = append(settings, item.Label+": "+shown(item, instance[item.Path]))
			}
		}
		rows = append(rows, []string{
			indent + activity.Label,
			cmp.Or(activity.StartDate, fmt.Sprintf("%5d", activity.Start)), cmp.Or(activity.EndDate, fmt.Sprintf("%3d", activity.End)),
			bar(activity, finish), strings.Join(settings, ", "),
		})
		rows = append(rows, activityRows(activity.Activities, indent+"  ", finish, instance)...)
	}
	return rows
}

// bar draws an activity in a small Gantt chart.
func bar(activity protocol.Activity, finish int64) string {
	const width = 30
	column := func(time int64) int { return int(float64(time) / float64(max(1, finish)) * width) }
	from, mark := min(width-1, column(activity.Start)), "█"
	switch {
	case len(activity.Activities) > 0:
		mark = "─"
	case activity.Start == activity.End:
		mark = "◆"
	case activity.Elapsed:
		mark = "░"
	}
	return strings.Repeat(" ", from) + strings.Repeat(mark, max(1, column(activity.End)-from))
}
