package verify

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// maxBindings bounds the work that given values can ask for. The engine
// encodes no model with so many bindings.
const maxBindings = 1 << 25

// frame is where an expression is read: its scope, and an item for each step.
type frame struct {
	scope   *Item
	binding []*Item
}

// Bind visits each binding of the steps in a scope: an item for each step, or
// nil for an activity that is not executed. It reuses the slice.
func (w *World) Bind(scope *Item, steps []expr.Step, visit func(binding []*Item)) {
	w.bindFrom(0, steps, frame{scope, make([]*Item, len(steps))}, visit)
}

func (w *World) bindFrom(at int, steps []expr.Step, f frame, visit func([]*Item)) {
	if w.bindings++; w.bindings > maxBindings {
		w.trouble |= unknown
		return
	}
	if at == len(steps) {
		visit(f.binding)
		return
	}
	var one [1]*Item
	for _, item := range w.candidates(&steps[at], f, one[:0]) {
		f.binding[at] = item
		w.bindFrom(at+1, steps, f, visit)
	}
}

// candidates returns the items that a step ranges over. It may append to room.
func (w *World) candidates(step *expr.Step, f frame, room []*Item) []*Item {
	switch step.Kind {
	case expr.StepScope:
		return append(room, f.scope.up(step.Up))
	case expr.StepProcess:
		return append(room, w.Process)
	case expr.StepOwnPart:
		return append(room, f.scope.up(step.Up).Part)
	case expr.StepPrevious:
		if previous := f.binding[step.From].previous; previous != nil {
			return append(room, previous)
		}
		return nil
	case expr.StepChild, expr.StepNumbered:
		parent := f.binding[step.From]
		children := w.children(parent, step.Index)
		if step.Kind == expr.StepNumbered {
			children = children[min(step.Number-1, len(children)):min(step.Number, len(children))]
		}
		if len(children) == 0 && step.MayBeAbsent && parent.slots[step.Index] == slotKnown {
			return append(room, nil)
		}
		return children
	case expr.StepAncestor:
		return ancestors(f.scope, step, room)
	case expr.StepBelow, expr.StepEvery:
		if w.productIsOpen && step.Node != w.Root.Node.Index {
			w.trouble |= unknown
		}
		if step.Kind == expr.StepBelow {
			return w.below(f.scope, step.Node)
		}
		return w.every(step)
	}
	panic("verify: an unknown kind of step")
}

func (item *Item) up(levels int) *Item {
	for range levels {
		item = item.Parent
	}
	return item
}

func matchesAll(pattern expr.Pattern) bool {
	return len(pattern) > 0 && !slices.ContainsFunc(pattern, func(label string) bool { return label != expr.AnyLabels })
}

func ancestors(part *Item, step *expr.Step, found []*Item) []*Item {
	upward := step.Pattern
	if len(upward) > 1 {
		upward = upward.Reversed()
	}
	for state := upward.Start(); part.Parent != nil && state != 0; part = part.Parent {
		state = upward.Next(state, part.Edge.Name)
		if part.Parent.Node.Index == step.Node && upward.Accepts(state) {
			found = append(found, part.Parent)
		}
	}
	return found
}

// every returns the parts of a node whose labels from the root match a pattern.
func (w *World) every(step *expr.Step) []*Item {
	if matchesAll(step.Pattern) {
		return w.byNode[step.Node]
	}
	found, ok := w.matches[step]
	if ok {
		return found
	}
	upward := step.Pattern.Reversed()
	for _, part := range w.byNode[step.Node] {
		state := upward.Start()
		for at := part; at.Parent != nil; at = at.Parent {
			state = upward.Next(state, at.Edge.Name)
		}
		if upward.Accepts(state) {
			found = append(found, part)
		}
	}
	w.matches[step] = found
	return found
}

// anchor returns the outermost item from which an aggregate has the value that
// it has from a scope, or nil if it has that value everywhere. Keeping its value
// there spares each of a thousand parts from adding up the thousand again.
func (w *World) anchor(aggregate *expr.Expr, scope *Item) *Item {
	const everywhere = 1 << 30
	levels := everywhere
	aggregate.Walk(func(e *expr.Expr) {
		for _, over := range e.Over {
			for _, step := range over.Steps {
				isRoot := step.Kind == expr.StepAncestor && step.Node == w.Root.Node.Index && matchesAll(step.Pattern)
				switch {
				case step.Kind == expr.StepScope || step.Kind == expr.StepOwnPart:
					levels = min(levels, step.Up)
				case step.Kind == expr.StepBelow || step.Kind == expr.StepAncestor && !isRoot:
					levels = 0
				}
			}
		}
	})
	if levels == everywhere {
		return nil
	}
	return scope.up(levels)
}
