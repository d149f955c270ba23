package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// clause posts that one of the literals holds.
func (e *encoder) clause(from *source, literals ...flat.Lit) {
	if !slices.Contains(literals, flat.True) {
		literals = slices.DeleteFunc(slices.Clone(literals), func(l flat.Lit) bool { return l == flat.False })
		e.emit(from, flat.Clause(slices.Compact(literals)), len(literals))
	}
}

// guarded posts a body under a guard, whose constants it folds.
func (e *encoder) guarded(from *source, body flat.Body, terms int, guard []flat.Lit) {
	if !slices.Contains(guard, flat.False) {
		guard = slices.DeleteFunc(slices.Clone(guard), func(l flat.Lit) bool { return l == flat.True })
		e.emit(from, body, terms, slices.Compact(guard)...)
	}
}

// post requires a condition while all of guard holds.
func (e *encoder) post(from *source, c condition, guard ...flat.Lit) {
	guard = slices.Clip(guard)
	switch c.kind {
	case isLiteral:
		literals := make([]flat.Lit, len(guard), len(guard)+1)
		for i, l := range guard {
			literals[i] = l.Not()
		}
		e.clause(from, append(literals, c.lit)...)
	case isLinear:
		linear, _ := c.body.(flat.Linear)
		e.postLinear(from, linear, guard)
	case isAll:
		const worthSharing = 8
		if min(len(guard), len(c.parts)) > worthSharing {
			guard = []flat.Lit{e.implying(not(allHold(guard))).Not()}
		}
		for _, part := range c.parts {
			e.post(from, part, guard...)
		}
	case isAny:
		e.postAny(from, c.parts, guard)
	case isDistinct:
		values, _ := c.body.(flat.AllDifferent)
		e.guarded(from, values, 3*len(values), guard)
	case isClash:
		values, _ := c.body.(flat.AllDifferent)
		e.post(from, e.someEqual(values), guard...)
	}
}

// postAny makes all parts but one into guards of that one, so that an implication
// needs no auxiliary variable.
func (e *encoder) postAny(from *source, parts []condition, guard []flat.Lit) {
	last := len(parts) - 1
	for i, part := range parts {
		if part.kind != isLiteral {
			last = i
		}
	}
	for i, part := range parts {
		if i != last {
			guard = append(guard, e.implying(part).Not())
		}
	}
	e.post(from, parts[last], guard...)
}

// postLinear writes x ≠ y over few values as clauses, which remove each value
// and not only the bounds.
func (e *encoder) postLinear(from *source, linear flat.Linear, guard []flat.Lit) {
	const few = 16
	if linear.Relation == flat.NotEqual && len(linear.Terms) == 2 {
		x, y := linear.Terms[0], linear.Terms[1]
		if e.width(y.Var) < e.width(x.Var) {
			x, y = y, x
		}
		if variable := e.Problem.Variables[x.Var]; e.width(x.Var) < few {
			for n := variable.Min; n <= variable.Max; n++ {
				other := e.formOf(y.Var).times(expr.Int(y.Coefficient)).shifted(expr.Int(x.Coefficient*n - linear.Constant))
				e.post(from, e.compare(other, expr.NotEqual), append(guard, e.equals(x.Var, n))...)
			}
			return
		}
	}
	e.guarded(from, linear, len(linear.Terms), guard)
}

func (e *encoder) width(v flat.Var) int64 {
	return e.Problem.Variables[v].Max - e.Problem.Variables[v].Min
}

// someEqual is the negation of alldifferent, pair by pair.
func (e *encoder) someEqual(values flat.AllDifferent) condition {
	const pairSize = 8
	e.Spend(len(values) * len(values) * pairSize)
	forms := make([]form, len(values))
	var pairs []condition
	for i, a := range values {
		forms[i] = e.formOfAffine(a.Value)
		for j, b := range values[:i] {
			pairs = append(pairs, all(holds(a.Present), holds(b.Present), e.compare(forms[i].minus(forms[j]), expr.Equal)))
		}
	}
	return anyOf(pairs...)
}

// reification is a literal that stands for a condition. Its two directions are
// posted apart, each when first needed.
type reification struct {
	lit flat.Lit
	// posted tells for the literal, and for its negation, whether it implies its side.
	posted [2]bool
}

// implying returns a literal that can be true only where the condition holds.
func (e *encoder) implying(c condition) flat.Lit {
	if c.kind == isLiteral {
		return c.lit
	}
	side, canonical := 0, c
	if linear, _ := c.body.(flat.Linear); c.kind == isAny || c.kind == isClash ||
		c.kind == isLinear && (linear.Relation == flat.AtMost || linear.Relation == flat.NotEqual) {
		side, canonical = 1, not(c)
	}
	k := newKey('?').condition(canonical)
	e.Tick(len(k))
	r, known := e.reified[string(k)]
	if !known {
		e.Spend(keySize + len(k)/16)
		r.lit = e.newBool()
	}
	l := [2]flat.Lit{r.lit, r.lit.Not()}[side]
	if !r.posted[side] {
		e.post(nil, c, l)
		r.posted[side] = true
		e.reified[string(k)] = r
	}
	return l
}

// equivalent returns a literal that is true exactly where the condition holds.
func (e *encoder) equivalent(c condition) flat.Lit {
	if c.kind == isAll || c.kind == isAny {
		parts := make([]condition, len(c.parts))
		for i, part := range c.parts {
			parts[i] = holds(e.equivalent(part))
		}
		c.parts = parts
	}
	e.implying(not(c))
	return e.implying(c)
}

// conjunction returns a literal that is true exactly where all of these are.
func (e *encoder) conjunction(literals ...flat.Lit) flat.Lit {
	return e.equivalent(allHold(slices.Compact(slices.Clone(literals))))
}

func (k key) condition(c condition) key {
	k = k.ints(int64(c.kind), int64(len(c.parts)))
	switch body := c.body.(type) {
	case flat.Linear:
		return k.terms(body.Terms).ints(int64(body.Relation), body.Constant)
	case flat.AllDifferent:
		k = k.ints(int64(len(body)))
		for _, value := range body {
			k = k.lit(value.Present).affines(value.Value)
		}
	}
	for _, part := range c.parts {
		k = k.condition(part)
	}
	return k.lit(c.lit)
}
