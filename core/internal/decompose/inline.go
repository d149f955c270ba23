package decompose

import (
	"cmp"
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// Only one wide sum can be the cost. So where a linear constraint adds several, as
// "cabinets + rate · lengths" does, each is replaced by its terms, and they become one.

// form is Σ terms + offset.
type form struct {
	terms  []flat.Term
	offset int64
}

// noteSum solves an equation for a variable, if that takes no division.
func (o *owners) noteSum(v flat.Var, equation flat.Linear) {
	at := slices.IndexFunc(equation.Terms, func(t flat.Term) bool { return t.Var == v })
	if equation.Relation != flat.Equal || at < 0 || max(equation.Terms[at].Coefficient, -equation.Terms[at].Coefficient) != 1 {
		return
	}
	sign := equation.Terms[at].Coefficient
	rest := form{slices.Delete(slices.Clone(equation.Terms), at, at+1), -equation.Constant}
	o.sums[v] = form{}.plus(-sign, rest)
}

func (f form) plus(factor int64, other form) form {
	for _, term := range other.terms {
		f.terms = append(f.terms, flat.Term{Coefficient: factor * term.Coefficient, Var: term.Var})
	}
	return form{f.terms, f.offset + factor*other.offset}
}

func formOf(a flat.Affine) form {
	return form{[]flat.Term{{Coefficient: a.Coefficient, Var: a.Var}}, a.Offset}
}

// magnitude bounds the size of every number that adding up the form can meet.
func (t *Tree) magnitude(f form) float64 {
	total := math.Abs(float64(f.offset))
	for _, term := range f.terms {
		bounds := t.variables[term.Var]
		total += math.Abs(float64(term.Coefficient)) * float64(max(bounds.high, -bounds.low, 1))
	}
	return total
}

// safeMagnitude leaves room for rounding, and for a sum to be counted from its least.
const safeMagnitude = flat.MaxMagnitude / 8

// inlined returns an equivalent constraint in which sums stand as their terms.
func (o *owners) inlined(linear flat.Linear) flat.Linear {
	wide := 0
	for _, term := range linear.Terms {
		if _, isSum := o.sums[term.Var]; isSum || o.scaledSum(term.Var) != flat.Zero || o.variables[term.Var].owner.depth > 0 {
			wide++
		}
	}
	result, changed := form{offset: -linear.Constant}, false
	room := safeMagnitude - o.magnitude(form{linear.Terms, linear.Constant})
	for _, term := range linear.Terms {
		value, isSum := o.sums[term.Var]
		if !isSum && wide > 1 {
			value, isSum = o.multipliedOut(term.Var)
		}
		if size := math.Abs(float64(term.Coefficient)) * o.magnitude(value); isSum && size < room {
			changed, room = true, room-size
		} else {
			value = formOf(flat.Of(term.Var))
		}
		result = result.plus(term.Coefficient, value)
	}
	if !changed {
		return linear
	}
	return flat.Linear{Terms: merged(result.terms), Relation: linear.Relation, Constant: -result.offset}
}

// merged sorts terms, and leaves each variable once.
func merged(terms []flat.Term) (distinct []flat.Term) {
	slices.SortFunc(terms, func(a, b flat.Term) int { return cmp.Compare(a.Var, b.Var) })
	for _, term := range terms {
		if last := len(distinct) - 1; last >= 0 && distinct[last].Var == term.Var {
			distinct[last].Coefficient += term.Coefficient
		} else {
			distinct = append(distinct, term)
		}
	}
	return slices.DeleteFunc(distinct, func(t flat.Term) bool { return t.Coefficient == 0 || t.Var == flat.Zero })
}

// scaledSum returns the sum of which a variable is a multiple, once a variable that
// depends on no sum is fixed. Otherwise it returns [flat.Zero].
func (o *owners) scaledSum(v flat.Var) flat.Var {
	var scaled, scale flat.Var
	switch b := o.functions[v].(type) {
	case flat.Product:
		if scaled, scale = b.Left.Var, b.Right.Var; o.variables[scale].collective {
			scaled, scale = scale, scaled
		}
	case flat.Element:
		for _, option := range b.Options {
			if option.Var != flat.Zero && scaled != flat.Zero && option.Var != scaled {
				return flat.Zero
			}
			scaled, scale = max(scaled, option.Var), b.Index
		}
	}
	if _, isSum := o.sums[scaled]; !isSum || o.variables[scale].collective || !o.variables[scale].owner.contains(o.variables[scaled].owner) {
		return flat.Zero
	}
	return scaled
}

// multipliedOut returns a multiple of a sum as a sum of products, which it defines.
func (o *owners) multipliedOut(v flat.Var) (value form, found bool) {
	scaled := o.scaledSum(v)
	if scaled == flat.Zero {
		return form{}, false
	}
	// v = factor · (multiple · scaled + shift) + value
	factor, multiple, shift := flat.Affine{}, int64(1), int64(0)
	switch b := o.functions[v].(type) {
	case flat.Product:
		if b.Left.Var == scaled {
			b.Left, b.Right = b.Right, b.Left
		}
		factor, multiple, shift = b.Left, b.Right.Coefficient, b.Right.Offset
	case flat.Element:
		factor = o.selected(b, func(a flat.Affine) int64 {
			if a.Var == flat.Zero {
				return 0
			}
			return a.Coefficient
		})
		value = formOf(o.selected(b, func(a flat.Affine) int64 { return a.Offset }))
	}
	inner := math.Abs(float64(multiple))*o.magnitude(o.sums[scaled]) + math.Abs(float64(shift))
	if o.magnitude(formOf(factor))*inner >= safeMagnitude {
		return form{}, false
	}
	sum := form{offset: shift}.plus(multiple, o.sums[scaled])
	value = value.plus(sum.offset, formOf(factor))
	for _, term := range sum.terms {
		value = value.plus(term.Coefficient, formOf(o.product(factor, term.Var)))
	}
	o.sums[v] = value
	return value, true
}

// selected defines the number that stands for the chosen option of an element.
func (o *owners) selected(element flat.Element, number func(flat.Affine) int64) flat.Affine {
	options, bounds := make([]flat.Affine, len(element.Options)), interval{math.MaxInt64, math.MinInt64}
	for i, option := range element.Options {
		options[i].Offset = number(option)
		bounds = bounds.including(options[i].Offset)
	}
	if bounds.size() == 1 {
		return flat.Constant(bounds.low)
	}
	result := o.newVar(bounds, o.parts[0])
	o.add(flat.Constraint{Body: flat.Element{Result: result, Index: element.Index, Options: options}}, result)
	return flat.Of(result)
}

func (o *owners) product(factor flat.Affine, v flat.Var) flat.Affine {
	a, b := o.bounds(formOf(factor)), o.variables[v].interval
	corners := []int64{a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high}
	bounds := interval{slices.Min(corners), slices.Max(corners)}
	if bounds.size() == 1 {
		return flat.Constant(bounds.low)
	}
	result := o.newVar(bounds, o.parts[0])
	o.add(flat.Constraint{Body: flat.Product{Result: result, Left: factor, Right: flat.Of(v)}}, result)
	return flat.Of(result)
}

// bounds returns the range of a form over the declared domains.
func (t *Tree) bounds(f form) interval {
	total := interval{f.offset, f.offset}
	for _, term := range f.terms {
		atLow, atHigh := term.Coefficient*t.variables[term.Var].low, term.Coefficient*t.variables[term.Var].high
		total = interval{total.low + min(atLow, atHigh), total.high + max(atLow, atHigh)}
	}
	return total
}
