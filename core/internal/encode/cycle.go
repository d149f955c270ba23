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
	s.acyclic = s.parts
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
	if refused := refusalOf(func() { p.encodeDraft(s, thorough) }); refused != nil {
		if len(s.queue) > 0 && refused.limit != "" && thorough {
			s.blameCycle(s.queue[0], refused.limit)
		}
		panic(refused)
	}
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

// search looks for a cut on the way to each open branch. It gives up after a few
// that it finds none for, since those need another round anyway.
func (p *prober) search(open []*branch) {
	const patience = 4
	failures := 0
	for _, last := range open {
		var way []*branch
		for b := last; b != nil; b = b.owner.from {
			if b.edge.Cyclic {
				way = append(way, b)
			}
		}
		slices.Reverse(way)
		if slices.ContainsFunc(way, func(b *branch) bool { return b.limit == 0 }) || p.bisect(way) {
			continue
		}
		if failures++; failures == patience {
			return
		}
	}
}

// bisect cuts the first branch of a way that can be proved to have no child, and
// reports whether there was one. A shallow proof is the easier one to find.
func (p *prober) bisect(way []*branch) (cut bool) {
	const work = 1_000_000
	sort.Search(len(way), func(at int) bool {
		outcome := p.engine.Solve(solver.Query{Assumptions: p.engine.Lits(p.exists(way[at], 1)), Work: work})
		if outcome == solver.Refuted {
			way[at].cut(0)
			cut = true
		}
		return outcome != solver.Satisfied
	})
	return cut
}
