package model

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// graph answers how many parts a reference may find, from the declarations alone.
type graph struct {
	*loader
	reachable []bool
	// entering lists, for each node, the edges to it from reachable nodes.
	entering [][]*Edge
	// labels lists the edges of each normalised name.
	labels map[string][]*Edge
	// broken is set if a fault has left out part of the graph.
	broken          bool
	answers         map[question]tally
	work, nextPause int
}

// tally bounds a number of parts, with many for two or more.
type tally struct{ least, most int }

const many = 2

var alwaysOne = tally{1, 1}

// question asks about the ways up from a part of one node to the parts of another.
type question struct {
	lower, upper *Node
	pattern      string
	// counted is upward to count the upper parts of one lower part, and downward
	// for the reverse.
	counted direction
}

func newGraph(l *loader) *graph {
	m := l.model
	g := &graph{loader: l, labels: map[string][]*Edge{}, answers: map[question]tally{}, broken: m.Root == nil,
		reachable: make([]bool, len(m.Nodes)), entering: make([][]*Edge, len(m.Nodes))}
	for _, node := range m.Nodes {
		for _, edge := range node.Edges {
			label := text.Normalize(edge.Name)
			g.labels[label] = append(g.labels[label], edge)
			g.broken = g.broken || edge.To == nil
		}
	}
	if g.broken {
		return g
	}
	g.reachable[m.Root.Index] = true
	for queue := []*Node{m.Root}; len(queue) > 0; queue = queue[1:] {
		for _, edge := range queue[0].Edges {
			to := edge.To.Index
			if g.entering[to] = append(g.entering[to], edge); !g.reachable[to] {
				g.reachable[to], queue = true, append(queue, edge.To)
			}
		}
	}
	return g
}

// checkGraph warns of unused nodes and marks the edges that lie on cycles.
func (l *loader) checkGraph() {
	if l.graph.broken || l.halted {
		return
	}
	for _, node := range l.model.Nodes {
		if !l.graph.reachable[node.Index] {
			l.warnAt(node.Source, "no edges lead from the root to "+text.Quote(node.Name)+", so it is never a part", "")
		}
	}
	l.onCycles(func(*Edge) bool { return true }, func(e *Edge) { e.Cyclic = true })
	l.onCycles(func(e *Edge) bool { return !e.HasMaxDepth }, func(e *Edge) { e.Unbounded = true })
}

// onCycles visits the edges that lie on a cycle of included edges.
func (l *loader) onCycles(included func(*Edge) bool, visit func(*Edge)) {
	var edges []*Edge
	successors := make([][]int, len(l.model.Nodes))
	for _, entering := range l.graph.entering {
		for _, edge := range entering {
			if edge.Card.Most() > 0 && included(edge) {
				edges = append(edges, edge)
				successors[edge.From.Index] = append(successors[edge.From.Index], edge.To.Index)
			}
		}
	}
	_, groupOf := components(successors)
	for _, edge := range edges {
		if groupOf[edge.From.Index] == groupOf[edge.To.Index] {
			visit(edge)
		}
	}
}

// above counts the proper ancestors of a part of from that are wanted, where the
// labels down from them match the pattern.
func (g *graph) above(from, wanted *Node, pattern expr.Pattern) tally {
	return g.answer(from, question{lower: from, upper: wanted, counted: upward}, pattern)
}

// below counts the wanted parts strictly below a part of from, where the labels
// down to them match the pattern.
func (g *graph) below(from, wanted *Node, pattern expr.Pattern) tally {
	return g.answer(from, question{lower: wanted, upper: from, counted: downward}, pattern)
}

// answer says alwaysOne, which raises no complaint, where it cannot know. It
// always explores upward, since a node has far fewer ancestors than descendants.
func (g *graph) answer(from *Node, q question, pattern expr.Pattern) tally {
	if g.broken || !g.reachable[from.Index] {
		return alwaysOne
	}
	q.pattern = strings.Join(pattern, "``")
	answer, known := g.answers[q]
	if !known {
		if states := g.explore(q, pattern.Reversed()); g.halted {
			answer = alwaysOne
		} else {
			answer = g.settle(states, q.counted)
		}
		g.answers[q] = answer
	}
	return answer
}

// state is a node together with how far the pattern has matched on the way to it.
type state struct {
	node  *Node
	match expr.Match
	// own is 1 if the part counts. The tally includes that.
	own int
	tally
	arcs []arc
}

type arc struct {
	edge *Edge
	to   int
}

func (g *graph) explore(q question, pattern expr.Pattern) []state {
	type key struct {
		node  *Node
		match expr.Match
	}
	states, index := []state{{node: q.lower, match: pattern.Start()}}, map[key]int{}
	for at := 0; at < len(states) && g.spend(); at++ {
		for _, edge := range g.entering[states[at].node.Index] {
			next := key{edge.From, pattern.Next(states[at].match, edge.Name)}
			if index[next] == 0 {
				index[next] = len(states)
				states = append(states, state{node: next.node, match: next.match})
				if next.node == q.upper && pattern.Accepts(next.match) {
					states[len(states)-1].own = 1
				}
			}
			states[at].arcs = append(states[at].arcs, arc{edge, index[next]})
			g.work++
		}
	}
	return states
}

func (g *graph) spend() bool {
	if g.work++; g.work > maxGraphWork {
		g.pastLimit(g.model.Root.Source, maxGraphWork, "steps in matching its meta-paths against the product graph")
	}
	if g.work >= g.nextPause {
		g.nextPause = g.work + 4096
		g.pause()
	}
	return !g.halted
}

// settle iterates the tallies to a fixed point. The lower parts add up over all
// edges. For the upper ones, any one edge may be the way to the root, so the least
// falls from above as in a search for shortest paths.
func (g *graph) settle(states []state, d direction) tally {
	for i := range states {
		if d == upward {
			states[i].least = many
		}
	}
	for changed := true; changed && !g.halted; {
		changed = false
		for i := range slices.Backward(states) {
			next := states[i].gather(states, d)
			changed = g.spend() && (changed || next != states[i].tally)
			states[i].tally = next
		}
	}
	return states[0].tally
}

func (s *state) gather(states []state, d direction) tally {
	var rest tally
	for i, a := range s.arcs {
		switch far := states[a.to].tally; {
		case d == downward:
			rest.least = min(many, rest.least+a.edge.least()*far.least)
			rest.most = min(many, rest.most+a.edge.Card.Most()*far.most)
		case i == 0:
			rest = far
		default:
			rest = tally{min(rest.least, far.least), max(rest.most, far.most)}
		}
	}
	return tally{min(many, s.own+rest.least), min(many, s.own+rest.most)}
}
