package uvl

import "github.com/prodproc/prodproc/core/internal/convert/draft"

// file is one parsed UVL file.
type file struct {
	namespace   string
	imports     []importLine
	root        *feature
	constraints []*term
}

// importLine makes another file's features known under an alias.
type importLine struct {
	path  reference
	alias string
}

// reference is a name of one or more steps, such as Wheel.Price.
type reference struct {
	steps []string
	at    draft.Span
}

type feature struct {
	name reference
	// kind is "Boolean", "Integer", "Real" or "String".
	kind string
	// copies is the feature cardinality, or nil.
	copies     *interval
	attributes draft.Object
	groups     []*group

	// The rest is set by the linker.

	// source is the name with the aliases of the imports that lead to it, and
	// variable the name in the model.
	source, variable string
	// selector names the Boolean that selects an Integer or String feature, where
	// that is not simply its parent.
	selector  string
	parent    *feature
	mandatory bool
	// home is the nearest feature with copies at or above this one, or nil.
	home *feature
}

type group struct {
	// kind is "mandatory", "optional", "or", "alternative" or, with size, empty.
	kind    string
	size    interval
	members []*feature
	at      draft.Span
}

// interval is a cardinality. Its max may be unbounded.
type interval struct{ min, max int }

const unbounded = -1

// term is a constraint or a part of one.
type term struct {
	// operator is a symbol of UVL, a function's name, or a kind of leaf.
	operator string
	operands []*term
	// text is a literal's value, and name a reference's steps.
	text string
	name reference
	at   draft.Span

	// The linker resolves a reference to a feature, and to the value of one of
	// its attributes if it names one. In sum and avg, feature is the root of the
	// subtree that they range over, and text the attribute.
	feature *feature
	value   any
}

// The operators of leaves.
const (
	referenceLeaf = "reference"
	numberLeaf    = "number"
	stringLeaf    = "string"
	booleanLeaf   = "boolean"
)

// walk visits a feature and all below it, in the order of the file.
func (f *feature) walk(visit func(*feature)) {
	visit(f)
	for _, g := range f.groups {
		for _, member := range g.members {
			member.walk(visit)
		}
	}
}

// hasValue reports whether a feature holds a number or a text.
func (f *feature) hasValue() bool { return f.kind != "Boolean" }

// attribute returns the value of an attribute, or nil.
func (f *feature) attribute(key string) any { return f.attributes.Get(key) }

// walk visits a term and all its operands.
func (t *term) walk(visit func(*term)) {
	visit(t)
	for _, operand := range t.operands {
		operand.walk(visit)
	}
}
