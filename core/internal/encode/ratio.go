package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// ratio is a side of a comparison, which may divide by a variable. Its denominator is
// either the constant 1, or is positive wherever the comparison's needs are met.
type ratio struct{ numerator, denominator value }

// divides reports whether an expression is a division, or adds or multiplies one.
func divides(x *expr.Expr) bool {
	return x.Op == expr.Divide || (x.Op == expr.Add || x.Op == expr.Negate || x.Op == expr.Multiply) && slices.ContainsFunc(x.Args, divides)
}

func (e *encoder) ratio(x *expr.Expr, b *binding) ratio {
	if !divides(x) {
		return ratio{e.value(x, b), number(one)}
	}
	defer e.leave(e.enter(x))
	args := e.ratios(x.Args, b)
	switch first := args[0]; x.Op { //nolint:exhaustive // Only these four come here.
	case expr.Negate:
		return ratio{e.negate(first.numerator), first.denominator}
	case expr.Multiply:
		return ratio{e.multiply(first.numerator, args[1].numerator), e.extended(first.denominator, args[1])}
	case expr.Divide:
		return e.divideRatios(first, args[1])
	default:
		return e.addRatios(args)
	}
}

func (e *encoder) ratios(args []*expr.Expr, b *binding) []ratio {
	ratios := make([]ratio, len(args))
	for i, arg := range args {
		ratios[i] = e.ratio(arg, b)
	}
	return ratios
}

// extended returns v times the denominator of a ratio.
func (e *encoder) extended(v value, by ratio) value {
	if by.denominator.isConstant() {
		return v
	}
	return e.multiply(v, by.denominator)
}

func (e *encoder) addRatios(args []ratio) ratio {
	var plain []value
	for _, arg := range args {
		if arg.denominator.isConstant() {
			plain = append(plain, arg.numerator)
		}
	}
	total := ratio{e.add(plain...), number(one)}
	for _, arg := range args {
		if arg.denominator.varies() {
			total = ratio{e.add(e.extended(total.numerator, arg), e.extended(arg.numerator, total)), e.extended(total.denominator, arg)}
		}
	}
	return total
}

func (e *encoder) divideRatios(a, b ratio) ratio {
	dividend, divisor := e.extended(a.numerator, b), b.numerator
	if divisor.isConstant() {
		return ratio{e.division(expr.Divide, dividend, divisor), a.denominator}
	}
	e.need(e.relation(expr.NotEqual, divisor, value{}))
	negative := e.equivalent(e.relation(expr.Less, divisor, value{}))
	if divisor.isEstimated() && divisor.lower == flat.True && !e.signsOfForm(divisor).negative {
		negative = flat.False
	}
	if negative != flat.False {
		dividend, divisor = e.either(negative, e.negate(dividend), dividend), e.magnitudeOf(divisor)
	}
	if divisor.isConstant() {
		return ratio{e.division(expr.Divide, dividend, divisor), a.denominator}
	}
	return ratio{dividend, e.extended(divisor, a)}
}

// compareRatios multiplies each side by the other's denominator.
func (e *encoder) compareRatios(op expr.Op, a, b ratio) condition {
	return e.relation(op, e.extended(a.numerator, b), e.extended(b.numerator, a))
}

// ratioAmong returns the condition that subject equals one of the options.
func (e *encoder) ratioAmong(subject ratio, options []ratio) condition {
	var plain []value
	var parts []condition
	for _, option := range options {
		if subject.denominator.isConstant() && option.denominator.isConstant() {
			plain = append(plain, option.numerator)
		} else {
			parts = append(parts, e.compareRatios(expr.Equal, subject, option))
		}
	}
	return anyOf(append(parts, e.membership(subject.numerator, plain))...)
}
