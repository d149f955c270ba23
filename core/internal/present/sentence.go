package present

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// Sentence says what a piece of a model demands: the model's own message where
// there is one, and otherwise a sentence made of its labels.
func Sentence(m *model.Model, origin encode.Origin, language string) string {
	s := newSpeaker(m, language)
	if origin.Rule != nil {
		if message := s.text(origin.Rule.Message); message != "" {
			return message
		}
	}
	return capitalize(reader{speaker: s, scope: owner{origin.Node, origin.Activity}}.origin(origin)) + "."
}

// TooSoon says when work can start at the earliest.
func TooSoon(m *model.Model, earliest calendar.Date, language string) string {
	s := newSpeaker(m, language)
	return s.say(phrase{"Work cannot start before %1.", "Die Arbeit kann nicht vor dem %1 beginnen."}, s.day(earliest))
}

func (r reader) origin(origin encode.Origin) string {
	switch origin.Kind {
	case encode.OriginRule:
		return r.over(origin.Rule.Bound).inScope(origin.Rule)
	case encode.OriginResource:
		return r.resource(origin.Resource)
	case encode.OriginDuration, encode.OriginElapsed:
		return r.over(origin.Formula.Bound).duration(origin.Activity, origin.Formula.Body)
	case encode.OriginWhen:
		return r.when(origin.Activity)
	case encode.OriginSequential:
		return r.say(phrase{"%1: each run must end before the next begins",
			"%1: Jeder Durchgang muss enden, bevor der nächste beginnt"}, r.name(&origin.Activity.Named))
	case encode.OriginMaxDepth:
		return r.say(phrase{"%1 can be nested only to a depth of %2", "%1 lässt sich nur bis zur Tiefe %2 verschachteln"},
			r.edgeLabel(origin.Edge), strconv.Itoa(origin.Edge.MaxDepth))
	case encode.OriginCut:
		return r.say(phrase{"The rules leave no room for a further %1", "%1: Die Regeln lassen keine weitere Ebene zu"},
			r.name(&origin.Edge.To.Named))
	case encode.OriginDivision:
		return r.over(origin.Formula.Bound).undefined(origin.Formula.Body)
	case encode.OriginVariableWhen:
		return r.offered(r.name(&origin.Variable.Named), origin.Formula)
	case encode.OriginEdgeWhen:
		return r.edgeWhen(origin.Edge)
	case encode.OriginQuantity:
		return r.say(phrase{"%1: the quantity, %2, must be a whole number and not negative", "%1: Die Menge, %2, muss ganzzahlig und darf nicht negativ sein"},
			r.name(&origin.Node.Named), r.over(origin.Formula.Bound).term(origin.Formula.Body))
	case encode.OriginOff:
		return r.off(origin.Activity, origin.Resources)
	case encode.OriginBooked:
		return r.booked(origin.Resource)
	case encode.OriginSetup:
		return r.setup(origin.Resource)
	case encode.OriginDefinition:
		return r.say(phrase{"The product is not made that way", "So wird das Produkt nicht gebaut"})
	}
	panic("present: an origin of an unknown kind")
}

// undefined words what a formula needs so as to have a value.
func (r reader) undefined(formula *expr.Expr) string {
	var needs []string
	r.walk(formula, func(r reader, e *expr.Expr) {
		switch {
		case e.Op == expr.Lookup:
			needs = append(needs, r.inGrid(e))
		case e.Op == expr.Sqrt || e.Op == expr.Tan || e.Op == expr.Asin || e.Op == expr.Acos:
			needs = append(needs, r.say(phrase{"%1 must exist", "%1 muss existieren"}, r.term(e)))
		case (e.Op == expr.Divide || e.Op == expr.Modulo) && e.Args[1].Op != expr.Literal:
			needs = append(needs, r.say(phrase{"%1 is a divisor and must not be zero", "%1 darf als Teiler nicht null sein"}, r.term(e.Args[1])))
		}
	})
	if needs == nil {
		return r.say(phrase{"%1 cannot be worked out where it divides by zero", "%1 lässt sich nicht berechnen, wenn durch null geteilt wird"}, r.term(formula))
	}
	return r.list(slices.Compact(needs), andWord)
}

// inGrid words that a lookup needs a cell. A customer knows nothing of grids, so
// one is named only by a label that the seller gave it.
func (r reader) inGrid(lookup *expr.Expr) string {
	need := phrase{"%1 must be a combination that is offered", "%1 müssen eine angebotene Kombination sein"}
	if len(lookup.Args) == 1 {
		need = phrase{"%1 must be a value that is offered", "%1 muss ein angebotener Wert sein"}
	}
	said := r.say(need, r.list(r.terms(lookup.Args), andWord))
	if grid := &r.model.Grids[lookup.Grid].Named; len(grid.Label) > 0 {
		return said + " (" + r.name(grid) + ")"
	}
	return said
}

