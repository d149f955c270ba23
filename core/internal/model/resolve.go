package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// walk follows one reference, name by name.
type walk struct {
	*binder
	e   *expr.Expr
	use expr.Use
	// rest holds the names still to be read, and step is where they are read.
	rest []expr.Segment
	step int
	// numbered holds the names whose number has been used.
	numbered []expr.Span
}

// wordSubtotal is what a charge reads in place of total.price.
const wordSubtotal = "subtotal"

// Resolve finds what a reference reads, and adds the steps that lead there.
func (b *binder) Resolve(e *expr.Expr, use expr.Use) expr.Type {
	w := walk{binder: b, e: e, use: use, rest: e.Reference.Written}
	if b.halted {
		return expr.Unknown
	}
	for i, segment := range w.rest {
		if segment.Bracketed && (i > 0 || e.Reference.Descends) {
			return w.refuse(segment.Span, `a meta-path goes only with a node at the start of a reference, without ".."`, "")
		}
	}
	found := w.follow()
	for _, segment := range e.Reference.Written {
		if found != expr.Unknown && segment.Number > 0 && !slices.Contains(w.numbered, segment.Span) {
			return w.refuse(segment.Span, "a number picks one child of an edge or one instance of an activity, and "+text.Quote(segment.Name)+" stands for none here", "")
		}
	}
	return found
}

func (w *walk) follow() expr.Type {
	first := w.rest[0]
	switch plain := !first.Bracketed && !w.e.Reference.Descends; {
	case plain && first.Name == "total":
		return w.total()
	case plain && first.Name == wordSubtotal && w.at.isCharge && !w.model.hides(wordSubtotal):
		w.rest, w.step = w.rest[1:], -1
		return w.finish(expr.TargetSubtotal, 0, expr.Numeric)
	case !w.begin():
		return expr.Unknown
	}
	for len(w.rest) > 0 {
		if found, done := w.next(); done {
			return found
		}
	}
	return w.instance()
}

// hides reports whether a word is the name of a node, or of a member of the root.
func (m *Model) hides(word string) bool {
	return m.nodes[word] != nil || m.Root != nil && m.Root.declares(word)
}

func (w *walk) refuse(span expr.Span, message, suggestion string) expr.Type {
	w.fault(span, message, suggestion)
	return expr.Unknown
}

// take consumes a name, which stands for a declaration.
func (w *walk) take(declaration *Named) {
	w.mention(Mention{Source: w.formula.Source, Span: w.rest[0].Span, InExpression: true, Declaration: declaration.Source})
	w.rest = w.rest[1:]
}

func (w *walk) move(step expr.Step, at station) {
	written := w.e.Reference.Written
	at.first, at.firstEnd = w.e, written[max(len(written)-len(w.rest)-1, 0)].Span.End
	w.step = w.enter(step, at)
}

// next reads one name at the current step, and is done unless that leads on.
func (w *walk) next() (found expr.Type, done bool) {
	here, name := w.stations[w.step], w.rest[0]
	if at := slices.Index(timeNames, name.Name); at >= 0 && here.activity != nil && here.activity.Parent != nil {
		w.rest = w.rest[1:]
		return w.finish(expr.TargetStart+expr.Target(at), 0, expr.Numeric), true
	}
	m, known := here.scope().members[text.Normalize(name.Name)]
	if !known && isSiblingWord(name.Name) && w.hasSiblings(here) {
		return w.sibling(here)
	}
	if !known {
		return w.unknownMember(here), true
	}
	w.take(m.named())
	if m.variable != nil {
		return w.variable(m), true
	}
	if a := m.activity; a != nil && a.ForEach != nil && a.conditional {
		w.reads = append(w.reads, dependency{&a.Named, anywhere})
	}
	if len(w.rest) == 0 && w.e.Reference.Counts {
		w.cards[w.e.Reference] = m.card()
		return w.finish(expr.TargetCardinality, m.index, expr.Numeric), true
	}
	step := w.childStep(m, name)
	if m.activity != nil {
		step.MayBeAbsent = len(w.rest) == 0 && w.use == expr.UseActivity
		w.move(step, station{activity: m.activity, direction: anywhere})
	} else if m.edge.To != nil {
		w.move(step, station{node: m.edge.To, direction: here.direction | downward})
	}
	return expr.Unknown, m.edge != nil && m.edge.To == nil
}

// finish ends a reference at a value.
func (w *walk) finish(target expr.Target, index int, found expr.Type) expr.Type {
	reference := w.e.Reference
	reference.Step, reference.Target, reference.Index = w.step, target, index
	last := reference.Written[len(reference.Written)-len(w.rest)-1]
	switch {
	case len(w.rest) > 0:
		return w.refuse(w.rest[0].Span, text.Quote(last.Name)+" is a value, and has no "+text.Quote(w.rest[0].Name), "")
	case reference.Counts && target != expr.TargetCardinality:
		return w.refuse(last.Span, "card takes an edge or an activity, and "+text.Quote(last.Name)+" is a value", "")
	case w.use == expr.UseActivity:
		return w.refuse(w.e.Span, "temporal relations are between activities, and "+text.Quote(w.written(w.e.Span))+" is a value", "")
	}
	return found
}

