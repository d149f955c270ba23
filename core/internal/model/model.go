// Package model turns the text of a model into a checked [Model], or into
// diagnostics that name the place of every fault.
//
// [Load] works in passes. It reads the declarations (read*.go), compiles each
// expression in its scope (compile.go, resolve*.go), asks the product graph what
// a reference can match (graph.go), refuses definitions that go in a circle
// (circle.go) and warns of what is legal but seldom meant (warn*.go). A loaded
// model never changes, and nothing in it needs checking again: [Model.From] and
// [Model.WithBookings] return copies.
package model

import (
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/protocol"
)

// Version is the newest version of the format that this release reads.
const Version = 1

// Model is a product, the process that builds it and the rules that couple them.
type Model struct {
	Named
	Currency string

	Root *Node
	// Nodes are in written order, which [expr.Step.Node] indexes.
	Nodes []*Node
	// Rules are the product's own, and like Coupling have no scope.
	Rules []*Rule
	// Process is never nil. Where the model has none it is empty, with no Source.
	Process  *Process
	Coupling []*Rule
	// SoftRules are in written order, and in no other list of rules.
	SoftRules []*SoftRule

	Lists   []*List
	Grids   []*Grid
	Charges []*Charge

	// Calendar and Timeline are nil where the model has no calendar. Unless it is
	// Dated, by its own start or by [Model.From], times count from [calendar.DefaultStart].
	Calendar *calendar.Calendar
	Timeline *calendar.Timeline
	Dated    bool

	Presentation Presentation

	// nodes and spellings are keyed by normalised text. The latter holds the one
	// way in which the model spells each string value.
	nodes     map[string]*Node
	spellings map[string]string
	// lists and grids are keyed by normalised name.
	lists map[string]*List
	grids map[string]*Grid
	// bookings holds all bookings of the resources that were given more.
	bookings map[*Resource][]Booking
	// off and booked are in the working time of Timeline.
	off    map[*Resource][]calendar.Stretch
	booked map[*Resource][]Booked
}

// Named is what every declaration has.
type Named struct {
	Name        string
	Label, Help Text
	// Source is the declaration's JSON, and Place is where that starts.
	Source *jsontree.Value
	Place  protocol.Place
}

// Text is a text for people, in one or more languages in written order. A plain
// string is one translation with no language. Nil is no text.
type Text []Translation

// Translation is a text in one language.
type Translation struct{ Language, Text string }

// Scope is what nodes, activities and the process have in common.
type Scope struct {
	Named
	Variables []*Variable
	Rules     []*Rule
	// Price is that of one instance, or nil.
	Price *Formula

	// members holds the variables, edges and activities by normalised name.
	members map[string]member
}

// Node is a kind of part.
type Node struct {
	Scope
	// Index is the node's position in [Model.Nodes].
	Index int
	Edges []*Edge
	// Quantity, if not nil, must be whole and 0 or more. It multiplies the price of
	// the part and of all parts below it.
	Quantity *Formula
	// SKU is read in the part, and decides no instance.
	SKU Template
	// Image is an address, or empty.
	Image string
}

// Edge leads from a part to its children of one node.
type Edge struct {
	Named
	From, To *Node
	Card     Domain
	// When, if not nil, is read in the parent. While it is false there are no
	// children, even if Card has no 0.
	When *Formula
	// Rules are read in the scope of From.
	Rules []*Rule
	// MaxDepth, if HasMaxDepth, is how often a path from the root may hold the
	// edge's name.
	MaxDepth    int
	HasMaxDepth bool
	// Cyclic is set on an edge that lies on a cycle, and Unbounded if on one that
	// no MaxDepth ends.
	Cyclic, Unbounded bool

	// conditional tells, before When is compiled, that there is one.
	conditional bool
}

// least returns the fewest children that a part may have along the edge.
func (e *Edge) least() int {
	if e.conditional {
		return 0
	}
	return e.Card.Least()
}

// Variable has a Domain, or is derived.
type Variable struct {
	Named
	Type   expr.Type
	Domain Domain
	// Is defines a derived variable, and is nil in any other.
	Is     *Formula
	Unit   Text
	Hidden bool
	// When, if not nil, is read in the variable's scope. While it is false the
	// variable has the value [Domain.Fallback]. A derived variable has none.
	When *Formula
	// FreeText is set on a text. Its Domain holds "" alone, which is all that a
	// solver sees of it, and no expression reads it.
	FreeText *FreeText

	// strings holds the values of a derived string, where they are known.
	strings []string
}

// FreeText says what may be typed into a text.
type FreeText struct {
	// MaxLength counts Unicode characters.
	MaxLength int
	Required  bool
}

// Formula is a checked expression. Outside a [Rule], its steps have exactly one
// binding. A JSON number or Boolean in its place is a literal.
type Formula struct {
	expr.Bound
	// Text is what the spans of the tree index.
	Text   string
	Source *jsontree.Value
	Place  protocol.Place
}

// Rule is a condition or a table. It holds for every binding of Steps.
type Rule struct {
	// Formula has no Body and no Text in a table.
	Formula
	Table   *Table
	Message Text
}

// SoftRule is a recommendation. It is broken for each binding under which it is
// false or divides by zero, and it rules out no instance.
type SoftRule struct {
	*Rule
	// Scope is that of the node, the activity or the process in each of whose
	// instances it is read. It is nil for the product's rules and the coupling.
	Scope *Scope
}

// Table lists the allowed, or the forbidden, values of some expressions.
type Table struct {
	// Columns share the steps of the rule, and Headings hold their sources.
	Columns   []*expr.Expr
	Headings  []string
	Forbidden bool
	// Cells holds row after row, each cell as an index into Sets.
	Cells []int32
	Sets  []Set
}

// Set is the content of equal cells of one column.
type Set struct {
	Column int
	// Any is set for null. Otherwise the cell matches what is Equal to one of Values.
	Any    bool
	Values []expr.Value
}

// member is a name within a scope: exactly one of its pointers is set.
type member struct {
	index    int
	variable *Variable
	edge     *Edge
	activity *Activity
}

func (m member) named() *Named {
	switch {
	case m.variable != nil:
		return &m.variable.Named
	case m.edge != nil:
		return &m.edge.Named
	default:
		return &m.activity.Named
	}
}
