package encode

import (
	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
)

// A rounded root or trigonometric function is a step function. Its steps are found by
// calling [exact.Apply], which the verifier calls too, so both have the very same values.

// rounding is an operation that [expr.Op.Rounds], with its places.
type rounding struct {
	op     expr.Op
	places int
}

// outcome is a rounded function's value, which is 0 where it is not defined.
type outcome struct {
	y       expr.Number
	defined bool
}

// sampling is a function over the codes from low to high. A code stands for
// factor · code + offset or, with a denominator, for the least fraction from there on
// whose denominator is no larger.
type sampling struct {
	rounding
	factor, offset         expr.Number
	low, high, denominator int64
}

// stepFunction has an outcome for each of its stairs.
type stepFunction struct {
	stairs   *flat.Pieces
	outcomes []outcome
	// values is made only where the steps are many.
	values *array
}

func (e *encoder) apply(r rounding, x expr.Number) outcome {
	const cost = 8
	e.Tick(cost)
	y, defined := exact.Apply(r.op, e.valid(x), r.places)
	if !defined {
		return outcome{}
	}
	return outcome{e.valid(y), true}
}

// irrational encodes a root or a trigonometric function of a / b.
func (e *encoder) irrational(r rounding, a, b value) value {
	if anyEstimated(a, b) {
		return e.anyPartialNumber()
	}
	if index, codes := together(a, b); codes > 0 {
		outcomes := make([]outcome, codes)
		for code := range outcomes {
			if divisor := b.at(code).Number; !divisor.IsZero() {
				outcomes[code] = e.apply(r, a.at(code).Number.Div(divisor))
			}
		}
		return e.outcomeAt(index, outcomes)
	}
	const fewCodes = 1 << 12
	if b.varies() {
		return e.ofFraction(r, e.divide(e.linear(a), e.linear(b)))
	}
	x := e.single(e.linear(e.division(expr.Divide, a, b)))
	if r.op == expr.Sqrt && !x.isConstant() && e.width(x.terms[0].variable) > fewCodes {
		return e.ofFraction(r, e.divide(x, integer(1)))
	}
	return e.sample(r, x, 0)
}

func (e *encoder) outcomeAt(index flat.Var, outcomes []outcome) value {
	table := make([]expr.Value, len(outcomes))
	e.need(e.among(index, len(outcomes), func(code int) bool {
		table[code] = expr.NumberValue(outcomes[code].y)
		return outcomes[code].defined
	}))
	return lookUp(index, table)
}

// ofFraction goes through floor(f · n²), for the greatest divisor n. Two fractions with
// such divisors differ by at least 1/n², so that number tells which fraction it is.
func (e *encoder) ofFraction(r rounding, f fraction) value {
	if r.op == expr.Sqrt {
		return value{form: e.squareRoot(f, r.places)}
	}
	_, most := e.bounds(f.divisor)
	fineness := e.valid(most.Mul(most))
	return e.sample(r, e.single(e.quotient(f.dividend.times(fineness), f.divisor)).over(fineness), e.whole(most))
}

// sample encodes a function of a form with at most one term.
func (e *encoder) sample(r rounding, x form, denominator int64) value {
	turn := expr.Int(360)
	if low, high := e.bounds(x); takesAngle(r.op) && e.valid(high.Sub(low)).Compare(turn) > 0 {
		x = e.single(e.modulo(x, form{offset: turn}))
	}
	s, v := sampling{rounding: r, factor: one, offset: x.offset, denominator: denominator}, flat.Zero
	if !x.isConstant() {
		v, s.factor = x.terms[0].variable, x.terms[0].factor
		s.low, s.high = e.Problem.Variables[v].Min, e.Problem.Variables[v].Max
	}
	if e.stepFunctions[s] == nil {
		e.stepFunctions[s] = e.newStepFunction(s)
	}
	f := e.stepFunctions[s]
	step := e.step(v, f.stairs)
	if f.values == nil {
		return e.outcomeAt(step, f.outcomes)
	}
	var undefined []int64
	for at, o := range f.outcomes {
		if !o.defined {
			undefined = append(undefined, int64(at))
		}
	}
	e.Tick(len(f.outcomes) / 8)
	e.need(not(e.oneOf(step, undefined)))
	return value{form: e.cell(f.values, flat.Of(step))}
}

func (e *encoder) newStepFunction(s sampling) *stepFunction {
	// Within a branch the function only rises or only falls, so no value comes back.
	type point struct {
		outcome
		branch expr.Number
	}
	f := &stepFunction{}
	var starts []int64
	var values []expr.Number
	runs(s.low, s.high, func(code int64) point {
		x := e.valid(s.factor.Mul(expr.Int(code)).Add(s.offset))
		if s.denominator > 0 {
			x = fractionFrom(x, s.denominator)
		}
		return point{e.apply(s.rounding, x), branchOf(s.op, x)}
	}, func(from int64, p point) {
		if len(starts) > limit.MaxSteps {
			e.PastLimit(limit.MaxSteps, "values of one function; ask it for fewer decimal places")
		}
		if e.Spend(4); len(starts) == 0 || p.outcome != f.outcomes[len(starts)-1] {
			starts, f.outcomes, values = append(starts, from), append(f.outcomes, p.outcome), append(values, p.y)
		}
	})
	if f.stairs = staircase(starts); len(starts) > fewSteps {
		f.values = e.newArray([]int{len(values)}, values)
	}
	return f
}

func takesAngle(op expr.Op) bool { return op == expr.Sin || op == expr.Cos || op == expr.Tan }

// branchOf numbers the stretches on which a function is monotone, or not defined. For an
// angle those are the quarter turns, and the right angles between them.
func branchOf(op expr.Op, x expr.Number) expr.Number {
	if takesAngle(op) {
		quarters := x.Div(expr.Int(90))
		return quarters.Floor().Add(quarters.Ceil())
	}
	return expr.Int(int64(x.Sign()))
}

// fractionFrom returns the least fraction that is at least x, among those whose denominator
// is at most the given one. It closes in on x in the Stern-Brocot tree, many steps at a time.
func fractionFrom(x expr.Number, most int64) expr.Number {
	if x.Denominator() <= most {
		return x
	}
	whole := x.Floor()
	rest := x.Sub(whole)
	// a/b < rest < c/d, by the gaps below and above, in units of 1/(b·rest's denominator) and likewise d.
	a, b, c, d := int64(0), int64(1), int64(1), int64(1)
	below, above := rest.Numerator(), rest.Denominator()-rest.Numerator()
	for b+d <= most {
		if below > above {
			steps := min((below-1)/above, (most-b)/d)
			a, b, below = a+steps*c, b+steps*d, below-steps*above
		} else {
			steps := min((above-1)/below, (most-d)/b)
			c, d, above = c+steps*a, d+steps*b, above-steps*below
		}
	}
	return whole.Add(expr.Fraction(c, d))
}
