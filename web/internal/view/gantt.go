package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// How many activities a chart may have to start wholly unfolded, and with its
// top phases unfolded; and how many a folded phase sketches inside its own bar.
const (
	tinyChart  = 14
	smallChart = 100
	mostSlices = 120
)

// The keys under which one phase, and all at once, are folded.
const (
	phasePrefix = "phase:"
	phasesKey   = "phases"
)

// chart renders the schedule.
type chart struct {
	*Page
	// origin is the clock at the left edge, and span the units from there to the right.
	origin, span int64
	size         int
}

func (p *Page) schedule() g.Node {
	schedule := p.Outline.Schedule
	c := p.newChart()
	c.size = countActivities(schedule.Activities)
	title := p.Say("Schedule")
	whole := &protocol.Activity{End: schedule.End}
	if p.Dates != nil {
		whole.StartDate, whole.EndDate = p.State.Dates.Start, p.State.Dates.Finish
	}
	head := block("div.card-head", "schedule-head", tag("div", text("h3", title), text("p.help", p.period(whole))), c.legend(),
		text("p.bottleneck", p.bottleneck(schedule.Bottleneck)))
	content := text("p.help", p.Say("There is no work to do."))
	if c.size > 0 {
		labels, grid := c.axis()
		content = tag("div.gantt", attrs("id", "gantt"), grid, p.region("cursor"),
			block("div.lane.axis-lane", "axis", tag("div", c.allPhases()), labels),
			c.rows("activities", schedule.Activities, 0), c.resources(schedule.Resources))
	}
	return tag("section.card.schedule", attrs("id", "schedule", "part", "panel schedule", "aria-label", title), head, content)
}

// allPhases folds or unfolds every phase, unless there are none or too many.
func (c chart) allPhases() g.Node {
	if c.size == len(c.Outline.Schedule.Activities) || c.size > smallChart {
		return nil
	}
	label, open := c.Say("Unfold all"), c.opensByDefault(0)
	if open {
		label = c.Say("Fold all")
	}
	return button(".link", "fold", phasesKey, attrs("data-value", strconv.FormatBool(open)), g.Text(label))
}

func (c chart) legend() g.Node {
	return tag("ul.legend", attrs("aria-hidden", "true"),
		text("li.critical", c.Say("Decides the finish")), text("li.slack", c.Say("Other work")),
		g.If(waits(c.Outline.Schedule.Activities), text("li.waiting", c.Say("Waiting"))),
		g.If(c.Dates != nil, text("li.off", c.Say("Time off"))),
		g.If(slices.ContainsFunc(c.Outline.Schedule.Resources, isBooked), text("li.booked", c.Say("Booked"))),
		g.If(c.showsDeadline(), text("li.deadline", c.Say("Deadline"))))
}

func waits(activities []protocol.Activity) bool {
	return slices.ContainsFunc(activities, func(a protocol.Activity) bool { return a.Elapsed || len(a.Waiting) > 0 || waits(a.Activities) })
}

// period words an activity's stretch of time with its length.
func (p *Page) period(a *protocol.Activity) string {
	length := " · " + p.duration(a.End-a.Start)
	switch {
	case p.Dates == nil && a.Start == 0:
		return p.duration(a.End)
	case p.Dates == nil:
		return p.Say("{1} to {2}", p.Count(a.Start), p.Count(a.End)) + length
	case a.StartDate == a.EndDate:
		return p.Date(a.StartDate) + when(!a.Elapsed && a.End > a.Start, length)
	}
	return p.Say("{1} to {2}", p.Date(a.StartDate), p.Date(a.EndDate)) + when(!a.Elapsed, length)
}

func countActivities(activities []protocol.Activity) int {
	count := len(activities)
	for i := range activities {
		count += countActivities(activities[i].Activities)
	}
	return count
}

func (c chart) rows(key string, activities []protocol.Activity, depth int) g.Node {
	from, to, pager := c.page(key, len(activities))
	var rows g.Group
	for i := from; i < to; i++ {
		activity := &activities[i]
		inner := phasePrefix + activity.Path
		open := len(activity.Activities) > 0 && c.isOpen(inner, c.opensByDefault(depth))
		rows = append(rows, c.row(activity, inner, depth, open))
		if c.Activity == activity.Path {
			rows = append(rows, c.editor(activity))
		}
		if open {
			rows = append(rows, c.rows(inner, activity.Activities, depth+1))
		}
	}
	return append(rows, pager)
}

// opensByDefault keeps a long chart to its phases while there is a picture, so
// that both are in sight as the time cursor moves.
func (c chart) opensByDefault(depth int) bool {
	return c.isOpen(phasesKey, c.size <= tinyChart || c.size <= smallChart && depth == 0 && !c.has("stage"))
}

func (c chart) row(activity *protocol.Activity, key string, depth int, open bool) g.Node {
	isPhase := len(activity.Activities) > 0
	name := tag("span.name", does("activity", activity.Path), g.Text(activity.Label))
	bars := g.Group{c.bar("rect.bar"+when(isPhase, ".phase"), activity)}
	if isPhase {
		name = foldButton("", key, open, text("span.name", activity.Label))
		if !open && countActivities(activity.Activities) <= mostSlices {
			bars = append(bars, c.slices(activity.Activities))
		}
	}
	for _, span := range activity.Waiting {
		bars = append(bars, tag("rect.bar.waiting"+when(activity.Critical, ".critical"), extent(c.opening(span.From), c.closing(span.To))))
	}
	middle := (c.opening(activity.Start) + c.closing(activity.End)) / 2
	return block("div.lane.activity.depth-"+strconv.Itoa(min(depth, 4))+when(open, ".open"), ID("lane", activity.Path),
		tag("div.lane-name", name, g.If(c.isPinned(activity), tag("span.pinned", attrs("role", "img", "aria-label", c.Say("Pinned")), icon(iconPin)))),
		tag("div.lane-bars", attrs("data-at", percent(middle)),
			button(".bars", "activity", activity.Path, attrs("aria-label", activity.Label, "aria-describedby", ID("tip", activity.Path),
				"aria-expanded", strconv.FormatBool(c.Activity == activity.Path)), tag("svg", attrs("aria-hidden", "true"), bars)),
			tag("div.tip", attrs("id", ID("tip", activity.Path), "role", "tooltip"), text("strong", activity.Label), c.facts(activity))))
}

func (c chart) bar(selector string, activity *protocol.Activity) g.Node {
	from, to := c.opening(activity.Start), c.closing(activity.End)
	switch {
	case activity.Elapsed: // It runs on through days off.
		from, to = c.closing(activity.Start), max(to, from)
	case activity.Start == activity.End:
		from = to
	}
	return tag(selector+when(activity.Critical, ".critical")+when(activity.Elapsed, ".waiting"),
		attrs("data-activity", activity.Path, "part", "bar"), extent(from, to))
}

// extent places a bar between two shares of the width. What takes no time, or next
// to none, still shows.
func extent(from, to float64) g.Node {
	const least = 0.004
	return attrs("x", percent(min(from, 1-least)), "width", percent(max(to-from, least)), "height", "100%", "rx", "3")
}

// slices sketches the activities of a folded phase inside its bar.
func (c chart) slices(activities []protocol.Activity) g.Node {
	var ordinary, critical g.Group
	for i := range activities {
		activity := &activities[i]
		slice := g.Group{c.bar("rect.bar.slice"+when(len(activity.Activities) > 0, ".phase"), activity), c.slices(activity.Activities)}
		if activity.Critical {
			critical = append(critical, slice)
		} else {
			ordinary = append(ordinary, slice)
		}
	}
	return append(ordinary, critical...)
}
