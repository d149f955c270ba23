package encode

import (
	"cmp"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// evaluate encodes a formula that has one binding, and returns what it needs not
// to divide by zero. The binding is missing only where the part that it needs was
// cut off, and then the scope cannot exist either. Where it is one of several, as the
// first instance of a for_each may be, either picks among the results.
func evaluate[T any](e *encoder, f *model.Formula, scope *item, encode func(*expr.Expr, *binding) T,
	either func(test flat.Lit, yes, no T) T) (result T, needed condition) {
	outer, span, mark := e.Formula, e.Span, len(e.needs)
	e.In(f)
	watched, bound := e.draft.watch(), false
	needed = truth(false)
	e.bind(f.Steps, scope, func(b *binding) {
		own, needs := encode(f.Body, b), e.takeNeeds(mark)
		if bound {
			test := e.conjunction(b.guard...)
			own, needs = either(test, own, result), eitherCondition(test, needs, needed)
		}
		result, needed, bound = own, needs, true
	})
	if e.draft.missed(watched) && !bound {
		e.unknown()
	}
	e.Formula, e.Span = outer, span
	return result, needed
}

// valueIn encodes a formula in a scope, and rules the scope out wherever the
// formula divides by zero.
func (e *encoder) valueIn(f *model.Formula, scope *item) value {
	v, needed := evaluate(e, f, scope, e.value, e.either)
	guard := flat.True
	if scope != nil {
		guard = scope.present
	}
	e.requireDefined(f, scope, needed, guard)
	return v
}

func (e *encoder) requireDefined(f *model.Formula, scope *item, needed condition, guard flat.Lit) {
	if !needed.is(flat.True) {
		e.post(scope.source(Origin{Kind: OriginDivision, Place: f.Place, Formula: f}), needed, guard)
	}
}

// variable returns the value of an item's variable.
func (e *encoder) variable(it *item, index int) value {
	c, declared := &it.variables[index], it.scope.Variables[index]
	if c.known {
		return c.value
	}
	if c.started { // The loader refuses circles, so an earlier attempt in a draft failed.
		e.unknown()
	}
	c.started = true
	outer, span := e.Formula, e.Span
	e.In(declared.Is)
	v := e.valueIn(cmp.Or(e.rewritten[declared], declared.Is), it)
	switch entry := &e.Entries[c.entry]; {
	case v.isEstimated():
		c.value = value{form: e.single(v.form), estimate: v.estimate}
	case declared.Type == expr.String:
		c.value = e.deriveString(entry, v)
	case declared.Type == expr.Boolean:
		c.value.form = e.linear(v)
		entry.Values, entry.Var = booleans, e.copyOf(entry.Path, c.value.form, 0, 1)
	default:
		if c.value.form = e.deriveNumber(entry, e.linear(v)); v.table != nil {
			c.value = v
		}
	}
	c.known, e.Formula, e.Span = true, outer, span
	return c.value
}

var booleans = []protocol.Value{protocol.Bool(false), protocol.Bool(true)}

// copyOf returns a new variable that equals a whole form.
func (e *encoder) copyOf(name string, f form, low, high int64) flat.Var {
	v := e.newVar(name, low, high)
	if low < high {
		e.emit(nil, e.equation(v, f), len(f.terms))
	}
	return v
}

// deriveNumber gives an entry a variable for a form, and returns the shortest
// form for the same number.
func (e *encoder) deriveNumber(entry *paths.Entry, f form) form {
	if entry.Stride = e.valid(f.stride()); f.isConstant() {
		entry.Stride = expr.Fraction(1, e.valid(f.offset).Denominator())
	}
	entry.Base, entry.Computed = f.offset.Mod(entry.Stride), true
	code := f.shifted(entry.Base.Neg()).over(entry.Stride)
	low, high := e.bounds(code)
	entry.Low, entry.High = e.whole(low), e.whole(high)
	e.checkReportable(entry)
	if entry.Var = e.copyOf(entry.Path, code, entry.Low, entry.High); len(f.terms) <= 1 {
		return f
	}
	return e.formOf(entry.Var).times(entry.Stride).shifted(entry.Base)
}

func (e *encoder) deriveString(entry *paths.Entry, v value) value {
	if !v.isString() { // Only in a scope that cannot exist.
		v = constant(expr.StringValue(""))
	}
	codes, names := e.numbered(v)
	e.Spend(2 * len(names))
	entry.Values, entry.Var = reported(names), e.copyOf(entry.Path, codes[0], 0, int64(len(names)-1))
	return v
}
