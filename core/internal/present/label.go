package present

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// Label returns words for a path that stand on their own, such as
// "Story 2 › Roof › Slope". The part or activity need not exist, and a path that
// is none of the model's comes back as it is.
func Label(m *model.Model, path, language string) string {
	return newSpeaker(m, language).describe(path).Label
}

// trail holds the labels of the parts or activities that lead to something.
type trail struct {
	labels []string
	// link is the position of a part in a chain, such as that of the stories.
	link int
}

func (t trail) String() string { return strings.Join(t.labels, " › ") }

func (t trail) with(label string) trail { return trail{labels: append(slices.Clip(t.labels), label)} }

func (t trail) last() string { return t.labels[len(t.labels)-1] }

// child extends a trail to a part. A part in a chain is known by its position,
// so it replaces the link before it.
func (s speaker) child(t trail, edge *model.Edge, number int) trail {
	chain := formsChain(edge.To)
	switch {
	case chain && edge.From == edge.To && t.link > 0:
		next := trail{labels: t.labels[:len(t.labels)-1]}.with(s.name(&edge.To.Named) + " " + strconv.Itoa(t.link+1))
		next.link = t.link + 1
		return next
	case edge.Card.Most() > 1 && hasTwin(edge):
		return t.with(s.name(&edge.Named) + " " + strconv.Itoa(number))
	case edge.Card.Most() > 1:
		return t.with(s.name(&edge.To.Named) + " " + strconv.Itoa(number))
	case chain && !hasTwin(edge):
		first := t.with(s.name(&edge.To.Named) + " 1")
		first.link = 1
		return first
	default:
		return t.with(s.edgeLabel(edge))
	}
}

// formsChain reports whether a part of the node can have just one child of its own kind.
func formsChain(node *model.Node) bool {
	children := 0
	for _, edge := range node.Edges {
		if edge.To == node {
			children += edge.Card.Most()
		}
	}
	return children == 1
}

// hasTwin reports whether another edge joins the same two nodes.
func hasTwin(edge *model.Edge) bool {
	return slices.ContainsFunc(edge.From.Edges, func(other *model.Edge) bool { return other != edge && other.To == edge.To })
}

// edgeLabel borrows the label of the node where that says as much as the edge's name.
func (s speaker) edgeLabel(edge *model.Edge) string {
	if edge.Label == nil && edge.To.Label != nil && !formsChain(edge.To) && !hasTwin(edge) {
		return s.name(&edge.To.Named)
	}
	return s.name(&edge.Named)
}

// instanceLabel names an instance of an activity, by its number or by its part.
func (s speaker) instanceLabel(activity *model.Activity, number int, part string) string {
	switch label := s.name(&activity.Named); {
	case activity.ForEach != nil && part != "":
		return label + ": " + part
	case activity.ForEach == nil && activity.Card.Most() > 1:
		return label + " " + strconv.Itoa(number)
	default:
		return label
	}
}

// segment is a name in a path, with what stands in square brackets after it.
type segment struct {
	name, inside string
	bracketed    bool
}

func (s segment) number() int {
	number, _ := strconv.Atoi(s.inside) // No number stands for the first.
	return max(number, 1)
}

// split takes a path apart, and returns nil for a malformed one.
func split(path string) []segment {
	canonical, err := expr.CanonicalPath(path)
	if err != nil || canonical == "" {
		return nil
	}
	var segments []segment
	start, open, depth, quoted := 0, -1, 0, false
	for at, c := range []byte(canonical + ".") {
		switch {
		case c == '`':
			quoted = !quoted
		case quoted:
		case c == '[':
			if depth++; open < 0 {
				open = at
			}
		case c == ']':
			depth--
		case c == '.' && depth == 0:
			next := segment{name: canonical[start:at]}
			if open >= 0 {
				next = segment{canonical[start:open], canonical[open+1 : at-1], true}
			}
			next.name = strings.Trim(next.name, "`")
			segments, start, open = append(segments, next), at+1, -1
		}
	}
	// The canonical form has no [1], which at the end tells a part from its edge.
	segments[len(segments)-1].bracketed = strings.HasSuffix(strings.TrimSpace(path), "]")
	return segments
}

