package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// element returns options[index].
func (e *encoder) element(index flat.Var, options []form) form {
	unit, affines := grid(options...), make([]flat.Affine, len(options))
	low, high := int64(flat.MaxMagnitude), int64(-flat.MaxMagnitude)
	for i, option := range options {
		affines[i] = e.affine(option, unit)
		least, most := e.Problem.Bounds(affines[i])
		low, high = min(low, least), max(high, most)
	}
	e.Tick(len(options))
	return e.define(newKey('[').ints(int64(index)).affines(affines...), low, high, func(result flat.Var) flat.Body {
		return flat.Element{Result: result, Index: index, Options: affines}
	}).times(unit)
}

// choose returns yes while the literal holds, and otherwise no.
func (e *encoder) choose(l flat.Lit, yes, no form) form {
	switch l {
	case flat.True:
		return yes
	case flat.False:
		return no
	}
	index, negated := e.indicator(l)
	if negated {
		yes, no = no, yes
	}
	if gap := yes.minus(no); gap.isConstant() {
		return sum(no, e.formOf(index).times(gap.offset))
	}
	return e.element(index, []form{no, yes})
}

// indicator returns a variable that is 1 where a literal holds and 0 elsewhere
// or, if negated, the reverse.
func (e *encoder) indicator(l flat.Lit) (v flat.Var, negated bool) {
	if negated = l.Relation == flat.AtMost || l.Relation == flat.NotEqual; negated {
		l = l.Not()
	}
	if variable := e.Problem.Variables[l.Var]; variable.Min == 0 && variable.Max == 1 && l.Value == 1 {
		return l.Var, negated
	}
	v, known := e.indicators[l]
	if !known {
		b := e.newBool()
		e.clause(nil, b.Not(), l)
		e.clause(nil, b, l.Not())
		v, e.indicators[l] = b.Var, b.Var
	}
	return v, negated
}

func (e *encoder) zeroOrOne(l flat.Lit) form { return e.choose(l, integer(1), form{}) }

func (e *encoder) product(a, b form) form {
	if b.isConstant() || !a.isConstant() && e.isTwoValued(b) {
		a, b = b, a
	}
	if a.isConstant() {
		return b.times(e.valid(a.offset))
	}
	if e.isTwoValued(a) {
		t := a.terms[0]
		variable := e.Problem.Variables[t.variable]
		low := a.offset.Add(t.factor.Mul(expr.Int(variable.Min)))
		return e.choose(e.atLeast(t.variable, variable.Max), b.times(low.Add(t.factor)), b.times(low))
	}
	a, b = e.single(a), e.single(b)
	// The solver shifts a factor of either sign to be positive, and takes the shift off again.
	// Over a wide range the bounds of that difference creep, so there it is split by its sign.
	const wide = 1 << 16
	if isWide := max(e.width(a.terms[0].variable), e.width(b.terms[0].variable)) > wide; isWide && (e.hasEitherSign(a) || e.hasEitherSign(b)) {
		if !e.hasEitherSign(a) {
			a, b = b, a
		}
		above, below := e.maximum(always(a, form{})), e.maximum(always(a.negated(), form{}))
		return e.product(above, b).minus(e.product(below, b))
	}
	leftUnit, rightUnit := grid(a), grid(b)
	left, right := e.affine(a, leftUnit), e.affine(b, rightUnit)
	if left.Var > right.Var {
		left, right = right, left
	}
	low, high := e.productBounds(left, right)
	return e.define(newKey('*').affines(left, right), low, high, func(result flat.Var) flat.Body {
		return flat.Product{Result: result, Left: left, Right: right}
	}).times(leftUnit.Mul(rightUnit))
}

func (e *encoder) hasEitherSign(f form) bool { return e.signsOfForm(value{form: f}) == anySign }

func (e *encoder) isTwoValued(f form) bool {
	if len(f.terms) != 1 {
		return false
	}
	variable := e.Problem.Variables[f.terms[0].variable]
	return variable.Max == variable.Min+1
}

func (e *encoder) productBounds(left, right flat.Affine) (low, high int64) {
	a, b := e.Problem.Bounds(left)
	c, d := e.Problem.Bounds(right)
	corner := func(x, y int64) int64 { return e.whole(expr.Int(x).Mul(expr.Int(y))) }
	corners := []int64{corner(a, c), corner(a, d), corner(b, c), corner(b, d)}
	if low, high = slices.Min(corners), slices.Max(corners); left == right {
		low = max(low, 0)
	}
	return low, high
}

// optional is a number that counts only while present holds.
type optional struct {
	present flat.Lit
	form
}

func always(forms ...form) []optional {
	args := make([]optional, len(forms))
	for i, f := range forms {
		args[i].form = f
	}
	return args
}

// maximum returns the greatest present argument. Some argument must be present.
func (e *encoder) maximum(args []optional) form {
	args = e.undominated(args)
	if len(args) == 1 {
		return args[0].form
	}
	optionals, unit := e.optionals(args)
	k := newKey('>')
	low, floor, high := int64(flat.MaxMagnitude), int64(-flat.MaxMagnitude), int64(-flat.MaxMagnitude)
	for _, o := range optionals {
		least, most := e.Problem.Bounds(o.Value)
		if low, high = min(low, least), max(high, most); o.Present == flat.True {
			floor = max(floor, least)
		}
		k = k.lit(o.Present).affines(o.Value)
	}
	if len(optionals) > 1 && optionals[0] == (flat.Optional{Value: optionals[1].Value.Negated()}) && optionals[1].Present == flat.True {
		floor = max(floor, 0) // One of x and -x is not negative.
	}
	return e.define(k, max(low, floor), high, func(result flat.Var) flat.Body {
		return flat.Maximum{Result: flat.Of(result), Arguments: optionals}
	}).times(unit)
}

// optionals puts arguments on one grid.
func (e *encoder) optionals(args []optional) (optionals []flat.Optional, unit expr.Number) {
	forms := make([]form, len(args))
	for i, arg := range args {
		forms[i] = arg.form
	}
	unit, optionals = grid(forms...), make([]flat.Optional, len(args))
	for i, arg := range args {
		optionals[i] = flat.Optional{Present: arg.present, Value: e.affine(arg.form, unit)}
	}
	return optionals, unit
}

// undominated leaves out the arguments that never exceed one that is always present.
func (e *encoder) undominated(args []optional) []optional {
	best, floor := -1, expr.Number{}
	for i, arg := range args {
		if low, _ := e.bounds(arg.form); arg.present == flat.True && (best < 0 || low.Compare(floor) > 0) {
			best, floor = i, low
		}
	}
	var kept []optional
	for i, arg := range args {
		if _, high := e.bounds(arg.form); arg.present != flat.False && (best < 0 || i == best || high.Compare(floor) > 0) {
			kept = append(kept, arg)
		}
	}
	return kept
}

func (e *encoder) minimum(args []optional) form { return e.maximum(negatedAll(args)).negated() }

func negatedAll(args []optional) []optional {
	negated := make([]optional, len(args))
	for i, arg := range args {
		negated[i] = optional{arg.present, arg.negated()}
	}
	return negated
}

func (e *encoder) absolute(f form) form { return e.maximum(always(f, f.negated())) }
