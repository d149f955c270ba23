package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// enter notes that x is being encoded, and returns the span to go back to.
func (e *encoder) enter(x *expr.Expr) (outer expr.Span) {
	outer, e.span = e.span, x.Span
	if e.deep++; e.deep > model.MaxRecursion {
		e.pastLimit(model.MaxRecursion, model.RecursionUnit)
	}
	e.tick(1)
	return outer
}

func (e *encoder) leave(outer expr.Span) { e.span, e.deep = outer, e.deep-1 }

func (e *encoder) number(x *expr.Expr, b *binding) form { return e.linear(e.value(x, b)) }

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
		v.form = e.aggregate(x, b.scope).number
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
	operands := x.Args
	if isRounding := x.Op == expr.Floor || x.Op == expr.Ceil || x.Op == expr.Round; isRounding && operands[0].Op == expr.Divide {
		operands = operands[0].Args
	}
	args := e.values(operands, b)
	switch x.Op {
	case expr.Add:
		return e.add(args)
	case expr.Negate:
		return e.multiply(args[0], value{form: integer(-1)})
	case expr.Multiply:
		return e.multiply(args[0], args[1])
	case expr.Abs, expr.Min, expr.Max:
		forms, _ := e.numbered(args...)
		if x.Op == expr.Abs {
			return value{form: e.absolute(forms[0])}
		}
		if x.Op == expr.Min {
			return value{form: e.minimum(always(forms...))}
		}
		return value{form: e.maximum(always(forms...))}
	default:
		return e.division(x.Op, args[0], append(args, value{form: integer(1)})[1])
	}
}

func (e *encoder) add(args []value) value {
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
	e.tick(len(total.terms))
	return value{form: total}
}

// multiply picks among multiples where one factor has few values, which
// propagates better than a product does.
func (e *encoder) multiply(a, b value) value {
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
	if b.isConstant() && !b.form.offset.IsZero() {
		if result, ok := e.tabulate(a, b, func(x, y expr.Number) expr.Number { return divideNumbers(op, x, y) }); ok {
			return result
		}
	}
	dividend, divisor := e.linear(a), e.linear(b)
	switch {
	case divisor.isConstant() && divisor.offset.IsZero():
		e.needs = append(e.needs, truth(false))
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
	switch op {
	case expr.Modulo:
		return x.Mod(y)
	case expr.Floor:
		return x.Div(y).Floor()
	case expr.Ceil:
		return x.Div(y).Ceil()
	case expr.Round:
		return x.Div(y).Round()
	default:
		return x.Div(y)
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
		e.needs = append(e.needs, implies(allHold(guard), needed))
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
	test, yes, no := branches(e, x, b, e.value)
	switch test {
	case flat.True:
		return yes
	case flat.False:
		return no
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
		return value{form: e.price()}
	case expr.TargetVariable:
		return e.variable(b.items[r.Step], r.Index)
	case expr.TargetAttribute:
		it := b.items[r.Step]
		coding := e.coding(&it.scope.Variables[r.Index].Domain)
		return lookUp(e.Entries[it.variables[r.Index].entry].Var, coding.attribute(r.Attribute))
	case expr.TargetCardinality:
		return b.items[r.Step].slots[r.Index].count
	default:
		task := e.Problem.Tasks[b.items[r.Step].task]
		return value{form: e.formOf([...]flat.Var{task.Start, task.End, task.Duration}[r.Target-expr.TargetStart])}
	}
}