// walk visits an expression and all below it, each with the reader for its steps.
func (r reader) walk(e *expr.Expr, visit func(reader, *expr.Expr)) {
	visit(r, e)
	for _, argument := range e.Args {
		r.walk(argument, visit)
	}
	for _, bound := range e.Over {
		r.over(bound).walk(bound.Body, visit)
	}
}

func (r reader) offered(label string, when *model.Formula) string {
	r = r.over(when.Bound)
	return r.say(phrase{"%1 can be chosen only when %2", "%1 lässt sich nur wählen, wenn %2"}, label, r.word(r.claim(when.Body), condition))
}

func (r reader) edgeWhen(edge *model.Edge) string {
	if edge.Card.Least() == 0 {
		return r.offered(r.edgeLabel(edge), edge.When)
	}
	r = r.over(edge.When.Bound)
	return r.say(phrase{"%1 is included exactly when %2", "%1 ist genau dann vorhanden, wenn %2"}, r.edgeLabel(edge), r.word(r.claim(edge.When.Body), condition))
}

// inScope names the part or activity that brings a rule with it, if the rule does not.
func (r reader) inScope(rule *model.Rule) string {
	words := r.rule(rule)
	switch node, activity := r.scope.node, r.scope.activity; {
	case slices.ContainsFunc(rule.Steps, func(step expr.Step) bool { return step.Kind == expr.StepScope && step.Up == 0 }):
		return words
	case node != nil && node != r.model.Root:
		return r.name(&node.Named) + ": " + capitalize(words)
	case activity != nil && activity.Parent != nil:
		return r.name(&activity.Named) + ": " + capitalize(words)
	default:
		return words
	}
}

func (r reader) rule(rule *model.Rule) string {
	m, offered := demand, phrase{"available", "erhältlich"}
	if slices.ContainsFunc(r.model.SoftRules, func(soft *model.SoftRule) bool { return soft.Rule == rule }) {
		m, offered = recommendation, phrase{"recommended", "empfohlen"}
	}
	if rule.Table == nil {
		return r.word(r.claim(rule.Body), m)
	}
	columns := r.list(r.terms(rule.Table.Columns), andWord)
	switch single := len(rule.Table.Columns) == 1; {
	case single:
		return r.say(phrase{"Only certain values of %1 are %2", "Für %1 sind nur bestimmte Werte %2"}, columns, r.say(offered))
	case rule.Table.Forbidden:
		return r.say(phrase{"Some combinations of %1 are not %2", "Manche Kombinationen von %1 sind nicht %2"}, columns, r.say(offered))
	default:
		return r.say(phrase{"Only certain combinations of %1 are %2", "Nur bestimmte Kombinationen von %1 sind %2"}, columns, r.say(offered))
	}
}

func (r reader) duration(activity *model.Activity, duration *expr.Expr) string {
	label := r.name(&activity.Named)
	if duration.Op == expr.Literal && activity.Elapsed != nil {
		return r.say(phrase{"%1 takes %2, days off included", "%1 dauert %2, freie Tage mitgezählt"}, label, r.timeSpan(duration.Value.Number))
	}
	if duration.Op == expr.Literal {
		return r.say(phrase{"%1 takes %2", "%1 dauert %2"}, label, r.timeSpan(duration.Value.Number))
	}
	if inputs := r.inputs(duration); len(inputs) > 0 {
		return r.say(phrase{"The time for %1 depends on %2", "Die Dauer von %1 hängt von %2 ab"}, label, r.list(inputs, andWord))
	}
	return r.say(phrase{"%1 takes a fixed time", "%1 hat eine feste Dauer"}, label)
}

// inputs returns the labels of what a formula reads, each once.
func (r reader) inputs(formula *expr.Expr) (labels []string) {
	r.walk(formula, func(r reader, e *expr.Expr) {
		if e.Op != expr.Ref {
			return
		}
		if label := r.plainLabel(e.Reference); !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	})
	return labels
}

func (r reader) when(activity *model.Activity) string {
	if activity.ForEach == nil {
		r.scope = owner{activity: activity.Parent}
	}
	wording := phrase{"%1: this work is done exactly when %2", "%1: Diese Arbeit fällt genau dann an, wenn %2"}
	if activity.ForEach == nil && activity.Card.Least() == 0 {
		wording = phrase{"%1: this work can be done only when %2", "%1: Diese Arbeit ist nur möglich, wenn %2"}
	}
	r = r.over(activity.When.Bound)
	return r.say(wording, r.name(&activity.Named), r.word(r.claim(activity.When.Body), condition))
}

func joinWords(first, second string) string {
	if second == "" {
		return first
	}
	return first + " " + second
}
