package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
)

// charged returns the subtotal after the last charge or, with none, the prices as they are.
func (e *encoder) charged(prices value) value {
	if len(e.model.Charges) == 0 {
		return prices
	}
	e.In(e.model.Charges[0].Amount)
	e.subtotal = e.asOneTerm(e.money(e.asOneTerm(prices)))
	for _, charge := range e.model.Charges {
		switch e.In(charge.Amount); {
		case !charge.Included:
			e.addCharge(charge)
		case mayBeUndefined(charge.Amount.Body):
			e.valueIn(charge.Amount, nil)
		}
	}
	return e.subtotal
}

func (e *encoder) money(v value) value {
	return e.roundedTo(rounding{expr.Round, e.model.Decimals()}, v, number(one))
}

func (e *encoder) asOneTerm(v value) value {
	return value{form: e.single(e.linear(v.bare())), estimate: v.estimate}
}

func (e *encoder) addCharge(charge *model.Charge) {
	before, first := e.subtotal, len(e.Problem.Constraints)
	amount := e.valueIn(charge.Amount, nil)
	elements := map[flat.Var]flat.Element{}
	for _, c := range e.Problem.Constraints[first:] {
		if element, ok := c.Body.(flat.Element); ok {
			elements[element.Result] = element
		}
	}
	if e.subtotal = e.asOneTerm(e.add(before, e.money(amount))); e.draft == nil && before.varies() {
		e.tieSubtotals(e.subtotal.form.minus(before.form), e.linear(amount), before.form.terms[0].variable, elements)
	}
}

// tieSubtotals lets a budget work backwards through a charge that is a share of the
// subtotal. In "after = before + round(0.19 · before)", a bound on after says little of
// before, which stands there twice. So this posts what follows from it, that after is within
// half a unit of 1.19 · before; and where the share is chosen among a few, for each of them.
func (e *encoder) tieSubtotals(increase, amount form, before flat.Var, elements map[flat.Var]flat.Element, guard ...flat.Lit) {
	const deepest = 4
	for _, t := range amount.terms {
		element, isChoice := elements[t.variable]
		if !isChoice || len(guard) == deepest || !slices.ContainsFunc(element.Options, func(o flat.Affine) bool { return o.Var != flat.Zero }) {
			continue
		}
		for code, option := range element.Options {
			chosen := sum(amount, e.formOfAffine(option).minus(e.formOf(t.variable)).times(t.factor))
			e.tieSubtotals(increase, chosen, before, elements, append(slices.Clip(guard), e.equals(element.Index, int64(code)))...)
		}
		return
	}
	if !slices.ContainsFunc(amount.terms, func(t term) bool { return t.variable == before }) {
		return
	}
	half, gap := exact.Unit(e.model.Decimals()).Div(expr.Int(2)), increase.minus(amount)
	e.optionally(func() {
		e.post(nil, all(e.compare(gap.shifted(half), expr.GreaterOrEqual), e.compare(gap.shifted(half.Neg()), expr.LessOrEqual)), guard...)
	})
}

// optionally posts what only helps, unless its numbers are too large.
func (e *encoder) optionally(post func()) {
	if refused := limit.Catch(post); refused != nil && !refused.Overflow {
		panic(refused)
	}
}
