package verify

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// trouble holds the reasons why a value is of no use. Evaluation goes on past
// them and gathers them in [World.trouble], like the flags of a processor.
type trouble uint8

const (
	// unknown comes from a value that is reported in its own place.
	unknown trouble = 1 << iota
	dividedByZero
	overflowed
)

func (t trouble) String() string {
	if t&dividedByZero != 0 {
		return "divides by zero"
	}
	return "needs a number that is too large"
}

// result is a value with the trouble met on the way to it.
type result struct {
	expr.Value
	trouble trouble
	done    bool
}

func (r result) known() (value expr.Value, ok bool) {
	if r.trouble != 0 {
		return expr.Value{}, false
	}
	return r.Value, true
}

func whole(n int64) expr.Value { return expr.NumberValue(expr.Int(n)) }

// apart computes a value, keeping its trouble from that of the work around it.
func (w *World) apart(compute func() expr.Value) result {
	around := w.trouble
	w.trouble = 0
	r := result{Value: compute(), done: true}
	r.trouble, w.trouble = w.trouble, around
	return r
}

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

// use returns a result whose trouble, if any, is reported in its own place.
func (w *World) use(r result) expr.Value {
	if r.trouble != 0 {
		w.trouble |= unknown
	}
	return r.Value
}

// number returns the result of arithmetic.
func (w *World) number(n expr.Number) expr.Value {
	if !n.Valid() {
		w.trouble |= overflowed
		return whole(0)
	}
	return expr.NumberValue(n)
}

func (w *World) evaluate(e *expr.Expr, f frame) expr.Value {
	switch {
	case e.Op == expr.Literal:
		return e.Value
	case e.Op == expr.Ref:
		return w.reference(e.Reference, f)
	case e.Op == expr.Temporal:
		return expr.BoolValue(w.temporal(e, f))
	case e.Op == expr.If:
		branch := e.Args[2]
		if w.evaluate(e.Args[0], f).True() {
			branch = e.Args[1]
		}
		value := w.evaluate(branch, f)
		value.Type = e.Type
		return value
	case e.Op.IsComparison():
		return expr.BoolValue(w.comparison(e, f))
	case e.Op.IsAggregate():
		return w.aggregate(e, f.scope)
	case e.Op <= expr.Iff:
		return expr.BoolValue(w.logic(e, f))
	default:
		return w.arithmetic(e, f)
	}
}

// logic evaluates every operand, since one that decides nothing may still divide by zero.
func (w *World) logic(e *expr.Expr, f frame) bool {
	holds := w.evaluate(e.Args[0], f).True()
	for _, arg := range e.Args[1:] {
		next := w.evaluate(arg, f).True()
		switch e.Op {
		case expr.And:
			holds = holds && next
		case expr.Or:
			holds = holds || next
		case expr.Implies:
			holds = !holds || next
		default:
			holds = holds == next
		}
	}
	return holds != (e.Op == expr.Not)
}

func (w *World) comparison(e *expr.Expr, f frame) bool {
	around := w.trouble & dividedByZero
	w.trouble &^= dividedByZero
	left, holds := w.evaluate(e.Args[0], f), false
	for _, arg := range e.Args[1:] {
		holds = compare(e.Op, left, w.evaluate(arg, f)) || holds
	}
	holds = holds && w.trouble&dividedByZero == 0
	w.trouble = w.trouble&^dividedByZero | around
	return holds
}

func compare(op expr.Op, left, right expr.Value) bool {
	switch op {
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
	default:
		return left.Equal(right)
	}
}

func (w *World) arithmetic(e *expr.Expr, f frame) expr.Value {
	n := w.evaluate(e.Args[0], f).Number
	switch e.Op {
	case expr.Negate:
		n = n.Neg()
	case expr.Abs:
		n = n.Abs()
	case expr.Floor:
		n = n.Floor()
	case expr.Ceil:
		n = n.Ceil()
	case expr.Round:
		n = n.Round()
	default:
		for _, arg := range e.Args[1:] {
			n = w.number(w.combine(e.Op, n, w.evaluate(arg, f).Number)).Number
		}
	}
	return expr.NumberValue(n)
}

func (w *World) combine(op expr.Op, left, right expr.Number) expr.Number {
	switch {
	case op == expr.Add || op == expr.Sum:
		return left.Add(right)
	case op == expr.Multiply:
		return left.Mul(right)
	case op != expr.Divide && op != expr.Modulo:
		if wantsLeast := op == expr.Min || op == expr.Least; wantsLeast == (left.Compare(right) < 0) {
			return left
		}
		return right
	case right.IsZero():
		w.trouble |= dividedByZero
		return right
	case op == expr.Divide:
		return left.Div(right)
	default:
		return left.Mod(right)
	}
}
