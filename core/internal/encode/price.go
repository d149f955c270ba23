package encode

import (
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// price returns total.price. A draft works it out when a rule first reads it.
func (e *encoder) price() value {
	if e.totalPrice == nil {
		outer, span := e.Formula, e.Span
		toCome := e.signsOfPrices()
		total := e.add(e.prices(), value{estimate: estimate{truth(!toCome.negative).lit, truth(!toCome.positive).lit}})
		e.totalPrice, e.Formula, e.Span = &total, outer, span
	}
	return *e.totalPrice
}

// prices returns the sum of the prices of the items that exist.
func (e *encoder) prices() value {
	var addends []value
	for _, it := range e.tree {
		if f := it.scope.Price; f != nil {
			e.In(f)
			price := e.either(it.present, e.valueIn(f, it), value{})
			addends = append(addends, value{form: e.linear(price.bare()), estimate: price.estimate})
		}
	}
	return e.add(addends...)
}

func (e *encoder) addTotals() {
	entry := paths.Entry{Path: protocol.TotalPrice, Kind: paths.Total, InState: true, Task: -1}
	e.deriveNumber(&entry, e.linear(e.prices()))
	e.totalPrice = &value{form: e.formOf(entry.Var).times(entry.Stride).shifted(entry.Base)}
	e.Entries = append(e.Entries, entry,
		paths.Entry{Path: protocol.TotalTime, Kind: paths.Total, InState: true, Task: -1, Var: e.totalTime, Stride: one, Computed: true})
}
