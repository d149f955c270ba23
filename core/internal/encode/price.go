package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

func (e *encoder) addTotals() {
	e.price()
	e.Entries = append(e.Entries, e.priceEntry,
		paths.Entry{Path: protocol.TotalTime, Kind: paths.Total, InState: true, Task: -1, Var: e.totalTime, Stride: one, Computed: true})
}

// price returns total.price, which it works out when that is first read.
func (e *encoder) price() value {
	if e.totalPrice != nil {
		return *e.totalPrice
	}
	outer, span := e.Formula, e.Span
	total := e.prices(e.tree)
	if e.draft != nil {
		total = e.charged(e.add(total, value{estimate: e.signsOfPrices().ofMissingAddend()}))
	} else {
		entry := paths.Entry{Path: protocol.TotalPrice, Kind: paths.Total, InState: true, Task: -1}
		e.deriveNumber(&entry, e.linear(e.charged(total)))
		e.priceEntry, total = entry, value{form: e.formOf(entry.Var).times(entry.Stride).shifted(entry.Base)}
	}
	e.totalPrice, e.Formula, e.Span = &total, outer, span
	return total
}

// prices returns the sum of the prices of those that exist among some items, which are
// whole subtrees in order. It has a term for each, or for each subtree with a quantity.
func (e *encoder) prices(items []*item) value {
	var addends []value
	for at := 0; at < len(items); at++ {
		it := items[at]
		var price value
		if f := it.scope.Price; f != nil {
			e.In(f)
			price = e.valueIn(f, it)
		}
		if it.node != nil && it.node.Quantity != nil {
			below := e.tree[it.order+1 : it.lastBelow+1]
			price, at = e.timesQuantity(e.add(price, e.prices(below)), it), at+len(below)
		}
		price = e.either(it.present, price, value{})
		addends = append(addends, value{form: e.linear(price.bare()), estimate: price.estimate})
	}
	return e.add(addends...)
}

// timesQuantity also requires that a part's quantity be whole and not negative.
func (e *encoder) timesQuantity(price value, part *item) value {
	f := part.node.Quantity
	e.In(f)
	written := e.valueIn(f, part)
	quantity := e.division(expr.Floor, written, number(one))
	if written.isExact() && e.signsOfForm(quantity).negative {
		quantity = e.extreme(e.maximum, []value{quantity, {}})
	}
	e.post(part.source(Origin{Kind: OriginQuantity, Place: f.Place, Formula: f}), e.relation(expr.Equal, written, quantity), part.present)
	return e.multiply(price, quantity)
}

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
