package linearize

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

const unknownBody = "linearize: unknown kind of constraint"

func (l *Linearizer) write(constraint flat.Constraint) {
	// excuse counts the reasons for which the constraint need not hold.
	excuse := complement(l.boolean(l.kernel.Switch(constraint.Origin)))
	for _, guard := range constraint.Guard {
		excuse = excuse.plus(1, l.literal(guard.Not()))
	}
	switch body := constraint.Body.(type) {
	case flat.Clause:
		for _, lit := range body {
			excuse = excuse.plus(1, l.literal(lit))
		}
		l.requireUnless(excuse, constant(1), 1)
	case flat.Linear:
		_, defines := tabulate.Defined(constraint)
		if variables := l.ruleScope(body, defines); len(variables) > 0 {
			l.writeByCase(excuse, body, l.scopeWith(variables))
		} else {
			l.writeLinear(excuse, body, defines)
		}
	case flat.Product:
		l.writeProduct(body)
	case flat.Quotient:
		l.writeQuotient(body)
	case flat.Element:
		l.writeElement(body)
	case flat.Maximum:
		for _, argument := range body.Arguments {
			l.requireAffineUnless(form{}.plus(1, excuse).plus(1, l.literal(argument.Present.Not())), argument.Value, body.Result.Negated())
		}
	case flat.Table:
		l.writeTable(excuse, body)
	case flat.AllDifferent, flat.Resource, flat.Piecewise, flat.Lookup:
	default:
		panic(unknownBody)
	}
}

// sum returns that of some terms, and its bounds.
func (l *Linearizer) sum(terms ...flat.Affine) (sum form, low, high int64) {
	for _, term := range terms {
		least, greatest := l.bounds(term)
		sum, low, high = sum.plus(1, l.affine(term)), low+least, high+greatest
	}
	return sum, low, high
}

// requireAffineUnless requires that the terms sum to at most 0 where excuse is 0.
func (l *Linearizer) requireAffineUnless(excuse form, terms ...flat.Affine) {
	sum, _, high := l.sum(terms...)
	l.requireUnless(excuse, sum, high)
}

func (l *Linearizer) writeLinear(excuse form, linear flat.Linear, defines bool) {
	terms := []flat.Affine{flat.Constant(-linear.Constant)}
	for _, term := range linear.Terms {
		terms = append(terms, flat.Affine{Coefficient: term.Coefficient, Var: term.Var})
	}
	sum, low, high := l.sum(terms...)
	l.likeness.note(sum, len(linear.Terms), defines)
	switch linear.Relation {
	case flat.AtMost:
		l.requireUnless(excuse, sum, high)
	case flat.AtLeast:
		l.requireUnless(excuse, form{}.plus(-1, sum), -low)
	case flat.Equal:
		if len(excuse.addends) == 0 && excuse.offset == 0 {
			l.requireZero(sum)
			return
		}
		l.requireUnless(excuse, sum, high)
		l.requireUnless(excuse, form{}.plus(-1, sum), -low)
	case flat.NotEqual:
	}
}

// writeProduct writes McCormick's envelope: at each corner (a, b) of the bounds,
// (x - a)·(y - b) has a known sign.
func (l *Linearizer) writeProduct(product flat.Product) {
	x, y, result := l.affine(product.Left), l.affine(product.Right), l.variable(product.Result)
	xLow, xHigh := l.bounds(product.Left)
	yLow, yHigh := l.bounds(product.Right)
	for _, corner := range []struct{ a, b, sign int64 }{{xLow, yLow, 1}, {xHigh, yHigh, 1}, {xLow, yHigh, -1}, {xHigh, yLow, -1}} {
		expanded := constant(corner.a*corner.b).plus(1, result).plus(-corner.b, x).plus(-corner.a, y)
		l.require(-solver.Unlimited, form{}.plus(-corner.sign, expanded))
	}
}

// writeQuotient keeps the remainder of a constant divisor from 0 to below that.
func (l *Linearizer) writeQuotient(quotient flat.Quotient) {
	if divisor, greatest := l.bounds(quotient.Divisor); divisor == greatest {
		l.require(1-divisor, form{}.plus(divisor, l.variable(quotient.Result)).plus(-1, l.affine(quotient.Dividend)))
	}
}

// writeElement keeps the result within the bounds of the chosen option, and equal to it.
func (l *Linearizer) writeElement(element flat.Element) {
	result := flat.Of(element.Result)
	var least, greatest form
	for i, option := range element.Options {
		chosen := l.literal(flat.Lit{Var: element.Index, Relation: flat.Equal, Value: int64(i)})
		low, high := l.bounds(option)
		least, greatest = least.plus(low, chosen), greatest.plus(high, chosen)
		if low < high && len(element.Options) <= fewValues {
			l.requireUnless(complement(chosen), difference(l.affine(result), l.affine(option)), l.greatestExcess(element, i, 1))
			l.requireUnless(complement(chosen), difference(l.affine(option), l.affine(result)), l.greatestExcess(element, i, -1))
		}
	}
	l.require(-solver.Unlimited, difference(least, l.affine(result)))
	l.require(-solver.Unlimited, difference(l.affine(result), greatest))
}

// greatestExcess returns a positive bound on sign·(another option - option i).
func (l *Linearizer) greatestExcess(element flat.Element, i int, sign int64) int64 {
	most, own := int64(1), element.Options[i]
	for _, other := range element.Options {
		terms := []flat.Affine{other, own.Negated()}
		if other.Var == own.Var {
			terms = []flat.Affine{{Coefficient: other.Coefficient - own.Coefficient, Var: own.Var, Offset: other.Offset - own.Offset}}
		}
		excess := int64(0)
		for _, term := range terms {
			low, high := l.bounds(term)
			excess += max(sign*low, sign*high)
		}
		most = max(most, excess)
	}
	return most
}

// literalsOf returns the guards of a constraint, and the literals in its body.
func literalsOf(constraint flat.Constraint) []flat.Lit {
	literals := append([]flat.Lit{}, constraint.Guard...)
	switch body := constraint.Body.(type) {
	case flat.Clause:
		literals = append(literals, body...)
	case flat.Maximum:
		for _, argument := range body.Arguments {
			literals = append(literals, argument.Present)
		}
	}
	return literals
}

// variablesOf returns those that the rows of a constraint may speak of.
func variablesOf(constraint flat.Constraint) (variables []flat.Var) {
	for _, lit := range literalsOf(constraint) {
		variables = append(variables, lit.Var)
	}
	switch body := constraint.Body.(type) {
	case flat.Table:
		return append(variables, body.Columns...)
	case flat.Maximum:
		return append(append(variables, body.Result.Var), tabulate.Operands(body, flat.Zero)...)
	case flat.Linear, flat.Product, flat.Quotient, flat.Element, flat.Piecewise, flat.Lookup:
		return append(variables, tabulate.Operands(body, flat.Zero)...)
	case flat.Clause, flat.AllDifferent, flat.Resource:
		return variables
	default:
		panic(unknownBody)
	}
}
