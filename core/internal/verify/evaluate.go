package verify

import (
	"github.com/prodproc/prodproc/core/internal/exact"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

func whole(n int64) expr.Value { return expr.NumberValue(expr.Int(n)) }

// compute returns the one value of a formula, or 0 for none.
func (w *World) compute(scope *Item, formula *model.Formula) result {
	if formula == nil {
		return result{Value: whole(0), done: true}
	}
	return w.apart(func() (value expr.Value) {
		count := 0
		w.Bind(scope, formula.Steps, func(binding []*Item) {
			value = w.evaluate(formula.Body, frame{scope, binding})
			count++
		})
		if count != 1 {
			w.trouble |= unknown
		}
		return value
	})
}

func (w *World) evaluate(e *expr.Expr, f frame) expr.Value {
	switch e.Op {
	case expr.Literal:
		return e.Value
	case expr.Ref:
		return w.reference(e.Reference, f)
	case expr.Temporal:
		return expr.BoolValue(w.temporal(e, f))
	case expr.If:
		return w.choose(e, f)
	case expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff:
		return expr.BoolValue(w.logic(e, f))
	case expr.Equal, expr.NotEqual, expr.Less, expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.In:
		return expr.BoolValue(w.comparison(e, f))
	case expr.Sum, expr.Least, expr.Greatest, expr.All, expr.Any, expr.Count, expr.AllDifferent:
		return w.aggregate(e, f.scope)
	case expr.Negate:
		return w.number(w.evaluate(e.Args[0], f).Number.Neg())
	case expr.Abs:
		return w.number(w.evaluate(e.Args[0], f).Number.Abs())
	case expr.Power:
		return w.number(exact.Power(w.evaluate(e.Args[0], f).Number, e.Exponent))
	case expr.Floor, expr.Ceil, expr.Round, expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan:
		return w.partial(exact.Apply(e.Op, w.evaluate(e.Args[0], f).Number, e.Places))
	case expr.Lookup:
		return w.lookupCell(e, f)
	case expr.Add, expr.Multiply, expr.Divide, expr.Modulo, expr.Min, expr.Max:
		return w.arithmetic(e, f)
	}
	panic("verify: an unknown operation")
}

func (w *World) choose(e *expr.Expr, f frame) expr.Value {
	branch := e.Args[2]
	if w.evaluate(e.Args[0], f).True() {
		branch = e.Args[1]
	}
	value := w.evaluate(branch, f)
	value.Type = e.Type
	return value
}

// logic evaluates every operand, since one that decides nothing may still be undefined.
func (w *World) logic(e *expr.Expr, f frame) bool {
	holds := w.evaluate(e.Args[0], f).True()
	for _, arg := range e.Args[1:] {
		switch next := w.evaluate(arg, f).True(); e.Op { //nolint:exhaustive // Any other operation panics.
		case expr.And:
			holds = holds && next
		case expr.Or:
			holds = holds || next
		case expr.Implies:
			holds = !holds || next
		case expr.Iff:
			holds = holds == next
		default:
			panic("verify: an unknown connective")
		}
	}
	return holds != (e.Op == expr.Not)
}

func (w *World) comparison(e *expr.Expr, f frame) bool {
	around := w.trouble & undefined
	w.trouble &^= undefined
	left, holds := w.evaluate(e.Args[0], f), false
	for _, arg := range e.Args[1:] {
		holds = compare(e.Op, left, w.evaluate(arg, f)) || holds
	}
	holds = holds && w.trouble&undefined == 0
	w.trouble = w.trouble&^undefined | around
	return holds
}

func compare(op expr.Op, left, right expr.Value) bool {
	switch op { //nolint:exhaustive // Any other operation panics.
	case expr.Equal, expr.In:
		return left.Equal(right)
	case expr.NotEqual:
		return !left.Equal(right)
	case expr.Less:
		return left.Number.Compare(right.Number) < 0
	case expr.LessOrEqual:
		return left.Number.Compare(right.Number) <= 0
	case expr.Greater:
		return left.Number.Compare(right.Number) > 0
	case expr.GreaterOrEqual:
		return left.Number.Compare(right.Number) >= 0
	}
	panic("verify: an unknown comparison")
}

// partial returns the result of a function that may have none.
func (w *World) partial(n expr.Number, defined bool) expr.Value {
	if !defined {
		w.trouble |= outsideDomain
		return whole(0)
	}
	return w.number(n)
}

func (w *World) lookupCell(e *expr.Expr, f frame) expr.Value {
	arguments := make([]expr.Value, len(e.Args))
	for i, arg := range e.Args {
		arguments[i] = w.evaluate(arg, f)
	}
	cell, defined := w.Model.Grids[e.Grid].Lookup(arguments...)
	if !defined {
		w.trouble |= outsideGrid
	}
	return expr.NumberValue(cell)
}

func (w *World) arithmetic(e *expr.Expr, f frame) expr.Value {
	n := w.evaluate(e.Args[0], f).Number
	for _, arg := range e.Args[1:] {
		n = w.number(w.combine(e.Op, n, w.evaluate(arg, f).Number)).Number
	}
	return expr.NumberValue(n)
}

func (w *World) combine(op expr.Op, left, right expr.Number) expr.Number {
	if (op == expr.Divide || op == expr.Modulo) && right.IsZero() {
		w.trouble |= dividedByZero
		return right
	}
	switch op { //nolint:exhaustive // Any other operation panics.
	case expr.Add, expr.Sum:
		return left.Add(right)
	case expr.Multiply:
		return left.Mul(right)
	case expr.Divide:
		return left.Div(right)
	case expr.Modulo:
		return left.Mod(right)
	case expr.Min, expr.Least, expr.Max, expr.Greatest:
		if wantsLeast := op == expr.Min || op == expr.Least; wantsLeast == (left.Compare(right) < 0) {
			return left
		}
		return right
	}
	panic("verify: an unknown operation on two numbers")
}
