package view

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Why a field has its value.
const (
	chosen   = "chosen"
	forced   = "forced"
	proposed = "proposed"
	derived  = "derived"
)

// field is a variable or a cardinality, with what the state says of it.
type field struct {
	*Page
	item      *protocol.Item
	current   protocol.Value
	remaining protocol.Domain
	standing  string
}

func (p *Page) newField(item *protocol.Item) field {
	f := field{p, item, p.State.Proposal[item.Path], p.domain(item.Path), proposed}
	_, single := onlyValue(f.remaining)
	switch _, isChosen := p.choices[item.Path]; {
	case isChosen:
		f.standing = chosen
	case item.Derived || isConstant(item):
		f.standing = derived
	case single:
		f.standing = forced
	}
	return f
}

// field renders a label, a control and any remark on them. A heading, if there
// is one, stands in place of the label.
func (p *Page) field(item *protocol.Item, heading g.Node) g.Node {
	f := p.newField(item)
	beside, below := f.control()
	return f.frame(heading, beside, below)
}

func (f field) frame(heading, beside, below g.Node) g.Node {
	label := tag("span.label", attrs("id", f.labelID()), g.Text(f.item.Label))
	if heading != nil {
		label = all(heading, tag("span", attrs("id", f.labelID(), "hidden", "hidden"), g.Text(f.item.Label)))
	}
	var help g.Node
	if f.item.Help != "" {
		help = tag("p.help", attrs("id", f.helpID()), g.Text(f.item.Help))
	}
	path := f.item.Path
	classes := when(isOptionalPart(f.item), ".optional") + when(slices.Contains(f.Changes.paths, path), ".changed")
	return block("div.field"+classes, ID("field", path), attrs("part", "field", "data-field", path, "data-state", f.standing),
		tag("div.field-head", label, f.pendingMark(), f.limitsButton(), f.badge(), beside),
		help, below, f.limits(), f.remarkOn(path), f.adviceAt("", path))
}

func (f field) labelID() string { return ID("label", f.item.Path) }

func (f field) helpID() string { return when(f.item.Help != "", ID("help", f.item.Path)) }

// named ties a control to its path, label and help.
func (f field) named() g.Node {
	return attrs("id", ID("control", f.item.Path), "data-path", f.item.Path, "aria-labelledby", f.labelID(), "aria-describedby", f.helpID())
}

func (f field) badge() g.Node {
	switch f.standing {
	case chosen:
		return f.clearButton(f.item.Path, f.item.Label)
	case forced:
		return button(".badge.forced", "why", f.item.Path, attrs("aria-label", f.Say("Fixed: why? {1}", f.item.Label), "title", f.Say("Why?")),
			icon(iconLock), g.Text(f.Say("Fixed")))
	case proposed:
		if slices.Contains(f.Changes.paths, f.item.Path) {
			return text("span.badge.proposed", f.Say("Changed"))
		}
		return text("span.badge.proposed", when(f.item.Text == nil, f.Say("Suggested")))
	}
	return nil
}

func (p *Page) clearButton(path, label string) g.Node {
	return button(".badge.chosen", "retract", path, attrs("aria-label", p.Say("Chosen: clear {1}", label), "title", p.Say("Clear this choice")),
		g.Text(p.Say("Chosen")), icon(iconClose))
}

// pendingMark tells that some of the values on offer may yet be ruled out.
func (f field) pendingMark() g.Node {
	if _, single := onlyValue(f.remaining); f.Fresh || f.remaining.Proof != protocol.ProofPending || single || f.standing == derived {
		return nil
	}
	label := f.Say("Not fully checked")
	if f.Refining {
		label = f.Say("Still being checked")
	}
	return tag("span.pending", attrs("role", "img", "aria-label", label, "title", label))
}
