package model

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

func (l *loader) readProduct(product *jsontree.Value) {
	m, f := l.model, l.object(product, productKeys)
	for i, v := range l.declarations(l.required(product, f, "nodes")) {
		node := &Node{Index: i, Scope: Scope{Named: Named{Name: v.Key, Source: v}}}
		m.Nodes = append(m.Nodes, node)
		m.nodes[text.Normalize(v.Key)] = node
	}
	m.Root = l.node(l.required(product, f, "root"))
	for _, node := range m.Nodes {
		l.readNode(node)
	}
	l.readRules(f.get("rules"), site{}, &m.Rules)
}

// node reads the name of a node.
func (l *loader) node(v *jsontree.Value) *Node {
	name, ok := l.string(v)
	if !ok || l.halted {
		return nil
	}
	node := l.model.nodes[text.Normalize(name)]
	if node == nil {
		l.errorAtString(v, "there is no node "+text.Quote(name), text.Closest(name, l.model.nodeNames()))
		return nil
	}
	l.mentionWhole(v, node.Source)
	return node
}

func (m *Model) nodeNames() []string {
	names := make([]string, len(m.Nodes))
	for i, node := range m.Nodes {
		names[i] = node.Name
	}
	return names
}

func (l *loader) readNode(node *Node) {
	f, at := l.object(node.Source, nodeKeys), site{node: node}
	node.Named = l.named(node.Source, f)
	l.readVariables(f.get("variables"), &node.Scope, at)
	for _, v := range l.declarations(f.get("edges")) {
		edge := l.readEdge(v, node)
		l.declare(&node.Scope, v, member{index: len(node.Edges), edge: edge})
		node.Edges = append(node.Edges, edge)
	}
	l.readRules(f.get("rules"), at, &node.Rules)
	l.readValue(f.get("price"), at, expr.Numeric, &node.Price)
	l.readWhole(f.get("quantity"), at, "a quantity is a whole number, 0 or more; put a length or a weight into the price", &node.Quantity)
	l.readSKU(f.get("sku"), node)
	node.Image = l.image(f.get("image"))
}

func (l *loader) readEdge(v *jsontree.Value, from *Node) *Edge {
	f := l.object(v, edgeKeys)
	edge := &Edge{Named: l.named(v, f), From: from, To: l.node(l.required(v, f, "to")), Card: l.readCard(f.get("card"))}
	// Meta-paths compare the names of the edges of different nodes.
	edge.Name = l.spell(edge.Name)
	if depth, ok := l.whole(f.get("max_depth"), math.MaxInt32); ok {
		edge.MaxDepth, edge.HasMaxDepth = int(depth), true
	}
	if edge.To != nil && edge.To == l.model.Root {
		l.errorAt(f.get("to"), "no edge may enter the root, "+text.Quote(edge.To.Name)+"; give the product a root of its own above it", "")
		edge.To = nil
	}
	edge.conditional = f.get("when") != nil
	l.readValue(f.get("when"), site{node: from}, expr.Boolean, &edge.When)
	l.readRules(f.get("rules"), site{node: from}, &edge.Rules)
	return edge
}
