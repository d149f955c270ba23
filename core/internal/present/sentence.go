package present

import (
	"slices"
	"strconv"
	"strings"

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

func (r reader) origin(origin encode.Origin) string {
	switch origin.Kind {
	case encode.OriginRule:
		return r.over(origin.Rule.Bound).inScope(origin.Rule)
	case encode.OriginResource:
		return r.resource(origin.Resource)
	case encode.OriginDuration:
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
		return r.say(phrase{"%1 cannot be worked out where it divides by zero", "%1 lässt sich nicht berechnen, wenn durch null geteilt wird"},
			r.over(origin.Formula.Bound).term(origin.Formula.Body))
	default:
		return r.say(phrase{"The product is not made that way", "So wird das Produkt nicht gebaut"})
	}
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
	if rule.Table == nil {
		return r.word(r.claim(rule.Body), demand)
	}
	columns := r.list(r.terms(rule.Table.Columns), andWord)
	switch single := len(rule.Table.Columns) == 1; {
	case single:
		return r.say(phrase{"Only certain values of %1 are available", "Für %1 sind nur bestimmte Werte erhältlich"}, columns)
	case rule.Table.Forbidden:
		return r.say(phrase{"Some combinations of %1 are not available", "Manche Kombinationen von %1 sind nicht erhältlich"}, columns)
	default:
		return r.say(phrase{"Only certain combinations of %1 are available", "Nur bestimmte Kombinationen von %1 sind erhältlich"}, columns)
	}
}

func (r reader) resource(resource *model.Resource) string {
	label := r.name(&resource.Named)
	amount := func(n expr.Number) string { return joinWords(r.number(n), r.text(resource.Unit)) }
	if !isStock(&r.model.Process.Activity, resource) {
		if initial := resource.Initial; initial != nil && initial.Body.Op == expr.Literal {
			return r.say(phrase{"%1: no more than %2 can be in use at a time", "%1: Es können höchstens %2 gleichzeitig im Einsatz sein"},
				label, amount(initial.Body.Value.Number.Sub(resource.Min)))
		}
		return r.say(phrase{"%1: only so many can be in use at a time", "%1: Es kann nur eine begrenzte Zahl gleichzeitig im Einsatz sein"}, label)
	}
	switch {
	case resource.HasMax:
		return r.say(phrase{"%1: the stock must stay between %2 and %3", "%1: Der Bestand muss zwischen %2 und %3 bleiben"},
			label, amount(resource.Min), amount(resource.Max))
	case !resource.Min.IsZero():
		return r.say(phrase{"%1: the stock must not fall below %2", "%1: Der Bestand darf nicht unter %2 fallen"}, label, amount(resource.Min))
	default:
		return r.say(phrase{"%1: no more can be used than is in stock by then", "%1: Es lässt sich nur verbrauchen, was bis dahin vorrätig ist"}, label)
	}
}

// isStock reports whether an activity changes a resource for longer than it runs.
func isStock(activity *model.Activity, resource *model.Resource) bool {
	return slices.ContainsFunc(activity.Effects, func(effect *model.Effect) bool {
		return effect.Resource == resource && effect.Extent != model.FromStartToEnd
	}) || slices.ContainsFunc(activity.Activities, func(inner *model.Activity) bool { return isStock(inner, resource) })
}

func (r reader) duration(activity *model.Activity, duration *expr.Expr) string {
	label := r.name(&activity.Named)
	if duration.Op == expr.Literal {
		return r.say(phrase{"%1 takes %2", "%1 dauert %2"}, label, r.timeSpan(duration.Value.Number))
	}
	if inputs := r.inputs(duration, nil); len(inputs) > 0 {
		return r.say(phrase{"The time for %1 depends on %2", "Die Dauer von %1 hängt von %2 ab"}, label, r.list(inputs, andWord))
	}
	return r.say(phrase{"%1 takes a fixed time", "%1 hat eine feste Dauer"}, label)
}

// inputs appends the labels of what an expression reads, each once.
func (r reader) inputs(e *expr.Expr, labels []string) []string {
	if e.Op == expr.Ref {
		if label := r.plainLabel(e.Reference); !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	for _, argument := range e.Args {
		labels = r.inputs(argument, labels)
	}
	for _, bound := range e.Over {
		labels = r.over(bound).inputs(bound.Body, labels)
	}
	return labels
}

// timeUnits holds the singular and the plural of the units that we know.
var timeUnits = map[string][2]phrase{
	"minute": {{"minute", "Minute"}, {"minutes", "Minuten"}},
	"hour":   {{"hour", "Stunde"}, {"hours", "Stunden"}},
	"day":    {{"day", "Tag"}, {"days", "Tage"}},
	"week":   {{"week", "Woche"}, {"weeks", "Wochen"}},
}

// timeUnit returns the English singular of a unit that we know, which views
// translate, and any other as the model has it.
func (s speaker) timeUnit() string {
	english := strings.TrimSuffix(strings.ToLower(newSpeaker(s.model, "en").text(s.model.Process.Unit)), "s")
	if _, known := timeUnits[english]; known {
		return english
	}
	return s.text(s.model.Process.Unit)
}

func (s speaker) timeSpan(n expr.Number) string {
	unit := s.timeUnit()
	switch forms, known := timeUnits[unit]; {
	case known && n == expr.Int(1):
		unit = s.say(forms[0])
	case known:
		unit = s.say(forms[1])
	}
	return joinWords(s.number(n), unit)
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
