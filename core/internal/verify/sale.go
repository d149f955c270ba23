package verify

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// bill is the way from the prices to the total.
type bill struct {
	// total is done once the bill is made.
	total result
	// prices is the sum of all prices, rounded if there are charges. Subtotal is that
	// with the charges so far, and each of those is rounded.
	prices, subtotal result
	charges          []result
}

// Price returns the price of one copy of an item, without those of its children.
func (w *World) Price(item *Item) expr.Number {
	value, _ := w.compute(item, item.Scope.Price).known()
	return value.Number
}

// Quantity returns how many copies an item stands for, with the quantities of
// the parts above it taken in.
func (w *World) Quantity(item *Item) expr.Number {
	return w.apart(func() expr.Value { return w.quantity(item) }).Number
}

// Amount returns the price of all copies of an item.
func (w *World) Amount(item *Item) expr.Number { return w.Price(item).Mul(w.Quantity(item)) }

// Subtotal returns the sum of all amounts, rounded to the currency's minor unit.
func (w *World) Subtotal() expr.Number {
	return exact.Round(w.makeBill().prices.Number, w.Model.Decimals())
}

// Charges returns the rounded amount of each of the model's charges.
func (w *World) Charges() []expr.Number {
	amounts := make([]expr.Number, len(w.Model.Charges))
	for i, charge := range w.makeBill().charges {
		amounts[i] = charge.Number
	}
	return amounts
}

// TotalPrice returns the subtotal after the last charge or, with no charges, the
// exact sum of all amounts.
func (w *World) TotalPrice() expr.Number { return w.makeBill().total.Number }

func (w *World) totalPrice() expr.Value {
	w.trouble |= w.makeBill().total.trouble
	return w.bill.total.Value
}

func (w *World) makeBill() *bill {
	b := &w.bill
	if b.total.done {
		return b
	}
	b.prices = w.apart(w.sumOfPrices)
	b.subtotal = b.prices
	for _, charge := range w.Model.Charges {
		amount := w.compute(nil, charge.Amount)
		rounded := w.apart(func() expr.Value { return w.money(amount.Number) })
		rounded.trouble |= amount.trouble
		b.charges = append(b.charges, rounded)
		if !charge.Included {
			before := b.subtotal
			b.subtotal = w.apart(func() expr.Value { return w.number(before.Number.Add(w.use(rounded).Number)) })
			b.subtotal.trouble |= before.trouble
		}
	}
	b.total = b.subtotal
	return b
}

func (w *World) sumOfPrices() expr.Value {
	sum := whole(0)
	w.needEverything()
	w.eachItem(func(item *Item) {
		if item.Scope.Price != nil {
			sum = w.number(sum.Number.Add(w.use(w.compute(item, item.Scope.Price)).Number.Mul(w.quantity(item).Number)))
		}
	})
	if len(w.Model.Charges) > 0 {
		return w.money(sum.Number)
	}
	return sum
}

func (w *World) money(n expr.Number) expr.Value { return w.number(exact.Round(n, w.Model.Decimals())) }

func (w *World) quantity(item *Item) expr.Value {
	copies := whole(1)
	for ; item != nil && item.Node != nil; item = item.Parent {
		if item.Node.Quantity != nil {
			copies = w.number(copies.Number.Mul(w.use(w.ownQuantity(item)).Number))
		}
	}
	return copies
}

func (w *World) ownQuantity(part *Item) result {
	if !part.quantity.done {
		part.quantity = w.compute(part, part.Node.Quantity)
	}
	return part.quantity
}

// SKU returns a part's article number. An expression with no value adds nothing to it.
func (w *World) SKU(item *Item) string {
	if item.Node == nil {
		return ""
	}
	var sku strings.Builder
	for _, piece := range item.Node.SKU {
		if piece.Formula == nil {
			sku.WriteString(piece.Text)
		} else if value, ok := w.Eval(item, piece.Formula); ok {
			sku.WriteString(value.Protocol().String())
		}
	}
	return sku.String()
}

// Applies reports whether one of an item's variables has no condition, or one that holds.
func (w *World) Applies(item *Item, index int) bool {
	when := item.Scope.Variables[index].When
	if when == nil {
		return true
	}
	holds, _ := w.Eval(item, when)
	return holds.True()
}

// MissingTexts returns the paths of the required texts that apply and are blank.
func (w *World) MissingTexts() []string {
	var paths []string
	w.eachItem(func(item *Item) {
		for index, variable := range item.Scope.Variables {
			if text := variable.FreeText; text != nil && text.Required && strings.TrimSpace(w.Value(item, index).Text) == "" && w.Applies(item, index) {
				paths = append(paths, expr.JoinPath(item.Path, variable.Name))
			}
		}
	})
	return paths
}

// CheckText says why a text cannot have a value, in words that follow its path.
func CheckText(variable *model.Variable, value protocol.Value) error {
	switch length := utf8.RuneCountInString(value.String()); {
	case value.Kind() != protocol.String:
		return errors.New("is " + value.String() + ", but must be a text in quotes")
	case length > variable.FreeText.MaxLength:
		return errors.New("has " + strconv.Itoa(length) + " characters, but may have at most " + strconv.Itoa(variable.FreeText.MaxLength))
	default:
		return nil
	}
}

func (c *checker) checkQuantity(part *Item) {
	if part.Node.Quantity == nil {
		return
	}
	if r := c.ownQuantity(part); c.usable(r, part, part.Node.Quantity) && (!r.Number.IsInt() || r.Number.Sign() < 0) {
		c.report(part.Path, part.Node.Quantity.Place, "the quantity"+within(part)+" is "+r.Number.String()+", but must be a whole number, 0 or more")
	}
}

func (c *checker) checkBill() {
	b := c.makeBill()
	for i, charge := range c.Model.Charges {
		c.usable(b.charges[i], nil, charge.Amount)
	}
	if b.total.trouble == overflowed {
		c.report(protocol.TotalPrice, protocol.Place{}, protocol.TotalPrice+" "+b.total.trouble.String())
	}
}
