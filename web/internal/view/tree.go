package view

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// How many entries a tree may have to count as tiny, which unfolds every part,
// and as small, which unfolds the groups and renders even what is folded.
const (
	tinyTree       = 16
	searchableTree = 40
	smallTree      = 240
)

// tree renders the options.
type tree struct {
	*Page
	size int
}

func (p *Page) options() g.Node {
	root, process := &p.Outline.Product, p.processGroup()
	t := tree{p, countFields(root.Items, smallTree) + countFields(process.Items, smallTree)}
	searching, head := strings.TrimSpace(p.Query) != "", text("h3", p.Say("Options"))
	var list g.Node
	switch {
	case searching:
		list = t.results()
	case p.Steps:
		list = t.step()
	default:
		list = all(p.adviceAt("", ""), t.items(root, root, 0), g.If(len(process.Items) > 0, t.group(process, process, 0, true)))
	}
	if p.Steps {
		head = t.stepHead()
	}
	midway := p.Steps && p.stepNumber() < len(p.steps())-1
	search := g.If(t.size >= searchableTree && (!p.Steps || p.isOpen(stepsKey, false)) || p.Query != "", searchBox("search", "", p.Say("Search options"), p.Query))
	return tag("section.card.options"+when(midway, ".midway"), attrs("id", "options", "part", "panel options", "tabindex", "-1", "aria-label", p.Say("Options")),
		tag("div.card-head", head, search), block("div.tree", "tree", list))
}

func searchBox(action, target, label, query string) g.Node {
	return tag("div.search", icon(iconSearch), tag("input", does(action, target), attrs(
		"type", "search", "id", ID(action, target), "value", query, "placeholder", label, "aria-label", label, "autocomplete", "off")))
}

// items renders one page of what an item holds. They belong to the part owner.
func (t tree) items(parent, owner *protocol.Item, depth int) g.Node {
	from, to, pager := t.page(key(parent), len(parent.Items))
	nodes := make(g.Group, 0, to-from+1)
	for i := from; i < to; i++ {
		item := &parent.Items[i]
		open := t.size < smallTree || depth == 0 && (i == 0 || len(parent.Items) <= 8)
		switch item.Kind {
		case protocol.GroupItem:
			nodes = append(nodes, t.group(item, owner, depth, open))
		case protocol.VariableItem:
			nodes = append(nodes, t.variable(item, owner, depth, open))
		case protocol.CardinalityItem:
			nodes = append(nodes, t.edge(item, owner, depth))
		case protocol.PartItem:
			nodes = append(nodes, t.part(item, nil, depth, len(parent.Items) <= 2))
		}
	}
	return append(nodes, pager)
}

// body renders what a heading folds away.
func (t tree) body(item, owner *protocol.Item, depth int, open bool) g.Node {
	if len(item.Items) == 0 || !open && t.size >= smallTree {
		return nil
	}
	return block("div.body", ID("body", key(item)), attrs("hidden", when(!open, "hidden")), t.items(item, owner, depth+1))
}

func foldButton(classes, key string, open bool, children ...g.Node) g.Node {
	return button(".fold"+classes, "fold", key, attrs("aria-expanded", strconv.FormatBool(open)), icon(iconChevron), all(children...))
}

func (t tree) group(group, owner *protocol.Item, depth int, open bool) g.Node {
	open = t.isOpen(key(group), open)
	return block("div.group", ID("group", key(group)),
		tag("h4", foldButton("", key(group), open, text("span.name", group.Label))),
		g.If(open, text("p.help", group.Help)), t.body(group, owner, depth, open))
}

// variable renders a field, and under it the members of the group that it heads.
func (t tree) variable(item, owner *protocol.Item, depth int, open bool) g.Node {
	if len(item.Items) == 0 {
		return t.field(item, nil)
	}
	open = t.isOpen(key(item), open && (t.size < smallTree || len(owner.Items) == 1))
	heading := foldButton("", key(item), open, text("span.name", item.Label))
	return block("div.branch", ID("branch", key(item)), t.field(item, heading), t.body(item, owner, depth, open))
}

func (t tree) edge(edge, owner *protocol.Item, depth int) g.Node {
	switch {
	case continues(edge, owner), len(edge.Items) == 0 && !isConstant(edge):
		return t.field(edge, nil)
	case len(edge.Items) == 0:
		return nil
	case edge.Items[0].Path == edge.Path:
		return t.part(&edge.Items[0], edge, depth, true)
	}
	return block("div.edge", ID("edge", edge.Path), t.field(edge, nil), t.items(edge, owner, depth), t.addButton(edge))
}

// continues reports whether an edge holds one more part of its owner's kind.
// Such a chain is shown as a row of parts, not ever deeper.
func continues(edge, owner *protocol.Item) bool {
	return edge.Kind == protocol.CardinalityItem && len(edge.Items) == 1 &&
		edge.Items[0].Path == edge.Path && edge.Items[0].Node == owner.Node
}

// part renders a part and the chain after it. An only child comes with its edge,
// whose switch stands in its heading.
func (t tree) part(part, edge *protocol.Item, depth int, fewSiblings bool) g.Node {
	fields := fieldsOf(part.Items)
	holdsParts := slices.ContainsFunc(fields, func(item *protocol.Item) bool { return item.Kind == protocol.CardinalityItem })
	open := t.isOpen(key(part), t.size < tinyTree || t.size < smallTree && holdsParts && fewSiblings)
	name := tag("span.name", g.Text(part.Label), g.If(!open, text("span.gist", t.gist(fields, 3))))
	heading := foldButton("", key(part), open, image("thumbnail", part.Image), name)
	if len(part.Items) == 0 {
		heading = button(".fold.leaf", "fold", key(part), image("thumbnail", part.Image), name)
	}
	if edge != nil && !isConstant(edge) {
		heading = t.field(edge, heading)
	} else {
		heading = block("div.part-head", ID("head", part.Path), g.If(edge != nil, attrs("data-path", part.Path)),
			heading, t.partTools(part), g.If(open, text("p.help", part.Help)))
	}
	selected := t.Part != nil && *t.Part == part.Path
	chain := g.Group{block("div.part"+when(selected, ".selected"), ID("part", part.Path), attrs("data-owner", part.Path),
		heading, t.adviceAt(part.Path, ""), t.body(part, part, depth, open))}
	for _, next := range fields {
		if continues(next, part) {
			chain = append(chain, t.part(&next.Items[0], nil, depth, true))
		}
	}
	return chain
}

// gist sums a part up by its first few values.
func (t tree) gist(fields []*protocol.Item, most int) string {
	var words []string
	for _, item := range fields {
		value := t.State.Proposal[item.Path]
		switch {
		case len(words) == most || value.String() == "" || item.Derived || isConstant(item):
		case item.Boolean || isOptionalPart(item):
			if isOn(value) {
				words = append(words, item.Label)
			}
		case value.Kind() == protocol.Number && item.Unit == "":
			words = append(words, item.Label+" "+t.value(item, value))
		default:
			words = append(words, t.value(item, value))
		}
	}
	return strings.Join(words, " · ")
}
