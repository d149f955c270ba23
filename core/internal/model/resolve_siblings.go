package model

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// The words that place an instance among its siblings. A declared name hides them.
const (
	wordPosition = "position"
	wordPrevious = "previous"
)

func isSiblingWord(name string) bool { return name == wordPosition || name == wordPrevious }

// hasSiblings is false for the root and for the process.
func (b *binder) hasSiblings(at station) bool {
	return at.node != nil && at.node != b.model.Root || at.activity != nil && at.activity.Parent != nil
}

// beginAmongSiblings starts "position" or "previous" at the scope.
func (w *walk) beginAmongSiblings(written expr.Segment) bool {
	scope := station{node: w.at.node, activity: w.at.activity}
	switch {
	case w.at.isFilter && w.at.activity.ForEach != nil:
		meant := expr.JoinPath(expr.QuoteName(w.at.activity.ForEach.Name), written.Name)
		w.fault(written.Span, "the instances are numbered after this condition has picked them; for that of the part, write "+text.Quote(meant), meant)
	case w.at.isFilter:
	case !w.hasSiblings(scope):
		w.fault(written.Span, text.Quote(written.Name)+" is for a part below the root, or for an activity", "")
	default:
		w.move(expr.Step{Kind: expr.StepScope}, scope)
		return true
	}
	return false
}

// sibling reads "position" or "previous" at the current step.
func (w *walk) sibling(here station) (found expr.Type, done bool) {
	word := w.rest[0].Name
	if w.rest = w.rest[1:]; word == wordPosition {
		return w.finish(expr.TargetPosition, 0, expr.Numeric), true
	}
	w.move(expr.Step{Kind: expr.StepPrevious, From: w.step}, station{node: here.node, activity: here.activity, direction: here.direction | backward})
	return expr.Unknown, false
}

// childStep returns the step to the children of an edge or an activity, or to
// the one whose number is written.
func (w *walk) childStep(m member, written expr.Segment) expr.Step {
	step := expr.Step{Kind: expr.StepChild, From: w.step, Index: m.index}
	if written.Number == 0 {
		return step
	}
	step.Kind, step.Number = expr.StepNumbered, written.Number
	w.numbered = append(w.numbered, written.Span)
	if card := m.card(); card != nil && written.Number > card.Most() {
		w.report(expr.Fault{Span: written.Span, Warning: true,
			Message: text.Quote(written.Name) + " has at most " + strconv.Itoa(card.Most()) + ", so there never is a number " + strconv.Itoa(written.Number)})
	}
	return step
}

// card returns that of an edge or an activity, and nil for a for_each.
func (m member) card() *Domain {
	switch {
	case m.edge != nil:
		return &m.edge.Card
	case m.activity.ForEach == nil:
		return &m.activity.Card
	default:
		return nil
	}
}

// tallyNumbered says whether the child of a number always exists.
func (b *binder) tallyNumbered(step expr.Step, at station) tally {
	var least int
	switch a := at.activity; {
	case a == nil:
		least = b.stations[step.From].node.Edges[step.Index].least()
	case a.ForEach != nil || a.conditional:
		least = b.tallyInstances(a).least
	default:
		least = a.Card.Least()
	}
	if least >= step.Number {
		return alwaysOne
	}
	return tally{0, 1}
}
