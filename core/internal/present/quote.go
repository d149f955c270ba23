package present

import (
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// Lines returns what an order charges for an instance. The quote has the same figures.
func Lines(world *verify.World, language string) (lines []protocol.OrderLine, charges []protocol.Charge, total protocol.Value) {
	o := newOutliner(world, language)
	lines, charges = []protocol.OrderLine{}, []protocol.Charge{}
	for _, item := range o.priced {
		lines = append(lines, o.line(item))
	}
	for _, charge := range o.charges() {
		charges = append(charges, charge.Charge)
	}
	return lines, charges, o.total().Protocol()
}

// roundPrices fills o.priced and o.prices.
func (o *outliner) roundPrices() {
	var amounts []expr.Number
	for _, item := range slices.Concat(o.world.Parts, o.world.Activities) {
		if price := o.world.Amount(item); !price.IsZero() {
			o.priced, amounts = append(o.priced, item), append(amounts, price)
		}
	}
	o.prices = make(map[*verify.Item]expr.Number, len(amounts))
	for i, rounded := range apportion(amounts, o.model.Decimals()) {
		o.prices[o.priced[i]] = rounded
	}
}

func (o *outliner) total() expr.Number { return exact.Round(o.world.TotalPrice(), o.model.Decimals()) }

func (o *outliner) line(item *verify.Item) protocol.OrderLine {
	return protocol.OrderLine{
		Path: item.Path, Label: o.label(item), SKU: o.world.SKU(item),
		Quantity: o.world.Quantity(item).Protocol(), Amount: o.prices[item].Protocol(),
	}
}

func (o *outliner) charges() []protocol.QuoteCharge {
	var charges []protocol.QuoteCharge
	subtotal := o.world.Subtotal()
	for i, amount := range o.world.Charges() {
		declared := o.model.Charges[i]
		charge := protocol.Charge{Name: declared.Name, Label: o.name(&declared.Named), Amount: amount.Protocol(), Included: declared.Included}
		charges = append(charges, protocol.QuoteCharge{Charge: charge, Tax: declared.Tax, Subtotal: subtotal.Protocol()})
		if !declared.Included {
			subtotal = subtotal.Add(amount)
		}
	}
	return charges
}

// quote itemises the price.
func (o *outliner) quote() protocol.Quote {
	quote := protocol.Quote{Charges: o.charges(), Total: o.total().Protocol(), MinorDigits: o.model.Decimals()}
	var parts, work, tax expr.Number
	allWhole := true
	for _, item := range o.priced {
		plain, rounded, unitPrice := o.line(item), o.prices[item], o.unitPrice(item)
		line := protocol.QuoteLine{
			Path: plain.Path, Label: plain.Label, Detail: o.detail(item), SKU: plain.SKU,
			Quantity: plain.Quantity, UnitPrice: unitPrice.Protocol(), Amount: plain.Amount,
		}
		if item.Node != nil {
			quote.Parts, parts = append(quote.Parts, line), parts.Add(rounded)
		} else {
			quote.Work, work = append(quote.Work, line), work.Add(rounded)
		}
		allWhole = allWhole && o.world.Price(item).IsInt()
	}
	for i, amount := range o.world.Charges() {
		if allWhole = allWhole && amount.IsInt(); quote.Charges[i].Tax {
			tax = tax.Add(amount)
			quote.Net, quote.Tax = o.total().Sub(tax).Protocol(), tax.Protocol()
		}
	}
	if !allWhole {
		quote.Decimals = quote.MinorDigits
	}
	quote.PartsTotal, quote.WorkTotal, quote.Subtotal = parts.Protocol(), work.Protocol(), parts.Add(work).Protocol()
	return quote
}

// unitPrice returns the price of one copy, in as few places as explain the line's amount.
func (o *outliner) unitPrice(item *verify.Item) (price expr.Number) {
	const extraPlaces = 2
	quantity, shown, minor := o.world.Quantity(item), o.prices[item], o.model.Decimals()
	for places := minor; places <= minor+extraPlaces; places++ {
		if price = exact.Round(shown.Div(quantity), places); exact.Round(price.Mul(quantity), minor) == shown {
			break
		}
	}
	return price
}

// apportion rounds amounts so that they add up to their rounded sum. Each is
// rounded down, and those that lose most by it get back one unit of the last place.
func apportion(amounts []expr.Number, decimals int) []expr.Number {
	unit := exact.Unit(decimals)
	rounded, losses, order := make([]expr.Number, len(amounts)), make([]expr.Number, len(amounts)), make([]int, len(amounts))
	var total, lost expr.Number
	for i, n := range amounts {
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

// seller returns who the quote comes from, or nil.
func (s speaker) seller() *protocol.Seller {
	seller := s.model.Presentation.Seller
	if seller == nil {
		return nil
	}
	return &protocol.Seller{
		Name: s.text(seller.Name), Address: s.text(seller.Address), Contact: s.text(seller.Contact),
		Logo: seller.Logo, Terms: s.text(seller.Terms), ValidDays: seller.ValidDays,
	}
}
