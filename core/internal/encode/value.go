package encode

import (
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
