package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// draft marks the encoding of a tree that still has open branches. It is a
// relaxation: every instance of the model satisfies it, so what it refutes is
// impossible. A rule is bound only to the parts so far, an aggregate gets a free
// remainder for those to come, and what cannot be said so is left out.
type draft struct {
	numberings map[*branch]numbering
	// pending tells, by node, whether an open branch can lead to it.
	pending []bool
	// incomplete is set when a step may have missed items that are still to come.
	incomplete bool
	shapes     map[*model.Variable]shape
}

// Once a draft has draftBindings, it leaves out what has more than fewBindings, so
// that a cycle with no end is refused cheaply.
const draftBindings, fewBindings = 100_000, 4

func (e *encoder) encodeDraft(s *sketcher, withProcess bool) {
	e.draft = &draft{numberings: map[*branch]numbering{}, pending: make([]bool, len(e.model.Nodes)), shapes: map[*model.Variable]shape{}}
	var reached []*model.Node
	for _, b := range s.queue {
		reached = append(reached, b.edge.To)
	}
	for ; len(reached) > 0; reached = reached[1:] {
		if node := reached[0]; !e.draft.pending[node.Index] {
			e.draft.pending[node.Index] = true
			for _, edge := range node.Edges {
				reached = append(reached, edge.To)
			}
		}
	}
	e.addProduct(s.root)
	if withProcess && len(e.model.Coupling) > 0 {
		e.addProcess()
	} else {
		e.totalTime = e.newVar("", 0, e.model.Process.Horizon)
	}
	for _, it := range e.tree {
		e.postInstances(it)
	}
	e.postRules()
}

// attempt runs work, which a draft goes without if it meets a local refusal.
func (e *encoder) attempt(work func()) {
	if e.draft == nil {
		work()
		return
	}
	if refused := refusalOf(work); refused != nil && !refused.local {
		panic(refused)
	}
	e.needs, e.deep = e.needs[:0], 0
}

// unknown gives up the formula in hand, which a draft cannot bound.
func (e *encoder) unknown() { panic(&refusal{local: true}) }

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

// remainder stands for all the members of an aggregate that are still to come.
func (e *encoder) remainder(x *expr.Expr, scope *item) member {
	m := member{exists: holds(e.newBool()), truth: truth(x.Op == expr.Any)}
	if x.Type != expr.Boolean {
		var at place
		if scope != nil {
			at = place{scope.node, scope.activity}
		}
		m.value.form = e.anyOfShape(e.shapeOf(x, nil, at))
	}
	return m
}

// anyOfShape returns a free number of a shape.
func (e *encoder) anyOfShape(s shape) form {
	const vast = 1 << 40
	if !s.grid.Valid() {
		e.unknown()
	}
	low := int64(-vast)
	if s.natural {
		low = 0
	}
	return e.formOf(e.newVar("", low, vast)).times(s.grid)
}

// draftPrice makes total.price the prices so far and a remainder.
func (e *encoder) draftPrice() {
	rest := shape{natural: true}
	for _, node := range e.model.Nodes {
		rest = rest.join(e.shapeOfFormula(node.Price, place{node: node}))
	}
	for queue := e.model.Process.Activities; len(queue) > 0; queue = queue[1:] {
		rest = rest.join(e.shapeOfFormula(queue[0].Price, place{activity: queue[0]}))
		queue = append(queue[:len(queue):len(queue)], queue[0].Activities...)
	}
	outer, span := e.formula, e.span
	total := sum(e.anyOfShape(rest), e.prices())
	e.totalPrice, e.formula, e.span = &total, outer, span
}
