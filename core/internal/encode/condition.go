package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// condition is a formula in negation normal form. It holds no constant but at its
// top, and never changes. The zero condition is true.
type condition struct {
	kind conditionKind
	lit  flat.Lit
	// body is a flat.Linear of two or more terms, or a flat.AllDifferent.
	body  flat.Body
	parts []condition
}

type conditionKind uint8

const (
	isLiteral conditionKind = iota
	isLinear
	isAll
	isAny
	isDistinct
	isClash
)

func holds(l flat.Lit) condition { return condition{lit: l} }

func truth(b bool) condition {
	if b {
		return holds(flat.True)
	}
	return holds(flat.False)
}

func (c condition) is(l flat.Lit) bool { return c.kind == isLiteral && c.lit == l }

func not(c condition) condition {
	switch c.kind {
	case isLiteral:
		return holds(c.lit.Not())
	case isLinear:
		linear, _ := c.body.(flat.Linear)
		opposite := flat.Lit{Relation: linear.Relation, Value: linear.Constant}.Not()
		linear.Relation, linear.Constant = opposite.Relation, opposite.Value
		return condition{kind: isLinear, body: linear}
	case isAll:
		return condition{kind: isAny, parts: negations(c.parts)}
	case isAny:
		return condition{kind: isAll, parts: negations(c.parts)}
	case isDistinct:
		return condition{kind: isClash, body: c.body}
	case isClash:
		return condition{kind: isDistinct, body: c.body}
	}
	panic("encode: unknown kind of condition")
}

func negations(parts []condition) []condition {
	negated := make([]condition, len(parts))
	for i, part := range parts {
		negated[i] = not(part)
	}
	return negated
}

func all(parts ...condition) condition { return junction(isAll, flat.True, parts) }

func anyOf(parts ...condition) condition { return junction(isAny, flat.False, parts) }

func implies(a, b condition) condition { return anyOf(not(a), b) }

// eitherCondition returns yes while the test holds, and otherwise no.
func eitherCondition(test flat.Lit, yes, no condition) condition {
	return all(implies(holds(test), yes), anyOf(holds(test), no))
}

func allHold(literals []flat.Lit) condition {
	parts := make([]condition, len(literals))
	for i, l := range literals {
		parts[i] = holds(l)
	}
	return all(parts...)
}

func junction(kind conditionKind, neutral flat.Lit, parts []condition) condition {
	kept := make([]condition, 0, len(parts))
	for _, part := range parts {
		switch {
		case part.is(neutral.Not()):
			return part
		case part.kind == kind:
			kept = append(kept, part.parts...)
		case !part.is(neutral):
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return holds(neutral)
	case 1:
		return kept[0]
	default:
		return condition{kind: kind, parts: kept}
	}
}

// iff writes one side out twice only if that is flat, so that nesting cannot
// double the size at each level.
func (e *encoder) iff(a, b condition) condition {
	if b.kind == isLiteral {
		a, b = b, a
	}
	a = holds(e.equivalent(a))
	if slices.ContainsFunc(b.parts, func(part condition) bool { return part.kind != isLiteral && part.kind != isLinear }) {
		b = holds(e.equivalent(b))
	}
	return all(implies(a, b), implies(b, a))
}

// atLeast returns v ≥ n, as a constant if the bounds of v decide it.
func (e *encoder) atLeast(v flat.Var, n int64) flat.Lit {
	switch variable := e.Problem.Variables[v]; {
	case n <= variable.Min:
		return flat.True
	case n > variable.Max:
		return flat.False
	default:
		return flat.Lit{Var: v, Relation: flat.AtLeast, Value: n}
	}
}

func (e *encoder) atMost(v flat.Var, n int64) flat.Lit { return e.atLeast(v, n+1).Not() }

// equals returns v = n, as a bound if n is one.
func (e *encoder) equals(v flat.Var, n int64) flat.Lit {
	switch variable := e.Problem.Variables[v]; {
	case n <= variable.Min:
		return e.atMost(v, n)
	case n >= variable.Max:
		return e.atLeast(v, n)
	default:
		return flat.Lit{Var: v, Relation: flat.Equal, Value: n}
	}
}

// compare returns the condition that f stands in a relation to 0.
func (e *encoder) compare(f form, op expr.Op) condition {
	wanted := orderOf(op)
	if !wanted.equal {
		return not(e.compareOrEqual(f, !wanted.below, !wanted.above))
	}
	return e.compareOrEqual(f, wanted.below, wanted.above)
}

// compareOrEqual returns the condition that f is 0, or lies to one given side of it.
func (e *encoder) compareOrEqual(f form, below, above bool) condition {
	terms, scale, low, high := e.integral(f)
	limit := e.valid(f.offset.Neg().Div(scale))
	switch {
	case !below && !above:
		return sumEquals(terms, limit, low, high)
	case above == (scale.Sign() > 0):
		return sumAtLeast(terms, limit.Ceil().Numerator(), low, high)
	default:
		return not(sumAtLeast(terms, min(limit.Floor().Numerator(), high)+1, low, high))
	}
}

func sumAtLeast(terms []flat.Term, limit, low, high int64) condition {
	if limit <= low || limit > high {
		return truth(limit <= low)
	}
	return relate(terms, flat.AtLeast, limit)
}

func sumEquals(terms []flat.Term, limit expr.Number, low, high int64) condition {
	switch n := limit.Numerator(); {
	case !limit.IsInt() || n < low || n > high:
		return truth(false)
	case n == low:
		return not(sumAtLeast(terms, n+1, low, high))
	case n == high:
		return sumAtLeast(terms, n, low, high)
	default:
		return relate(terms, flat.Equal, n)
	}
}

// relate takes terms from integral, so that a lone one has the coefficient 1.
func relate(terms []flat.Term, relation flat.Relation, constant int64) condition {
	if len(terms) == 1 {
		return holds(flat.Lit{Var: terms[0].Var, Relation: relation, Value: constant})
	}
	return condition{kind: isLinear, body: flat.Linear{Terms: terms, Relation: relation, Constant: constant}}
}
