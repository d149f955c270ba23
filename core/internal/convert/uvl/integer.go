package uvl

import (
	"fmt"
	"math"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// integerRanges gives each Integer feature the finite range that a model needs.
type integerRanges struct {
	low, high map[*feature]int64
	// limit stands in for a bound that no constraint gives.
	limit int64
}

// largestBound keeps the constants that are read as floats exact.
const largestBound = 1e15

// inferRanges takes bounds from the constraints that always compare an Integer
// feature with a constant. The limit grows past every constant beside one.
func inferRanges(constraints []*term, limit int64) integerRanges {
	r := integerRanges{map[*feature]int64{}, map[*feature]int64{}, limit}
	for _, constraint := range constraints {
		r.learn(constraint)
		hasInteger, largest := false, 0.0
		constraint.walk(func(t *term) {
			hasInteger = hasInteger || isInteger(t)
			if value, ok := constant(t); ok {
				largest = max(largest, math.Abs(value))
			}
		})
		if hasInteger && largest >= float64(r.limit) {
			r.limit = 2 * int64(largest)
		}
	}
	return r
}

func isInteger(t *term) bool {
	return t.operator == referenceLeaf && t.value == nil && t.feature.kind == "Integer"
}

func constant(t *term) (float64, bool) {
	if t.operator != numberLeaf {
		return 0, false
	}
	value, err := strconv.ParseFloat(t.text, 64)
	return value, err == nil && math.Abs(value) < largestBound
}

func (r integerRanges) learn(t *term) {
	if t.operator == "&" {
		for _, operand := range t.operands {
			r.learn(operand)
		}
	}
	if t.operator != "==" && mirrored[t.operator] == "" {
		return
	}
	if value, ok := constant(t.operands[1]); ok && isInteger(t.operands[0]) {
		r.bound(t.operands[0].feature, t.operator, value)
	}
	if value, ok := constant(t.operands[0]); ok && isInteger(t.operands[1]) {
		r.bound(t.operands[1].feature, mirrored[t.operator], value)
	}
}

// bound narrows a range by "feature operator value". It may leave one value too
// many, which the constraint itself rules out, but never one too few.
func (r integerRanges) bound(f *feature, operator string, value float64) {
	low, high := int64(math.Floor(value)), int64(math.Ceil(value))
	if low == high && len(operator) == 1 {
		low, high = low+1, high-1
	}
	if old, has := r.low[f]; operator != "<" && operator != "<=" && (!has || low > old) {
		r.low[f] = low
	}
	if old, has := r.high[f]; operator != ">" && operator != ">=" && (!has || high < old) {
		r.high[f] = high
	}
}

// integer declares the value of an Integer feature, which is 0 while the
// feature is not selected.
func (b *builder) integer(f *feature) {
	low, hasLow := b.ranges.low[f]
	high, hasHigh := b.ranges.high[f]
	if !hasLow {
		low = -b.ranges.limit
	}
	if !hasHigh {
		high = b.ranges.limit
	}
	if !hasLow || !hasHigh {
		b.report.Warnf(f.name.at, "the Integer feature %s is given the range %d to %d; a constraint such as %s <= 100, or --integer-limit, sets another",
			text.Quote(f.source), low, high, text.Quote(f.source))
	}
	declaration := draft.Of("min", low, "max", max(low, high))
	if low < 0 && high >= 0 {
		declaration.Set("default", 0)
	}
	b.declareValue(f, declaration)
	if isOn := selected(f, f.home); isOn != truth {
		b.rule(f.home, or(isOn, compare(amount(f, f.home), "=", zero)), fmt.Sprintf("%s is 0 while it is not selected.", f.source))
	}
}
