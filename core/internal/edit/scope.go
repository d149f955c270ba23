package edit

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

func (c caret) seesProcess() bool { return c.way[1].Key != "product" }

func (c caret) nodes() *jsontree.Value { return c.way[0].Get("product").Get("nodes") }

// inScope lists the names that a reference can begin with, the nearest first.
func (c caret) inScope() []Candidate {
	var found []Candidate
	for level := 1; level < len(c.way)-1; level++ {
		scope, holder := c.way.up(level), c.way.key(level+1)
		switch {
		case level == 1 && holder == "activities" && c.way.key(0) == "when": // It is read outside its activity.
		case level == 2 && holder == "edges" && c.way.key(1) == "step": // It is read in the child.
			return c.withNodes(members(c.target(scope)))
		case holder == "activities":
			found = slices.Concat(found, members(scope), candidates("time", activityTimes...))
		case holder == "nodes" || level == len(c.way)-2 && scope.Key == "process":
			found = append(found, members(scope)...)
		}
	}
	if c.way[1].Key == "charges" {
		found = append(members(c.root()), Candidate{"subtotal", "total"})
	}
	if c.sibling() != nil {
		found = append(found, candidates("keyword", siblingWords...)...)
	}
	if c.seesProcess() {
		found = append(found, candidates("keyword", "process", "total")...)
	}
	return c.withNodes(found)
}

func (c caret) root() *jsontree.Value {
	return c.nodes().Get(c.way[0].Get("product").Get("root").Text())
}

// sibling returns the node or the activity that "previous" is one of, or nil.
func (c caret) sibling() *jsontree.Value {
	for level := 1; level < len(c.way)-1; level++ {
		switch scope, holder := c.way.up(level), c.way.key(level+1); {
		case level == 1 && holder == "activities" && c.way.key(0) == "when": // It is read outside its activity.
		case holder == "activities" || holder == "nodes" && (c.root() == nil || c.root().Start != scope.Start):
			return scope
		}
	}
	return nil
}

func (c caret) withNodes(found []Candidate) []Candidate {
	return distinct(append(found, names("node", c.nodes())...))
}

func (c caret) labels() []Candidate {
	var found []Candidate
	for _, node := range c.nodes().Children() {
		found = append(found, names("edge", node.Get("edges"))...)
	}
	return distinct(found)
}

// below lists what may follow a reference and a dot.
func (c caret) below(reference string) []Candidate {
	switch {
	case reference == "total" && c.seesProcess():
		return candidates("total", "price", "time")
	case reference == "process" && c.seesProcess():
		return members(c.way[0].Get("process"))
	}
	way := c.resolve(reference)
	if owner, isPrevious := strings.CutSuffix(reference, ".previous"); way == nil && isPrevious {
		return c.below(owner)
	}
	if sibling := c.sibling(); way == nil && reference == "previous" && sibling != nil {
		way = follow(c.way[0], sibling.Pointer())
	}
	switch declaration := way.up(0); way.key(1) {
	case "variables":
		return attributesOf(optionsOf(c.way[0], declaration))
	case "edges":
		return members(c.target(declaration))
	case "activities":
		return append(members(declaration), candidates("time", activityTimes...)...)
	default:
		return members(declaration)
	}
}

func attributesOf(options []*jsontree.Value) []Candidate {
	if len(options) == 0 {
		return nil
	}
	found := names("attribute", options[0].Get("attributes"))
	if options[0].Get("sku") != nil {
		found = distinct(append(found, Candidate{"sku", "attribute"}))
	}
	return found
}

func (c caret) target(edge *jsontree.Value) *jsontree.Value {
	return c.nodes().Get(edge.Get("to").Text())
}

// resolve asks the loader what a reference would stand for, if it alone stood at the caret.
func (c caret) resolve(reference string) trail {
	at := c.way.up(0)
	tree, _ := expr.Parse(reference)
	if tree == nil {
		return nil
	}
	written := reference
	if isTemplate(at) {
		written = "{" + reference + "}"
		tree = parseTemplate(written).Args[0]
	}
	probe := inspect(apply(c.source, []splice{replaceValue(at, written)}))
	declaration := probe.reads(at, tree, 0)
	if declaration == nil {
		return nil
	}
	way, _ := probe.find(declaration.Pointer())
	return way
}

func (c caret) valuesOf(variable trail) []Candidate {
	var found []Candidate
	for _, option := range optionsOf(c.way[0], variable.up(0)) {
		if option.Kind() == jsontree.Object {
			option = option.Get("value")
		}
		if option.Kind() == jsontree.String {
			found = append(found, Candidate{expr.StringValue(option.Text()).String(), "value"})
		}
	}
	return found
}
