package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/model"
)

// The functions of this file count what is about to be made, so that too much of
// it is refused before its memory is spent.

func (e *encoder) countPaths(named *model.Named, count int) {
	if e.paths += count; e.paths > MaxPaths {
		e.at(named)
		e.pastLimit(MaxPaths, "paths: variables, cardinalities and times")
	}
}

func (e *encoder) countParts(part *sketch) {
	e.countPaths(&part.node.Named, len(part.node.Variables)+len(part.branches))
	for i := range part.branches {
		for _, child := range part.branches[i].children {
			e.countParts(child)
		}
	}
}

// countActivities counts what lies within so many instances of an activity,
// below the part of the nearest for_each, if there is one.
func (e *encoder) countActivities(parent *model.Activity, copies int, outer *item) {
	const times = 3
	e.tick(1 + len(parent.Activities))
	e.countPaths(&parent.Named, copies*(len(parent.Variables)+len(parent.Activities)))
	add := func(a *model.Activity, count int, part *item) {
		if e.activities += count; e.activities > MaxActivities {
			e.at(&a.Named)
			e.pastLimit(MaxActivities, "activity instances")
		}
		e.countPaths(&a.Named, count*times)
		e.countActivities(a, count, part)
	}
	for _, a := range parent.Activities {
		if a.ForEach == nil {
			add(a, copies*a.Card.Most(), outer)
			continue
		}
		for _, part := range e.partsFor(a, outer) {
			add(a, copies, part)
		}
	}
}

// reserve makes room for the paths that have been counted, and the totals.
func (e *encoder) reserve() {
	more := max(e.paths+2-len(e.Entries), 0)
	e.Entries, e.Problem.Variables = slices.Grow(e.Entries, more), slices.Grow(e.Problem.Variables, more)
}

// countBindings counts the bindings of all rules, but not of their aggregates.
func (e *encoder) countBindings() {
	before := e.bindings
	e.eachRule(func(rule *model.Rule, scope *item) {
		e.in(&rule.Formula)
		e.newOdometer(rule.Steps, scope)
	})
	e.bindings = before
}
