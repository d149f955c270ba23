package expr

import (
	"strconv"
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
	// Axes fills in the Grid of a Lookup and returns the type of each axis. It
	// reports its own faults, and then returns nil.
	Axes(e *Expr) []Type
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
func (c *Checker) Check(e *Expr, want Type, r Resolver) { c.operand(e, want, r, unrounded) }

func (c *Checker) fault(e *Expr, message, suggestion string) {
	c.Report(Fault{Span: e.Span, Message: message, Suggestion: suggestion})
}

func (c *Checker) text(e *Expr) string { return c.Source[e.Span.Start:e.Span.End] }

// operand is Check for a tree in a context.
func (c *Checker) operand(e *Expr, want Type, r Resolver, in context) {
	if e.Type = c.typeOf(e, r, in); e.Op == Divide || e.Op == Modulo {
		c.division(e, in)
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

func (c *Checker) typeOf(e *Expr, r Resolver, in context) Type {
	switch e.Op {
	case Literal:
		return e.Value.Type
	case Ref:
		return r.Resolve(e, UseValue)
	case If:
		return c.choice(e, r)
	case Not, And, Or, Implies, Iff:
		c.each(e.Args, Boolean, r, unrounded)
	case Equal, NotEqual, In:
		c.each(e.Args, Unknown, r, compared)
		c.alike(e.Args)
	case Less, LessOrEqual, Greater, GreaterOrEqual:
		c.order(e, r)
	case Temporal:
		for _, side := range e.Args {
			c.instances(side, UseActivity, r, text.Quote(e.Relation.String())+" relates activities, and this is none")
		}
	case Floor, Ceil, Round, Sqrt, Sin, Cos, Tan, Asin, Acos, Atan:
		c.each(e.Args, Numeric, r, rounded)
	case Lookup:
		c.lookup(e, r)
	case Sum, Least, Greatest, All, Any, Count, AllDifferent:
		c.aggregate(e, r)
	case Negate, Add, Multiply, Divide:
		if in != compared {
			in = unrounded
		}
		c.each(e.Args, Numeric, r, in)
	case Modulo, Abs, Min, Max, Power:
		c.each(e.Args, Numeric, r, unrounded)
	default:
		panic("expr: an unknown operation")
	}
	return e.Op.ResultType()
}

func (c *Checker) each(args []*Expr, want Type, r Resolver, in context) {
	for _, arg := range args {
		c.operand(arg, want, r, in)
	}
}

func (c *Checker) lookup(e *Expr, r Resolver) {
	axes, name := r.Axes(e), text.Quote(e.GridName.Name)
	c.each(e.Args, Unknown, r, unrounded)
	if axes != nil && len(axes) != len(e.Args) {
		c.fault(e, "a lookup in "+name+" needs one argument for each axis, "+strconv.Itoa(len(axes))+" in all, and this has "+strconv.Itoa(len(e.Args)), "")
		return
	}
	for i, want := range axes {
		if arg := e.Args[i]; arg.Type != Unknown && (arg.Type == String) != (want == String) {
			c.fault(arg, text.Quote(c.text(arg))+" is "+arg.Type.String()+", but axis "+strconv.Itoa(i+1)+" of "+name+" takes "+want.String(), requoted(arg, c.text(arg)))
		}
	}
}

func (c *Checker) order(e *Expr, r Resolver) {
	c.each(e.Args, Unknown, r, compared)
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
	c.each(e.Args[1:], Unknown, r, unrounded)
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
		switch e.Op { //nolint:exhaustive // Any other operation panics.
		case Count:
			c.instances(body, UseCount, nested, "count takes parts or activities; sum(…) counts how often a condition holds")
		case All, Any:
			c.Check(body, Boolean, nested)
		case AllDifferent:
			c.Check(body, Unknown, nested)
		case Sum, Least, Greatest:
			c.Check(body, Numeric, nested)
		default:
			panic("expr: an unknown aggregate")
		}
		bodies[i], e.Over[i].Steps = body, nested.Steps()
	}
	c.alike(bodies)
}
