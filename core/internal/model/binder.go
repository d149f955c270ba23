package model

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// binder gathers the steps of one [expr.Bound]. It is an [expr.Resolver].
type binder struct {
	*compiler
	steps []expr.Step
	// stations says, for each step, what is known of its instances.
	stations []station
	shared   map[stepKey]int
}

// station is a step as the loader sees it: at a node or at an activity.
type station struct {
	node      *Node
	activity  *Activity
	direction direction
	// first is the first reference that goes through the step, up to the step's name.
	first     *expr.Expr
	firstEnd  int
	bracketed bool
}

func (s station) scope() *Scope {
	if s.node != nil {
		return &s.node.Scope
	}
	return &s.activity.Scope
}

// stepKey is equal for steps that are written alike.
type stepKey struct {
	kind                          expr.StepKind
	from, index, up, node, number int
	bracketed                     bool
	pattern                       string
}

func (c *compiler) newBinder() *binder { return &binder{compiler: c, shared: map[stepKey]int{}} }

// Nested returns a binder for the argument of an aggregate.
func (b *binder) Nested() expr.Resolver { return b.newBinder() }

// Steps returns the steps of what has been resolved.
func (b *binder) Steps() []expr.Step { return b.steps }

// enter returns the index of a step, which it adds unless it is shared.
func (b *binder) enter(step expr.Step, at station) int {
	if step.Kind != expr.StepChild && step.Kind != expr.StepNumbered && step.Kind != expr.StepPrevious {
		step.From = -1
	}
	key := stepKey{step.Kind, step.From, step.Index, step.Up, step.Node, step.Number, at.bracketed, strings.Join(step.Pattern, "``")}
	index, shared := b.shared[key]
	if !shared {
		index, b.shared[key] = len(b.steps), len(b.steps)
		b.steps, b.stations = append(b.steps, step), append(b.stations, at)
	}
	b.steps[index].MayBeAbsent = b.steps[index].MayBeAbsent && step.MayBeAbsent
	return index
}

// requireOneBinding refuses each reference that may find no instance, or several.
func (b *binder) requireOneBinding() {
	var refused []*expr.Expr
	for i, step := range b.steps {
		found, e := b.tally(i), b.stations[i].first
		if step.MayBeAbsent {
			found.least = 1
		}
		if found == alwaysOne || slices.Contains(refused, e) || b.halted {
			continue
		}
		refused = append(refused, e)
		reason := "may be absent"
		if found.most > 1 {
			reason = "may stand for several"
		}
		name := b.written(expr.Span{Start: e.Reference.Written[0].Span.Start, End: b.stations[i].firstEnd})
		message := "one value is needed here, but " + text.Quote(name) + " " + reason
		switch meant := "(" + b.written(e.Span) + ")"; e.Type {
		case expr.Numeric:
			b.fault(e.Span, message+"; write "+text.Quote("sum"+meant), "sum"+meant)
		case expr.Boolean:
			b.fault(e.Span, message+"; write "+text.Quote("any"+meant), "any"+meant)
		case expr.String, expr.Instance, expr.Unknown:
			b.fault(e.Span, message+"; put the comparison in any(…), or the whole in sum(…)", "")
		}
	}
}

var anyPath = expr.Pattern{expr.AnyLabels}

// tally counts the instances of a step, for one binding of those before it.
func (b *binder) tally(index int) tally {
	step, at := b.steps[index], b.stations[index]
	switch step.Kind {
	case expr.StepAncestor:
		return b.graph.above(b.at.node, at.node, step.Pattern)
	case expr.StepBelow:
		return b.graph.below(b.at.node, at.node, anyPath)
	case expr.StepEvery:
		return b.tallyEvery(at.node, step.Pattern)
	case expr.StepChild:
		if at.activity != nil {
			return b.tallyInstances(at.activity)
		}
		edge := b.stations[step.From].node.Edges[step.Index]
		return tally{min(many, edge.least()), min(many, edge.Card.Most())}
	case expr.StepNumbered:
		return b.tallyNumbered(step, at)
	case expr.StepPrevious:
		return tally{0, 1}
	case expr.StepScope, expr.StepProcess, expr.StepOwnPart:
		return alwaysOne
	}
	panic("model: an unknown kind of step")
}

func (b *binder) tallyEvery(node *Node, pattern expr.Pattern) tally {
	if node == b.model.Root || b.graph.broken {
		return alwaysOne
	}
	found := b.graph.below(b.model.Root, node, pattern)
	// An optional part exists for sure while a for_each works on it, or below it.
	for a := b.at.activity; a != nil && len(pattern) <= 2 && !slices.ContainsFunc(pattern, isLabel); a = a.Parent {
		if a.ForEach == node || a.ForEach != nil && b.graph.above(a.ForEach, node, anyPath).least > 0 {
			found.least = max(found.least, 1)
		}
	}
	return found
}

func isLabel(element string) bool { return element != expr.AnyLabels }

func (b *binder) tallyInstances(a *Activity) tally {
	found := tally{min(many, a.Card.Least()), min(many, a.Card.Most())}
	if a.ForEach != nil {
		found = b.tallyParts(a)
	}
	if a.conditional {
		found.least = 0
	}
	// An activity is executed for sure while we are inside it.
	for inner := b.at.activity; inner != nil; inner = inner.Parent {
		if inner == a && (inner != b.at.activity || !b.at.isFilter) {
			found.least = max(found.least, 1)
		}
	}
	return found
}

// tallyParts counts the parts that a for_each ranges over.
func (b *binder) tallyParts(a *Activity) tally {
	for outer := a.Parent; outer != nil; outer = outer.Parent {
		if outer.ForEach != nil {
			return b.graph.below(outer.ForEach, a.ForEach, anyPath)
		}
	}
	if a.ForEach == b.model.Root || b.graph.broken {
		return alwaysOne
	}
	return b.graph.below(b.model.Root, a.ForEach, anyPath)
}
