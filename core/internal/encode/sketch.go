package encode

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// sketch is a part that may exist, before it has variables.
type sketch struct {
	node *model.Node
	// from is the branch that holds the part, and edge is its edge; nil at the root.
	from     *branch
	edge     *model.Edge
	depth    int
	branches []branch
}

// branch is an edge of a sketched part.
type branch struct {
	edge  *model.Edge
	owner *sketch
	// limit is how many children there can be. They are all there, or none yet.
	limit      int
	children   []*sketch
	atMaxDepth bool
}

func (b *branch) isOpen() bool { return len(b.children) < b.limit }

// cut notes that there cannot be more than so many children.
func (b *branch) cut(limit int) {
	b.limit, b.children = limit, b.children[:min(limit, len(b.children))]
}

// sketcher grows the tree of parts. Edges on no cycle are followed at once, and
// the others round by round.
type sketcher struct {
	meter
	model *model.Model
	root  *sketch
	// acyclic is the number of parts before any cycle was entered.
	parts, acyclic int
	// weights holds, by node, how many parts one part brings along at once.
	weights []int
	// queue holds the open branches, the shallowest first.
	queue []*branch
}

func (s *sketcher) newPart(node *model.Node, from *branch) *sketch {
	part := &sketch{node: node, from: from, branches: make([]branch, len(node.Edges))}
	if from != nil {
		part.edge, part.depth = from.edge, from.owner.depth+1
	}
	s.parts++
	s.spend(1 + len(node.Edges))
	for i, edge := range node.Edges {
		b := &part.branches[i]
		*b = branch{edge: edge, owner: part, limit: edge.Card.Most()}
		if edge.HasMaxDepth && part.repeats(edge.Name) >= edge.MaxDepth {
			b.limit, b.atMaxDepth = 0, true
		}
		if edge.Cyclic && b.isOpen() {
			s.queue = append(s.queue, b)
		} else {
			s.expand(b)
		}
	}
	return part
}

// repeats counts the edges of one name on the path from the root.
func (part *sketch) repeats(label string) int {
	count := 0
	for ; part.from != nil; part = part.from.owner {
		if part.edge.Name == label {
			count++
		}
	}
	return count
}

// weight returns the parts that one part of a node brings along, up to just
// above the limit.
func (s *sketcher) weight(node *model.Node, depth int) int {
	if s.weights[node.Index] == 0 && depth <= MaxDepth {
		total := 1
		for _, edge := range node.Edges {
			if !edge.Cyclic && edge.Card.Most() > 0 {
				total = min(total+edge.Card.Most()*s.weight(edge.To, depth+1), MaxParts+1)
			}
		}
		s.weights[node.Index] = total
	}
	return s.weights[node.Index]
}

// growth returns the number of parts that expanding a branch would add.
func (s *sketcher) growth(b *branch) int { return b.limit * s.weight(b.edge.To, 0) }

func (s *sketcher) expand(b *branch) {
	if !b.isOpen() {
		return
	}
	s.at(&b.edge.Named)
	switch grown := s.parts + s.growth(b); {
	case b.owner.depth == MaxDepth:
		s.refuseGrowth(b, MaxDepth, "edges from the root to a part")
	case b.edge.Unbounded && grown > s.acyclic+MaxCycleParts:
		s.refuseGrowth(b, MaxCycleParts, "parts")
	// Where one child is too much by itself, an edge further down is to blame.
	case grown > MaxParts && (s.weight(b.edge.To, 0) <= MaxParts || s.parts >= MaxParts):
		s.refuseGrowth(b, MaxParts, "parts that could exist")
	}
	for range b.limit {
		b.children = append(b.children, s.newPart(b.edge.To, b))
	}
}

func (s *sketcher) refuseGrowth(b *branch, limit int, what string) {
	s.blameCycle(b, describeLimit(limit, what))
	s.pastLimit(limit, what)
}

// blameCycle refuses the cycle that a branch lies on or under, if that has no max_depth.
func (s *sketcher) blameCycle(b *branch, limit string) {
	for ; b != nil; b = b.owner.from {
		if cycle := b.cycle(); b.edge.Unbounded && cycle != "" {
			s.at(&b.edge.Named)
			s.refuse("nothing ends the cycle "+cycle+" within "+limit+`; give one of its edges a "max_depth", or add rules that end it`, refusal{})
		}
	}
}

// cycle names the nodes and edges that lead back to where a branch goes, or is "".
func (b *branch) cycle() string {
	names := []string{expr.QuoteName(b.edge.To.Name)}
	for above := b; above != nil; above = above.owner.from {
		names = append(names, expr.JoinPath(expr.QuoteName(above.owner.node.Name), above.edge.Name))
		if above.owner.node == b.edge.To {
			slices.Reverse(names)
			return strings.Join(names, " → ")
		}
	}
	return ""
}

// grow expands the open branches that are known to be needed, and then up to so
// many more, on the guess that they are, while the tree stays small.
func (s *sketcher) grow(needed, guesses int) {
	const small, spareDepth = 512, 8
	for ; needed > 0; needed-- {
		s.expand(s.next())
	}
	room := min(max(2*s.parts, small), MaxParts, s.acyclic+MaxCycleParts)
	for ; guesses > 0 && len(s.queue) > 0; guesses-- {
		if b := s.queue[0]; s.parts+s.growth(b) > room || b.owner.depth >= MaxDepth-spareDepth {
			return
		}
		s.expand(s.next())
	}
}

func (s *sketcher) next() *branch {
	b := s.queue[0]
	s.queue = s.queue[1:]
	return b
}

// survey counts the parts and lists the open branches anew, after cuts.
func (s *sketcher) survey() {
	s.queue = nil
	parts := []*sketch{s.root}
	for at := 0; at < len(parts); at++ {
		for i := range parts[at].branches {
			b := &parts[at].branches[i]
			if parts = append(parts, b.children...); b.isOpen() {
				s.queue = append(s.queue, b)
			}
		}
	}
	s.parts = len(parts)
}
