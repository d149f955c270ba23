package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// value is a form or, if it has a table, table[index]. Listed variables and their
// attributes stay tables for as long as they meet only constants or the same
// index, so that a test of one is a test of the index. Strings are always tables.
type value struct {
	form  form
	index flat.Var
	table []expr.Value
	// estimate is exact in a table, and everywhere but in a draft.
	estimate
}

func lookUp(index flat.Var, table []expr.Value) value {
	if len(table) == 1 {
		return constant(table[0])
	}
	return value{index: index, table: table}
}

func number(n expr.Number) value { return value{form: form{offset: n}} }

func constant(v expr.Value) value {
	if v.Type == expr.String {
		return value{table: []expr.Value{v}}
	}
	return value{form: form{offset: v.Number}}
}

func constants(values []expr.Value) []value {
	converted := make([]value, len(values))
	for i, v := range values {
		converted[i] = constant(v)
	}
	return converted
}

func (v value) isString() bool { return v.table != nil && v.table[0].Type == expr.String }

func (v value) isConstant() bool { return len(v.table) <= 1 && v.form.isConstant() && v.isExact() }

func (v value) varies() bool { return !v.isConstant() }

// at returns the value for one code of the index, which a constant ignores.
func (v value) at(code int) expr.Value {
	if v.table == nil {
		return expr.NumberValue(v.form.offset)
	}
	return v.table[min(code, len(v.table)-1)]
}

// together returns the one index that decides both values, and its number of
// codes. That is 0 if there is none.
func together(a, b value) (index flat.Var, codes int) {
	if !a.form.isConstant() || !b.form.isConstant() || !a.isConstant() && !b.isConstant() && a.index != b.index || anyEstimated(a, b) {
		return flat.Zero, 0
	}
	return max(a.index, b.index), max(len(a.table), len(b.table), 1)
}

// tabulate applies an operation code by code, if one index decides both values.
func (e *encoder) tabulate(a, b value, op func(x, y expr.Number) expr.Number) (value, bool) {
	index, codes := together(a, b)
	if codes == 0 {
		return value{}, false
	}
	e.Tick(codes)
	table := make([]expr.Value, codes)
	for code := range table {
		table[code] = expr.NumberValue(e.valid(op(a.at(code).Number, b.at(code).Number)))
	}
	return lookUp(index, table), true
}

// linear returns a number as a form.
func (e *encoder) linear(v value) form {
	if v.isEstimated() {
		e.unknown()
	}
	if v.table == nil {
		return v.form
	}
	e.Tick(len(v.table))
	first, even := v.table[0].Number, true
	step := e.valid(v.table[1].Number.Sub(first))
	for i := 2; i < len(v.table) && even; i++ {
		even = v.table[i].Number.Sub(v.table[i-1].Number) == step
	}
	if even {
		return e.formOf(v.index).times(step).shifted(first)
	}
	options := make([]form, len(v.table))
	for i, entry := range v.table {
		options[i].offset = entry.Number
	}
	return e.element(v.index, options)
}

// numbered returns values as forms. Strings get numbers, by their position in names.
func (e *encoder) numbered(values ...value) (forms []form, names []expr.Value) {
	forms = make([]form, len(values))
	var positions map[string]int
	for i, v := range values {
		if v.isString() {
			if positions == nil {
				positions = map[string]int{}
			}
			table := make([]expr.Value, len(v.table))
			for code, name := range v.table {
				if _, known := positions[name.Text]; !known {
					positions[name.Text], names = len(names), append(names, name)
				}
				table[code] = expr.NumberValue(expr.Int(int64(positions[name.Text])))
			}
			v = lookUp(v.index, table)
		}
		forms[i] = e.linear(v)
	}
	return forms, names
}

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
