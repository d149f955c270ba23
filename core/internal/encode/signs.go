package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// signs says whether a number may be positive, and whether negative, in any part,
// unrolled or not. The zero signs are those of 0.
type signs struct{ positive, negative bool }

var (
	notNegative = signs{positive: true}
	anySign     = signs{true, true}
)

func signsOfNumber(n expr.Number) signs { return signs{n.Sign() > 0, n.Sign() < 0} }

func signsOfValues(values []expr.Value) (s signs) {
	for _, v := range values {
		s = s.join(signsOfNumber(v.Number))
	}
	return s
}

// signsOfForm returns the signs that a value's form can have.
func (e *encoder) signsOfForm(v value) signs {
	low, high := e.bounds(e.linear(v.bare()))
	return signs{high.Sign() > 0, low.Sign() < 0}
}

// join returns the signs of a number that is either, or their sum.
func (s signs) join(t signs) signs { return signs{s.positive || t.positive, s.negative || t.negative} }

func (s signs) negated() signs { return signs{s.negative, s.positive} }

// times returns the signs of a product or a quotient.
func (s signs) times(t signs) signs {
	return signs{s.positive && t.positive || s.negative && t.negative, s.positive && t.negative || s.negative && t.positive}
}

// place is a node or an activity: the kind of a scope, or of a step's items.
type place struct {
	node     *model.Node
	activity *model.Activity
}

func (it *item) place() place {
	if it == nil {
		return place{}
	}
	return place{it.node, it.activity}
}

func (e *encoder) placeOf(steps []expr.Step, index int, scope place) place {
	switch step := steps[index]; step.Kind {
	case expr.StepScope:
		for range step.Up {
			scope.activity = scope.activity.Parent
		}
		return scope
	case expr.StepProcess:
		return place{activity: &e.model.Process.Activity}
	case expr.StepPrevious:
		return e.placeOf(steps, step.From, scope)
	case expr.StepChild, expr.StepNumbered:
		parent := e.placeOf(steps, step.From, scope)
		if parent.node != nil {
			return place{node: parent.node.Edges[step.Index].To}
		}
		return place{activity: parent.activity.Activities[step.Index]}
	case expr.StepOwnPart, expr.StepAncestor, expr.StepBelow, expr.StepEvery:
		return place{node: e.model.Nodes[step.Node]}
	}
	panic("encode: unknown kind of step")
}

func (e *encoder) signsOfFormula(f *model.Formula, scope place) signs {
	if f == nil {
		return signs{}
	}
	return e.signsOf(f.Body, f.Steps, scope)
}

func (e *encoder) signsOf(x *expr.Expr, steps []expr.Step, scope place) signs {
	defer e.leave(e.enter(x))
	if x.Type == expr.Boolean {
		return notNegative
	}
	of := func(args ...*expr.Expr) (s signs) {
		for _, arg := range args {
			s = s.join(e.signsOf(arg, steps, scope))
		}
		return s
	}
	switch x.Op {
	case expr.Literal:
		return signsOfNumber(x.Value.Number)
	case expr.Ref:
		return e.signsOfReference(x.Reference, steps, scope)
	case expr.Sum, expr.Least, expr.Greatest:
		return e.signsOf(x.Over[0].Body, x.Over[0].Steps, scope)
	case expr.Count, expr.Abs, expr.Sqrt, expr.Acos:
		return notNegative
	case expr.Sin, expr.Cos, expr.Tan:
		return anySign
	case expr.Power:
		return signs{positive: true, negative: x.Exponent%2 == 1 && of(x.Args[0]).negative}
	case expr.Lookup:
		return signsOfValues(e.model.Grids[x.Grid].Cells)
	case expr.If:
		return of(x.Args[1:]...)
	case expr.Negate:
		return of(x.Args[0]).negated()
	case expr.Multiply, expr.Divide:
		return of(x.Args[0]).times(of(x.Args[1]))
	case expr.Modulo:
		return of(x.Args[1])
	case expr.Floor, expr.Ceil, expr.Round, expr.Asin, expr.Atan:
		return of(x.Args[0])
	case expr.Add, expr.Min, expr.Max:
		return of(x.Args...)
	case expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff, expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual,
		expr.Greater, expr.GreaterOrEqual, expr.In, expr.Temporal, expr.All, expr.Any, expr.AllDifferent:
	}
	panic(notANumber)
}

const notANumber = "encode: the operator gives no number"

func (e *encoder) signsOfReference(r *expr.Reference, steps []expr.Step, scope place) signs {
	switch r.Target {
	case expr.TargetTotalPrice, expr.TargetSubtotal:
		return anySign
	case expr.TargetCardinality, expr.TargetStart, expr.TargetEnd, expr.TargetDuration, expr.TargetTotalTime, expr.TargetPosition:
		return notNegative
	case expr.TargetVariable, expr.TargetAttribute:
		at := e.placeOf(steps, r.Step, scope)
		if at.node != nil {
			return e.signsOfVariable(at.node.Variables[r.Index], r, at)
		}
		return e.signsOfVariable(at.activity.Variables[r.Index], r, at)
	case expr.TargetInstance:
	}
	panic(notANumber)
}

func (e *encoder) signsOfVariable(variable *model.Variable, r *expr.Reference, at place) (s signs) {
	if variable.Is != nil {
		return e.signsOfDerived(variable, at)
	}
	d := &variable.Domain
	if d.Options == nil {
		return signsOfNumber(d.Min).join(signsOfNumber(d.Max))
	}
	for i := range d.Options {
		v := d.Options[i].Value
		if r.Target == expr.TargetAttribute {
			v = d.Options[i].Attribute(r.Attribute)
		}
		s = s.join(signsOfNumber(v.Number))
	}
	return s
}

// signsOfDerived finds the signs of a recursive definition by induction: it assumes
// none, and widens that until the definition keeps it.
func (e *encoder) signsOfDerived(variable *model.Variable, at place) signs {
	if assumed, found := e.draft.assumed[variable]; found {
		return assumed
	}
	defer delete(e.draft.assumed, variable)
	for assumed := (signs{}); ; {
		e.draft.assumed[variable] = assumed
		widened := assumed.join(e.signsOfFormula(variable.Is, at))
		if widened == assumed {
			return assumed
		}
		assumed = widened
	}
}

// signsOfPrices returns the signs of the price of any part or activity instance.
func (e *encoder) signsOfPrices() (s signs) {
	for _, node := range e.model.Nodes {
		s = s.join(e.signsOfFormula(node.Price, place{node: node}))
	}
	for queue := e.model.Process.Activities; len(queue) > 0; queue = queue[1:] {
		s = s.join(e.signsOfFormula(queue[0].Price, place{activity: queue[0]}))
		queue = append(queue[:len(queue):len(queue)], queue[0].Activities...)
	}
	return s
}
