// Package unroll grows the tree of all parts that could exist. It follows edges on
// no cycle at once and the others on request, and knows nothing of rules.
package unroll

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
)

// Part is a part that may exist, before it has variables.
type Part struct {
	Node *model.Node
	// From is the branch that holds the part; nil at the root.
	From     *Branch
	Branches []Branch
	depth    int
}

// Branch is an edge of a part.
type Branch struct {
	Edge  *model.Edge
	Owner *Part
	// Limit is how many children there can be. They are all there, or none yet.
	Limit      int
	Children   []*Part
	AtMaxDepth bool
}

// IsOpen reports whether the children are still to be made.
func (b *Branch) IsOpen() bool { return len(b.Children) < b.Limit }

// Cut notes that there cannot be more than so many children.
func (b *Branch) Cut(most int) {
	b.Limit, b.Children = most, b.Children[:min(most, len(b.Children))]
}

// Tree holds the parts so far. Its methods panic with a [limit.Refusal].
type Tree struct {
	limit.Meter
	Model *model.Model
	Root  *Part
	// Open holds the open branches, the shallowest first.
	Open []*Branch

	// acyclic is the number of parts before any cycle was entered.
	parts, acyclic int
	// weights holds, by node, how many parts one part brings along at once.
	weights []int
}

// New returns the tree of the parts that no cycle leads to.
func New(m *model.Model, pause func()) *Tree {
	t := &Tree{Meter: limit.Meter{Pause: pause}, Model: m, weights: make([]int, len(m.Nodes))}
	t.At(&m.Root.Named)
	t.Root = t.newPart(m.Root, nil)
	t.acyclic = t.parts
	return t
}

func (t *Tree) newPart(node *model.Node, from *Branch) *Part {
	part := &Part{Node: node, From: from, Branches: make([]Branch, len(node.Edges))}
	if from != nil {
		part.depth = from.Owner.depth + 1
	}
	t.parts++
	t.Spend(1 + len(node.Edges))
	for i, edge := range node.Edges {
		b := &part.Branches[i]
		*b = Branch{Edge: edge, Owner: part, Limit: edge.Card.Most()}
		if edge.HasMaxDepth && part.repeats(edge.Name) >= edge.MaxDepth {
			b.Limit, b.AtMaxDepth = 0, true
		}
		if edge.Cyclic && b.IsOpen() {
			t.Open = append(t.Open, b)
		} else {
			t.expand(b)
		}
	}
	return part
}

// repeats counts the edges of one name on the path from the root.
func (part *Part) repeats(label string) int {
	count := 0
	for ; part.From != nil; part = part.From.Owner {
		if part.From.Edge.Name == label {
			count++
		}
	}
	return count
}

// weight returns the parts that one part of a node brings along, up to just
// above the limit.
func (t *Tree) weight(node *model.Node, depth int) int {
	if t.weights[node.Index] == 0 && depth <= limit.MaxDepth {
		total := 1
		for _, edge := range node.Edges {
			if !edge.Cyclic && edge.Card.Most() > 0 {
				total = min(total+edge.Card.Most()*t.weight(edge.To, depth+1), limit.MaxParts+1)
			}
		}
		t.weights[node.Index] = total
	}
	return t.weights[node.Index]
}

// growth returns the number of parts that expanding a branch would add.
func (t *Tree) growth(b *Branch) int { return b.Limit * t.weight(b.Edge.To, 0) }

func (t *Tree) expand(b *Branch) {
	if !b.IsOpen() {
		return
	}
	t.At(&b.Edge.Named)
	switch grown := t.parts + t.growth(b); {
	case b.Owner.depth == limit.MaxDepth:
		t.refuseGrowth(b, limit.MaxDepth, "edges from the root to a part")
	case b.Edge.Unbounded && grown > t.acyclic+limit.MaxCycleParts:
		t.refuseGrowth(b, limit.MaxCycleParts, "parts")
	// Where one child is too much by itself, an edge further down is to blame.
	case grown > limit.MaxParts && (t.weight(b.Edge.To, 0) <= limit.MaxParts || t.parts >= limit.MaxParts):
		t.refuseGrowth(b, limit.MaxParts, "parts that could exist")
	}
	for range b.Limit {
		b.Children = append(b.Children, t.newPart(b.Edge.To, b))
	}
}

func (t *Tree) refuseGrowth(b *Branch, most int, what string) {
	t.BlameCycle(b, limit.Describe(most, what))
	t.PastLimit(most, what)
}

// BlameCycle refuses the cycle that a branch lies on or under, if that has no max_depth.
func (t *Tree) BlameCycle(b *Branch, passed string) {
	for ; b != nil; b = b.Owner.From {
		if cycle := b.cycle(); b.Edge.Unbounded && cycle != "" {
			t.At(&b.Edge.Named)
			t.Refuse("nothing ends the cycle "+cycle+" within "+passed+`; give one of its edges a "max_depth", or add rules that end it`, limit.Refusal{})
		}
	}
}

// cycle names the nodes and edges that lead back to where a branch goes, or is "".
func (b *Branch) cycle() string {
	names := []string{expr.QuoteName(b.Edge.To.Name)}
	for above := b; above != nil; above = above.Owner.From {
		names = append(names, expr.JoinPath(expr.QuoteName(above.Owner.Node.Name), above.Edge.Name))
		if above.Owner.Node == b.Edge.To {
			slices.Reverse(names)
			return strings.Join(names, " → ")
		}
	}
	return ""
}

// Grow expands the open branches that are known to be needed, and then up to so
// many more, on the guess that they are, while the tree stays small.
func (t *Tree) Grow(needed, guesses int) {
	const small, spareDepth = 512, 8
	for ; needed > 0; needed-- {
		t.expand(t.next())
	}
	room := min(max(2*t.parts, small), limit.MaxParts, t.acyclic+limit.MaxCycleParts)
	for ; guesses > 0 && len(t.Open) > 0; guesses-- {
		if b := t.Open[0]; t.parts+t.growth(b) > room || b.Owner.depth >= limit.MaxDepth-spareDepth {
			return
		}
		t.expand(t.next())
	}
}

func (t *Tree) next() *Branch {
	b := t.Open[0]
	t.Open = t.Open[1:]
	return b
}

// Recount counts the parts and lists the open branches anew, after cuts.
func (t *Tree) Recount() {
	t.Open = nil
	parts := []*Part{t.Root}
	for at := 0; at < len(parts); at++ {
		for i := range parts[at].Branches {
			b := &parts[at].Branches[i]
			if parts = append(parts, b.Children...); b.IsOpen() {
				t.Open = append(t.Open, b)
			}
		}
	}
	t.parts = len(parts)
}
