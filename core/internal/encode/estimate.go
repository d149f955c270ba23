package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// estimate says how the form of a value stands to the true number. They differ only
// in a draft, where no constant can bound what the parts to come will add. The form is
// a lower bound while lower holds, and an upper bound while upper does. So the zero
// estimate is exact.
type estimate struct{ lower, upper flat.Lit }

// anyNumber is a value of which nothing is known.
var anyNumber = value{estimate: estimate{flat.False, flat.False}}

func (s estimate) isExact() bool { return s == estimate{} }

// mirrored is the estimate after a function that never rises.
func (s estimate) mirrored() estimate { return estimate{s.upper, s.lower} }

func (v value) isEstimated() bool { return !v.isExact() }

// bare returns a value as if it were exact.
func (v value) bare() value {
	v.estimate = estimate{}
	return v
}

func bareAll(values []value) []value {
	bare := make([]value, len(values))
	for i, v := range values {
		bare[i] = v.bare()
	}
	return bare
}

// jointly returns the estimate after a function that never falls in any argument.
func (e *encoder) jointly(args ...value) estimate {
	var lower, upper []flat.Lit
	for _, arg := range args {
		if arg.isEstimated() {
			lower, upper = append(lower, arg.lower), append(upper, arg.upper)
		}
	}
	return estimate{e.conjunction(lower...), e.conjunction(upper...)}
}

// estimated gives a computed value its estimate.
func (e *encoder) estimated(v value, s estimate) value {
	if s.isExact() {
		return v
	}
	return value{form: e.linear(v), estimate: s}
}

// ofMissingAddend returns the estimate of 0 for a number of these signs.
func (s signs) ofMissingAddend() estimate {
	return estimate{truth(!s.negative).lit, truth(!s.positive).lit}
}

// anyPartialNumber stands for a function of an estimate, which may not even be defined.
func (e *encoder) anyPartialNumber() value {
	e.need(holds(e.newBool()))
	return anyNumber
}

// formIs returns the literal that a value's form compares to 0 as op says.
func (e *encoder) formIs(v value, op expr.Op) flat.Lit {
	return e.equivalent(e.relation(op, v.bare(), value{}))
}

// scaled returns the estimate after a multiplication or a division by an exact number.
func (e *encoder) scaled(s estimate, by value) estimate {
	if _, high := e.bounds(e.linear(by)); high.Sign() <= 0 {
		return s.mirrored()
	}
	return e.estimateChoice(e.formIs(by, expr.GreaterOrEqual), s, s.mirrored())
}

func (e *encoder) estimateProduct(a, b value) estimate {
	switch {
	case b.isExact():
		return e.scaled(a.estimate, b)
	case a.isExact():
		return e.scaled(b.estimate, a)
	default:
		return estimate{e.conjunction(a.lower, b.lower, e.formIs(a, expr.GreaterOrEqual), e.formIs(b, expr.GreaterOrEqual)), flat.False}
	}
}

// estimateDivision is division where an operand is estimated.
func (e *encoder) estimateDivision(op expr.Op, a, b value) value {
	if b.isExact() {
		if result := e.division(op, a.bare(), b); op != expr.Modulo {
			return e.estimated(result, e.scaled(a.estimate, b))
		}
		return anyNumber
	}
	e.need(e.relation(expr.NotEqual, b, value{}))
	if op == expr.Modulo || op == expr.Divide {
		return anyNumber
	}
	// A share of what is not negative falls as a positive divisor rises.
	share := e.division(op, a.bare(), e.greatestOf(b.bare(), number(grid(b.form))))
	return e.estimated(share, estimate{flat.False, e.conjunction(a.upper, b.lower, e.formIs(a, expr.GreaterOrEqual), e.formIs(b, expr.Greater))})
}

// estimateMaximum can do without the arguments that bound nothing from below, where there
// is no bound from above to lose.
func (e *encoder) estimateMaximum(args []value) value {
	joint := e.jointly(args...)
	telling := slices.DeleteFunc(slices.Clone(args), func(v value) bool { return v.lower == flat.False })
	if joint.upper == flat.False && len(telling) > 0 {
		args, joint.lower = telling, e.jointly(telling...).lower
	}
	return e.estimated(e.greatestOf(bareAll(args)...), joint)
}

// estimateAbsolute uses that |x| is at least both x and 0.
func (e *encoder) estimateAbsolute(v value) value {
	if v.lower == flat.False {
		v = value{form: v.form.negated(), estimate: v.mirrored()}
	}
	return value{form: e.maximum(always(v.form, form{})), estimate: estimate{v.lower, flat.False}}
}

// estimateChoice returns the estimate of "if test then yes else no".
func (e *encoder) estimateChoice(test flat.Lit, yes, no estimate) estimate {
	either := func(a, b flat.Lit) flat.Lit {
		return e.equivalent(eitherCondition(test, holds(a), holds(b)))
	}
	return estimate{either(yes.lower, no.lower), either(yes.upper, no.upper)}
}

// estimateRelation returns a condition that some choice of new literals makes as true
// as the relation between the true numbers.
func (e *encoder) estimateRelation(op expr.Op, a, b value) condition {
	atMost := func(a, b value) condition {
		l, known := e.newBool(), e.relation(expr.LessOrEqual, a.bare(), b.bare())
		e.post(nil, known, l, a.lower, b.upper)
		e.post(nil, not(known), l.Not(), a.upper, b.lower)
		return holds(l)
	}
	var parts []condition
	if order := orderOf(op); order.below == order.equal {
		parts = append(parts, atMost(a, b))
	} else if parts = append(parts, atMost(b, a)); order.above != order.equal {
		parts = append(parts, atMost(a, b))
	}
	if orderOf(op).equal {
		return all(parts...)
	}
	return not(all(parts...))
}

// estimateAggregate returns the estimate of a sum, a count, a minimum or a maximum.
// Missed tells that members are still to come, and toCome has their signs.
func (e *encoder) estimateAggregate(op expr.Op, members []member, missed bool, toCome signs) estimate {
	values, existing := make([]value, len(members)), make([]condition, len(members))
	for i, m := range members {
		values[i], existing[i] = m.value, m.exists
	}
	if !missed {
		return e.jointly(values...)
	}
	rest := toCome.ofMissingAddend()
	// Over no member so far an extreme is 0, which bounds the true one only by its sign.
	if some := anyOf(existing...); op == expr.Greatest {
		rest = estimate{e.equivalent(anyOf(holds(rest.lower), some)), flat.False}
	} else if op == expr.Least {
		rest = estimate{flat.False, e.equivalent(anyOf(holds(rest.upper), some))}
	}
	return e.jointly(append(values, value{estimate: rest})...)
}

// estimateTable keeps of a table that each column has one of the values that it lists.
func (e *encoder) estimateTable(table *model.Table, columns []value) condition {
	var parts []condition
	for i, column := range columns {
		var listed []value
		isFree := table.Forbidden
		for _, set := range table.Sets {
			if e.Tick(1); set.Column == i {
				isFree = isFree || set.Any
				listed = append(listed, constants(set.Values)...)
			}
		}
		if !isFree {
			parts = append(parts, e.membership(column, listed))
		}
	}
	return all(parts...)
}

func anyEstimated(values ...value) bool { return slices.ContainsFunc(values, value.isEstimated) }
