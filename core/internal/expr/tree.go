// Package expr parses and types the expressions of a model.
//
// [Parse] turns text into a tree of [Expr]. A [Checker] then gives each node its
// [Type] and asks a [Resolver], which knows the model, what each [Reference]
// means. The result is a [Bound]: a tree with the list of [Step] that binds its
// references to instances. Evaluating it is left to the verifier, on one
// instance, and to the encoder, on all at once.
//
// [Number] is the exact arithmetic that both use, and [QuoteName] and
// [CanonicalPath] say how names are written in paths.
package expr

// Span is a stretch of an expression's source, in bytes.
type Span struct{ Start, End int }

// Op says what an [Expr] computes.
type Op uint8

// The operations, each with the fields of [Expr] that it reads.
const (
	Literal Op = iota // Value
	Ref               // Reference; also card(…)

	Not     // Args[0]
	And     // two or more Args
	Or      // two or more Args
	Implies // Args[0] -> Args[1]
	Iff     // Args[0] <-> Args[1]

	// A comparison of Args[0] with Args[1] is false if either divides by zero.
	Equal
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	In // Args[0] in {Args[1:]}, a comparison too

	// Temporal applies Relation to its one or two Args, each a Ref to an Instance.
	Temporal

	Negate   // Args[0]
	Add      // two or more Args; a - b is a + Negate(b)
	Multiply // Args[0] * Args[1]
	Divide   // Args[0] / Args[1], exactly
	Modulo   // Args[0] mod Args[1]
	Abs      // Args[0]
	Floor    // Args[0], to Places
	Ceil     // Args[0], to Places
	Round    // Args[0], to Places
	Min      // two or more Args
	Max      // two or more Args
	If       // if Args[0] then Args[1] else Args[2]
	Power    // Args[0] to the power of Exponent
	Lookup   // the cell of Grid, with one of Args for each axis

	// These take Args[0] and round to Places. Angles are in degrees. Outside its
	// domain each acts as a division by zero, and so does a Lookup with no cell.
	Sqrt
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan

	// An aggregate ranges over the bindings of Over[0], from the same scope as
	// the expression around it but apart from its bindings.
	Sum
	Least    // min(e)
	Greatest // max(e)
	All
	Any
	Count        // the number of bindings; the body is not evaluated
	AllDifferent // pools the values of all of Over
)

// Ops lists all operations.
func Ops() []Op {
	ops := make([]Op, len(opNames))
	for i := range ops {
		ops[i] = Op(i)
	}
	return ops
}

var opNames = [...]string{
	Literal: "literal", Ref: "reference", Not: "not", And: "and", Or: "or", Implies: "->", Iff: "<->",
	Equal: "=", NotEqual: "!=", Less: "<", LessOrEqual: "<=", Greater: ">", GreaterOrEqual: ">=", In: "in",
	Temporal: "temporal relation", Negate: "-", Add: "+", Multiply: "*", Divide: "/", Modulo: "mod",
	Abs: "abs", Floor: "floor", Ceil: "ceil", Round: "round", Min: "min", Max: "max", If: "if", Power: "pow", Lookup: "lookup",
	Sqrt: "sqrt", Sin: "sin", Cos: "cos", Tan: "tan", Asin: "asin", Acos: "acos", Atan: "atan",
	Sum: "sum", Least: "min", Greatest: "max", All: "all", Any: "any", Count: "count", AllDifferent: "alldifferent",
}

// String returns the operation's sign, keyword or function name.
func (op Op) String() string { return opNames[op] }

// IsIrrational reports whether the operation is a root or a trigonometric function.
func (op Op) IsIrrational() bool { return op >= Sqrt && op <= Atan }

// Rounds reports whether the operation takes one number, and rounds to Places.
func (op Op) Rounds() bool { return op == Floor || op == Ceil || op == Round || op.IsIrrational() }

// IsComparison reports whether the operation absorbs a division by zero.
func (op Op) IsComparison() bool { return op >= Equal && op <= In }

// IsAggregate reports whether the operation has Over in place of Args.
func (op Op) IsAggregate() bool { return op >= Sum }

// ResultType returns the type of an operation that has the same type whatever
// its operands, and Unknown for the rest.
func (op Op) ResultType() Type {
	switch op {
	case Literal, Ref, If:
		return Unknown
	case Not, And, Or, Implies, Iff, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, In, Temporal, All, Any, AllDifferent:
		return Boolean
	case Negate, Add, Multiply, Divide, Modulo, Abs, Floor, Ceil, Round, Min, Max, Power, Lookup,
		Sqrt, Sin, Cos, Tan, Asin, Acos, Atan, Sum, Least, Greatest, Count:
		return Numeric
	}
	panic("expr: an unknown operation")
}

// Expr is a node of a syntax tree. Its Span leaves out brackets around it.
type Expr struct {
	Op       Op
	Type     Type
	Relation Relation
	Span     Span

	Args      []*Expr
	Over      []Bound
	Value     Value
	Reference *Reference
	// Places is negative for tens, hundreds and so on, in Floor, Ceil and Round alone.
	Places, Exponent int
	// Grid indexes the model's grids, and GridName is its name in the source.
	Grid     int
	GridName *Segment

	// Height is the number of operations on the longest way down from here.
	Height int
}

// Bound is an expression together with the instances that it ranges over. A
// binding gives each step, in order, one instance. A step with no instance
// leaves no binding, unless it [Step.MayBeAbsent].
type Bound struct {
	Steps []Step
	Body  *Expr
}

// Walk visits e and all below it, the bodies of aggregates too, parents first.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
	for _, over := range e.Over {
		over.Body.Walk(visit)
	}
}

// Relation is a temporal relation or a template.
type Relation uint8

// The relations. Those up to Precedes hold whenever a side is not executed.
const (
	Before Relation = iota
	Meets
	Overlaps
	Starts
	During
	Finishes
	After
	MetBy
	OverlappedBy
	StartedBy
	Contains
	FinishedBy
	Equals
	Precedes

	NotCoexistentWith
	CoexistentWith
	Requires
	SucceededBy
	PrecededBy

	MustBeExecuted
	IsAbsent
)

var relationWords = [...]string{
	"before", "meets", "overlaps", "starts", "during", "finishes",
	"after", "met_by", "overlapped_by", "started_by", "contains", "finished_by",
	"equals", "precedes",
	"not_coexistent_with", "coexistent_with", "requires", "succeeded_by", "preceded_by",
	"must_be_executed", "is_absent",
}

// String returns the relation's keyword.
func (r Relation) String() string { return relationWords[r] }

// Inverted turns After to FinishedBy into the relation that says the same with
// the sides swapped, and returns any other as it is.
func (r Relation) Inverted() (relation Relation, swapped bool) {
	if r >= After && r <= FinishedBy {
		return r - After, true
	}
	return r, false
}
