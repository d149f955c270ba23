package view

import (
	"strconv"
	"unicode/utf8"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// limitsPrefix begins the key under which a number's limits are unfolded.
const limitsPrefix = "limits:"

// textBox takes free text. host/interact-inputs.js counts down while it is typed.
func (f field) textBox() g.Node {
	rules, written := f.item.Text, f.current.String()
	left := strconv.Itoa(rules.MaxLength - utf8.RuneCountInString(written))
	return all(
		numberBox("write", f.item.Path, written, "", f.named(),
			attrs("data-most", strconv.Itoa(rules.MaxLength), "aria-required", when(rules.Required, "true"))),
		tag("p.help.left", text("span", when(rules.Required, f.Say("Required"))), tag("span", f.emphasised("Characters left: {1}", left))),
	)
}

// takesLimits reports whether a field is a number that the customer may bound.
func (f field) takesLimits() bool {
	isTreeField := f.indexed().inTree(f.item.Path)
	return isTreeField && f.current.Kind() == protocol.Number && (f.item.Derived || kindOf(f.item) == sliderControl)
}

func (f field) limitsOpen() bool {
	choice := f.choices[f.item.Path]
	return f.isOpen(limitsPrefix+f.item.Path, !choice.Min.IsZero() || !choice.Max.IsZero())
}

func (f field) limitsButton() g.Node {
	if !f.takesLimits() {
		return nil
	}
	return button(".badge.bound", "fold", limitsPrefix+f.item.Path,
		attrs("aria-expanded", strconv.FormatBool(f.limitsOpen()), "aria-label", f.Say("Limit: {1}", f.item.Label)), g.Text(f.Say("Limit")))
}

// limits asks for the least and the most that a number may be.
func (f field) limits() g.Node {
	if !f.takesLimits() || !f.limitsOpen() {
		return nil
	}
	choice := f.choices[f.item.Path]
	box := func(action, label string, value protocol.Value) g.Node {
		return tag("div", text("span.help", label), numberBox(action, f.item.Path, f.Number(value), f.item.Unit,
			attrs("id", ID(action, f.item.Path), "aria-label", f.item.Label+": "+label, "inputmode", when(f.current.Float() >= 0, "decimal"))))
	}
	var possible string
	if ranges := f.remaining.Ranges; f.item.Derived && len(ranges) > 0 && f.remaining.Proof != protocol.ProofPending {
		possible = f.Say("{1} to {2} possible", f.Number(ranges[0][0]), f.value(f.item, ranges[len(ranges)-1][1]))
	}
	return tag("div.bounds", box("least", f.Say("At least"), choice.Min), box("most", f.Say("At most"), choice.Max), text("p.help", possible))
}

// Invalid returns the field that keeps a form from being sent, if any, and why.
func (p *Page) Invalid() (path, message string) {
	if r := p.Remark; r != nil && r.Typed {
		return r.Path, p.Say("Your entry for “{1}” was not taken. Change it, or keep the value shown.", p.label(r.Path))
	}
	for _, at := range p.indexed().required {
		if p.State.Proposal[at.Path].String() == "" {
			return at.Path, p.Say("Fill in “{1}”.", at.fullLabel())
		}
	}
	return "", ""
}