// describe returns the item for a path, with a label that stands on its own.
func (s speaker) describe(path string) protocol.Item {
	var item protocol.Item
	switch segments := split(path); {
	case path == "":
		item = protocol.Item{Kind: protocol.PartItem, Label: s.name(&s.model.Root.Named)}
	case segments == nil:
	case segments[0].name == "total" && len(segments) == 2:
		item = s.describeTotal(segments[1].name)
	case segments[0].name == "process":
		item = s.describeWork(segments[1:])
	default:
		item = s.describeProduct(segments)
	}
	if item.Path = path; item.Label == "" {
		item.Kind, item.Label = protocol.VariableItem, path
	}
	return item
}

func (s speaker) describeTotal(name string) protocol.Item {
	switch name {
	case "price":
		return protocol.Item{Kind: protocol.VariableItem, Derived: true, Unit: s.model.Currency, Label: s.say(phrase{"Total price", "Gesamtpreis"})}
	case "time":
		return protocol.Item{Kind: protocol.VariableItem, Derived: true, Unit: s.timeUnit(), Label: s.say(phrase{"Total time", "Gesamtdauer"})}
	case "start":
		return protocol.Item{Kind: protocol.VariableItem, Label: s.say(phrase{"Start date", "Starttermin"})}
	}
	return protocol.Item{}
}

// descend follows edges from the root. The node is nil if one is missing.
func (s speaker) descend(segments []segment) (*model.Node, trail) {
	node, t := s.model.Root, trail{}
	for _, next := range segments {
		edge := find(node.Edges, next.name, func(e *model.Edge) string { return e.Name })
		if edge == nil {
			return nil, trail{}
		}
		node, t = edge.To, s.child(t, edge, next.number())
	}
	return node, t
}

func (s speaker) describeProduct(segments []segment) protocol.Item {
	last := segments[len(segments)-1]
	node, t := s.descend(segments[:len(segments)-1])
	if node == nil {
		return protocol.Item{}
	}
	if variable := findVariable(&node.Scope, last.name); variable != nil {
		return within(t, s.variableItem(variable))
	}
	edge := find(node.Edges, last.name, func(e *model.Edge) string { return e.Name })
	switch {
	case edge == nil:
		return protocol.Item{}
	case last.bracketed:
		return protocol.Item{Kind: protocol.PartItem, Label: s.child(t, edge, last.number()).String()}
	default:
		return within(t, s.edgeItem(edge))
	}
}

var timeLabels = map[string]phrase{"start": {"Start", "Beginn"}, "end": {"End", "Ende"}, "duration": {"Duration", "Dauer"}}

func (s speaker) describeWork(segments []segment) protocol.Item {
	scope, t := &s.model.Process.Activity, trail{}
	for i, next := range segments {
		isLast := i == len(segments)-1
		activity := find(scope.Activities, next.name, func(a *model.Activity) string { return a.Name })
		switch variable := findVariable(&scope.Scope, next.name); {
		case activity != nil && isLast && !next.bracketed:
			return within(t, s.countItem(activity))
		case activity != nil:
			_, part := s.descend(split(next.inside))
			scope, t = activity, t.with(s.instanceLabel(activity, next.number(), part.String()))
		case variable != nil && isLast:
			return within(t, s.variableItem(variable))
		case i > 0 && isLast && timeLabels[next.name] != phrase{}:
			return within(t, protocol.Item{Kind: protocol.VariableItem, Label: s.say(timeLabels[next.name]), Unit: s.timeUnit()})
		default:
			return protocol.Item{}
		}
	}
	if len(segments) == 0 {
		t = t.with(s.say(phrase{"Schedule", "Ablaufplan"}))
	}
	return protocol.Item{Kind: protocol.PartItem, Label: t.String()}
}

func within(t trail, item protocol.Item) protocol.Item {
	item.Label = t.with(item.Label).String()
	return item
}

func findVariable(scope *model.Scope, name string) *model.Variable {
	return find(scope.Variables, name, func(v *model.Variable) string { return v.Name })
}

// find returns the declaration with a normalised name, or nil.
func find[T any](declarations []*T, name string, nameOf func(*T) string) *T {
	for _, declaration := range declarations {
		if text.Normalize(nameOf(declaration)) == name {
			return declaration
		}
	}
	return nil
}
