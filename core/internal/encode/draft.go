package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// draft marks the encoding of a tree that still has open branches. It is a
// relaxation: every instance of the model satisfies it, so what it refutes is
// impossible. A rule is bound only to the parts so far, an aggregate that misses
// some is only an [estimate], and what cannot be said so is left out.
type draft struct {
	numberings map[*unroll.Branch]numbering
	// pending tells, by node, whether an open branch can lead to it.
	pending []bool
	// incomplete is set when a step may have missed items that are still to come.
	incomplete bool
	// assumed holds the signs of the derived variables that are being worked out.
	assumed map[*model.Variable]signs
}

// Once a draft has draftBindings, it leaves out what has more than fewBindings, so
// that a cycle with no end is refused cheaply.
const draftBindings, fewBindings = 100_000, 4

// Draft makes the draft of a tree. Exists gives the literals that say that a branch has
// at least so many children. It panics with a [limit.Refusal] where a limit is passed.
func Draft(tree *unroll.Tree, withProcess bool) (problem *flat.Problem, exists func(b *unroll.Branch, count int) []flat.Lit) {
	e := newEncoder(tree.Model, tree.Pause)
	e.draft = &draft{numberings: map[*unroll.Branch]numbering{}, pending: reachable(tree), assumed: map[*model.Variable]signs{}}
	e.addProduct(tree.Root)
	if withProcess && len(e.model.Coupling) > 0 {
		e.addProcess()
	} else {
		e.totalTime = e.newVar("", 0, e.model.Process.Horizon)
	}
	for _, it := range e.tree {
		e.postConditions(it)
		e.postInstances(it)
	}
	e.postRules()
	return e.Problem, func(b *unroll.Branch, count int) []flat.Lit {
		n := e.draft.numberings[b]
		return []flat.Lit{n.parent.present, e.reaches(n, count)}
	}
}

// reachable tells, by node, whether an open branch can lead to it.
func reachable(tree *unroll.Tree) []bool {
	found := make([]bool, len(tree.Model.Nodes))
	var reached []*model.Node
	for _, b := range tree.Open {
		reached = append(reached, b.Edge.To)
	}
	for ; len(reached) > 0; reached = reached[1:] {
		if node := reached[0]; !found[node.Index] {
			found[node.Index] = true
			for _, edge := range node.Edges {
				reached = append(reached, edge.To)
			}
		}
	}
	return found
}

// attempt runs work, which a draft goes without unless it passes a limit of size.
func (e *encoder) attempt(work func()) {
	if e.draft == nil {
		work()
		return
	}
	if refused := limit.Catch(work); refused != nil && refused.Limit != "" {
		panic(refused)
	}
	e.needs, e.depth = e.needs[:0], 0
}

// unknown gives up the formula in hand, which a draft cannot bound.
func (e *encoder) unknown() { panic(&limit.Refusal{}) }

// lookAt notes that a step ranges over the parts of a node below a part.
func (d *draft) lookAt(node int, below *item) {
	if d != nil && d.pending[node] && below.open {
		d.incomplete = true
	}
}

// watch starts to look out for missed items. Its result goes to missed, which
// ends the watch and reports whether there were any.
func (d *draft) watch() (outer bool) {
	if d != nil {
		outer, d.incomplete = d.incomplete, false
	}
	return outer
}

func (d *draft) missed(outer bool) (missed bool) {
	if d != nil {
		missed, d.incomplete = d.incomplete, outer
	}
	return missed
}

// mayBeUndefined reports whether an expression could divide by zero, or act as if, in some part.
func mayBeUndefined(x *expr.Expr) (found bool) {
	x.Walk(func(inner *expr.Expr) {
		found = found || inner.Op == expr.Lookup || inner.Op.IsIrrational()
		if inner.Op == expr.Divide || inner.Op == expr.Modulo {
			divisor := inner.Args[1]
			found = found || divisor.Op != expr.Literal || divisor.Value.Number.IsZero()
		}
	})
	return found
}
