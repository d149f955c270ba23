package model

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// begin takes a reference's first step: to the scope that declares its first
// name, to the process, or to the parts of a node.
func (w *walk) begin() bool {
	first := w.rest[0]
	key := text.Normalize(first.Name)
	plain := !first.Bracketed && !w.e.Reference.Descends
	if plain && key == "process" {
		return w.beginAtProcess()
	}
	if plain && w.beginInScope(key) {
		return true
	}
	if node := w.model.nodes[key]; node != nil {
		w.take(&node.Named)
		return w.beginAtNode(node, first)
	}
	if root := w.model.Root; plain && w.at.seesRoot() && root != nil && root.declares(key) {
		w.move(expr.Step{Kind: expr.StepEvery, Node: root.Index, Pattern: anyPath}, station{node: root})
		return true
	}
	switch {
	case plain && isSiblingWord(key):
		return w.beginAmongSiblings(first)
	case plain && key == wordSubtotal:
		w.fault(first.Span, `only the amount of a charge can read "subtotal"`, "")
	case plain:
		w.unknownName(first)
	default:
		w.misspelt(first, "there is no node "+text.Quote(first.Name), w.model.nodeNames())
	}
	return false
}

func (s *Scope) declares(key string) bool {
	_, found := s.members[key]
	return found
}

func (w *walk) beginAtProcess() bool {
	if !w.at.seesProcess {
		w.fault(w.rest[0].Span, `the product cannot see the process; a rule about both goes in "coupling"`, "")
		return false
	}
	w.rest = w.rest[1:]
	w.move(expr.Step{Kind: expr.StepProcess}, station{activity: &w.model.Process.Activity, direction: anywhere})
	return true
}

func (w *walk) beginInScope(key string) bool {
	if node := w.at.node; node != nil && node.declares(key) {
		w.move(expr.Step{Kind: expr.StepScope}, station{node: node})
		return true
	}
	for up, a := 0, w.at.activity; a != nil; up, a = up+1, a.Parent {
		declares := a.declares(key) || a.Parent != nil && slices.Contains(timeNames, key)
		if declares && (up > 0 || !w.at.isFilter) {
			at := station{activity: a}
			if up > 0 {
				at.direction = anywhere
			}
			w.move(expr.Step{Kind: expr.StepScope, Up: up}, at)
			return true
		}
	}
	return false
}

func (w *walk) beginAtNode(node *Node, written expr.Segment) bool {
	pattern, ok := w.pattern(written)
	switch {
	case !ok:
		return false
	case w.e.Reference.Descends:
		return w.beginBelow(node, written)
	case w.at.node != nil:
		return w.beginAbove(node, written, pattern)
	}
	for up, a := 0, w.at.activity; a != nil && !written.Bracketed; up, a = up+1, a.Parent {
		if a.ForEach == node {
			w.move(expr.Step{Kind: expr.StepOwnPart, Up: up, Node: node.Index}, station{node: node})
			return true
		}
	}
	pattern = slices.Concat(anyPath, pattern)
	if root := w.model.Root; len(pattern) > 1 && w.graph.above(node, root, pattern).most == 0 && (node != root || !pattern.Matches(nil)) {
		w.fault(patternSpan(written), "no path from the root to a "+node.Name+" ends with these labels", "")
		return false
	}
	w.move(expr.Step{Kind: expr.StepEvery, Node: node.Index, Pattern: pattern}, station{node: node, bracketed: written.Bracketed})
	return true
}

func (w *walk) beginBelow(node *Node, written expr.Segment) bool {
	span := expr.Span{Start: w.e.Span.Start, End: written.Span.End}
	if w.e.Reference.Counts {
		span.Start = written.Span.Start
	}
	if w.at.seesRoot() && node != w.model.Root {
		w.move(expr.Step{Kind: expr.StepEvery, Node: node.Index, Pattern: anyPath}, station{node: node, bracketed: true})
		return true
	}
	if w.at.node == nil {
		w.fault(span, `".." is for the rules of a node; here `+text.Quote(node.Name+"[*]")+" means every "+node.Name, "")
		return false
	}
	if w.graph.above(node, w.at.node, anyPath).most == 0 {
		w.report(expr.Fault{Span: span, Message: "no " + node.Name + " can be below a " + w.at.node.Name, Warning: true})
	}
	w.move(expr.Step{Kind: expr.StepBelow, Node: node.Index}, station{node: node, direction: downward})
	return true
}

func (w *walk) beginAbove(node *Node, written expr.Segment, pattern expr.Pattern) bool {
	if !written.Bracketed {
		pattern = anyPath
	}
	if w.graph.above(w.at.node, node, pattern).most > 0 {
		w.move(expr.Step{Kind: expr.StepAncestor, Node: node.Index, Pattern: pattern},
			station{node: node, direction: upward, bracketed: written.Bracketed})
		return true
	}
	message := "in a node, " + text.Quote(node.Name) + " means an ancestor, and no " + node.Name + " can be above a " + w.at.node.Name
	switch {
	case w.graph.above(w.at.node, node, anyPath).most > 0:
		w.fault(patternSpan(written), "no path from a "+node.Name+" down to a "+w.at.node.Name+" has these labels", "")
	case node == w.at.node:
		w.fault(written.Span, message+"; a part's own variables go by their bare names", "")
	case w.graph.above(node, w.at.node, anyPath).most > 0 && !written.Bracketed:
		meant := ".." + expr.QuoteName(node.Name)
		w.fault(written.Span, message+"; for those below, write "+text.Quote(meant), meant)
	default:
		w.fault(written.Span, message+"; a rule about any two parts goes in the product's own rules", "")
	}
	return false
}

// patternSpan covers the labels of a meta-path, or the name if there are none.
func patternSpan(written expr.Segment) expr.Span {
	if spans := written.PatternSpans; len(spans) > 0 {
		return expr.Span{Start: spans[0].Start, End: spans[len(spans)-1].End}
	}
	return written.Span
}

// pattern checks the labels of a meta-path, and spells them as the edges do.
func (w *walk) pattern(written expr.Segment) (expr.Pattern, bool) {
	pattern, ok := slices.Clone(written.Pattern), true
	for i, label := range pattern {
		if label == expr.AnyLabels || label == expr.OneLabel {
			continue
		}
		edges := w.graph.labels[text.Normalize(label)]
		if edges == nil {
			w.misspelt(expr.Segment{Name: label, Span: written.PatternSpans[i]}, "there is no edge "+text.Quote(label),
				slices.Sorted(maps.Keys(w.graph.labels)))
			ok = false
			continue
		}
		pattern[i] = edges[0].Name
		for _, edge := range edges {
			w.mention(Mention{Source: w.formula.Source, Span: written.PatternSpans[i], InExpression: true, Declaration: edge.Source})
		}
	}
	return pattern, ok
}
