package model

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// misspelt reports a name that is not among the names, and offers the closest.
func (c *compiler) misspelt(written expr.Segment, message string, names []string) expr.Type {
	closest, suggestion := text.Closest(written.Name, names), ""
	if closest != "" {
		suggestion = expr.QuoteName(closest)
	}
	asWritten := make([]string, len(names))
	for i, name := range names {
		asWritten[i] = expr.QuoteName(name)
	}
	c.fault(written.Span, message+orOneOf(suggestion, asWritten), suggestion)
	return expr.Unknown
}

// backtickHint looks, at the place of an error, for the longest declared name that
// is written without the backticks that it needs.
func (c *compiler) backtickHint(fault expr.Fault) (hint expr.Fault, found bool) {
	source, at := c.formula.Text, fault.Span.Start
	if fault.Warning || strings.HasPrefix(fault.Suggestion, "`") {
		return hint, false
	}
	for _, name := range c.awkward {
		from := max(0, at-len(name)+1)
		start := from + strings.Index(source[from:min(len(source), at+len(name))], name)
		if start < from || len(name) <= max(hint.Span.End-hint.Span.Start, fault.Span.End-at) || start > 0 && strings.ContainsAny(source[start-1:start], "`'") {
			continue
		}
		quoted := expr.QuoteName(name)
		hint, found = expr.Fault{Span: expr.Span{Start: start, End: start + len(name)}, Suggestion: quoted,
			Message: "a name with a space or a sign in it goes in backticks; write " + quoted}, true
	}
	return hint, found
}

// names lists what can be read at a station, in written order.
func (s station) names() []string {
	var names []string
	for _, variable := range s.scope().Variables {
		names = append(names, variable.Name)
	}
	if s.node != nil {
		for _, edge := range s.node.Edges {
			names = append(names, edge.Name)
		}
		return names
	}
	for _, a := range s.activity.Activities {
		names = append(names, a.Name)
	}
	if s.activity.Parent != nil {
		names = append(names, timeNames...)
	}
	return names
}

func (w *walk) unknownMember(here station) expr.Type {
	owner := here.scope().Name
	if here.activity != nil && here.activity.Parent == nil {
		owner = "the process"
	}
	return w.misspelt(w.rest[0], owner+" has no "+text.Quote(w.rest[0].Name), here.names())
}

// unknownName reports a first name that nothing in scope has.
func (w *walk) unknownName(written expr.Segment) {
	message := "there is no " + text.Quote(written.Name) + " here"
	meant := w.elsewhere(text.Normalize(written.Name))
	if meant == "" {
		if closest := text.Closest(written.Name, w.namesInScope()); closest == "true" || closest == "false" {
			meant = closest
		} else if closest != "" {
			meant = expr.QuoteName(closest)
		}
	}
	if spelling, isValue := w.model.spellings[text.Normalize(written.Name)]; isValue && meant == "" && len(w.rest) == 1 {
		meant = expr.StringValue(spelling).String()
	}
	w.fault(written.Span, message+text.DidYouMean(meant), meant)
}

func (w *walk) namesInScope() []string {
	var names []string
	if w.at.node != nil {
		names = station{node: w.at.node}.names()
	}
	for a := w.at.activity; a != nil; a = a.Parent {
		names = append(names, station{activity: a}.names()...)
	}
	if w.at.seesRoot() && w.model.Root != nil {
		names = append(names, station{node: w.model.Root}.names()...)
	}
	if w.hasSiblings(station{node: w.at.node, activity: w.at.activity}) {
		names = append(names, wordPosition, wordPrevious)
	}
	if w.at.isCharge {
		names = append(names, wordSubtotal)
	}
	names = slices.Concat(names, w.model.nodeNames(), []string{"true", "false"})
	if w.at.seesProcess {
		names = append(names, "process", "total")
	}
	return names
}

// elsewhere returns a reference to a name that is declared out of scope, or "".
func (w *walk) elsewhere(key string) string {
	if w.at.seesProcess && w.at.activity == nil && w.model.Process.declares(key) {
		return expr.JoinPath("process", key)
	}
	for _, node := range w.model.Nodes {
		switch {
		case !node.declares(key):
		case w.at.node == nil || w.graph.above(w.at.node, node, anyPath).most > 0:
			return expr.JoinPath(expr.QuoteName(node.Name), key)
		case w.graph.above(node, w.at.node, anyPath).most > 0:
			return expr.JoinPath(".."+expr.QuoteName(node.Name), key)
		}
	}
	return ""
}
