// Package model turns the text of a model into a checked [Model], or into
// diagnostics that name the place of every fault.
//
// [Load] works in passes. It reads the declarations (product.go, process.go,
// variable.go), compiles each expression in its scope (compile.go, resolve.go,
// rule.go), asks the product graph what a reference can match (graph.go) and
// refuses definitions that go in a circle (circle.go). A loaded model never
// changes, and nothing in it needs checking again.
package model

import (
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

	Presentation Presentation

	// nodes and spellings are keyed by normalised text. The latter holds the one
	// way in which the model spells each string value.
	nodes     map[string]*Node
	spellings map[string]string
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
}

// Edge leads from a part to its children of one node.
type Edge struct {
	Named
	From, To *Node
	Card     Domain
	// Rules are read in the scope of From.
	Rules []*Rule
	// MaxDepth, if HasMaxDepth, is how often a path from the root may hold the
	// edge's name.
	MaxDepth    int
	HasMaxDepth bool
	// Cyclic is set on an edge that lies on a cycle, and Unbounded if on one that
	// no MaxDepth ends.
	Cyclic, Unbounded bool
}

// Process is the outermost scope of the activities. Of its Activity, only the
// Scope and Activities are set.
type Process struct {
	Activity
	Horizon   int64
	Unit      Text
	Resources []*Resource

	resources map[string]*Resource
}

// Activity is a kind of work.
type Activity struct {
	Scope
	// Parent is the enclosing activity, or that of the [Process], whose own is nil.
	Parent *Activity
	// Card is unset where ForEach is set.
	Card    Domain
	ForEach *Node
	// When, if not nil, is read in the enclosing instance. With ForEach it is read
	// in each would-be instance, of which it sees only the part.
	When       *Formula
	Sequential bool
	// Duration is nil where it is free.
	Duration *Formula
	// Effects holds "uses" and then "effects".
	Effects []*Effect
	// Composite is set by the key "activities", even if that lists none.
	Composite  bool
	Activities []*Activity

	// conditional tells, before When is compiled, that there is one.
	conditional bool
}

// Resource is a level that activities raise and lower.
type Resource struct {
	Named
	// Index is the resource's position in [Process.Resources].
	Index int
	// Initial is read in the process.
	Initial  *Formula
	Min, Max expr.Number
	HasMax   bool
	Unit     Text
}

// Extent says when an [Effect] is in force.
type Extent uint8

// The extents, in the order of those of the flat problem.
const (
	FromStartToEnd Extent = iota
	AfterStart
	AfterEnd
	BeforeStart
	BeforeEnd
	Always
)

// Effect adds Amount to a resource or, if it comes from "uses", takes it away.
type Effect struct {
	Resource *Resource
	Amount   *Formula
	Uses     bool
	Extent   Extent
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

	// strings holds the values of a derived string, where they are known.
	strings []string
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
