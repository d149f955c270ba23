package view

import (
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
	for _, step := range resource.Steps {
		course.WriteString("H" + strings.TrimSuffix(c.x(step.Time), "%") + "V" + y(step.Amount.Float()))
	}
	course.WriteString("H100V" + y(0))
	return tag("div.lane.resource"+when(resource.Stock, ".stock"), attrs("id", ID("resource", resource.Name), "data-resource", resource.Name),
		tag("div.lane-name", attrs("title", resource.Help), text("span.name", resource.Label), text("span.help", caption)),
		tag("svg", attrs("viewBox", "0 0 100 100", "preserveAspectRatio", "none", "aria-hidden", "true"),
			tag("path.use", attrs("d", course.String())), limit))
}
