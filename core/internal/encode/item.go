package encode

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// item is a part, an activity instance or the process, that may exist.
type item struct {
	scope    *model.Scope
	node     *model.Node     // of a part
	activity *model.Activity // of any other
	parent   *item
	path     string
	// present implies that the parent is present.
	present flat.Lit

	variables []cell
	slots     []slot

	// slot holds the item, at the index rank. It is nil for the root and the process.
	slot *slot
	rank int

	// order is the item's position in encoder.tree, and lastBelow that of its
	// last descendant.
	order, lastBelow int
	// label names the edge that leads to a part.
	label string
	// open is set, in a draft, on a part that may have more below it.
	open bool

	// part is that of the nearest for_each instance, this one or one around it.
	part *item
	task int
}

// cell is a variable of an item. A derived one is encoded when it is first read.
type cell struct {
	value          value
	entry          int
	started, known bool
}

// slot holds the children along an edge, or the instances of an activity.
type slot struct {
	count    value
	children []*item
	// isEach is set for a for_each. Any other slot's children exist from the first
	// up to count.
	isEach bool
	// open is set, in a draft, where the children have not been made.
	open bool
	// code is the variable of count.
	code flat.Var
	// ordered is set once an expression has told the children apart by their numbers.
	ordered bool
	// positions holds, by rank, those of a for_each. It is filled on demand.
	positions []form
}

func (s *slot) add(child *item) {
	child.slot, child.rank, s.children = s, len(s.children), append(s.children, child)
}

func (it *item) outer(levels int) *item {
	for range levels {
		it = it.parent
	}
	return it
}

// source returns an origin that applies to the item.
func (it *item) source(origin Origin) *source {
	if it != nil {
		origin.Node, origin.Parts = it.node, []string{it.path}
		if origin.Activity == nil && it.parent != nil {
			origin.Activity = it.activity
		}
	}
	return &source{Origin: origin}
}

func (e *encoder) addItem(it *item) {
	const itemSize = 12
	e.Spend(itemSize + len(it.path)/16)
	it.order, e.tree = len(e.tree), append(e.tree, it)
	it.variables = make([]cell, len(it.scope.Variables))
	for i, variable := range it.scope.Variables {
		entry := paths.Entry{Kind: paths.Derived}
		if variable.Is == nil {
			e.At(&variable.Named)
			entry = e.coding(&variable.Domain).entry
		}
		if entry.Declared = variable; variable.FreeText != nil {
			entry.Kind = paths.Text
		}
		entry.Hidden, entry.InState = variable.Hidden, !variable.Hidden && (it.node != nil || it.parent == nil)
		c := &it.variables[i]
		if c.entry = e.addEntry(it, variable.Name, entry); variable.Is == nil {
			c.value, c.known = e.declare(c.entry, e.coding(&variable.Domain)), true
		}
	}
}

// addEntry adds an entry of an item, still without its variable, and returns its index.
func (e *encoder) addEntry(it *item, name string, entry paths.Entry) int {
	const entrySize = 14
	e.Spend(entrySize)
	entry.Path, entry.Present, entry.Applies = expr.JoinPath(it.path, name), it.present, it.present
	entry.InProcess, entry.Task = it.node == nil, it.task
	e.Entries = append(e.Entries, entry)
	return len(e.Entries) - 1
}

// declare gives an entry a free variable.
func (e *encoder) declare(index int, c *coding) value {
	entry := &e.Entries[index]
	entry.Var = e.newVar(entry.Path, entry.Low, entry.High)
	if c.table != nil && c.table[0].Type != expr.Boolean {
		return lookUp(entry.Var, c.table)
	}
	if c.table != nil {
		return value{form: e.formOf(entry.Var)}
	}
	return value{form: e.formOf(entry.Var).times(entry.Stride).shifted(entry.Base)}
}

// numbering is a slot whose children are numbered, while it is being filled.
type numbering struct {
	parent *item
	coding *coding
	code   flat.Var
	path   string
	// hasZero tells that there may be no child, and isMany that there may be several.
	hasZero, isMany bool
}

// addCount makes the cardinality of a slot. If it may be 0, it is 0 while the
// parent is absent, so that one literal of it is a child's presence.
func (e *encoder) addCount(parent *item, s *slot, named *model.Named, c *coding, most int) numbering {
	entry := c.entry
	if entry.Kind, entry.InState = paths.Cardinality, true; parent.node == nil {
		entry.Kind, entry.InState = paths.Count, false
	}
	index := e.addEntry(parent, named.Name, entry)
	s.count = e.declare(index, c)
	s.code = e.Entries[index].Var
	n := numbering{parent, c, s.code, e.Entries[index].Path, c.firstFrom(1) > entry.Low, most > 1}
	if n.hasZero {
		e.clause(nil, parent.present, e.atMost(n.code, entry.Low))
	}
	return n
}

// reaches returns the literal that the cardinality is at least so many.
func (e *encoder) reaches(n numbering, count int) flat.Lit {
	return e.atLeast(n.code, n.coding.firstFrom(count))
}

// child returns the path and the presence of a child, numbered from 1.
func (e *encoder) child(n numbering, number int) (path string, present flat.Lit) {
	if path, present = n.path, e.reaches(n, number); n.isMany {
		path += "[" + strconv.Itoa(number) + "]"
	}
	if !n.hasZero {
		present = e.conjunction(n.parent.present, present)
	}
	return path, present
}

func (e *encoder) addProduct(root *unroll.Part) {
	e.countParts(root)
	e.reserve()
	e.root = e.addPart(root, nil, "", flat.True)
}

func (e *encoder) addPart(s *unroll.Part, parent *item, path string, present flat.Lit) *item {
	it := &item{scope: &s.Node.Scope, node: s.Node, parent: parent, path: path, present: present, task: -1}
	if s.From != nil {
		it.label = s.From.Edge.Name
	}
	e.addItem(it)
	e.partsOf[s.Node.Index] = append(e.partsOf[s.Node.Index], it)
	it.slots = make([]slot, len(s.Branches))
	for i := range s.Branches {
		e.addChildren(it, &it.slots[i], &s.Branches[i])
	}
	it.lastBelow = len(e.tree) - 1
	return it
}

func (e *encoder) addChildren(parent *item, s *slot, b *unroll.Branch) {
	e.At(&b.Edge.Named)
	n := e.addCount(parent, s, &b.Edge.Named, e.countCoding(&b.Edge.Card, b.Edge.When), b.Edge.Card.Most())
	if b.Limit < b.Edge.Card.Most() {
		origin := Origin{Kind: OriginCut, Place: b.Edge.Place, Edge: b.Edge}
		if b.AtMaxDepth {
			origin.Kind = OriginMaxDepth
		}
		e.clause(parent.source(origin), parent.present.Not(), e.reaches(n, b.Limit+1).Not())
	}
	if e.draft != nil {
		e.draft.numberings[b] = n
		s.open = b.IsOpen()
		parent.open = parent.open || s.open
	}
	for i, part := range b.Children {
		e.At(&b.Edge.Named)
		path, present := e.child(n, i+1)
		child := e.addPart(part, parent, path, present)
		s.add(child)
		parent.open = parent.open || child.open
	}
}
