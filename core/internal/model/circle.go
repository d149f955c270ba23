package model

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// direction says where in the tree of parts a reference leads. It is 0 for the
// same instance. In the process, all but that and its earlier siblings is anywhere.
type direction uint8

const (
	upward direction = 1 << iota
	downward
	backward // to an earlier sibling

	anywhere = upward | downward
)

// dependency is a reading of a derived variable, or of the instances of a
// for_each that has a "when".
type dependency struct {
	on        *Named
	direction direction
}

// circles is the graph of what is defined by a formula, and what that reads.
// Recursion is sound if it leads only up the tree, or only down. Either may go
// backward too: each step then leads to an earlier part, in the order that has
// parents first or in the one that has them last.
type circles struct {
	vertices []defined
	index    map[*Named]int
}

type defined struct {
	*Named
	source *jsontree.Value
	reads  []dependency
}

const chainUnit = "derived variables that each read the next"

func (g *circles) add(named *Named, source *jsontree.Value, reads []dependency) {
	if g.index == nil {
		g.index = map[*Named]int{}
	}
	g.index[named] = len(g.vertices)
	g.vertices = append(g.vertices, defined{named, source, reads})
}

// components groups the vertices by the dependencies whose direction is within allowed.
func (g *circles) components(allowed direction) (groups [][]int, groupOf []int) {
	successors := make([][]int, len(g.vertices))
	for from, vertex := range g.vertices {
		for _, read := range vertex.reads {
			if to, ok := g.index[read.on]; ok && read.direction&^allowed == 0 {
				successors[from] = append(successors[from], to)
			}
		}
	}
	return components(successors)
}

// within returns the directions of the dependencies among one group, and
// whether there are any.
func (g *circles) within(group, groupOf []int, allowed direction) (all direction, found bool) {
	for _, from := range group {
		for _, read := range g.vertices[from].reads {
			if to, ok := g.index[read.on]; ok && groupOf[to] == groupOf[from] && read.direction&^allowed == 0 {
				all, found = all|read.direction, true
			}
		}
	}
	return all, found
}

func (l *loader) checkCircles() {
	g, errors := &l.circles, l.errors
	for _, allowed := range []direction{0, anywhere | backward} {
		groups, groupOf := g.components(allowed)
		for _, group := range groups {
			if all, found := g.within(group, groupOf, allowed); found && all&anywhere == allowed&anywhere {
				l.reportCircle(group)
			}
		}
		if l.errors > errors {
			return
		}
		l.checkChains(groups, groupOf)
	}
}

func (l *loader) reportCircle(group []int) {
	const shown = 8
	var names []string
	for _, at := range group[:min(len(group), shown)] {
		names = append(names, expr.QuoteName(l.circles.vertices[at].Name))
	}
	message := names[0] + " is defined through itself"
	if len(names) > 1 {
		message += ", by way of " + strings.Join(names[1:], ", ")
	}
	l.errorAt(l.circles.vertices[group[0]].source, message+"; make one of the definitions a rule", "")
}

// checkChains relies on a group coming after those that it reads.
func (l *loader) checkChains(groups [][]int, groupOf []int) {
	g, lengths := &l.circles, make([]int, len(groups))
	for at, group := range groups {
		longest := 0
		for _, from := range group {
			for _, read := range g.vertices[from].reads {
				if to, ok := g.index[read.on]; ok {
					longest = max(longest, lengths[groupOf[to]])
				}
			}
		}
		if lengths[at] = longest + len(group); lengths[at] > MaxChain {
			l.pastLimit(g.vertices[group[0]].source, MaxChain, chainUnit)
			return
		}
	}
}
