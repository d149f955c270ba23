package model

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

func (l *loader) readProcess(v, calendar *jsontree.Value) {
	p := &Process{resources: map[string]*Resource{}}
	l.model.Process = p
	if v == nil {
		l.readCalendar(calendar, nil)
		return
	}
	f, at := l.object(v, processKeys), site{activity: &p.Activity, seesProcess: true}
	p.Named, p.Unit = l.named(v, f), l.text(f.get("unit"))
	l.readCalendar(calendar, v)
	p.Horizon, _ = l.whole(l.required(v, f, "horizon"), MaxHorizon)
	l.readVariables(f.get("variables"), &p.Scope, at)
	for _, resource := range l.declarations(f.get("resources")) {
		l.readResource(resource, at)
	}
	l.readActivities(f.get("activities"), &p.Activity)
	l.readRules(f.get("rules"), at, &p.Rules)
}

func (l *loader) readResource(v *jsontree.Value, at site) {
	p, f := l.model.Process, l.object(v, resourceKeys)
	r := &Resource{Named: l.named(v, f), Index: len(p.Resources), Unit: l.text(f.get("unit"))}
	p.Resources = append(p.Resources, r)
	p.resources[text.Normalize(v.Key)] = r
	r.Min, _ = l.number(f.get("min"))
	if r.Max, r.HasMax = l.number(f.get("max")); r.HasMax && r.Max.Compare(r.Min) < 0 {
		l.errorAt(f.get("max"), `"max" is below "min", which is `+r.Min.String(), "")
	}
	l.readValue(l.required(v, f, "initial"), at, expr.Numeric, &r.Initial)
	r.Off, r.booked = l.readOff(f.get("off")), l.readBookings(f.get("booked"))
	l.readSetup(f.get("setup"), r)
}

// timeNames are in the order of the targets from [expr.TargetStart] on.
var timeNames = []string{"start", "end", "duration"}

func (l *loader) readActivities(list *jsontree.Value, parent *Activity) {
	for _, v := range l.declarations(list) {
		a := &Activity{Parent: parent}
		l.declare(&parent.Scope, v, member{index: len(parent.Activities), activity: a})
		parent.Activities = append(parent.Activities, a)
		l.readActivity(v, a)
	}
}

func (l *loader) readActivity(v *jsontree.Value, a *Activity) {
	f, at := l.object(v, activityKeys), site{activity: a, seesProcess: true}
	a.Named, a.Sequential, a.Composite = l.named(v, f), l.boolean(f.get("sequential")), f.get("activities") != nil
	l.readInstances(f, a)
	l.readVariables(f.get("variables"), &a.Scope, at)
	l.readDuration(f, a, at)
	l.readUses(f.get("uses"), a, at)
	for _, effect := range l.list(f.get("effects")) {
		l.readEffect(effect, a, at)
	}
	l.readActivities(f.get("activities"), a)
	l.readRules(f.get("rules"), at, &a.Rules)
	l.readValue(f.get("price"), at, expr.Numeric, &a.Price)
	for _, name := range timeNames {
		if m, taken := a.members[name]; taken {
			l.errorAtKey(m.named().Source, text.Quote(name)+" is reserved inside an activity", "")
		}
	}
}

// readInstances reads the keys that say how many instances an activity has.
func (l *loader) readInstances(f fields, a *Activity) {
	whenSite := site{activity: a.Parent, seesProcess: true}
	if each := f.get("for_each"); each == nil {
		a.Card = l.readCard(f.get("card"))
	} else {
		a.ForEach, whenSite = l.node(each), site{activity: a, seesProcess: true, isFilter: true}
		if card := f.get("card"); card != nil {
			l.errorAtKey(card, `"card" does not go with "for_each", which makes one instance for each part`, "")
		}
	}
	a.conditional = f.get("when") != nil
	l.readValue(f.get("when"), whenSite, expr.Boolean, &a.When)
}

func (l *loader) readDuration(f fields, a *Activity, at site) {
	const advice = " is a whole number, 0 or more; for shorter times, choose a smaller unit"
	l.readWhole(f.get("duration"), at, "a duration"+advice, &a.Duration)
	if l.form(a.Source, f, "duration", "elapsed") != "elapsed" {
		return
	}
	// Without a calendar, all time on the clock is working time.
	into := &a.Duration
	if l.model.Calendar != nil {
		into, l.model.Process.hasElapsed = &a.Elapsed, true
	}
	l.readWhole(f.get("elapsed"), at, "an elapsed time"+advice, into)
}

func (l *loader) readUses(uses *jsontree.Value, a *Activity, at site) {
	for _, v := range l.members(uses) {
		effect := &Effect{Resource: l.model.Process.resources[text.Normalize(v.Key)], Uses: true}
		if effect.Resource == nil && (isExtension(v.Key) || l.halted) {
			continue
		}
		l.readValue(v, at, expr.Numeric, &effect.Amount)
		if effect.Resource == nil {
			l.errorAtKey(v, "there is no resource "+text.Quote(v.Key), l.closestResource(v.Key))
			continue
		}
		l.mention(Mention{Source: v, InKey: true, Declaration: effect.Resource.Source})
		a.Effects = append(a.Effects, effect)
	}
}

func (l *loader) closestResource(name string) string {
	var names []string
	for _, resource := range l.model.Process.Resources {
		names = append(names, resource.Name)
	}
	return text.Closest(name, names)
}

var extentNames = []string{"from_start_to_end", "after_start", "after_end", "before_start", "before_end", "always"}

// String returns the extent as a model writes it.
func (e Extent) String() string { return extentNames[e] }

func (l *loader) readEffect(v *jsontree.Value, a *Activity, at site) {
	f, effect := l.object(v, effectKeys), &Effect{}
	l.readValue(l.required(v, f, "amount"), at, expr.Numeric, &effect.Amount)
	if name, ok := l.string(l.required(v, f, "extent")); ok {
		index := slices.Index(extentNames, name)
		if effect.Extent = Extent(max(index, 0)); index < 0 {
			l.errorAtString(f.get("extent"), "an extent is one of "+strings.Join(extentNames, ", "), meant(name, extentNames))
		}
	}
	name, ok := l.string(l.required(v, f, "resource"))
	if !ok {
		return
	}
	if effect.Resource = l.model.Process.resources[text.Normalize(name)]; effect.Resource == nil {
		l.errorAtString(f.get("resource"), "there is no resource "+text.Quote(name), l.closestResource(name))
		return
	}
	l.mentionWhole(f.get("resource"), effect.Resource.Source)
	a.Effects = append(a.Effects, effect)
}
