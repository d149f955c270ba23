package expr

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/text"
)

// Use says what the place of a reference asks of it.
type Use uint8

// The uses of a reference.
const (
	UseValue    Use = iota
	UseActivity     // beside a temporal relation
	UseCount        // in count(…): an instance, or a value of one
)

// Resolver gives the references of one [Bound] their meaning.
type Resolver interface {
	// Resolve fills in the Reference of e and returns its type. It reports its own
	// faults, and then returns Unknown.
	Resolve(e *Expr, use Use) Type
	// Nested returns a resolver in the same scope, for an aggregate's argument.
	Nested() Resolver
	// Steps returns the steps of all that has been resolved.
	Steps() []Step
}

// Checker types the trees of one source. A fault makes a type Unknown, which
// causes no further faults.
type Checker struct {
	Source string
	Report func(Fault)
	// FreeDivision allows any divisor anywhere, for what is only ever drawn.
	FreeDivision bool
}

// Check types a tree and resolves its references. Want is Numeric, Boolean or,
// for any value, Unknown.
func (c *Checker) Check(e *Expr, want Type, r Resolver) { c.operand(e, want, r, false) }

func (c *Checker) fault(e *Expr, message, suggestion string) {
	c.Report(Fault{Span: e.Span, Message: message, Suggestion: suggestion})
}

func (c *Checker) text(e *Expr) string { return c.Source[e.Span.Start:e.Span.End] }

// operand is Check for a tree that may stand directly inside a rounding function.
func (c *Checker) operand(e *Expr, want Type, r Resolver, rounded bool) {
	if e.Type = c.typeOf(e, r); e.Op == Divide || e.Op == Modulo {
		c.division(e, rounded)
	}
	switch {
	case want == Numeric && e.Type == String:
		c.notNumber(e)
	case want == Boolean && e.Type == Numeric:
		c.fault(e, text.Quote(c.text(e))+" is a number, but a condition is needed here; compare it with something", "")
	case want == Boolean && e.Type == String:
		c.fault(e, text.Quote(c.text(e))+" is a string, but a condition is needed here; compare it with something", "")
	}
}

func (c *Checker) notNumber(e *Expr) {
	if _, err := ParseNumber(e.Value.Text); e.Op == Literal && err == nil {
		c.fault(e, "a number has no quotes; write "+e.Value.Text, e.Value.Text)
		return
	}
	c.fault(e, text.Quote(c.text(e))+` is a string, but a number is needed here; strings take only "=", "!=" and "in"`, "")
}

// ResultType returns the type of an operation that has the same type whatever
// its operands, and Unknown for the rest.
func (op Op) ResultType() Type {
	switch {
	case op == Literal || op == Ref || op == If:
		return Unknown
	case op <= Temporal || op == All || op == Any || op == AllDifferent:
		return Boolean
	default:
		return Numeric
	}
}

func (c *Checker) typeOf(e *Expr, r Resolver) Type {
	switch e.Op {
	case Literal:
		return e.Value.Type
	case Ref:
		return r.Resolve(e, UseValue)
	case If:
		return c.choice(e, r)
	case Not, And, Or, Implies, Iff:
		c.each(e.Args, Boolean, r)
	case Equal, NotEqual, In:
		c.each(e.Args, Unknown, r)
		c.alike(e.Args)
	case Less, LessOrEqual, Greater, GreaterOrEqual:
		c.order(e, r)
	case Temporal:
		for _, side := range e.Args {
			c.instances(side, UseActivity, r, text.Quote(e.Relation.String())+" relates activities, and this is none")
		}
	case Floor, Ceil, Round:
		c.operand(e.Args[0], Numeric, r, true)
	case Sum, Least, Greatest, All, Any, Count, AllDifferent:
		c.aggregate(e, r)
	default:
		c.each(e.Args, Numeric, r)
	}
	return e.Op.ResultType()
}

func (c *Checker) each(args []*Expr, want Type, r Resolver) {
	for _, arg := range args {
		c.Check(arg, want, r)
	}
}

func (c *Checker) order(e *Expr, r Resolver) {
	c.each(e.Args, Unknown, r)
	if left, right := e.Args[0], e.Args[1]; left.Type == String && right.Type == String {
		c.fault(e, `strings have no order; they take only "=", "!=" and "in"`, "")
	} else if left.Type == String {
		c.notNumber(left)
	} else if right.Type == String {
		c.notNumber(right)
	}
}

// alike checks that all of args are strings, or none is.
func (c *Checker) alike(args []*Expr) bool {
	first := args[0]
	for _, other := range args[1:] {
		if first.Type == Unknown || other.Type == Unknown || (first.Type == String) == (other.Type == String) {
			continue
		}
		if other.Op != Literal && first.Op == Literal {
			first, other = other, first
		}
		message := text.Quote(c.text(other)) + " is " + other.Type.String() + ", but " + text.Quote(c.text(first)) + " is " + first.Type.String()
		suggestion := requoted(other, c.text(other))
		c.fault(other, message+text.DidYouMean(suggestion), suggestion)
		return false
	}
	return true
}

// requoted returns a literal with quotes if it has none, and without them if
// they hold a number or a Boolean.
func requoted(e *Expr, written string) string {
	if e.Op != Literal {
		return ""
	}
	if e.Type != String {
		return "'" + written + "'"
	}
	inside := strings.ToLower(e.Value.Text)
	if _, err := ParseNumber(inside); err == nil || inside == "true" || inside == "false" {
		return inside
	}
	return ""
}

func (c *Checker) choice(e *Expr, r Resolver) Type {
	c.Check(e.Args[0], Boolean, r)
	c.each(e.Args[1:], Unknown, r)
	switch yes, no := e.Args[1].Type, e.Args[2].Type; {
	case !c.alike(e.Args[1:]) || yes == Unknown || no == Unknown:
		return Unknown
	case yes == no:
		return yes
	default:
		return Numeric
	}
}

func (c *Checker) instances(e *Expr, use Use, r Resolver, complaint string) {
	if e.Op != Ref || e.Reference.Counts {
		c.fault(e, complaint, "")
		return
	}
	e.Type = r.Resolve(e, use)
}

func (c *Checker) aggregate(e *Expr, r Resolver) {
	bodies := make([]*Expr, len(e.Over))
	for i := range e.Over {
		body, nested := e.Over[i].Body, r.Nested()
		switch e.Op {
		case Count:
			c.instances(body, UseCount, nested, "count takes parts or activities; sum(…) counts how often a condition holds")
		case All, Any:
			c.Check(body, Boolean, nested)
		case AllDifferent:
			c.Check(body, Unknown, nested)
		default:
			c.Check(body, Numeric, nested)
		}
		bodies[i], e.Over[i].Steps = body, nested.Steps()
	}
	c.alike(bodies)
}

func (c *Checker) division(e *Expr, rounded bool) {
	divisor, constant := e.Args[1], true
	divisor.Walk(func(part *Expr) { constant = constant && part.Op != Ref })
	if !constant && e.Op == Divide && !rounded && !c.FreeDivision {
		meant := "floor(" + c.text(e) + ")"
		c.fault(e, "a division by something that varies must stand directly inside floor, ceil or round, as in "+text.Quote(meant), meant)
	}
	if divisor.Op == Literal && divisor.Type == Numeric && divisor.Value.Number.IsZero() {
		c.Report(Fault{Span: e.Span, Message: "this always divides by zero", Warning: true})
	}
}
