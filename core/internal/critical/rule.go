package critical

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
)

// reader reads expressions under one binding.
type reader struct {
	*finder
	scope   *verify.Item
	binding []*verify.Item
}

// scoped is an expression whose value depends on its scope alone.
type scoped struct {
	e     *expr.Expr
	scope *verify.Item
}

func (f *finder) bind(scope *verify.Item, bound expr.Bound, visit func(reader)) {
	f.world.Bind(scope, bound.Steps, func(binding []*verify.Item) { visit(reader{f, scope, binding}) })
}

func (r reader) value(e *expr.Expr) expr.Value {
	value, _ := r.world.EvalAt(r.scope, e, r.binding)
	return value
}

// definition visits the formula of a derived variable, and nothing for any other reference.
func (r reader) definition(reference *expr.Reference, visit func(reader, *expr.Expr)) {
	if reference.Target != expr.TargetVariable {
		return
	}
	item := r.binding[reference.Step]
	if formula := item.Scope.Variables[reference.Index].Is; formula != nil {
		r.bind(item, formula.Bound, func(inner reader) { visit(inner, formula.Body) })
	}
}

func (f *finder) addRules(scope *verify.Item, rules []*model.Rule) {
	for _, rule := range rules {
		if rule.Body != nil && f.readsTime(rule.Body) {
			f.bind(scope, rule.Bound, func(r reader) { f.waits.merge(r.upholding(rule.Body)) })
		}
	}
}

// readsTime is false only of an expression that depends on no start or end.
func (f *finder) readsTime(e *expr.Expr) (reads bool) {
	e.Walk(func(e *expr.Expr) {
		if e.Op == expr.Ref {
			target := e.Reference.Target
			reads = reads || target == expr.TargetStart || target == expr.TargetEnd || target == expr.TargetDuration ||
				target == expr.TargetTotalTime || target == expr.TargetVariable && f.derivesTimes
		}
		reads = reads || e.Op == expr.Temporal
	})
	return reads
}

func (f *finder) derivesTime(activity *model.Activity) bool {
	return slices.ContainsFunc(activity.Variables, func(v *model.Variable) bool { return v.Is != nil && f.readsTime(v.Is.Body) }) ||
		slices.ContainsFunc(activity.Activities, f.derivesTime)
}

// upholding returns the waiting without which a condition would not keep its value.
func (r reader) upholding(e *expr.Expr) waits {
	switch {
	case e.Op == expr.Temporal:
		return r.temporal(e)
	case e.Op.IsComparison():
		return r.comparison(e)
	case e.Op == expr.And || e.Op == expr.Or || e.Op == expr.Implies:
		var j junction
		for i, operand := range e.Args {
			decisive := e.Op == expr.Or || e.Op == expr.Implies && i == 1
			j.add(r.upholding(operand), r.value(operand).True() == decisive)
		}
		return j.result()
	case e.Op == expr.All || e.Op == expr.Any:
		return r.keepWaits(e, func() waits {
			var j junction
			body := e.Over[0].Body
			r.bind(r.scope, e.Over[0], func(inner reader) { j.add(inner.upholding(body), inner.value(body).True() == (e.Op == expr.Any)) })
			return j.result()
		})
	}
	found := waits{}
	operands := e.Args // Those of a negation and of an equivalence all matter.
	if e.Op == expr.If {
		operands = []*expr.Expr{e.Args[0], r.branch(e)}
	}
	for _, operand := range operands {
		found.merge(r.upholding(operand))
	}
	if e.Op == expr.Ref {
		r.definition(e.Reference, func(inner reader, body *expr.Expr) {
			found = inner.keepWaits(body, func() waits { return inner.upholding(body) })
		})
	}
	return found
}

func (r reader) keepWaits(e *expr.Expr, find func() waits) waits {
	key := scoped{e, r.scope}
	found, known := r.knownWaits[key]
	if !known {
		found = find()
		r.knownWaits[key] = found
	}
	return found
}

func (r reader) branch(conditional *expr.Expr) *expr.Expr {
	if r.value(conditional.Args[0]).True() {
		return conditional.Args[1]
	}
	return conditional.Args[2]
}

// junction combines the operands of a conjunction or a disjunction. If some decide
// it on their own, an event waits only where it would overturn them all. Otherwise
// it waits where it would overturn any.
type junction struct{ deciding, others []waits }

func (j *junction) add(operand waits, decides bool) {
	if decides {
		j.deciding = append(j.deciding, operand)
	} else {
		j.others = append(j.others, operand)
	}
}

func (j *junction) result() waits {
	found, operands := waits{}, j.deciding
	if operands == nil {
		operands = j.others
	}
	for _, operand := range operands {
		found.merge(operand)
	}
	for _, operand := range j.deciding {
		for waiter := range found {
			if _, overturns := operand[waiter]; !overturns {
				delete(found, waiter)
			}
		}
	}
	return found
}

// comparison makes an event wait if a step sooner it would overturn a comparison.
// It waits for those that move the difference of the sides the other way.
func (r reader) comparison(e *expr.Expr) waits {
	var j junction
	for _, right := range e.Args[1:] {
		difference, found := slopes{}, waits{}
		difference.add(r.slopes(e.Args[0]), expr.Int(1))
		difference.add(r.slopes(right), expr.Int(-1))
		gap := r.value(e.Args[0]).Number.Sub(r.value(right).Number)
		for waiter, slope := range difference {
			if moved := gap.Sub(slope.alone.Mul(expr.Int(r.step(waiter)))); holds(e.Op, moved) != holds(e.Op, gap) {
				found.add(waiter, difference.against(slope.alone)...)
			}
		}
		j.add(found, holds(e.Op, gap))
	}
	return j.result()
}

// holds reports whether a comparison holds whose left side exceeds its right by gap.
func holds(op expr.Op, gap expr.Number) bool {
	switch gap.Sign() {
	case -1:
		return op == expr.Less || op == expr.LessOrEqual || op == expr.NotEqual
	case +1:
		return op == expr.Greater || op == expr.GreaterOrEqual || op == expr.NotEqual
	default:
		return op == expr.Equal || op == expr.In || op == expr.LessOrEqual || op == expr.GreaterOrEqual
	}
}

// temporal finds waiting by trial. One event waits for another if the relation is
// overturned when it alone comes sooner, and not when the other does too. The world
// keeps nothing of a relation's value, so times can be moved under it.
func (r reader) temporal(e *expr.Expr) waits {
	var events []event
	for _, side := range e.Args {
		if item := r.binding[side.Reference.Step]; item != nil {
			events = append(events, startOf(item), endOf(item))
		}
	}
	events = slices.Compact(events)
	found, value := waits{}, r.value(e)
	for _, waiter := range events {
		step := r.step(waiter)
		if waiter.shift(-step); r.value(e) != value {
			found.add(waiter)
			for _, awaited := range events {
				if awaited.shift(-step); awaited.item != waiter.item && r.value(e) == value {
					found.add(waiter, awaited)
				}
				awaited.shift(+step)
			}
		}
		waiter.shift(+step)
	}
	return found
}

func (e event) shift(by int64) {
	if !e.end {
		e.item.Start += by
	}
	if e == endOf(e.item) {
		e.item.End += by
	}
}
