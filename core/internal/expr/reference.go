package expr

// Reference reads something of the instance that one [Step] is bound to.
type Reference struct {
	// Written holds the names as they stand in the source, Descends is set if
	// ".." stands before them, and Counts if card(…) stands around them.
	Written  []Segment
	Descends bool
	Counts   bool

	// Step indexes the Steps of the nearest enclosing [Bound]. It is -1 for a total
	// and for the subtotal.
	Step   int
	Target Target
	// Index picks one of the instance's variables, edges or activities.
	Index int
	// Attribute is the name of the attribute that is read.
	Attribute string
}

// Segment is one of the names between the dots of a reference.
type Segment struct {
	// Name has no backticks, but Span covers them.
	Name string
	Span Span
	// Bracketed tells Story[] from Story. Pattern is what stands in the brackets,
	// with a span for each label in PatternSpans.
	Bracketed    bool
	Pattern      Pattern
	PatternSpans []Span
	// Number is that of cabinet[1], which is not Bracketed, and 0 in any other.
	Number int
}

// Target says what a [Reference] reads.
type Target uint8

// The targets.
const (
	TargetVariable    Target = iota // Variables[Index], derived or not
	TargetAttribute                 // Attribute of the value of Variables[Index]
	TargetCardinality               // the number of children along Edges[Index] or Activities[Index]
	TargetStart
	TargetEnd
	TargetDuration
	TargetInstance // the part or the activity instance itself
	TargetTotalPrice
	TargetTotalTime
	TargetPosition // the instance's number among its siblings, from 1
	TargetSubtotal // in a charge: the rounded sum of the prices, and the charges added before it
)

// StepKind says which instances a [Step] ranges over. The scope is the part, the
// activity instance or the process that the expression is read in. The rules of
// the product and of the coupling have none.
type StepKind uint8

// The kinds of step, each with the fields of [Step] that it reads.
const (
	// StepScope is the scope itself or, in a process, what encloses it Up levels out.
	StepScope StepKind = iota
	// StepProcess is the process.
	StepProcess
	// StepOwnPart is the part of the for_each instance that is Up levels out.
	StepOwnPart
	// StepChild is each child along Edges[Index] or Activities[Index] of the
	// instance that the earlier step From is bound to.
	StepChild
	// StepAncestor is each proper ancestor of the scope that is a Node, where the
	// labels from it down to the scope match Pattern.
	StepAncestor
	// StepBelow is each part strictly below the scope that is a Node.
	StepBelow
	// StepEvery is each part that is a Node, where all labels from the root match
	// Pattern. That pattern always starts with [AnyLabels].
	StepEvery
	// StepNumbered is the one of a StepChild's instances that has the Number, if it exists.
	StepNumbered
	// StepPrevious is the sibling before the instance that the step From is bound
	// to, if there is one: along the same edge, or of the same activity.
	StepPrevious
)

// Step is one of the loops that make the bindings of a [Bound]. References that
// begin alike share their steps.
type Step struct {
	Kind StepKind
	// MayBeAbsent is set on an activity that only temporal relations name. If it
	// has no instance, it takes part once, as not executed.
	MayBeAbsent bool
	// From is -1 in all but a StepChild, a StepNumbered and a StepPrevious.
	From   int
	Number int
	Index  int
	Up     int
	// Node indexes the model's nodes.
	Node    int
	Pattern Pattern
}
