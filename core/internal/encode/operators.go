package encode

import (
	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
)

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
		return e.leastOf(e.values(x.Args, b)...)
	case expr.Max:
		return e.greatestOf(e.values(x.Args, b)...)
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

func (e *encoder) greatestOf(args ...value) value {
	if anyEstimated(args...) {
		return e.estimateMaximum(args)
	}
	forms, _ := e.numbered(args...)
	return value{form: e.maximum(always(forms...))}
}

func (e *encoder) leastOf(args ...value) value {
	negated := make([]value, len(args))
	for i, arg := range args {
		negated[i] = e.negate(value{form: e.linear(arg.bare()), estimate: arg.estimate})
	}
	return e.negate(e.greatestOf(negated...))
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
