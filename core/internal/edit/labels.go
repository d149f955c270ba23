package edit

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
)

// dropImpossibleLabels narrows the labels of meta-paths. The loader has a label
// mention every edge of its name, but only some of those can lie on a match.
func (d *document) dropImpossibleLabels() {
	namesakes := map[spot]int{}
	for _, mention := range d.mentions {
		namesakes[spotOf(mention)]++
	}
	edges := map[int]*model.Edge{}
	for _, node := range d.model.Nodes {
		for _, edge := range node.Edges {
			edges[edge.Source.Start] = edge
		}
	}
	d.mentions = slices.DeleteFunc(d.mentions, func(mention model.Mention) bool {
		edge := edges[mention.Declaration.Start]
		return edge != nil && namesakes[spotOf(mention)] > 1 && !d.canMatch(mention, edge)
	})
}

type nodeSet map[*model.Node]bool

// canMatch reports whether some path that matches a meta-path has the edge at the mentioned label.
func (d *document) canMatch(label model.Mention, edge *model.Edge) bool {
	possible := true
	parse(label.Source).Walk(func(e *expr.Expr) {
		if e.Reference == nil {
			return
		}
		first := e.Reference.Written[0]
		if at := slices.Index(first.PatternSpans, label.Span); at >= 0 {
			starts, ends := d.endsOfPaths(first.Name, label.Source)
			possible = d.travel(starts, first.Pattern[:at], false)[edge.From] &&
				d.travel(ends, first.Pattern[at+1:].Reversed(), true)[edge.To]
		}
	})
	return possible
}

// endsOfPaths says where the paths that a meta-path describes start and end. In
// a node they lead from the named node to that one; elsewhere, to the named node.
func (d *document) endsOfPaths(name string, source *jsontree.Value) (starts, ends nodeSet) {
	all, named := nodeSet{}, nodeSet{}
	var scope *model.Node
	for _, node := range d.model.Nodes {
		all[node] = true
		if same(node.Name, name) {
			named[node] = true
		}
		if holds(node.Source, source) {
			scope = node
		}
	}
	if scope == nil {
		return all, named
	}
	for _, edge := range scope.Edges {
		if holds(edge.Source.Get("step"), source) { // This alone is read in the child.
			return named, nodeSet{edge.To: true}
		}
	}
	return named, nodeSet{scope: true}
}

func holds(outer, inner *jsontree.Value) bool {
	return outer != nil && outer.Start <= inner.Start && inner.End <= outer.End
}

// travel returns the nodes that labels lead to, along the edges or against them.
func (d *document) travel(nodes nodeSet, labels expr.Pattern, upward bool) nodeSet {
	for _, label := range labels {
		if label != expr.AnyLabels {
			nodes = d.cross(nodes, label, upward)
			continue
		}
		nodes = maps.Clone(nodes)
		for size := -1; size != len(nodes); {
			size = len(nodes)
			maps.Copy(nodes, d.cross(nodes, label, upward))
		}
	}
	return nodes
}

func (d *document) cross(nodes nodeSet, label string, upward bool) nodeSet {
	next := nodeSet{}
	for _, node := range d.model.Nodes {
		for _, edge := range node.Edges {
			from, to := edge.From, edge.To
			if upward {
				from, to = to, from
			}
			if nodes[from] && (label == expr.AnyLabels || label == expr.OneLabel || same(label, edge.Name)) {
				next[to] = true
			}
		}
	}
	return next
}

// same reports whether two names differ at most in Unicode normalisation.
func same(a, b string) bool { return text.Normalize(a) == text.Normalize(b) }
