package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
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
	if e.signsOfForm(quantity).negative {
		quantity = e.greatestOf(quantity, value{})
	}
	e.post(part.source(Origin{Kind: OriginQuantity, Place: f.Place, Formula: f}), e.relation(expr.Equal, written, quantity), part.present)
	return e.multiply(price, quantity)
}
