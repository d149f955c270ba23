package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/unroll"
)

// census counts what is about to be made, so that too much of it is refused before
// its memory is spent.
type census struct{ paths, activities, bindings int }

func (e *encoder) countPaths(named *model.Named, count int) {
	if e.census.paths += count; e.census.paths > limit.MaxPaths {
		e.At(named)
		e.PastLimit(limit.MaxPaths, "paths: variables, cardinalities and times")
	}
}

func (e *encoder) countParts(part *unroll.Part) {
	e.countPaths(&part.Node.Named, len(part.Node.Variables)+len(part.Branches))
	for i := range part.Branches {
		for _, child := range part.Branches[i].Children {
			e.countParts(child)
		}
	}
}

// countActivities counts what lies within so many instances of an activity,
// below the part of the nearest for_each, if there is one.
func (e *encoder) countActivities(parent *model.Activity, copies int, outer *item) {
	const times = 3
	e.Tick(1 + len(parent.Activities))
	e.countPaths(&parent.Named, copies*(len(parent.Variables)+len(parent.Activities)))
	add := func(a *model.Activity, count int, part *item) {
		if e.census.activities += count; e.census.activities > limit.MaxActivities {
			e.At(&a.Named)
			e.PastLimit(limit.MaxActivities, "activity instances")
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
	more := max(e.census.paths+2-len(e.Entries), 0)
	e.Entries, e.Problem.Variables = slices.Grow(e.Entries, more), slices.Grow(e.Problem.Variables, more)
}

// countBindings counts the bindings of all rules, but not of their aggregates.
func (e *encoder) countBindings() {
	before := e.census.bindings
	e.eachRule(func(rule *model.Rule, scope *item) {
		e.In(&rule.Formula)
		e.newOdometer(rule.Steps, scope)
	})
	e.census.bindings = before
}
