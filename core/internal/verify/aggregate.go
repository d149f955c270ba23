package verify

import "github.com/prodproc/prodproc/core/internal/expr"

type aggregateKey struct {
	aggregate *expr.Expr
	anchor    *Item
}

func (w *World) aggregate(e *expr.Expr, scope *Item) expr.Value {
	key := aggregateKey{e, w.anchor(e, scope)}
	r, ok := w.aggregates[key]
	if !ok {
		r = w.apart(func() expr.Value { return w.fold(e, scope) })
		w.aggregates[key] = r
	}
	w.trouble |= r.trouble
	return r.Value
}

func (w *World) fold(e *expr.Expr, scope *Item) expr.Value {
	switch e.Op { //nolint:exhaustive // Any other operation panics.
	case expr.Count:
		var count int64
		w.Bind(scope, e.Over[0].Steps, func([]*Item) { count++ })
		return whole(count)
	case expr.AllDifferent:
		seen, count := map[expr.Value]bool{}, 0
		w.eachValue(e, scope, func(value expr.Value) {
			if value.Type == expr.Boolean {
				value.Type = expr.Numeric
			}
			seen[value], count = true, count+1
		})
		return expr.BoolValue(len(seen) == count)
	case expr.All, expr.Any:
		all, some := true, false
		w.eachValue(e, scope, func(value expr.Value) { all, some = all && value.True(), some || value.True() })
		return expr.BoolValue(e.Op == expr.All && all || e.Op == expr.Any && some)
	case expr.Sum, expr.Least, expr.Greatest:
		folded, first := whole(0), true
		w.eachValue(e, scope, func(value expr.Value) {
			if !first {
				value.Number = w.combine(e.Op, folded.Number, value.Number)
			}
			folded, first = w.number(value.Number), false
		})
		return folded
	}
	panic("verify: an unknown aggregate")
}

func (w *World) eachValue(aggregate *expr.Expr, scope *Item, visit func(expr.Value)) {
	for _, over := range aggregate.Over {
		w.Bind(scope, over.Steps, func(binding []*Item) { visit(w.evaluate(over.Body, frame{scope, binding})) })
	}
}
