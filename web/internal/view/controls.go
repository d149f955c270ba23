package view

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// The most values that segmented buttons, cards and cards with pictures take, and
// the most characters that fit in a row of segments.
const (
	mostSegments      = 6
	mostCards         = 8
	mostPictures      = 16
	segmentCharacters = 36
)

type controlKind int

const (
	outputControl controlKind = iota
	textControl
	switchControl
	stepperControl
	sliderControl
	listControl
	radioControl
)

// kindOf picks the control that fits an item.
func kindOf(item *protocol.Item) controlKind {
	switch {
	case item.Derived || isConstant(item):
		return outputControl
	case item.Text != nil:
		return textControl
	case item.Boolean || isOptionalPart(item):
		return switchControl
	case item.Range != nil && item.Kind == protocol.CardinalityItem:
		return stepperControl
	case item.Range != nil && stepCount(item.Range) > mostSegments:
		return sliderControl
	case len(item.Options) > mostPictures || len(item.Options) > mostCards && !hasPictures(item.Options):
		return listControl
	}
	return radioControl
}

func hasPictures(options []protocol.Option) bool {
	return slices.ContainsFunc(options, func(option protocol.Option) bool { return option.Image != "" })
}

// control renders what stands beside the label, and what below it.
func (f field) control() (beside, below g.Node) {
	switch kindOf(f.item) {
	case outputControl:
		return tag("span.output", attrs("data-path", f.item.Path), g.Text(f.value(f.item, f.current))), nil
	case textControl:
		return nil, f.textBox()
	case switchControl:
		other, _ := ValueOf(f.item, strconv.FormatBool(!isOn(f.current)))
		if isOn(f.current) {
			return f.toggle(), f.effect(other, f.Say("Without"))
		}
		return f.toggle(), f.effect(other, "")
	case stepperControl:
		return f.stepper(), f.effect(f.stepped(1), f.Say("One more"))
	case sliderControl:
		return nil, tag("div.range", f.slider(), f.numberBox())
	case listControl:
		return nil, f.longList()
	case radioControl:
		return nil, f.radios()
	}
	panic("unknown kind of control")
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
		if option.Help != "" {
			layout = "div.cards.described"
		}
	}
	if layout == "div.segments" && (width*len(list) > segmentCharacters || slices.ContainsFunc(list, func(o protocol.Option) bool { return o.Color != "" })) {
		layout = "div.cards"
	}
	if hasPictures(list) {
		layout = "div.cards.pictures"
	}
	return tag(layout+when(f.priced() && f.scheduled(), ".timed"), attrs("role", "radiogroup"), f.named(), g.Map(list, f.radio))
}

// radio renders a value. One that is ruled out still takes a click, which asks why.
func (f field) radio(option protocol.Option) g.Node {
	path, written := f.item.Path, option.Value.String()
	name := ID("name", path+"="+written)
	var swatch, warning g.Node
	if option.Color != "" {
		swatch = tag("svg.swatch", attrs("viewBox", "0 0 2 2", "aria-hidden", "true"), tag("circle", attrs("cx", "1", "cy", "1", "r", "1", "fill", option.Color)))
	}
	if !allows(f.remaining, option.Value) {
		warning = text("span.unseen", " ("+f.Say("ruled out; select to see why")+")")
	}
	return tag("label.option"+when(warning != nil, ".ruled-out")+when(option.Value == f.current, ".current"), attrs("part", "option"),
		tag("input", does("choose", path), g.Attr("value", written), attrs("type", "radio", "id", ID("option", path+"="+written),
			"aria-labelledby", name, "aria-describedby", name+"e", "name", ID("control", path), "checked", when(option.Value == f.current, "checked"))),
		image("photo", option.Image), swatch,
		tag("span.words", tag("span", attrs("id", name), text("span.name", f.value(f.item, option.Value)), warning, text("span.help", option.Help)),
			tag("span", attrs("id", name+"e"), f.effect(option.Value, ""))))
}

func (f field) numberBox() g.Node {
	return numberBox("type", f.item.Path, f.Plain(f.current), f.item.Unit, f.named(),
		attrs("inputmode", when(f.item.Range.Min.Float() >= 0, "decimal"), "size", strconv.Itoa(widest(f.item.Range))))
}

// widest returns how many characters the longest value of a range may have.
func widest(r *protocol.Range) int {
	digits, decimals := 1, 0
	for _, value := range []protocol.Value{r.Min, r.Max, r.Step} {
		whole, _, _ := strings.Cut(value.String(), ".")
		digits, decimals = max(digits, len(whole)), max(decimals, len(value.String())-len(whole))
	}
	return digits + decimals
}

// stepped returns the number so many steps from the present one.
func (f field) stepped(by int64) protocol.Value {
	r := f.item.Range
	next := f.current.Float() + float64(float64(by)*r.Step.Float())
	value, _ := protocol.ParseNumber(strconv.FormatFloat(next, 'f', max(places(r.Min), places(r.Step)), 64)) // It is written as one.
	return value
}

// places counts the digits after a number's point.
func places(number protocol.Value) int {
	_, fraction, _ := strings.Cut(number.String(), ".")
	return len(fraction)
}

func numberBox(action, path, written, unit string, attributes ...g.Node) g.Node {
	return tag("label.box", tag("input", does(action, path), attrs("type", "text", "autocomplete", "off", "value", written), all(attributes...)),
		text("span.unit", unit))
}

func (f field) stepper() g.Node {
	r := f.item.Range
	step := func(role, glyph, label string, by int64) g.Node {
		next := f.stepped(by)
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
	middle := f.dragEffect()
	if middle == nil {
		middle = text("span", f.narrowed())
	}
	return tag("div.slider",
		tag("svg.track", attrs("aria-hidden", "true"), tag("line.impossible", attrs("x1", "0", "x2", "100%", "y1", "50%", "y2", "50%")), stretches),
		tag("input", does("choose", f.item.Path), attrs("type", "range", "id", ID("slider", f.item.Path), "data-decimal", f.Decimal,
			"min", r.Min.String(), "max", r.Max.String(), "step", r.Step.String(), "value", f.current.String(),
			"aria-labelledby", f.labelID(), "aria-valuetext", f.value(f.item, f.current), "aria-describedby", ID("scale", f.item.Path))),
		tag("p.scale", attrs("id", ID("scale", f.item.Path)), text("span", f.Plain(r.Min)), middle, text("span", f.Plain(r.Max))))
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
