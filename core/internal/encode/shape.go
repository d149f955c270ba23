package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// shape is what holds of a number in every part, unrolled or not: it is a
// multiple of grid and, if natural, not negative. The grid is not valid where
// nothing is known, and 0 for the number 0.
type shape struct {
	grid    expr.Number
	natural bool
}

var (
	counting  = shape{one, true}
	shapeless = shape{grid: expr.Fraction(1, 0)}
)

func shapeOfNumber(n expr.Number) shape { return shape{n.Abs(), n.Sign() >= 0} }

// join returns a shape that both have, and so has their sum.
func (s shape) join(t shape) shape { return shape{s.grid.GCD(t.grid), s.natural && t.natural} }

// place is a node or an activity: the kind of a scope, or of a step's items.
type place struct {
	node     *model.Node
	activity *model.Activity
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
	case expr.StepChild:
		parent := e.placeOf(steps, step.From, scope)
		if parent.node != nil {
			return place{node: parent.node.Edges[step.Index].To}
		}
		return place{activity: parent.activity.Activities[step.Index]}
	default:
		return place{node: e.model.Nodes[step.Node]}
	}
}

func (e *encoder) shapeOfFormula(f *model.Formula, scope place) shape {
	if f == nil {
		return shape{natural: true}
	}
	return e.shapeOf(f.Body, f.Steps, scope)
}

func (e *encoder) shapeOf(x *expr.Expr, steps []expr.Step, scope place) shape {
	defer e.leave(e.enter(x))
	if x.Type == expr.Boolean || x.Op == expr.Count {
		return counting
	}
	switch x.Op {
	case expr.Literal:
		return shapeOfNumber(x.Value.Number)
	case expr.Ref:
		return e.shapeOfReference(x.Reference, steps, scope)
	case expr.Sum, expr.Least, expr.Greatest:
		return e.shapeOf(x.Over[0].Body, x.Over[0].Steps, scope)
	case expr.If:
		return e.shapeOf(x.Args[1], steps, scope).join(e.shapeOf(x.Args[2], steps, scope))
	case expr.Multiply:
		a, b := e.shapeOf(x.Args[0], steps, scope), e.shapeOf(x.Args[1], steps, scope)
		return shape{a.grid.Mul(b.grid), a.natural && b.natural}
	default:
	}
	s := shape{natural: true}
	for _, arg := range x.Args {
		s = s.join(e.shapeOf(arg, steps, scope))
	}
	switch x.Op {
	case expr.Negate, expr.Abs:
		s.natural = x.Op == expr.Abs
	case expr.Floor, expr.Ceil, expr.Round:
		s.grid = one
	case expr.Divide:
		if s.grid = shapeless.grid; x.Args[1].Op == expr.Literal {
			s.grid = e.shapeOf(x.Args[0], steps, scope).grid.Div(x.Args[1].Value.Number)
		}
	default:
	}
	return s
}

func (e *encoder) shapeOfReference(r *expr.Reference, steps []expr.Step, scope place) shape {
	if r.Target == expr.TargetTotalPrice {
		return shapeless
	}
	if r.Target != expr.TargetVariable && r.Target != expr.TargetAttribute {
		return counting
	}
	var variable *model.Variable
	at := e.placeOf(steps, r.Step, scope)
	if at.node != nil {
		variable = at.node.Variables[r.Index]
	} else {
		variable = at.activity.Variables[r.Index]
	}
	if variable.Is != nil {
		return e.shapeOfDerived(variable, at)
	}
	d := &variable.Domain
	if d.Options == nil {
		return shapeOfNumber(d.Min).join(shapeOfNumber(d.Step))
	}
	s := shape{natural: true}
	for i := range d.Options {
		v := d.Options[i].Value
		if r.Target == expr.TargetAttribute {
			v = d.Options[i].Attribute(r.Attribute)
		}
		s = s.join(shapeOfNumber(v.Number))
	}
	return s
}

// shapeOfDerived finds the shape of a recursive definition by induction: it
// assumes one, and widens that until the definition keeps it.
func (e *encoder) shapeOfDerived(variable *model.Variable, at place) shape {
	if assumed, found := e.draft.shapes[variable]; found {
		return assumed
	}
	defer delete(e.draft.shapes, variable)
	const attempts = 3
	assumed := shape{natural: true}
	for range attempts {
		e.draft.shapes[variable] = assumed
		widened := assumed.join(e.shapeOfFormula(variable.Is, at))
		if widened == assumed {
			return assumed
		}
		assumed = widened
	}
	return shapeless
}
