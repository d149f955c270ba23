package model

import (
	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// wholeness finds the numbers that must be whole and may not be. They rule out
// every instance in which they are not, which a modeller seldom means.
//
// It works out the step of an expression: a number of which each of its values
// is a whole multiple. That is not valid where none is known.
type wholeness struct {
	*loader
	// steps holds that of each variable or attribute, and cells that of each grid.
	steps map[attributeOf]expr.Number
	cells map[int]expr.Number
	// height sums those of the definitions that are being worked on.
	height int
}

type attributeOf struct {
	variable *Variable
	name     string
}

var noStep = expr.Fraction(1, 0)

func (l *loader) warnOfFractions() {
	w := wholeness{loader: l, steps: map[attributeOf]expr.Number{}, cells: map[int]expr.Number{}}
	for _, node := range l.model.Nodes {
		w.checkFormula(node.Quantity, "a quantity")
	}
	l.model.Process.each(func(a *Activity) {
		w.checkFormula(a.Duration, "a duration")
		w.checkFormula(a.Elapsed, "an elapsed time")
	})
	l.model.eachRule(func(rule *Rule) {
		if rule.Body != nil {
			w.checkRule(&rule.Formula, rule.Body)
		}
	})
}

func (w wholeness) checkFormula(formula *Formula, what string) {
	if formula != nil {
		w.check(formula, formula.Body, what)
	}
}

func (w wholeness) check(formula *Formula, e *expr.Expr, what string) {
	if w.step(e).IsInt() {
		return
	}
	// A span leaves out the brackets around its tree, but not those inside it.
	c := w.newCompiler(formula, site{})
	meant := "ceil(" + c.written(e.Span) + ")"
	c.report(expr.Fault{Span: e.Span, Suggestion: meant, Warning: true,
		Message: what + " must be whole, so every choice that makes this a fraction is ruled out; to round up, write " + text.Quote(meant)})
}

// checkRule looks at the equations that a rule demands of a count or a time, and
// at those that make a whole variable the result of a division.
func (w wholeness) checkRule(formula *Formula, e *expr.Expr) {
	if e.Op == expr.Implies {
		w.checkRule(formula, e.Args[1])
	}
	for i, arg := range e.Args {
		if e.Op == expr.And {
			w.checkRule(formula, arg)
		}
		if e.Op != expr.Equal || arg.Op != expr.Ref || arg.Type != expr.Numeric || !w.step(arg).IsInt() {
			continue
		}
		other, divides := e.Args[1-i], false
		other.Walk(func(inner *expr.Expr) { divides = divides || inner.Op == expr.Divide })
		if divides || w.variables[arg.Reference] == nil {
			w.check(formula, other, text.Quote(formula.Text[arg.Span.Start:arg.Span.End]))
		}
	}
}

func (w wholeness) step(e *expr.Expr) expr.Number {
	switch e.Op {
	case expr.Literal:
		return e.Value.Number.Abs()
	case expr.Ref:
		return w.referenceStep(e.Reference)
	case expr.Negate, expr.Add, expr.Modulo, expr.Abs, expr.Min, expr.Max:
		return w.commonStep(e.Args)
	case expr.If:
		return w.commonStep(e.Args[1:])
	case expr.Sum, expr.Least, expr.Greatest:
		return w.step(e.Over[0].Body)
	case expr.Multiply:
		return w.step(e.Args[0]).Mul(w.step(e.Args[1]))
	case expr.Divide:
		if divisor, constant := e.Args[1].Constant(); constant && !divisor.IsZero() {
			return w.step(e.Args[0]).Div(divisor.Abs())
		}
		return noStep
	case expr.Power:
		return exact.Power(w.step(e.Args[0]), e.Exponent)
	case expr.Lookup:
		return w.cellStep(e.Grid)
	case expr.Floor, expr.Ceil, expr.Round:
		if step := w.step(e.Args[0]); step.Div(exact.Unit(e.Places)).IsInt() {
			return step
		}
		return exact.Unit(e.Places)
	case expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan:
		return exact.Unit(e.Places)
	case expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff, expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual,
		expr.Greater, expr.GreaterOrEqual, expr.In, expr.Temporal, expr.All, expr.Any, expr.Count, expr.AllDifferent:
		return expr.Int(1)
	}
	panic("model: an unknown operation")
}

func (w wholeness) commonStep(args []*expr.Expr) (step expr.Number) {
	for _, arg := range args {
		step = step.GCD(w.step(arg))
	}
	return step
}

func (w wholeness) referenceStep(r *expr.Reference) expr.Number {
	variable := w.variables[r]
	switch {
	case w.cards[r] != nil:
		return w.cards[r].step("")
	case r.Target == expr.TargetTotalPrice:
		return noStep
	case variable == nil:
		return expr.Int(1)
	}
	key := attributeOf{variable, r.Attribute}
	if _, known := w.steps[key]; !known && variable.Is == nil {
		w.steps[key] = variable.Domain.step(r.Attribute)
	} else if !known {
		// By induction, a recursion is whole if it is so whenever what it reads of itself is.
		w.steps[key] = expr.Int(1)
		// A model that is deeper than this is refused when it is unrolled.
		if w.height += variable.Is.Body.Height; w.height <= MaxRecursion {
			w.steps[key] = w.step(variable.Is.Body)
		}
	}
	return w.steps[key]
}

// step returns that of the values, or of one of their attributes.
func (d *Domain) step(attribute string) (step expr.Number) {
	if d.Options == nil && d.Min == d.Max {
		return d.Min.Abs()
	}
	if d.Options == nil {
		return d.Min.GCD(d.Step)
	}
	for i := range d.Options {
		value := d.Options[i].Value
		if attribute != "" {
			value = d.Options[i].Attribute(attribute)
		}
		step = step.GCD(value.Number)
	}
	return step
}

func (w wholeness) cellStep(grid int) expr.Number {
	step, known := w.cells[grid]
	if !known {
		for _, cell := range w.model.Grids[grid].Cells {
			step = step.GCD(cell.Number)
		}
		w.cells[grid] = step
	}
	return step
}
