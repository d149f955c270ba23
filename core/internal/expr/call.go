package expr

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/text"
)

// The limits on the constant arguments of functions.
const (
	MaxPlaces   = 15
	MaxExponent = 64
)

// functions holds the operations that are written as calls, but for card(…).
// With one argument, Min and Max become aggregates.
var functions = [...]Op{
	Sum, Count, All, Any, Min, Max, Abs, Floor, Ceil, Round, AllDifferent,
	Lookup, Power, Sqrt, Sin, Cos, Tan, Asin, Acos, Atan,
}

// Functions lists the names that can be called.
func Functions() []string {
	names := []string{"card"}
	for _, op := range &functions {
		names = append(names, op.String())
	}
	return names
}

func (p *parser) call(name Segment) *Expr {
	op, at := Ref, slices.IndexFunc(functions[:], func(op Op) bool { return op.String() == name.Name })
	if at >= 0 {
		op = functions[at]
	} else if name.Name != "card" {
		suggestion := text.Closest(name.Name, append(slices.Sorted(slices.Values(Functions())), "not"))
		p.fail(name.Span, "there is no function "+text.Quote(name.Name)+text.DidYouMean(suggestion), suggestion)
	}
	tree := p.node(op, name.Span.Start, p.list(")", (*parser).expression)...)
	switch count := len(tree.Args); {
	case count == 0:
		p.fail(tree.Span, name.Name+" needs an argument", "")
	case op.Rounds():
		p.places(tree)
	case op == Power:
		p.exponent(tree)
	case op == Lookup:
		p.grid(tree)
	case count > 1 && op != Min && op != Max && op != AllDifferent:
		p.fail(tree.Span, name.Name+" takes one argument", "")
	case op == Ref:
		return p.cardinality(tree)
	case count == 1 && op == Min:
		tree.Op = Least
	case count == 1 && op == Max:
		tree.Op = Greatest
	}
	if tree.Op.IsAggregate() {
		for _, arg := range tree.Args {
			tree.Over = append(tree.Over, Bound{Body: arg})
		}
		tree.Args = nil
	}
	return tree
}

func (p *parser) cardinality(call *Expr) *Expr {
	inside := call.Args[0]
	if inside.Op != Ref || inside.Reference == nil || inside.Reference.Counts {
		p.fail(inside.Span, "card takes the name of an edge or an activity", "")
		return call
	}
	inside.Span, inside.Reference.Counts = call.Span, true
	return inside
}

func (p *parser) places(call *Expr) {
	least := -MaxPlaces
	if call.Op.IsIrrational() {
		least = 0
	}
	switch count := len(call.Args); {
	case count > 2:
		p.fail(call.Span, call.Op.String()+" takes a number, and the decimal places to round to", "")
	case count == 2:
		call.Places = p.lastConstant(call, "the number of places", least, MaxPlaces)
	case call.Op.IsIrrational() && !p.failed:
		meant := p.source[call.Span.Start:call.Span.End-len(")")] + ", 3)"
		p.note(call.Span, call.Op.String()+" needs the decimal places to round to, as in "+text.Quote(meant), meant)
	}
}

func (p *parser) exponent(call *Expr) {
	if len(call.Args) != 2 {
		p.fail(call.Span, "pow takes a number and an exponent", "")
		return
	}
	call.Exponent = p.lastConstant(call, "the exponent", 0, MaxExponent)
}

// lastConstant takes the second of two arguments out of a call.
func (p *parser) lastConstant(call *Expr, what string, least, most int) int {
	arg := call.Args[1]
	call.Args = call.Args[:1]
	n, constant := arg.Constant()
	if !constant || !n.IsInt() || n.Numerator() < int64(least) || n.Numerator() > int64(most) {
		p.note(arg.Span, what+" must be a constant whole number from "+strconv.Itoa(least)+" to "+strconv.Itoa(most), "")
		return 0
	}
	return int(n.Numerator())
}

// grid takes the grid's name out of the arguments of a lookup.
func (p *parser) grid(call *Expr) {
	first := call.Args[0]
	switch {
	case first.Op == Literal && first.Value.Type == String:
		p.fail(first.Span, "the name of a grid goes without quotes", QuoteName(first.Value.Text))
	case first.Reference == nil || first.Reference.Written[0].Span != first.Span || len(call.Args) == 1:
		p.fail(first.Span, "lookup takes the name of a grid, and then one argument for each of its axes", "")
	default:
		call.GridName, call.Args = &first.Reference.Written[0], call.Args[1:]
	}
}

// Constant returns the value of a tree of written numbers, +, -, * and /.
func (e *Expr) Constant() (n Number, ok bool) {
	if e.Op == Literal {
		return e.Value.Number, e.Value.Type == Numeric
	}
	if e.Op != Negate && e.Op != Add && e.Op != Multiply && e.Op != Divide {
		return n, false
	}
	if n, ok = e.Args[0].Constant(); e.Op == Negate {
		return n.Neg(), ok
	}
	for _, arg := range e.Args[1:] {
		next, constant := arg.Constant()
		switch {
		case !ok || !constant:
			return n, false
		case e.Op == Add:
			n = n.Add(next)
		case e.Op == Multiply:
			n = n.Mul(next)
		default:
			n = n.Div(next)
		}
	}
	return n, n.Valid()
}