func (w *walk) variable(m member) expr.Type {
	if m.variable.FreeText != nil {
		return w.refuse(w.e.Span, text.Quote(m.variable.Name)+" is free text, which no expression can read; let a Boolean say whether there is any", "")
	}
	w.variables[w.e.Reference] = m.variable
	if m.variable.Is != nil {
		w.reads = append(w.reads, dependency{&m.variable.Named, w.stations[w.step].direction})
	}
	if len(w.rest) > 0 && m.variable.Domain.Options != nil {
		return w.attribute(m)
	}
	return w.finish(expr.TargetVariable, m.index, w.typeOf(m.variable))
}

func (w *walk) attribute(m member) expr.Type {
	written, options := w.rest[0], m.variable.Domain.Options
	name := w.model.Spelling(written.Name)
	having := slices.IndexFunc(options, func(o Option) bool { return o.Attribute(name).Type != expr.Unknown })
	if having < 0 {
		var names []string
		for _, attribute := range options[0].Attributes {
			names = append(names, attribute.Name)
		}
		return w.misspelt(written, "the values of "+m.variable.Name+" have no attribute "+text.Quote(name), names)
	}
	found := options[having].Attribute(name).Type
	for i := range options {
		switch other := options[i].Attribute(name).Type; {
		case other == expr.Unknown:
			return w.refuse(written.Span, "the value "+options[i].Value.String()+" of "+m.variable.Name+" lacks the attribute "+text.Quote(name), "")
		case (other == expr.String) != (found == expr.String):
			return w.refuse(written.Span, "the attribute "+text.Quote(name)+" is "+found.String()+" in "+options[having].Value.String()+
				" but "+other.String()+" in "+options[i].Value.String()+"; a number goes without quotes", "")
		case other != found:
			found = expr.Numeric
		}
	}
	w.rest, w.e.Reference.Attribute = w.rest[1:], name
	return w.finish(expr.TargetAttribute, m.index, found)
}

// instance ends a reference at a part or an activity.
func (w *walk) instance() expr.Type {
	here, reference := w.stations[w.step], w.e.Reference
	reference.Step, reference.Target = w.step, expr.TargetInstance
	isActivity := here.activity != nil && here.activity.Parent != nil
	written := w.written(w.e.Span)
	switch {
	case reference.Counts:
		meant := "count" + written[len("card"):]
		return w.refuse(w.e.Span, "card takes an edge or an activity; to count the parts of a node, write "+text.Quote(meant), meant)
	case w.use == expr.UseCount || w.use == expr.UseActivity && isActivity:
		return expr.Instance
	case w.use == expr.UseActivity:
		return w.refuse(w.e.Span, "temporal relations are between activities, and "+text.Quote(written)+" is none", "")
	case isActivity:
		return w.refuse(w.e.Span, text.Quote(written)+" is an activity, not a value; go on with .start, .end, .duration or a variable, or write "+
			text.Quote(written+" must_be_executed"), "")
	case w.steps[w.step].Kind == expr.StepChild:
		return w.refuse(w.e.Span, text.Quote(written)+" is an edge, not a value; for its number of parts, write "+text.Quote("card("+written+")"), "card("+written+")")
	default:
		return w.refuse(w.e.Span, text.Quote(written)+` is not a value; go on with "." and one of its variables`, "")
	}
}

func (w *walk) total() expr.Type {
	if !w.at.seesProcess {
		return w.refuse(w.e.Span, `the product cannot see the totals; a rule about them goes in "coupling"`, "")
	}
	if len(w.rest) == 1 {
		return w.refuse(w.e.Span, "write total.price or total.time", "total.price")
	}
	name := w.rest[1]
	w.rest, w.step = w.rest[2:], -1
	switch {
	case name.Name == "time":
		w.readAllFilters(&w.model.Process.Activity)
		return w.finish(expr.TargetTotalTime, 0, expr.Numeric)
	case name.Name != "price":
		return w.misspelt(name, "there is no total "+text.Quote(name.Name), []string{"price", "time"})
	case w.at.isCharge:
		return w.refuse(w.e.Span, `total.price comes after the charges; a charge reads "subtotal"`, wordSubtotal)
	case !w.at.isRule && !w.at.isObjective:
		return w.refuse(w.e.Span, "only a rule can read total.price, which depends on everything else", "")
	}
	return w.finish(expr.TargetTotalPrice, 0, expr.Numeric)
}

func (w *walk) readAllFilters(parent *Activity) {
	if w.at.isRule {
		return
	}
	for _, a := range parent.Activities {
		if a.ForEach != nil && a.conditional {
			w.reads = append(w.reads, dependency{&a.Named, anywhere})
		}
		w.readAllFilters(a)
	}
}
