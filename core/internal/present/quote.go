package present

import (
	"slices"
	"sort"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// amount is a price, and what the quote shows for it.
type amount struct{ exact, rounded expr.Number }

// quote itemises the price, and keeps the amounts in o.prices.
func (o *outliner) quote() protocol.Quote {
	var items []*verify.Item
	var exact []expr.Number
	for _, item := range slices.Concat(o.world.Parts, o.world.Activities) {
		if price := o.world.Price(item); !price.IsZero() {
			items, exact = append(items, item), append(exact, price)
		}
	}
	quote := protocol.Quote{MinorDigits: currencyDecimals(o.model.Currency)}
	if slices.ContainsFunc(exact, func(n expr.Number) bool { return !n.IsInt() }) {
		quote.Decimals = currencyDecimals(o.model.Currency)
	}
	var parts, work expr.Number
	o.prices = make(map[*verify.Item]amount, len(items))
	for i, rounded := range apportion(exact, quote.Decimals) {
		item := items[i]
		o.prices[item] = amount{exact[i], rounded}
		line := protocol.QuoteLine{Path: item.Path, Label: o.label(item), Detail: o.detail(item), Amount: rounded.Protocol()}
		if item.Node != nil {
			quote.Parts, parts = append(quote.Parts, line), parts.Add(rounded)
		} else {
			quote.Work, work = append(quote.Work, line), work.Add(rounded)
		}
	}
	quote.PartsTotal, quote.WorkTotal, quote.Total = parts.Protocol(), work.Protocol(), parts.Add(work).Protocol()
	return quote
}

// currencyDecimals returns the digits of a currency's minor unit, after ISO 4217.
func currencyDecimals(code string) int {
	switch code {
	case "BIF", "CLP", "DJF", "GNF", "ISK", "JPY", "KMF", "KRW", "PYG", "RWF", "UGX", "VND", "VUV", "XAF", "XOF", "XPF":
		return 0
	case "BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND":
		return 3
	default:
		return 2
	}
}

// apportion rounds amounts so that they add up to their rounded sum. Each is
// rounded down, and those that lose most by it get back one unit of the last place.
func apportion(exact []expr.Number, decimals int) []expr.Number {
	unit := expr.Int(1)
	for range decimals {
		unit = unit.Div(expr.Int(10))
	}
	rounded, losses, order := make([]expr.Number, len(exact)), make([]expr.Number, len(exact)), make([]int, len(exact))
	var total, lost expr.Number
	for i, n := range exact {
		losses[i], order[i] = n.Mod(expr.Int(1)).Mod(unit), i
		rounded[i] = n.Sub(losses[i])
		total, lost = total.Add(n), lost.Add(losses[i])
	}
	// A half goes away from zero, as it does in the total.
	spare := lost.Div(unit).Round()
	if total.Sign() < 0 {
		spare = lost.Div(unit).Sub(expr.Fraction(1, 2)).Ceil()
	}
	sort.SliceStable(order, func(i, j int) bool { return losses[order[i]].Compare(losses[order[j]]) > 0 })
	for _, i := range order[:spare.Numerator()] {
		rounded[i] = rounded[i].Add(unit)
	}
	return rounded
}

// detail sums up the options of a part or an activity. Of the Booleans it names
// those that are true.
func (o *outliner) detail(item *verify.Item) string {
	const longest = 12
	var options []string
	for index, variable := range item.Scope.Variables {
		if variable.Hidden || variable.Is != nil {
			continue
		}
		value := o.world.Value(item, index)
		switch {
		case value.Type == expr.Boolean && !value.True():
		case len(options) == longest:
			return strings.Join(options, "; ") + "; …"
		case value.Type == expr.Boolean:
			options = append(options, o.name(&variable.Named))
		default:
			options = append(options, o.name(&variable.Named)+": "+o.value(variable, value))
		}
	}
	return strings.Join(options, "; ")
}

// partMaterials counts the parts that agree in their node, values and price.
func (o *outliner) partMaterials() []protocol.Material {
	var materials []protocol.Material
	var amounts []expr.Number
	positions := map[string]int{}
	for _, part := range o.world.Parts {
		key := o.likeness(part)
		at, known := positions[key]
		if !known {
			at = len(materials)
			positions[key], amounts = at, append(amounts, expr.Number{})
			materials = append(materials, protocol.Material{Name: part.Node.Name, Label: o.name(&part.Node.Named), Detail: o.detail(part)})
		}
		material := &materials[at]
		amounts[at] = amounts[at].Add(o.prices[part].rounded)
		material.Paths = append(material.Paths, part.Path)
		material.Quantity, material.Amount = protocol.Int(int64(len(material.Paths))), amounts[at].Protocol()
	}
	return materials
}

func (o *outliner) likeness(part *verify.Item) string {
	if part.Parent == nil {
		return ""
	}
	key := []string{expr.QuoteName(part.Node.Name), o.prices[part].exact.String()}
	for index := range part.Node.Variables {
		key = append(key, o.world.Value(part, index).String())
	}
	return strings.Join(key, " ")
}

// stockMaterials lists what the activities take for good.
func (o *outliner) stockMaterials(usages []verify.Usage) []protocol.Material {
	var materials []protocol.Material
	for _, usage := range usages {
		var consumed expr.Number
		for _, effect := range usage.Effects {
			if effect.To == verify.Forever && effect.Amount.Sign() < 0 {
				consumed = consumed.Sub(effect.Amount)
			}
		}
		if named := &usage.Resource.Named; !consumed.IsZero() {
			materials = append(materials, protocol.Material{Name: named.Name, Label: o.name(named), Quantity: consumed.Protocol(), Unit: o.text(usage.Resource.Unit)})
		}
	}
	return materials
}
