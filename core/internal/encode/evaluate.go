package encode

import (
	"github.com/prodproc/prodproc/core/internal/exact"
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

func (e *encoder) arithmetic(x *expr.Expr, b *binding) value {
	switch x.Op {
	case expr.Add:
		return e.add(e.values(x.Args, b)...)
	case expr.Negate:
		return e.negate(e.value(x.Args[0], b))
	case expr.Multiply:
		return e.multiply(e.value(x.Args[0], b), e.value(x.Args[1], b))
	case expr.Divide, expr.Modulo:
		return e.division(x.Op, e.value(x.Args[0], b), e.value(x.Args[1], b))
	case expr.Floor, expr.Ceil, expr.Round:
		dividend, divisor := e.operandsOfRounding(x, b)
		return e.roundedTo(rounding{x.Op, x.Places}, dividend, divisor)
	case expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan:
		dividend, divisor := e.operandsOfRounding(x, b)
		return e.irrational(rounding{x.Op, x.Places}, dividend, divisor)
	case expr.Power:
		return e.power(e.value(x.Args[0], b), x.Exponent)
	case expr.Lookup:
		return e.lookup(e.model.Grids[x.Grid], e.values(x.Args, b))
	case expr.Abs:
		return e.magnitudeOf(e.value(x.Args[0], b))
	case expr.Min:
		return e.extreme(e.minimum, e.values(x.Args, b))
	case expr.Max:
		return e.extreme(e.maximum, e.values(x.Args, b))
	case expr.Literal, expr.Ref, expr.If, expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff, expr.Temporal,
		expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.In,
		expr.Sum, expr.Least, expr.Greatest, expr.All, expr.Any, expr.Count, expr.AllDifferent:
	}
	panic("encode: the operator is not arithmetic")
}

// operandsOfRounding takes apart a division that stands directly inside a rounding.
func (e *encoder) operandsOfRounding(x *expr.Expr, b *binding) (dividend, divisor value) {
	if quotient := x.Args[0]; quotient.Op == expr.Divide {
		return e.value(quotient.Args[0], b), e.value(quotient.Args[1], b)
	}
	return e.value(x.Args[0], b), number(one)
}

func (e *encoder) roundedTo(r rounding, dividend, divisor value) value {
	if r.places == 0 {
		return e.division(r.op, dividend, divisor)
	}
	unit := number(e.valid(exact.Unit(r.places)))
	return e.multiply(e.division(r.op, dividend, e.multiply(divisor, unit)), unit)
}

// power squares and multiplies.
func (e *encoder) power(base value, exponent int) value {
	switch {
	case exponent == 0:
		return number(one)
	case exponent == 1:
		return base
	case exponent%2 == 1:
		return e.multiply(e.power(base, exponent-1), base)
	}
	root := e.power(base, exponent/2)
	if root.table == nil {
		root = e.magnitudeOf(root)
	}
	return e.multiply(root, root)
}

func (e *encoder) negate(v value) value { return e.multiply(v, number(minusOne)) }

func (e *encoder) magnitudeOf(v value) value {
	if v.isEstimated() {
		return e.estimateAbsolute(v)
	}
	return value{form: e.absolute(e.linear(v))}
}

func (e *encoder) extreme(of func([]optional) form, args []value) value {
	forms, _ := e.numbered(bareAll(args)...)
	return value{form: of(always(forms...)), estimate: e.jointly(args...)}
}

func (e *encoder) add(args ...value) value {
	if anyEstimated(args...) {
		return e.estimated(e.add(bareAll(args)...), e.jointly(args...))
	}
	first, rest := value{}, []form(nil)
	for _, arg := range args {
		if total, ok := e.tabulate(first, arg, expr.Number.Add); ok {
			first = total
		} else {
			rest = append(rest, e.linear(arg))
		}
	}
	if rest == nil {
		return first
	}
	total := sum(append(rest, e.linear(first))...)
	e.Tick(len(total.terms))
	return value{form: total}
}

// multiply picks among multiples where one factor has few values, which
// propagates better than a product does.
func (e *encoder) multiply(a, b value) value {
	if anyEstimated(a, b) {
		return e.estimated(e.multiply(a.bare(), b.bare()), e.estimateProduct(a, b))
	}
	if product, ok := e.tabulate(a, b, expr.Number.Mul); ok {
		return product
	}
	if a.table == nil || b.table != nil && len(b.table) < len(a.table) {
		a, b = b, a
	}
	const few = 16
	if len(a.table) <= 2 || len(a.table) > few {
		return value{form: e.product(e.linear(a), e.linear(b))}
	}
	factor, options := e.single(e.linear(b)), make([]form, len(a.table))
	for i, entry := range a.table {
		options[i] = factor.times(entry.Number)
	}
	return value{form: e.element(a.index, options)}
}

// division encodes a / b, a mod b, or a / b rounded.
func (e *encoder) division(op expr.Op, a, b value) value {
	if anyEstimated(a, b) {
		return e.estimateDivision(op, a, b)
	}
	if b.isConstant() && !b.form.offset.IsZero() {
		if result, ok := e.tabulate(a, b, func(x, y expr.Number) expr.Number { return divideNumbers(op, x, y) }); ok {
			return result
		}
	}
	dividend, divisor := e.linear(a), e.linear(b)
	switch {
	case divisor.isConstant() && divisor.offset.IsZero():
		e.need(truth(false))
		return value{}
	case op == expr.Divide:
		return value{form: dividend.over(divisor.offset)}
	case op == expr.Modulo:
		return value{form: e.modulo(dividend, divisor)}
	default:
		return value{form: e.rounded(op, dividend, divisor)}
	}
}

func divideNumbers(op expr.Op, x, y expr.Number) expr.Number {
	if op == expr.Modulo {
		return x.Mod(y)
	}
	return quotients[op](x.Div(y))
}

// quotients holds what each kind of division makes of the exact quotient.
var quotients = map[expr.Op]func(expr.Number) expr.Number{
	expr.Divide: func(n expr.Number) expr.Number { return n },
	expr.Floor:  expr.Number.Floor, expr.Ceil: expr.Number.Ceil, expr.Round: expr.Number.Round,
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
