package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// following returns the items of a step that goes on from an item.
func (e *encoder) following(from *item, step *expr.Step) []*item {
	if step.Kind == expr.StepPrevious {
		return e.predecessors(from)
	}
	s := &from.slots[step.Index]
	if s.open {
		e.draft.incomplete = true
	}
	if step.Kind == expr.StepNumbered {
		return s.numbered(step.Number)
	}
	return s.children
}

// candidates returns the items of a step that starts a reference.
func (e *encoder) candidates(step *expr.Step, scope *item) []*item {
	switch step.Kind {
	case expr.StepScope:
		return []*item{scope.outer(step.Up)}
	case expr.StepOwnPart:
		return []*item{scope.outer(step.Up).part}
	case expr.StepProcess:
		if e.process == nil {
			e.unknown()
		}
		return []*item{e.process}
	case expr.StepAncestor:
		return e.ancestors(step, scope)
	case expr.StepBelow:
		e.draft.lookAt(step.Node, scope)
		return e.below(scope, step.Node)
	case expr.StepEvery:
		e.draft.lookAt(step.Node, e.root)
		return e.every(step)
	case expr.StepChild, expr.StepNumbered, expr.StepPrevious:
	}
	panic("encode: the step starts no reference")
}

func (e *encoder) ancestors(step *expr.Step, scope *item) []*item {
	var found []*item
	upward := step.Pattern.Reversed()
	for state, it := upward.Start(), scope; it.parent != nil && state != 0; it = it.parent {
		e.Tick(1)
		if state = upward.Next(state, it.label); it.parent.node.Index == step.Node && upward.Accepts(state) {
			found = append(found, it.parent)
		}
	}
	return found
}

// below returns the parts of a node that lie strictly below a part.
func (e *encoder) below(part *item, node int) []*item {
	parts := e.partsOf[node]
	firstAfter := func(order int) int {
		at, _ := slices.BinarySearchFunc(parts, order+1, func(it *item, order int) int { return it.order - order })
		return at
	}
	return parts[firstAfter(part.order):firstAfter(part.lastBelow)]
}

func (e *encoder) every(step *expr.Step) []*item {
	if len(step.Pattern) == 1 {
		return e.partsOf[step.Node]
	}
	found, known := e.everyPart[step]
	if known {
		return found
	}
	upward := step.Pattern.Reversed()
	for _, part := range e.partsOf[step.Node] {
		state := upward.Start()
		for it := part; it.parent != nil && state != 0 && !upward.Accepts(state); it = it.parent {
			e.Tick(1)
			state = upward.Next(state, it.label)
		}
		if upward.Accepts(state) {
			found = append(found, part)
		}
	}
	e.everyPart[step] = found
	return found
}
