// Package verify says whether values are an instance of a model, by evaluating
// the model on them. It shares nothing with the encoder or the solver, so that
// a fault in either cannot hide from it.
//
// [Evaluate] grows the trees of parts and activities from the cardinalities
// (grow.go) and reads each variable (read.go). The resulting [World] binds
// references (bind.go), computes expressions (evaluate.go), adds up what is sold
// (sale.go) and follows resources through time (resource.go). [World.Violations]
// then goes through all that the model demands (check.go, rule.go, times.go) and
// words what fails (report.go). [World.Advice] does so for the soft rules.
//
// A value that is missing or unusable is reported once. Whatever depends on it
// is unknown, and is not reported too.
package verify

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// Check lists the ways in which values fail to be an instance of a model. The
// list is empty, and not nil, when they are one.
func Check(m *model.Model, instance protocol.Instance) []protocol.Violation {
	return Evaluate(m, instance).Violations("")
}

// World is a model with values: its parts, its activities and what follows from
// them. It computes on demand, so it is not safe for concurrent use.
type World struct {
	Model         *model.Model
	Root, Process *Item
	// Parts and Activities are in tree order, parents first. The root is a part,
	// but the process is not an activity.
	Parts, Activities []*Item

	source
	// byNode holds the parts of each node, in tree order.
	byNode [][]*Item
	items  int
	times  model.Domain
	// open holds the paths of the edges and activities whose children are unknown.
	open          []string
	productIsOpen bool

	trouble    trouble
	bindings   int
	matches    map[*expr.Step][]*Item
	aggregates map[aggregateKey]result
	bill       bill
	time       result
	// cells is room for matching the cells of a table.
	cells []match
}

// Item is a part, an activity instance or the process.
type Item struct {
	Path   string
	Parent *Item
	Scope  *model.Scope
	// Number counts from 1 among the children along one edge or of one activity.
	Number int
	// Children has a list for each of the node's edges, or of the activity's own.
	Children [][]*Item

	// Node is set in a part, and so is Edge in all but the root.
	Node *model.Node
	Edge *model.Edge

	// Activity is set in an activity instance and in the process, and Part in an
	// instance of a for_each.
	Activity   *model.Activity
	Part       *Item
	Start, End int64

	// previous is the sibling with the Number before, or nil.
	previous *Item
	quantity result
	values   []result
	slots    []slotState
	// hasStart and hasEnd tell whether the times were given and usable.
	hasStart, hasEnd bool
	// first and last delimit the part and those below it in [World.Parts].
	first, last int
}

// Evaluate lays values over a model. They need not be an instance.
func Evaluate(m *model.Model, instance protocol.Instance) *World {
	w := grow(m, source{given: instance})
	if len(w.gaps) > 0 && len(w.used) < len(instance) {
		return grow(m, respelled(instance))
	}
	return w
}

// Value returns one of an item's variables, which is unset if it is unknown.
func (w *World) Value(item *Item, index int) expr.Value {
	value, _ := w.apart(func() expr.Value { return w.variable(item, index) }).known()
	return value
}

// Eval returns the one value of a formula in an item's scope, which is nil for
// the product's rules and the coupling. It is not ok if the formula divides by
// zero, overflows, or needs something that is not there.
func (w *World) Eval(scope *Item, formula *model.Formula) (value expr.Value, ok bool) {
	return w.compute(scope, formula).known()
}

// EvalAt returns the value of part of a formula under a binding from [World.Bind].
func (w *World) EvalAt(scope *Item, e *expr.Expr, binding []*Item) (value expr.Value, ok bool) {
	return w.apart(func() expr.Value { return w.evaluate(e, frame{scope, binding}) }).known()
}

// TotalTime returns the latest end, or 0.
func (w *World) TotalTime() int64 { return w.apart(w.totalTime).Number.Numerator() }

// Instance returns every value that is known, with those that follow from the
// others computed afresh.
func (w *World) Instance() protocol.Instance {
	instance := make(protocol.Instance, len(w.given))
	for _, path := range w.used {
		instance[path], _ = w.lookup(path)
	}
	w.eachConsequence(func(path string, _ protocol.Place, r result) {
		if value, ok := r.known(); ok {
			instance[path] = value.Protocol()
		}
	})
	return instance
}

// eachItem visits the parts, the process and the activity instances.
func (w *World) eachItem(visit func(*Item)) {
	for _, items := range [...][]*Item{w.Parts, {w.Process}, w.Activities} {
		for _, item := range items {
			visit(item)
		}
	}
}

// eachConsequence visits the paths whose value follows from those of the others.
func (w *World) eachConsequence(visit func(path string, place protocol.Place, r result)) {
	w.eachItem(func(item *Item) {
		for index, variable := range item.Scope.Variables {
			if variable.Is != nil {
				w.Value(item, index)
				visit(expr.JoinPath(item.Path, variable.Name), variable.Is.Place, item.values[index])
			}
		}
		if item.Activity == nil {
			return
		}
		for slot, activity := range item.Activity.Activities {
			if activity.ForEach != nil {
				count := w.apart(func() expr.Value { return whole(int64(len(w.children(item, slot)))) })
				visit(expr.JoinPath(item.Path, activity.Name), activity.Place, count)
			}
		}
		if item != w.Process {
			visit(item.Path+".duration", item.Scope.Place, w.apart(func() expr.Value { return w.duration(item) }))
		}
	})
	visit(protocol.TotalPrice, protocol.Place{}, w.apart(w.totalPrice))
	visit(protocol.TotalTime, protocol.Place{}, w.apart(w.totalTime))
}
