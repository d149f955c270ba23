package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// resources draws each resource's course under the activities.
func (c chart) resources(resources []protocol.Resource) g.Node {
	if len(resources) == 0 {
		return nil
	}
	open := c.isOpen("resources", true)
	nodes := g.Group{tag("h4.resources", foldButton("", "resources", open, text("span.name", c.Say("Resources"))))}
	if !open {
		return nodes
	}
	from, to, pager := c.page("resources", len(resources))
	return append(nodes, g.Map(resources[from:to], c.resource), pager)
}

func (c chart) resource(resource protocol.Resource) g.Node {
	peak, low := protocol.Int(0), 0.0
	for _, step := range resource.Steps {
		low = min(low, step.Amount.Float())
		if step.Amount.Float() > peak.Float() {
			peak = step.Amount
		}
	}
	high := max(peak.Float(), resource.Limit.Float())
	if high == low {
		high++
	}
	y := func(amount float64) string { return decimal(100 * (high - amount) / (high - low)) }
	caption := c.Say("peak {1}", locale.WithUnit(c.Number(peak), resource.Unit))
	var limit g.Node
	if !resource.Limit.IsZero() {
		caption = c.Say("peak {1} of {2}", c.Number(peak), locale.WithUnit(c.Number(resource.Limit), resource.Unit))
		limit = tag("path.limit", attrs("d", "M0 "+y(resource.Limit.Float())+"H100"))
	}
	var course strings.Builder
	course.WriteString("M0 " + y(0))
	for i, step := range resource.Steps {
		course.WriteString("H" + decimal(100*min(c.stepAt(resource.Steps, i), 1)) + "V" + y(step.Amount.Float()))
	}
	course.WriteString("H100V" + y(0))
	return block("div.lane.resource"+when(resource.Stock, ".stock"), ID("resource", resource.Name), attrs("data-resource", resource.Name),
		tag("div.lane-name", attrs("title", resource.Help), text("span.name", resource.Label), text("span.help", caption)),
		tag("svg", stretched(), c.unavailable(resource, high-low), tag("path.use", attrs("d", course.String())), limit))
}

// stepAt places a step: a fall at the end of the work before it, a rise at the start of the next.
func (c chart) stepAt(steps []protocol.Step, i int) float64 {
	if i > 0 && steps[i].Amount.Float() < steps[i-1].Amount.Float() {
		return c.closing(steps[i].Time)
	}
	return c.opening(steps[i].Time)
}

func isBooked(resource protocol.Resource) bool {
	return slices.ContainsFunc(resource.Booked, func(step protocol.Step) bool { return step.Amount.Float() > 0 })
}

// unavailable shades a resource's time off, and hangs its bookings from the top.
func (c chart) unavailable(resource protocol.Resource, height float64) g.Node {
	var off, booked strings.Builder
	for _, span := range resource.Off {
		off.WriteString(stripe(c.opening(span.From), c.closing(span.To), 0, 100))
	}
	for i, step := range resource.Booked {
		to := 1.0
		if i+1 < len(resource.Booked) {
			to = c.stepAt(resource.Booked, i+1)
		}
		if from := c.stepAt(resource.Booked, i); from < 1 && step.Amount.Float() > 0 {
			booked.WriteString(stripe(from, to, 0, 100*min(step.Amount.Float()/height, 1)))
		}
	}
	return all(
		g.If(off.Len() > 0, tag("path.off", attrs("d", off.String()))),
		g.If(booked.Len() > 0, tag("path.booked", attrs("d", booked.String()))),
	)
}
