package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// aggregate is an encoded aggregate: a number or a truth, and what it needs.
type aggregate struct {
	number        value
	truth, needed condition
}

// aggregateKey is equal wherever an aggregate starts from the same items.
type aggregateKey struct {
	x       *expr.Expr
	anchors string
}

// aggregate encodes x once for all scopes and bindings that see it alike. Its
// first use gets it as it is, and later ones share a variable.
func (e *encoder) aggregate(x *expr.Expr, scope *item) *aggregate {
	k := aggregateKey{x, e.anchors(x, scope)}
	a, known := e.aggregates[k]
	if known {
		a.number.form, a.truth, a.needed = e.single(a.number.form), holds(e.equivalent(a.truth)), holds(e.equivalent(a.needed))
	} else {
		mark, outer := len(e.needs), e.draft.watch()
		members := e.gather(x, scope)
		if a = e.combine(x, members); e.draft != nil {
			e.relax(a, x, scope, members, e.draft.missed(outer))
		}
		a.needed = e.takeNeeds(mark)
		e.aggregates[k] = a
	}
	e.need(a.needed)
	return a
}

// relax allows an aggregate of a draft for members that are estimated or still to come.
func (e *encoder) relax(a *aggregate, x *expr.Expr, scope *item, members []member, missed bool) {
	if missed && mayBeUndefined(x) {
		e.need(holds(e.newBool()))
	}
	switch {
	case x.Type != expr.Boolean:
		var toCome signs
		if missed {
			toCome = e.signsOf(x, nil, scope.place())
		}
		a.number.estimate = e.estimateAggregate(x.Op, members, missed, toCome)
	case x.Op == expr.AllDifferent && slices.ContainsFunc(members, member.isEstimated):
		a.truth = holds(e.newBool())
	case missed && x.Op == expr.Any:
		a.truth = anyOf(a.truth, holds(e.newBool()))
	case missed:
		a.truth = all(a.truth, holds(e.newBool()))
	}
}

func (e *encoder) anchors(x *expr.Expr, scope *item) string {
	var k key
	x.Walk(func(inner *expr.Expr) {
		e.Tick(1)
		for _, over := range inner.Over {
			for i := range over.Steps {
				switch step := &over.Steps[i]; step.Kind {
				case expr.StepBelow:
					k = k.ints(int64(scope.order))
				case expr.StepScope, expr.StepOwnPart, expr.StepAncestor:
					for _, it := range e.candidates(step, scope) {
						k = k.ints(int64(it.order))
					}
					k = k.ints(-1)
				case expr.StepProcess, expr.StepEvery, expr.StepChild, expr.StepNumbered, expr.StepPrevious:
				}
			}
		}
	})
	return string(k)
}

// member is what one binding adds to an aggregate, while exists holds.
type member struct {
	exists condition
	value  value
	truth  condition
}

func (m member) isEstimated() bool { return m.value.isEstimated() }

func (e *encoder) gather(x *expr.Expr, scope *item) []member {
	var members []member
	for _, over := range x.Over {
		const memberSize = 24
		o := e.newOdometer(over.Steps, scope)
		e.Spend(o.total * memberSize)
		members = slices.Grow(members, o.total)
		o.run(func(b *binding) {
			m, mark := member{exists: allHold(b.guard)}, len(e.needs)
			if x.Op == expr.All || x.Op == expr.Any {
				m.truth = e.condition(over.Body, b)
			} else if m.value = number(one); x.Op != expr.Count {
				m.value = e.value(over.Body, b)
			}
			e.excuseNeeds(mark, b.guard...)
			members = append(members, m)
		})
	}
	return members
}

func (e *encoder) combine(x *expr.Expr, members []member) *aggregate {
	if x.Op == expr.All || x.Op == expr.Any {
		return &aggregate{truth: quantify(x.Op, members)}
	}
	values := make([]value, len(members))
	for i, m := range members {
		values[i] = m.value.bare()
	}
	forms, _ := e.numbered(values...)
	args := make([]optional, len(members))
	for i, m := range members {
		args[i] = optional{e.equivalent(m.exists), forms[i]}
	}
	switch x.Op { //nolint:exhaustive // Any other operator panics.
	case expr.AllDifferent:
		return &aggregate{truth: e.distinct(args)}
	case expr.Greatest:
		return &aggregate{number: value{form: e.greatest(args)}}
	case expr.Least:
		return &aggregate{number: value{form: e.greatest(negatedAll(args)).negated()}}
	case expr.Sum, expr.Count:
		return &aggregate{number: value{form: e.total(args)}}
	}
	panic("encode: unknown aggregate")
}

func quantify(op expr.Op, members []member) condition {
	parts := make([]condition, len(members))
	for i, m := range members {
		if op == expr.All {
			parts[i] = implies(m.exists, m.truth)
		} else {
			parts[i] = all(m.exists, m.truth)
		}
	}
	if op == expr.All {
		return all(parts...)
	}
	return anyOf(parts...)
}

// total returns the sum of the present arguments. A long one gets a variable, so
// that what one rule says of it is known wherever else it is written.
func (e *encoder) total(args []optional) form {
	const long = 4
	addends := make([]form, len(args))
	for i, arg := range args {
		addends[i] = e.choose(arg.present, arg.form, form{})
	}
	total := sum(addends...)
	if len(total.terms) < long {
		return total
	}
	return e.single(total)
}

// greatest returns the greatest present argument, or 0 if there is none.
func (e *encoder) greatest(args []optional) form {
	absent, anyNegative := make([]flat.Lit, len(args)), false
	for i, arg := range args {
		low, _ := e.bounds(arg.form)
		absent[i], anyNegative = arg.present.Not(), anyNegative || low.Sign() < 0
	}
	zero := optional{}
	if anyNegative {
		zero.present = e.conjunction(absent...)
	}
	return e.maximum(append(args, zero))
}

func (e *encoder) distinct(args []optional) condition {
	if len(args) < 2 {
		return truth(true)
	}
	values, _ := e.optionals(args)
	if len(values) == 2 {
		return not(e.someEqual(values))
	}
	return condition{kind: isDistinct, body: flat.AllDifferent(values)}
}
