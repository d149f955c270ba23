package view

import (
	"unicode/utf8"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// The most values that segmented buttons and cards take, and the most
// characters that fit in a row of segments.
const (
	mostSegments      = 6
	mostCards         = 8
	segmentCharacters = 36
)

// control picks what fits the item: one that stands beside the label, or below it.
func (f field) control() (beside, below g.Node) {
	item := f.item
	switch {
	case item.Derived || isConstant(item):
		return tag("span.output", attrs("data-path", item.Path), g.Text(f.value(item, f.current))), nil
	case item.Boolean || isOptionalPart(item):
		return f.toggle(), nil
	case item.Range != nil && item.Kind == protocol.CardinalityItem:
		return f.stepper(), nil
	case item.Range != nil && stepCount(item.Range) > mostSegments:
		return nil, tag("div.range", f.slider(), f.numberBox())
	case len(item.Options) > mostCards:
		return nil, f.longList()
	}
	return nil, f.radios()
}

func (f field) toggle() g.Node {
	return tag("input.switch", f.named(), does("choose", f.item.Path),
		attrs("type", "checkbox", "role", "switch", "checked", when(isOn(f.current), "checked")))
}

func (f field) radios() g.Node {
	list := options(f.item)
	width, layout := 0, "div.segments"
	for _, option := range list {
		width = max(width, utf8.RuneCountInString(f.value(f.item, option.Value))+2)
		if option.Help != "" || option.Color != "" {
			layout = "div.cards"
		}
	}
	if width*len(list) > segmentCharacters {
		layout = "div.cards"
	}
	return tag(layout, attrs("role", "radiogroup"), f.named(), g.Map(list, f.radio))
}

// radio renders a value. One that is ruled out still takes a click, which asks why.
func (f field) radio(option protocol.Option) g.Node {
	path, written := f.item.Path, option.Value.String()
	var swatch, warning g.Node
	if option.Color != "" {
		swatch = tag("svg.swatch", attrs("viewBox", "0 0 2 2", "aria-hidden", "true"), tag("circle", attrs("cx", "1", "cy", "1", "r", "1", "fill", option.Color)))
	}
	if !allows(f.remaining, option.Value) {
		warning = text("span.unseen", " ("+f.Say("ruled out; select to see why")+")")
	}
	return tag("label.option"+when(warning != nil, ".ruled-out"), attrs("part", "option"),
		tag("input", does("choose", path), g.Attr("value", written), attrs("type", "radio", "id", ID("option", path+"="+written),
			"name", ID("control", path), "checked", when(option.Value == f.current, "checked"))),
		swatch, tag("span.words", text("span.name", f.value(f.item, option.Value)), warning, text("span.help", option.Help)))
}

func (f field) numberBox() g.Node {
	return numberBox("type", f.item.Path, f.Plain(f.current), f.item.Unit, f.named(),
		attrs("inputmode", when(f.item.Range.Min.Float() >= 0, "decimal")))
}

func numberBox(action, path, written, unit string, attributes ...g.Node) g.Node {
	return tag("label.box", tag("input", does(action, path), attrs("type", "text", "autocomplete", "off", "value", written), g.Group(attributes)),
		text("span.unit", unit))
}

func (f field) stepper() g.Node {
	r := f.item.Range
	step := func(role, glyph, label string, by int64) g.Node {
		next := protocol.Int(whole(f.current) + by*whole(r.Step))
		declared := r.Min.Float() <= next.Float() && next.Float() <= r.Max.Float()
		return tag("button.icon-button"+when(!allows(f.remaining, next), ".ruled-out"), does("step", ""), icon(glyph), attrs(
			"type", "button", "id", ID(role, f.item.Path), "data-value", protocol.Int(by*whole(r.Step)).String(),
			"aria-label", label, "aria-disabled", when(!declared, "true")))
	}
	return tag("div.stepper", step("fewer", iconMinus, f.Say("Fewer: {1}", f.item.Label), -1),
		f.numberBox(), step("more", iconPlus, f.Say("More: {1}", f.item.Label), 1))
}

// slider draws the stretches that remain over a dashed track of the declared range.
func (f field) slider() g.Node {
	r := f.item.Range
	low, span, half := r.Min.Float(), r.Max.Float()-r.Min.Float(), r.Step.Float()/2
	remaining := f.remaining.Ranges
	if f.remaining.Proof == "" {
		remaining = [][2]protocol.Value{{r.Min, r.Max}}
	}
	stretches := g.Map(remaining, func(stretch [2]protocol.Value) g.Node {
		return tag("line.possible", attrs("y1", "50%", "y2", "50%",
			"x1", percent((stretch[0].Float()-half/4-low)/span), "x2", percent((stretch[1].Float()+half/4-low)/span)))
	})
	return tag("div.slider",
		tag("svg.track", attrs("aria-hidden", "true"), tag("line.impossible", attrs("x1", "0", "x2", "100%", "y1", "50%", "y2", "50%")), stretches),
		tag("input", does("choose", f.item.Path), attrs("type", "range", "id", ID("slider", f.item.Path),
			"min", r.Min.String(), "max", r.Max.String(), "step", r.Step.String(), "value", f.current.String(),
			"aria-labelledby", f.labelID(), "aria-valuetext", f.value(f.item, f.current), "aria-describedby", ID("scale", f.item.Path))),
		tag("p.scale", attrs("id", ID("scale", f.item.Path)), text("span", f.Plain(r.Min)), text("span", f.narrowed()), text("span", f.Plain(r.Max))))
}

// narrowed words what remains of a range, unless that is all of it.
func (f field) narrowed() string {
	r, ranges := f.item.Range, f.remaining.Ranges
	if len(ranges) == 0 || f.standing == forced {
		return ""
	}
	low, high := ranges[0][0], ranges[len(ranges)-1][1]
	switch {
	case low == high:
		return f.Say("only {1}", f.value(f.item, low))
	case low == r.Min && high.Float()+r.Step.Float() > r.Max.Float():
		return ""
	}
	return f.Say("{1} to {2} possible", f.Plain(low), f.value(f.item, high))
}
