package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// condition encodes a Boolean expression.
func (e *encoder) condition(x *expr.Expr, b *binding) (c condition) {
	outer := e.enter(x)
	switch {
	case x.Op == expr.Literal || x.Op == expr.Ref:
		c = e.isTrue(e.value(x, b))
	case x.Op.IsComparison():
		mark := len(e.needs)
		if c = e.comparison(x, b); len(e.needs) > mark {
			c = all(e.takeNeeds(mark), c)
		}
	case x.Op == expr.Temporal:
		c = e.temporal(x, b)
	case x.Op.IsAggregate():
		c = e.aggregate(x, b.scope).truth
	case x.Op == expr.If:
		c = eitherCondition(branches(e, x, b, e.condition))
	default:
		c = e.connective(x, b)
	}
	e.leave(outer)
	return c
}

func (e *encoder) isTrue(v value) condition {
	if terms := v.form.terms; len(terms) == 1 && terms[0].factor == one && v.form.offset.IsZero() {
		return holds(e.atLeast(terms[0].variable, 1))
	}
	return e.relation(expr.Greater, v, value{})
}

func (e *encoder) connective(x *expr.Expr, b *binding) condition {
	parts := make([]condition, len(x.Args))
	for i, arg := range x.Args {
		parts[i] = e.condition(arg, b)
	}
	switch x.Op { //nolint:exhaustive // Any other operator panics.
	case expr.Not:
		return not(parts[0])
	case expr.And:
		return all(parts...)
	case expr.Or:
		return anyOf(parts...)
	case expr.Implies:
		return implies(parts[0], parts[1])
	case expr.Iff:
		return e.iff(parts[0], parts[1])
	}
	panic("encode: unknown connective")
}

func (e *encoder) comparison(x *expr.Expr, b *binding) condition {
	if x.Op == expr.In {
		args := e.ratios(x.Args, b)
		return e.ratioAmong(args[0], args[1:])
	}
	left, right := x.Args[0], x.Args[1]
	switch booleans := left.Type == expr.Boolean && right.Type == expr.Boolean; {
	case booleans && x.Op == expr.Equal:
		return e.iff(e.condition(left, b), e.condition(right, b))
	case booleans && x.Op == expr.NotEqual:
		return e.iff(e.condition(left, b), not(e.condition(right, b)))
	default:
		return e.compareRatios(x.Op, e.ratio(left, b), e.ratio(right, b))
	}
}

// interval is one side of a temporal relation.
type interval struct {
	executed   condition
	start, end form
}

func (e *encoder) interval(x *expr.Expr, b *binding) interval {
	step := x.Reference.Step
	side := interval{executed: holds(b.executed[step])}
	if it := b.items[step]; it != nil {
		task := e.Problem.Tasks[it.task]
		side.start, side.end = e.formOf(task.Start), e.formOf(task.End)
	}
	return side
}

func (e *encoder) temporal(x *expr.Expr, bound *binding) condition {
	a, b := e.interval(x.Args[0], bound), e.interval(x.Args[len(x.Args)-1], bound)
	switch x.Relation {
	case expr.MustBeExecuted:
		return a.executed
	case expr.IsAbsent:
		return not(a.executed)
	case expr.NotCoexistentWith:
		return not(all(a.executed, b.executed))
	case expr.CoexistentWith:
		return e.iff(a.executed, b.executed)
	case expr.Requires:
		return implies(a.executed, b.executed)
	case expr.SucceededBy:
		return all(implies(a.executed, b.executed), e.ifBoth(expr.Precedes, a, b))
	case expr.PrecededBy:
		return all(implies(a.executed, b.executed), e.ifBoth(expr.Precedes, b, a))
	case expr.Before, expr.Meets, expr.Overlaps, expr.Starts, expr.During, expr.Finishes, expr.Equals, expr.Precedes:
		return e.ifBoth(x.Relation, a, b)
	case expr.After, expr.MetBy, expr.OverlappedBy, expr.StartedBy, expr.Contains, expr.FinishedBy:
		relation, _ := x.Relation.Inverted()
		return e.ifBoth(relation, b, a)
	}
	panic("encode: unknown temporal relation")
}

// ifBoth returns the condition that a relation holds if both sides are executed.
func (e *encoder) ifBoth(relation expr.Relation, a, b interval) condition {
	both := all(a.executed, b.executed)
	if both.is(flat.False) {
		return truth(true)
	}
	less := func(x, y form) condition { return e.compare(x.minus(y), expr.Less) }
	same := func(x, y form) condition { return e.compare(x.minus(y), expr.Equal) }
	var c condition
	switch relation { //nolint:exhaustive // The caller lists every relation, and brings it down to these.
	case expr.Before:
		c = less(a.end, b.start)
	case expr.Meets:
		c = all(less(a.start, b.start), same(a.end, b.start))
	case expr.Overlaps:
		c = all(less(a.start, b.start), less(b.start, a.end), less(a.end, b.end))
	case expr.Starts:
		c = all(same(a.start, b.start), less(a.end, b.end))
	case expr.During:
		c = all(less(b.start, a.start), less(a.end, b.end))
	case expr.Finishes:
		c = all(less(b.start, a.start), same(a.end, b.end))
	case expr.Equals:
		c = all(same(a.start, b.start), same(a.end, b.end))
	case expr.Precedes:
		c = not(less(b.start, a.end))
	default:
		panic("encode: the relation is not between two intervals")
	}
	return implies(both, c)
}
