package order_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

func rational(v protocol.Value) *big.Rat {
	r, _ := new(big.Rat).SetString(v.String())
	return r
}

// pricedModel has prices with more places than any currency, some of them negative.
func pricedModel(random *rand.Rand, currency string) []byte {
	price := func() string { return fmt.Sprintf("%.4f", random.Float64()*300-30) }
	charges := []string{
		``,
		`"Rebate": {"amount": "-0.035 * subtotal"}, "VAT": {"amount": "0.081 * subtotal", "tax": true}`,
		`"Post": {"amount": "4.9955"}, "VAT": {"amount": "subtotal * 19 / 119", "included": true, "tax": true}`,
	}[random.IntN(3)]
	return fmt.Appendf(nil, `{"prodproc": 1, "currency": %q, "charges": {%s}, "product": {"root": "Order", "nodes": {
		"Order": {"edges": {"line": {"to": "Line", "card": {"min": 1, "max": 4}}}, "price": %s},
		"Line": {"variables": {"Count": {"min": 0, "max": 7}, "Size": {"min": 1, "max": 9}}, "edges": {"clip": {"to": "Clip"}},
			"quantity": "Count", "price": "Size * (%s) / 3"},
		"Clip": {"quantity": 3, "price": %s}}},
		"process": {"horizon": 9, "activities": {"Pack": {"duration": 1, "price": %s}}}}`, currency, charges, price(), price(), price(), price())
}

func TestTheQuoteAndTheOrderAgreeToTheMinorUnit(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 3))
		currency, places := []string{"EUR", "JPY", "KWD"}[seed%3], []int{2, 0, 3}[seed%3]
		s, count := open(t, pricedModel(random, currency), ""), 1+random.Int64N(4)
		choices := []protocol.Choice{}
		for line := range count {
			choices = append(choices, protocol.Choice{Path: fmt.Sprintf("line[%d].Count", line+1), Value: protocol.Int(random.Int64N(8))},
				protocol.Choice{Path: fmt.Sprintf("line[%d].Size", line+1), Value: protocol.Int(1 + random.Int64N(9))})
		}
		state := s.do(protocol.Request{
			Op: protocol.OpChoose, Choice: protocol.Choice{Path: "line", Value: protocol.Int(count)}, With: choices, Outline: true, Refine: new(false),
		}).State
		reply := s.do(protocol.Request{Op: protocol.OpOrder})
		order, quote := reply.Order, state.Outline.Quote

		// FloatString rounds halves away from zero.
		want, _ := protocol.ParseNumber(rational(state.Proposal[protocol.TotalPrice]).FloatString(places))
		if order.Amount != want || quote.Total != want || quote.Reference != reply.Reference {
			t.Errorf("seed %d: want %s, and the order has %s and the quote %s", seed, want, order.Amount, quote.Total)
		}
		sum := new(big.Rat)
		add := func(amount, quoted protocol.Value, counts bool) {
			if digits, _ := rational(amount).FloatPrec(); digits > places || amount != quoted {
				t.Errorf("seed %d: the order has %s %s where the quote has %s", seed, amount, currency, quoted)
			}
			if counts {
				sum.Add(sum, rational(amount))
			}
		}
		for i, line := range append(quote.Parts, quote.Work...) {
			add(order.Lines[i].Amount, line.Amount, true)
			if product := new(big.Rat).Mul(rational(line.UnitPrice), rational(line.Quantity)); product.FloatString(places) != rational(line.Amount).FloatString(places) {
				t.Errorf("seed %d: %s × %s is not %s", seed, line.Quantity, line.UnitPrice, line.Amount)
			}
		}
		for i, charge := range order.Charges {
			add(charge.Amount, quote.Charges[i].Amount, !charge.Included)
		}
		if faults := s.faults(marshal(order)); sum.Cmp(rational(want)) != 0 || faults != "" {
			t.Errorf("seed %d: the lines and charges come to %s, not %s. %s", seed, sum.FloatString(places), want, faults)
		}
	}
}
