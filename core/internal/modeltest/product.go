package modeltest

import (
	"slices"
	"strings"
)

type node struct {
	name      string
	variables Draft
	values    []reference
	edges     []*edge
	rules     list
}

type edge struct {
	label       string
	to          *node
	single      bool
	declaration Draft
}

// route is a way along edges.
type route struct {
	labels []string
	to     *node
}

func (g *generator) product() Draft {
	for i, name := range []string{"Kit", "Box", "Lid", "Pin"}[:1+g.IntN(min(4, g.room+1))] {
		n := &node{name: name}
		n.variables, n.values = g.freeVariables(pick(g, 1, 1, 2, 2-min(2, 2*i)), "X", "Y", "Größe", "in", "a b")
		if i > 0 {
			g.connect(pick(g, g.nodes...), n)
		}
		if i > 0 && g.chance(20) {
			g.connect(pick(g, g.nodes...), n)
		}
		g.nodes = append(g.nodes, n)
	}
	if len(g.nodes) > 1 && g.chance(35) {
		g.closeCycle()
	}
	g.deriveProduct()
	var nodes Draft
	for _, n := range g.nodes {
		nodes = append(nodes, member{n.name, g.finishNode(n)})
	}
	return draft("root", g.nodes[0].name, "nodes", nodes, "rules", g.rules(g.partsByName(), 30))
}

func (g *generator) connect(from, to *node) {
	label := []string{"a", "b", "c d", "e", "f", "g"}[len(from.edges)]
	card, single := g.cardinality(25)
	declaration := draft("to", to.name, "card", card)
	if g.sometimes(35) {
		declaration, single = draft("to", to.name, "card", pick[any](g, 2, draft("min", 1, "max", 2), draft("min", 0, "max", 3))), false
	}
	if g.sometimes(20) {
		declaration.set("when", writer{g, scope{values: from.values}, true}.condition(g.IntN(2)))
		single = false
	}
	from.edges = append(from.edges, &edge{label, to, single, declaration})
}

// closeCycle adds an edge back, which max_depth or a rule keeps from going on.
func (g *generator) closeCycle() {
	at := 1 + g.IntN(len(g.nodes)-1)
	from, to := g.nodes[at], g.nodes[1+g.IntN(at)]
	back := &edge{label: "next", to: to, declaration: draft("to", to.name, "card", draft("min", 0, "max", 1))}
	from.edges = append(from.edges, back)
	switch {
	case from != to || g.chance(50):
		back.declaration.set("max_depth", pick(g, 1, 1, 2))
	case g.chance(40):
		to.declare("Level", draft("is", "1 + sum("+to.name+"[next].Level)"))
		to.rules = append(to.rules, pick(g, "Level <= 2", "Level = 2 -> card(next) = 0"))
	default:
		to.declare("Level", draft("min", 1, "max", pick(g, 2, 2, 3)))
		to.rules = append(to.rules, pick(g, "Level = "+to.name+"[next].Level + 1", "next.Level > Level"))
	}
	if from == to && g.chance(30) {
		to.declare("Rest", draft("is", pick(g, "1 + sum(next.Rest)", "count(.."+to.name+")", "card(next) + max(next.Rest)")))
	}
}

// declare adds a variable whose values are small whole numbers.
func (n *node) declare(name string, declaration Draft) {
	n.variables.set(name, declaration)
	n.values = append(n.values, reference{name, number, list{1, 2}, true})
}

func (g *generator) deriveProduct() {
	for _, at := range g.Perm(len(g.nodes)) {
		if n := g.nodes[at]; at > 0 && g.sometimes(10) {
			n.declare("Offset", draft("is", "sum(previous.Offset + "+pick(g, "1", "previous.position")+")"))
		} else if g.chance(30) {
			declaration, own := g.derivedVariable("D", g.nodeScope(n))
			n.variables.set("D", declaration)
			n.values = append(n.values, own)
		}
	}
}

func (g *generator) finishNode(n *node) Draft {
	s := g.nodeScope(n)
	var edges Draft
	for _, e := range n.edges {
		e.declaration.set("rules", g.rules(s, 10))
		edges.set(e.label, e.declaration)
	}
	if g.sometimes(8) {
		n.variables.set("Note", draft("type", "text"))
	}
	g.addConditions(n.variables, s)
	declaration := draft("variables", n.variables, "edges", edges, "rules", append(n.rules, g.rules(s, 45)...))
	if g.chance(45) || g.sometimes(50) {
		declaration.set("price", g.price(s))
	}
	g.addSale(&declaration, s)
	return declaration
}

// inside returns what can be named from a part, down to a depth of edges.
func (n *node) inside(depth int) scope {
	s := scope{values: n.values}
	for _, e := range n.edges {
		s.slots = append(s.slots, reference{text: quoted(e.label), single: true})
		s.items = append(s.items, reference{text: quoted(e.label)})
		if depth > 0 {
			s = s.with(e.to.inside(depth-1).below(quoted(e.label), e.single))
		}
	}
	return s
}

// routes lists the ways down from a node of one edge up to a length.
func (n *node) routes(length int) []route {
	var found []route
	for _, e := range n.edges {
		first := []string{quoted(e.label)}
		found = append(found, route{first, e.to})
		if length > 1 && e.label != "next" {
			for _, rest := range e.to.routes(length - 1) {
				found = append(found, route{slices.Concat(first, rest.labels), rest.to})
			}
		}
	}
	return found
}

func (g *generator) nodeScope(n *node) scope {
	s := n.inside(g.IntN(3)).with(scope{values: n.values})
	if n != g.nodes[0] && g.sometimes(50) {
		s = s.with(amongSiblings(n.inside(0)))
	}
	for _, e := range n.edges {
		if g.sometimes(35) {
			s = s.with(e.to.inside(0).below(g.numbered(quoted(e.label)), false))
		}
	}
	for _, down := range n.routes(2) {
		step := ".." + down.to.name
		s = s.with(down.to.inside(0).below(step, false)).with(scope{items: []reference{{text: step}}})
	}
	for _, ancestor := range g.nodes {
		for _, down := range ancestor.routes(3) {
			switch {
			case down.to != n:
			case g.chance(35):
				s = s.with(ancestor.inside(g.IntN(2)).below(ancestor.name, ancestor == g.nodes[0]))
			default:
				s = s.with(ancestor.inside(g.IntN(2)).below(ancestor.name+g.metaPath(down.labels), false))
			}
		}
	}
	return s
}

// partsByName returns the product as it is seen from outside any part.
func (g *generator) partsByName() scope {
	root := g.nodes[0]
	s := root.inside(1).below(root.name+pick(g, "", "", "[]"), true)
	for _, down := range root.routes(3) {
		step := down.to.name + pick(g, "", "[]", "[*]")
		if g.chance(50) {
			step = down.to.name + g.metaPath(down.labels[g.IntN(len(down.labels)):])
		}
		s = s.with(down.to.inside(g.IntN(2)).below(step, false)).with(scope{items: []reference{{text: step}}})
	}
	return s
}

// metaPath returns a meta-path that matches the labels, and perhaps others.
func (g *generator) metaPath(labels []string) string {
	var pattern []string
	for _, label := range labels {
		if g.chance(15) {
			pattern = append(pattern, "*")
		}
		pattern = append(pattern, pick(g, label, label, label, "_", "*"))
	}
	if g.chance(20) {
		pattern = append(pattern, "*")
	}
	return "[" + strings.Join(pattern, ", ") + "]"
}
