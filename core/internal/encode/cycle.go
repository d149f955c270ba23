package encode

import (
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// sketchProduct returns the tree of all parts that could exist.
//
// Each round about doubles the tree, encodes a draft of it and cuts off the parts
// that the draft refutes, until no branch is left open. A small tree that
// max_depth ends is kept whole, so that its own rules explain its conflicts.
func sketchProduct(m *model.Model, pause func()) *sketch {
	const firstGuesses, smallTree = 4, 64
	s := &sketcher{meter: meter{pause: pause, declaration: &m.Root.Named}, model: m, weights: make([]int, len(m.Nodes))}
	s.root = s.newPart(m.Root, nil)
	guesses := smallTree
	if slices.ContainsFunc(m.Nodes, hasUnboundedEdge) {
		guesses = firstGuesses
	}
	s.grow(0, guesses)
	for round := 0; len(s.queue) > 0; round++ {
		s.prune(round > 0)
		if s.survey(); len(s.queue) == 0 {
			break
		}
		guesses = min(2*guesses, MaxParts)
		if s.grow(len(s.queue), guesses); len(s.queue) == 0 {
			s.prune(true)
		}
	}
	return s.root
}

func hasUnboundedEdge(node *model.Node) bool {
	return slices.ContainsFunc(node.Edges, func(edge *model.Edge) bool { return edge.Unbounded })
}

// prober asks the solver about the branches of a draft.
type prober struct {
	*encoder
	engine *lower.Engine
}

// prune cuts what a draft refutes. A thorough one takes the process into account,
// and searches where propagation leaves a branch open.
func (s *sketcher) prune(thorough bool) {
	p := prober{encoder: newEncoder(s.model, s.pause)}
	p.encodeDraft(s, thorough)
	p.engine = lower.New(p.Problem)
	p.engine.Interrupt = func() bool {
		s.pause()
		return false
	}
	if p.engine.Refutes() {
		// There is no instance. The parts so far stay, since their rules say why.
		for _, b := range s.queue {
			b.cut(0)
		}
		return
	}
	if p.propagate(s.root); thorough {
		s.survey()
		p.search(s.queue)
	}
}

// exists returns the literals that say that a branch has so many children.
func (p *prober) exists(b *branch, count int) []flat.Lit {
	n := p.draft.numberings[b]
	return []flat.Lit{n.parent.present, p.reaches(n, count)}
}

func (p *prober) propagate(part *sketch) {
	for i := range part.branches {
		b := &part.branches[i]
		if b.edge.Cyclic && b.limit > 0 {
			if p.pause(); p.engine.Refutes(p.exists(b, b.limit)...) {
				b.cut(sort.Search(b.limit-1, func(count int) bool { return p.engine.Refutes(p.exists(b, count+1)...) }))
			}
		}
		for _, child := range b.children {
			p.propagate(child)
		}
	}
}

// search tries to refute each open branch, and then those above it. It gives up
// after a few that it cannot, since those need another round anyway.
func (p *prober) search(open []*branch) {
	const work, patience = 200_000, 4
	refuted := func(b *branch) bool {
		return p.engine.Solve(solver.Query{Assumptions: p.engine.Lits(p.exists(b, 1)), Work: work}) == solver.Refuted
	}
	failures := 0
	for _, b := range open {
		if !refuted(b) {
			if failures++; failures == patience {
				return
			}
			continue
		}
		b.cut(0)
		for b = b.owner.from; b != nil && (b.limit == 0 || refuted(b)); b = b.owner.from {
			if b.edge.Cyclic {
				b.cut(0)
			}
		}
	}
}
