package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// enter notes that x is being encoded, and returns the span to go back to.
func (e *encoder) enter(x *expr.Expr) (outer expr.Span) {
	outer, e.Span = e.Span, x.Span
	if e.depth++; e.depth > model.MaxRecursion {
		e.PastLimit(model.MaxRecursion, model.RecursionUnit)
	}
	e.Tick(1)
	return outer
}

func (e *encoder) leave(outer expr.Span) { e.Span, e.depth = outer, e.depth-1 }

// value encodes an expression of any type, a Boolean as 0 or 1.
func (e *encoder) value(x *expr.Expr, b *binding) (v value) {
	outer := e.enter(x)
	switch {
	case x.Op == expr.Literal:
		v = constant(x.Value)
	case x.Op == expr.Ref:
		v = e.read(x.Reference, b)
	case x.Type == expr.Boolean:
		v.form = e.zeroOrOne(e.equivalent(e.condition(x, b)))
	case x.Op == expr.If:
		v = e.choice(x, b)
	case x.Op.IsAggregate():
		v = e.aggregate(x, b.scope).number
	default:
		v = e.arithmetic(x, b)
	}
	e.leave(outer)
	return v
}

func (e *encoder) values(args []*expr.Expr, b *binding) []value {
	values := make([]value, len(args))
	for i, arg := range args {
		values[i] = e.value(arg, b)
	}
	return values
}

// need notes what must hold for the value in hand to be defined.
func (e *encoder) need(c condition) {
	if !c.is(flat.True) {
		e.needs = append(e.needs, c)
	}
}

// takeNeeds removes and returns what has been needed since there were so many needs.
func (e *encoder) takeNeeds(mark int) condition {
	if len(e.needs) == mark {
		return truth(true)
	}
	needed := all(e.needs[mark:]...)
	e.needs = e.needs[:mark]
	return needed
}

// excuseNeeds makes what has been needed since mark matter only under a guard.
func (e *encoder) excuseNeeds(mark int, guard ...flat.Lit) {
	if needed := e.takeNeeds(mark); !needed.is(flat.True) {
		e.need(implies(allHold(guard), needed))
	}
}

// branches encodes the condition of an "if" and each branch that may be taken.
func branches[T any](e *encoder, x *expr.Expr, b *binding, encode func(*expr.Expr, *binding) T) (test flat.Lit, yes, no T) {
	test = e.equivalent(e.condition(x.Args[0], b))
	if mark := len(e.needs); test != flat.False {
		yes = encode(x.Args[1], b)
		e.excuseNeeds(mark, test)
	}
	if mark := len(e.needs); test != flat.True {
		no = encode(x.Args[2], b)
		e.excuseNeeds(mark, test.Not())
	}
	return test, yes, no
}

func (e *encoder) choice(x *expr.Expr, b *binding) value {
	return e.either(branches(e, x, b, e.value))
}

// either returns yes while the test holds, and otherwise no.
func (e *encoder) either(test flat.Lit, yes, no value) value {
	switch test {
	case flat.True:
		return yes
	case flat.False:
		return no
	}
	if anyEstimated(yes, no) {
		return e.estimated(e.either(test, yes.bare(), no.bare()), e.estimateChoice(test, yes.estimate, no.estimate))
	}
	forms, names := e.numbered(yes, no)
	chosen := e.choose(test, forms[0], forms[1])
	if names == nil {
		return value{form: chosen}
	}
	if len(names) == 1 {
		return constant(names[0])
	}
	terms, scale, _, _ := e.integral(chosen)
	k := newKey('s').terms(terms).ints(scale.Numerator(), chosen.offset.Numerator(), int64(len(names)))
	code := e.define(k, 0, int64(len(names)-1), func(result flat.Var) flat.Body { return e.equation(result, chosen) })
	return lookUp(code.terms[0].variable, names)
}

// read encodes a reference to a value.
func (e *encoder) read(r *expr.Reference, b *binding) value {
	switch r.Target {
	case expr.TargetTotalTime:
		return value{form: e.formOf(e.totalTime)}
	case expr.TargetTotalPrice:
		return e.price()
	case expr.TargetSubtotal:
		return e.subtotal
	case expr.TargetPosition:
		return value{form: e.position(b.items[r.Step])}
	case expr.TargetVariable:
		return e.variable(b.items[r.Step], r.Index)
	case expr.TargetAttribute:
		it := b.items[r.Step]
		coding := e.coding(&it.scope.Variables[r.Index].Domain)
		return lookUp(e.Entries[it.variables[r.Index].entry].Var, coding.attribute(r.Attribute))
	case expr.TargetCardinality:
		return b.items[r.Step].slots[r.Index].count
	case expr.TargetStart:
		return value{form: e.formOf(e.taskOf(b.items[r.Step]).Start)}
	case expr.TargetEnd:
		return value{form: e.formOf(e.taskOf(b.items[r.Step]).End)}
	case expr.TargetDuration:
		return value{form: e.formOf(e.taskOf(b.items[r.Step]).Duration)}
	case expr.TargetInstance:
	}
	panic("encode: the reference has no value")
}

func (e *encoder) taskOf(it *item) flat.Task { return e.Problem.Tasks[it.task] }
