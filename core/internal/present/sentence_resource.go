package present

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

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

// booked names the first few periods in which other work holds a resource.
func (r reader) booked(resource *model.Resource) string {
	const most = 3
	var periods []string
	line, all := r.model.Timeline, r.model.Booked(resource)
	for at := 0; at < len(all) && len(periods) <= most; at++ {
		from := all[at].From
		for at+1 < len(all) && all[at+1].From == all[at].To {
			at++
		}
		first, last := r.day(line.FirstDay(from)), r.day(line.LastDay(all[at].To))
		switch {
		case len(periods) == most:
			periods = append(periods, r.say(phrase{"later on", "auch später"}))
		case from == 0:
			periods = append(periods, r.say(phrase{"until %1", "bis zum %1"}, last))
		case first == last:
			periods = append(periods, r.say(phrase{"on %1", "am %1"}, last))
		default:
			periods = append(periods, r.say(phrase{"from %1 to %2", "vom %1 bis zum %2"}, first, last))
		}
	}
	if periods == nil {
		return r.resource(resource)
	}
	return r.say(phrase{"%1: booked for other work %2", "%1: Andere Arbeit ist %2 gebucht"}, r.name(&resource.Named), r.list(periods, andWord))
}

func (r reader) off(activity *model.Activity, resources []*model.Resource) string {
	labels := make([]string, len(resources))
	for i, resource := range resources {
		labels[i] = r.name(&resource.Named)
	}
	return r.say(phrase{"%1 rests on the days off of %2", "%1 ruht an den freien Tagen von %2"}, r.name(&activity.Named), r.list(labels, andWord))
}

func (r reader) setup(resource *model.Resource) string {
	label, setup := r.name(&resource.Named), resource.Setup
	if setup.Grid != nil {
		return r.say(phrase{"%1: the time to set up between two jobs depends on their %2",
			"%1: Die Rüstzeit zwischen zwei Arbeiten hängt von %2 ab"}, label, r.name(&setup.Named))
	}
	return r.say(phrase{"%1: a change of %2 takes %3 to set up", "%1: Ein Wechsel von %2 braucht %3 Rüstzeit"},
		label, r.name(&setup.Named), r.timeSpan(expr.Int(setup.Time)))
}
