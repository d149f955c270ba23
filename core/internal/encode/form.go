package encode

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// form is Σ terms + offset, with exact factors. The terms ascend by variable,
// none has the factor 0, and they never change. The zero form is 0.
type form struct {
	terms  []term
	offset expr.Number
}

type term struct {
	factor   expr.Number
	variable flat.Var
}

var (
	one      = expr.Int(1)
	minusOne = expr.Int(-1)
)

func integer(n int64) form { return form{offset: expr.Int(n)} }

func (e *encoder) formOf(v flat.Var) form {
	if variable := e.Problem.Variables[v]; variable.Min == variable.Max {
		return integer(variable.Min)
	}
	return form{terms: []term{{one, v}}}
}

func (e *encoder) formOfAffine(a flat.Affine) form {
	return e.formOf(a.Var).times(expr.Int(a.Coefficient)).shifted(expr.Int(a.Offset))
}

func (f form) isConstant() bool { return len(f.terms) == 0 }

func (f form) times(factor expr.Number) form {
	if factor.IsZero() {
		return form{}
	}
	if factor == one {
		return f
	}
	product := form{make([]term, len(f.terms)), f.offset.Mul(factor)}
	for i, t := range f.terms {
		product.terms[i] = term{t.factor.Mul(factor), t.variable}
	}
	return product
}

func (f form) over(divisor expr.Number) form { return f.times(one.Div(divisor)) }

func (f form) negated() form { return f.times(minusOne) }

func (f form) shifted(by expr.Number) form { return form{f.terms, f.offset.Add(by)} }

func (f form) minus(g form) form { return sum(f, g.negated()) }

func sum(addends ...form) form {
	var total form
	for _, f := range addends {
		total.terms, total.offset = append(total.terms, f.terms...), total.offset.Add(f.offset)
	}
	slices.SortFunc(total.terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) })
	merged := total.terms[:0]
	for _, t := range total.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].variable == t.variable {
			t.factor, merged = t.factor.Add(merged[last].factor), merged[:last]
		}
		if !t.factor.IsZero() {
			merged = append(merged, t)
		}
	}
	return form{merged, total.offset}
}

// stride returns the greatest common divisor of the factors, and 1 for a constant.
func (f form) stride() expr.Number {
	var common expr.Number
	for _, t := range f.terms {
		common = common.GCD(t.factor)
	}
	return cmp.Or(common, one)
}

// grid returns the greatest number of which all values of the forms are multiples.
func grid(forms ...form) expr.Number {
	var common expr.Number
	for _, f := range forms {
		if common = common.GCD(f.offset); !f.isConstant() {
			common = common.GCD(f.stride())
		}
	}
	return cmp.Or(common, one)
}

func (e *encoder) valid(n expr.Number) expr.Number {
	if !n.Valid() {
		e.Overflow()
	}
	return n
}

// whole returns a number that is known to be whole, unless it is too large.
func (e *encoder) whole(n expr.Number) int64 {
	if !n.IsInt() || n.Abs().Numerator() > flat.MaxMagnitude {
		e.Overflow()
	}
	return n.Numerator()
}

func (e *encoder) bounds(f form) (low, high expr.Number) {
	e.Tick(len(f.terms))
	low, high = f.offset, f.offset
	for _, t := range f.terms {
		variable := e.Problem.Variables[t.variable]
		least, most := expr.Int(variable.Min), expr.Int(variable.Max)
		if t.factor.Sign() < 0 {
			least, most = most, least
		}
		low, high = low.Add(t.factor.Mul(least)), high.Add(t.factor.Mul(most))
	}
	return e.valid(low), e.valid(high)
}

// magnitude bounds the sum of the magnitudes of a form's terms and its offset.
func (e *encoder) magnitude(f form) expr.Number {
	total := f.offset.Abs()
	for _, t := range f.terms {
		variable := e.Problem.Variables[t.variable]
		total = total.Add(t.factor.Abs().Mul(expr.Int(max(variable.Max, -variable.Min, 1))))
	}
	return total
}

// integral writes the terms of f as scale · Σ terms, with coprime coefficients of
// which the first is positive, and gives the bounds of that sum.
func (e *encoder) integral(f form) (terms []flat.Term, scale expr.Number, low, high int64) {
	if scale = e.valid(f.stride()); !f.isConstant() && f.terms[0].factor.Sign() < 0 {
		scale = scale.Neg()
	}
	scaled := form{terms: f.terms}.over(scale)
	e.whole(e.magnitude(scaled))
	terms = make([]flat.Term, len(f.terms))
	for i, t := range scaled.terms {
		terms[i] = flat.Term{Coefficient: t.factor.Numerator(), Var: t.variable}
	}
	least, most := e.bounds(scaled)
	return terms, scale, least.Numerator(), most.Numerator()
}

// equation returns result = f, for a form with whole factors. Result stands first.
func (e *encoder) equation(result flat.Var, f form) flat.Linear {
	e.whole(e.magnitude(f).Mul(expr.Int(2)))
	terms := append(make([]flat.Term, 0, 1+len(f.terms)), flat.Term{Coefficient: 1, Var: result})
	for _, t := range f.terms {
		terms = append(terms, flat.Term{Coefficient: -t.factor.Numerator(), Var: t.variable})
	}
	return flat.Linear{Terms: terms, Relation: flat.Equal, Constant: f.offset.Numerator()}
}

// single returns an equal form of at most one term.
func (e *encoder) single(f form) form {
	if len(f.terms) <= 1 {
		return f
	}
	terms, scale, low, high := e.integral(f)
	return e.define(newKey('+').terms(terms), low, high, func(result flat.Var) flat.Body {
		return e.equation(result, form{terms: f.terms}.over(scale))
	}).times(scale).shifted(f.offset)
}

// affine returns f / unit, where unit divides the grid of f.
func (e *encoder) affine(f form, unit expr.Number) flat.Affine {
	f = e.single(f).over(unit)
	e.whole(e.magnitude(f))
	if f.isConstant() {
		return flat.Constant(e.whole(f.offset))
	}
	return flat.Affine{Coefficient: e.whole(f.terms[0].factor), Var: f.terms[0].variable, Offset: e.whole(f.offset)}
}
