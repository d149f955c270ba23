package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// allows reports whether a value is not known to be ruled out.
func allows(domain protocol.Domain, value protocol.Value) bool {
	if domain.Proof == "" || slices.Contains(domain.Values, value) {
		return true
	}
	number := value.Float()
	return slices.ContainsFunc(domain.Ranges, func(r [2]protocol.Value) bool {
		return r[0].Float() <= number && number <= r[1].Float()
	})
}

// onlyValue returns the value of a domain that has no other.
func onlyValue(domain protocol.Domain) (protocol.Value, bool) {
	switch {
	case len(domain.Values) == 1:
		return domain.Values[0], true
	case len(domain.Ranges) == 1 && domain.Ranges[0][0] == domain.Ranges[0][1]:
		return domain.Ranges[0][0], true
	}
	return protocol.Value{}, false
}

// closest returns the end of a range that is nearest to a number outside them all.
func closest(domain protocol.Domain, number protocol.Value) (nearest protocol.Value) {
	distance := math.Inf(1)
	for _, r := range domain.Ranges {
		for _, end := range r {
			if d := math.Abs(end.Float() - number.Float()); d < distance {
				nearest, distance = end, d
			}
		}
	}
	return nearest
}

// stepCount returns how many values a range has.
func stepCount(r *protocol.Range) float64 {
	const slack = 1e-9
	return math.Floor((r.Max.Float()-r.Min.Float())/r.Step.Float()+slack) + 1
}

// nth returns Min + n Step, with no more decimals than those two have.
func nth(r *protocol.Range, n int) protocol.Value {
	_, ofMin, _ := strings.Cut(r.Min.String(), ".")
	_, ofStep, _ := strings.Cut(r.Step.String(), ".")
	written := strconv.FormatFloat(r.Min.Float()+float64(n)*r.Step.Float(), 'f', max(len(ofMin), len(ofStep)), 64)
	value, _ := protocol.ParseNumber(written) // Too many digits leave it unset, which no domain holds.
	return value
}

// options lists an item's declared values. A range must be a short one.
func options(item *protocol.Item) []protocol.Option {
	if item.Range == nil {
		return item.Options
	}
	list := make([]protocol.Option, int(stepCount(item.Range)))
	for n := range list {
		list[n].Value = nth(item.Range, n)
	}
	return list
}

// isOptionalPart reports whether an item is a cardinality of 0 or 1.
func isOptionalPart(item *protocol.Item) bool {
	switch {
	case item.Kind != protocol.CardinalityItem:
		return false
	case item.Range != nil:
		return item.Range.Min == protocol.Int(0) && item.Range.Max == protocol.Int(1)
	}
	return len(item.Options) == 2 && item.Options[0].Value.Float()+item.Options[1].Value.Float() == 1
}

// isConstant reports whether the model leaves an item just one value.
func isConstant(item *protocol.Item) bool {
	return len(item.Options) == 1 || item.Range != nil && item.Range.Min == item.Range.Max
}

// ValueOf reads the value of a control of this item.
func ValueOf(item *protocol.Item, written string) (protocol.Value, bool) {
	on := written == "true"
	switch {
	case item.Boolean:
		return protocol.Bool(on), true
	case isOptionalPart(item) && on:
		return protocol.Int(1), true
	case isOptionalPart(item):
		return protocol.Int(0), true
	case item.Range != nil:
		value, err := protocol.ParseNumber(written)
		return value, err == nil
	}
	for _, option := range item.Options {
		if option.Value.String() == written {
			return option.Value, true
		}
	}
	return protocol.Value{}, false
}
