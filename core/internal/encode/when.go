package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
)

// postConditions posts the "when" of an item's variables and edges.
func (e *encoder) postConditions(it *item) {
	for i, variable := range it.scope.Variables {
		if variable.When != nil {
			e.attempt(func() { e.postVariableWhen(it, variable, &e.Entries[it.variables[i].entry]) })
		}
	}
	if it.node == nil {
		return
	}
	for i, edge := range it.node.Edges {
		if edge.When != nil {
			origin := Origin{Kind: OriginEdgeWhen, Place: edge.When.Place, Formula: edge.When, Edge: edge}
			e.attempt(func() { e.postCountWhen(it, &it.slots[i], &edge.Card, origin) })
		}
	}
}

// conditionIn encodes a "when" in a scope, which it rules out under a guard wherever the
// condition divides by zero.
func (e *encoder) conditionIn(f *model.Formula, scope *item, guard flat.Lit) condition {
	e.In(f)
	when, needed := evaluate(e, f, scope, e.condition, eitherCondition)
	e.requireDefined(f, scope, needed, guard)
	return when
}

// postVariableWhen gives Applies a variable of its own, tied to the condition under the
// origin, so that an explanation of a choice that needs the condition names it.
func (e *encoder) postVariableWhen(it *item, variable *model.Variable, entry *paths.Entry) {
	when := e.conditionIn(variable.When, it, it.present)
	if when.is(flat.True) {
		return
	}
	entry.Applies = e.newBool()
	e.clause(nil, entry.Applies.Not(), it.present)
	from := it.source(Origin{Kind: OriginVariableWhen, Place: variable.When.Place, Formula: variable.When, Variable: variable})
	e.post(from, e.iff(holds(entry.Applies), when), it.present)
	fallback, _ := entry.Code(variable.Domain.Fallback().Protocol())
	e.clause(from, it.present.Not(), entry.Applies, e.equals(entry.Var, fallback))
}

// postCountWhen says that a slot is empty while the origin's formula is false, and
// otherwise has a cardinality that is written.
func (e *encoder) postCountWhen(parent *item, s *slot, card *model.Domain, origin Origin) {
	when := e.conditionIn(origin.Formula, parent, parent.present)
	some := e.relation(expr.Greater, s.count, value{})
	if card.Least() == 0 {
		e.post(parent.source(origin), implies(some, when), parent.present)
	} else {
		e.post(parent.source(origin), e.iff(some, when), parent.present)
	}
}

func (e *encoder) postActivityWhen(parent *item, s *slot, a *model.Activity) {
	origin := Origin{Kind: OriginWhen, Place: a.When.Place, Formula: a.When, Activity: a}
	if !s.isEach {
		e.postCountWhen(parent, s, &a.Card, origin)
		return
	}
	for _, it := range s.children {
		when := e.conditionIn(a.When, it, e.eligible(it))
		e.post(it.source(origin), e.iff(holds(it.present), when), e.eligible(it))
	}
}
