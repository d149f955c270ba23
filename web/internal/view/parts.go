package view

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Sibling returns the edge that holds a part among others like it, and the part's
// number there. The edge is nil for any other path.
func (p *Page) Sibling(part string) (edge *protocol.Item, number int) {
	if at := p.indexed().parts[part]; at != nil && at.parent != nil && at.parent.Path != part {
		return at.parent.Item, at.position + 1
	}
	return nil, 0
}

// declares reports whether the model lets an edge have so many parts.
func declares(edge *protocol.Item, count int) bool {
	if r := edge.Range; r != nil {
		return int64(count) >= whole(r.Min) && int64(count) <= whole(r.Max) && (int64(count)-whole(r.Min))%whole(r.Step) == 0
	}
	return slices.ContainsFunc(edge.Options, func(option protocol.Option) bool { return whole(option.Value) == int64(count) })
}

// partTools renders the buttons that move, copy and remove one of several like parts.
func (p *Page) partTools(part *protocol.Item) g.Node {
	edge, number := p.Sibling(part.Path)
	if edge == nil {
		return nil
	}
	count := len(edge.Items)
	return tag("div.part-tools",
		g.If(count > 1, all(
			iconButton("earlier", part.Path, iconUp, p.Say("Move up: {1}", part.Label), number > 1),
			iconButton("later", part.Path, iconDown, p.Say("Move down: {1}", part.Label), number < count),
		)),
		g.If(!isConstant(edge), all(
			iconButton("copy", part.Path, iconCopy, p.Say("Copy {1}", part.Label), declares(edge, count+1)),
			iconButton("remove", part.Path, iconRemove, p.Say("Remove {1}", part.Label), declares(edge, count-1)),
		)))
}

func (p *Page) addButton(edge *protocol.Item) g.Node {
	if !declares(edge, len(edge.Items)+1) {
		return nil
	}
	return button(".button.quiet.add", "add", edge.Path, attrs("part", "button", "aria-label", p.Say("Add another: {1}", edge.Label)),
		icon(iconPlus), text("span", p.Say("Add another")))
}

// Product lists choices that would hold the product as it is shown. Without them,
// every search would end at the smallest product that the choices allow.
func (p *Page) Product() (held []protocol.Choice) {
	for _, at := range p.indexed().fields {
		if p.choices[at.Path].Value.IsZero() && !at.Derived && at.Text == nil && !isConstant(at.Item) && at.owner().Kind == protocol.PartItem {
			held = append(held, protocol.Choice{Path: at.Path, Value: p.State.Proposal[at.Path]})
		}
	}
	return held
}
