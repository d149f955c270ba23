// Package cycle finds where the rules end the cycles of a product, by asking the
// solver which parts of a growing tree cannot exist.
package cycle

import (
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// End grows a tree until no branch is open, or panics with a [limit.Refusal].
//
// Each round about doubles the tree, and cuts off the parts that an [encode.Draft] of it
// refutes. A small tree that max_depth ends is kept whole, so that its own rules
// explain its conflicts.
func End(tree *unroll.Tree) {
	const firstGuesses, smallTree = 4, 64
	guesses := smallTree
	if slices.ContainsFunc(tree.Model.Nodes, hasUnboundedEdge) {
		guesses = firstGuesses
	}
	tree.Grow(0, guesses)
	for round := 0; len(tree.Open) > 0; round++ {
		prune(tree, round > 0)
		if tree.Recount(); len(tree.Open) == 0 {
			break
		}
		guesses = min(2*guesses, limit.MaxParts)
		if tree.Grow(len(tree.Open), guesses); len(tree.Open) == 0 {
			prune(tree, true)
		}
	}
}

func hasUnboundedEdge(node *model.Node) bool {
	return slices.ContainsFunc(node.Edges, func(edge *model.Edge) bool { return edge.Unbounded })
}

// prober asks the solver about the branches of a draft.
type prober struct {
	exists func(b *unroll.Branch, count int) []flat.Lit
	pause  func()
	engine *lower.Engine
}

// prune cuts what a draft refutes. A thorough one takes the process into account,
// and searches where propagation leaves a branch open.
func prune(tree *unroll.Tree, thorough bool) {
	p := prober{pause: tree.Pause}
	var problem *flat.Problem
	if refused := limit.Catch(func() { problem, p.exists = encode.Draft(tree, thorough) }); refused != nil {
		if len(tree.Open) > 0 && refused.Limit != "" && thorough {
			tree.BlameCycle(tree.Open[0], refused.Limit)
		}
		panic(refused)
	}
	p.engine = lower.New(problem)
	p.engine.Interrupt = func() bool {
		tree.Pause()
		return false
	}
	if p.engine.Refutes() {
		// There is no instance. The parts so far stay, since their rules say why.
		for _, b := range tree.Open {
			b.Cut(0)
		}
		return
	}
	if p.propagate(tree.Root); thorough {
		tree.Recount()
		p.search(tree.Open)
	}
}

func (p *prober) propagate(part *unroll.Part) {
	for i := range part.Branches {
		b := &part.Branches[i]
		if b.Edge.Cyclic && b.Limit > 0 {
			if p.pause(); p.engine.Refutes(p.exists(b, b.Limit)...) {
				b.Cut(sort.Search(b.Limit-1, func(count int) bool { return p.engine.Refutes(p.exists(b, count+1)...) }))
			}
		}
		for _, child := range b.Children {
			p.propagate(child)
		}
	}
}

// search looks for a cut on the way to each open branch. It gives up after a few
// that it finds none for, since those need another round anyway.
func (p *prober) search(open []*unroll.Branch) {
	const patience = 4
	failures := 0
	for _, last := range open {
		var way []*unroll.Branch
		for b := last; b != nil; b = b.Owner.From {
			if b.Edge.Cyclic {
				way = append(way, b)
			}
		}
		slices.Reverse(way)
		if slices.ContainsFunc(way, func(b *unroll.Branch) bool { return b.Limit == 0 }) || p.bisect(way) {
			continue
		}
		if failures++; failures == patience {
			return
		}
	}
}

// bisect cuts the first branch of a way that can be proved to have no child, and
// reports whether there was one. A shallow proof is the easier one to find.
func (p *prober) bisect(way []*unroll.Branch) (cut bool) {
	const work = 1_000_000
	sort.Search(len(way), func(at int) bool {
		outcome := p.engine.Solve(solver.Query{Assumptions: p.engine.Lits(p.exists(way[at], 1)), Work: work})
		if outcome == solver.Refuted {
			way[at].Cut(0)
			cut = true
		}
		return outcome != solver.Satisfied
	})
	return cut
}
