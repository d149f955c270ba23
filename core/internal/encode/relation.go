package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// among returns the condition that an index has one of the codes that pass a test.
func (e *encoder) among(index flat.Var, codes int, passes func(code int) bool) condition {
	e.Tick(codes)
	var inside, outside []int64
	for code := range codes {
		if passes(code) {
			inside = append(inside, int64(code))
		} else {
			outside = append(outside, int64(code))
		}
	}
	if len(outside) < len(inside) {
		return not(e.oneOf(index, outside))
	}
	return e.oneOf(index, inside)
}

// oneOf returns the condition that a variable has one of some ascending values.
func (e *encoder) oneOf(v flat.Var, values []int64) condition {
	if n := len(values); n > 1 && values[n-1]-values[0] == int64(n-1) {
		if run := all(holds(e.atLeast(v, values[0])), holds(e.atMost(v, values[n-1]))); n > 2 || run.kind == isLiteral {
			return run
		}
	}
	parts := make([]condition, len(values))
	for i, n := range values {
		parts[i] = holds(e.equals(v, n))
	}
	return anyOf(parts...)
}

// relation returns the condition that a compares to b as op says.
func (e *encoder) relation(op expr.Op, a, b value) condition {
	if anyEstimated(a, b) {
		return e.estimateRelation(op, a, b)
	}
	index, codes := together(a, b)
	if a.isConstant() && codes > shortList && (op == expr.Equal || op == expr.NotEqual) {
		a, b = b, a
	}
	switch isLong := codes > shortList && b.isConstant(); {
	case isLong && op == expr.Equal:
		return e.membership(a, []value{b})
	case isLong && op == expr.NotEqual:
		return not(e.membership(a, []value{b}))
	case codes == 0:
		forms, _ := e.numbered(a, b)
		return e.compare(forms[0].minus(forms[1]), op)
	}
	wanted := orderOf(op)
	return e.among(index, codes, func(code int) bool { return e.stands(a.at(code), wanted, b.at(code)) })
}

// order says for which outcomes of comparing two values a comparison holds.
type order struct{ below, equal, above bool }

var orders = map[expr.Op]order{
	expr.Less: {below: true}, expr.LessOrEqual: {below: true, equal: true},
	expr.Greater: {above: true}, expr.GreaterOrEqual: {above: true, equal: true},
	expr.Equal: {equal: true}, expr.NotEqual: {below: true, above: true},
}

func orderOf(op expr.Op) order {
	o, found := orders[op]
	if !found {
		panic("encode: the operator is no comparison")
	}
	return o
}

func (e *encoder) stands(x expr.Value, wanted order, y expr.Value) bool {
	switch isBelow := e.valid(x.Number).Compare(e.valid(y.Number)) < 0; {
	case x.Equal(y):
		return wanted.equal
	case isBelow:
		return wanted.below
	default:
		return wanted.above
	}
}

// membership returns the condition that subject equals one of the options.
func (e *encoder) membership(subject value, options []value) condition {
	if len(subject.table) <= shortList && subject.table != nil && !slices.ContainsFunc(options, value.varies) {
		return e.among(subject.index, len(subject.table), func(code int) bool {
			e.Tick(len(options))
			return slices.ContainsFunc(options, func(option value) bool { return e.stands(subject.table[code], order{equal: true}, option.at(0)) })
		})
	}
	var codes []int64
	var parts []condition
	if subject.table == nil && len(options) > 1 {
		subject.form = e.single(subject.form)
	}
	for _, option := range options {
		if len(subject.table) > shortList && option.isConstant() {
			codes = append(codes, e.codesOf(subject.table)[equalityKey(option.at(0))]...)
		} else {
			parts = append(parts, e.relation(expr.Equal, subject, option))
		}
	}
	slices.Sort(codes)
	return anyOf(append(parts, e.oneOf(subject.index, slices.Compact(codes)))...)
}

// shortList is the length up to which a table is searched rather than indexed.
const shortList = 32

// codesOf returns the codes that have each value of a table.
func (e *encoder) codesOf(table []expr.Value) map[expr.Value][]int64 {
	codes := e.indexes[&table[0]]
	if codes == nil {
		const entrySize = 8
		e.Spend(entrySize * len(table))
		codes = make(map[expr.Value][]int64, len(table))
		for code, v := range table {
			codes[equalityKey(v)] = append(codes[equalityKey(v)], int64(code))
		}
		e.indexes[&table[0]] = codes
	}
	return codes
}

// equalityKey returns a key that is the same for values that are Equal.
func equalityKey(v expr.Value) expr.Value {
	if v.Type == expr.Boolean {
		v.Type = expr.Numeric
	}
	return v
}
