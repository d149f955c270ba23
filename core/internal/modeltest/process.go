package modeltest

import "strconv"

var extents = []string{"from_start_to_end", "after_start", "after_end", "before_start", "before_end", "always"}

// process returns a process, and what can be named from it.
func (g *generator) process() (Draft, scope) {
	outside := g.partsByName()
	variables, values := g.freeVariables(g.IntN(2), "P")
	own := scope{values: values}
	if g.chance(12) {
		declaration, derived := g.derivedVariable("Q", outside.with(own))
		variables.set("Q", declaration)
		own.values = append(own.values, derived)
	}
	g.addConditions(variables, outside.with(own))
	resources := g.declareResources(outside.with(own))
	if g.hasBooth = g.sometimes(25); g.hasBooth {
		resources.set("Booth", g.booth())
	}
	activities, inner := g.declareActivities(outside.with(own), pick(g, 1, 2, 2, 2, 3), 0)
	own = own.with(inner)
	if g.chance(15) {
		outside.values = append(outside.values, total("total.time"), total("total.price"))
	}
	rules := g.rules(own.with(own).with(outside), 75)
	process := draft("horizon", 2+g.IntN(1+6/g.activities), "variables", variables, "resources", resources, "activities", activities, "rules", rules)
	if g.unit != "" {
		process.set("unit", g.unit)
	}
	return process, own
}

func (g *generator) declareResources(s scope) Draft {
	var resources Draft
	for _, name := range []string{"Crew", "Stock"}[:pick(g, 0, 1, 1, 1, 2)] {
		resource := draft("initial", pick[any](g, 1, 2, 2, 3, 3, 2.5))
		if g.chance(25) {
			resource = draft("initial", "2 + "+writer{g, s, true}.number(1))
		}
		if g.chance(25) {
			resource.set("min", pick[any](g, -2, -1, 1, 0.5))
		}
		if g.chance(35) {
			resource.set("max", pick[any](g, 3, 4, 4, 3.5))
		}
		g.addDates(&resource)
		resources.set(name, resource)
		g.resources = append(g.resources, name)
	}
	return resources
}

// declareActivities returns sibling activities, and what their parent can name
// through them. Each may mention the ones before it.
func (g *generator) declareActivities(outer scope, count, depth int) (Draft, scope) {
	var declared Draft
	var seen scope
	for ; count > 0 && g.activities < 4; count-- {
		g.activities++
		name := "A" + strconv.Itoa(g.activities)
		around := outer
		if g.chance(10) {
			around = outer.with(seen)
		}
		activity, owner, single := g.occurrence(outer.with(scope{slots: seen.slots}))
		inside := g.fillActivity(&activity, around.with(owner), depth)
		declared = append(declared, member{name, activity})
		step := []reference{{text: name, single: true}}
		seen = seen.with(inside.below(name, single)).with(scope{slots: step, items: step, activities: step})
		if g.sometimes(25) {
			numbered := g.numbered(name)
			seen = seen.with(inside.below(numbered, false)).with(scope{activities: []reference{{text: numbered}}})
		}
	}
	return declared, seen
}

// occurrence says how often an activity runs. It returns what a for_each adds
// to the scope, and whether there is always one instance.
func (g *generator) occurrence(outer scope) (activity Draft, owner scope, single bool) {
	if len(g.nodes) > 1 && g.chance(30) {
		n := pick(g, g.nodes[1:]...)
		activity, owner = draft("for_each", n.name), n.inside(0).below(n.name, true)
	} else {
		var card any
		card, single = g.cardinality(55)
		activity = draft("card", card)
	}
	if g.chance(20) {
		activity.set("when", writer{g, outer.with(owner).with(owner), true}.condition(1))
		single = false
	}
	if !single && g.chance(35) {
		activity.set("sequential", true)
	}
	return activity, owner, single
}

// fillActivity adds all but the occurrence, and returns what it declares.
func (g *generator) fillActivity(activity *Draft, outer scope, depth int) scope {
	variables, values := g.freeVariables(pick(g, 0, 0, 1), "V", "P")
	own := scope{values: values}
	s := outer.without(values).with(own).with(own)
	if g.chance(10) {
		declaration, derived := g.derivedVariable("W", s.without([]reference{{text: "W"}}))
		variables.set("W", declaration)
		own.values = append(own.values, derived)
		s = s.without(own.values).with(own)
	}
	g.addConditions(variables, s)
	if g.hasBooth {
		variables.set("Shade", pick(g, draft("is", 1), draft("is", "2 - position mod 2"), draft("values", list{2}), draft("min", 1, "max", 2)))
	}
	if activity.set("variables", variables); g.sometimes(20) {
		s = s.with(amongSiblings(scope{values: append(values, reference{"end", number, list{1, 2}, true})}))
	}
	composite := depth < 2 && g.activities < 4 && g.chance(22)
	if !composite && g.sometimes(25) {
		activity.set("elapsed", g.elapsed(s))
	} else if g.chance(85) && (!composite || g.chance(15)) {
		activity.set("duration", g.duration(s))
	}
	if composite {
		activities, inner := g.declareActivities(s, 1+g.IntN(2), depth+1)
		activity.set("activities", activities)
		own = own.with(inner)
	}
	for _, time := range []string{"start", "end", "duration"} {
		own.values = append(own.values, reference{time, number, list{0, 1, 2}, true})
	}
	g.addCosts(activity, s, s.with(own))
	activity.set("rules", g.rules(s.with(own), pick(g, 10, 30)))
	return own
}

func (g *generator) duration(s scope) any {
	if g.chance(60) {
		return pick(g, 0, 1, 1, 1, 2)
	}
	w := writer{g, s, true}
	return pick(g, "if "+w.condition(0)+" then 1 else 2", "min(2, ceil(abs("+w.number(1)+")))",
		"ceil(2 / "+w.leaf()+")", "floor("+w.leaf()+")")
}

// addCosts adds a price and effects. They seldom depend on the times.
func (g *generator) addCosts(activity *Draft, untimed, timed scope) {
	amount := func() any { return g.amount(pick(g, untimed, untimed, untimed, timed)) }
	if g.chance(30) {
		activity.set("price", pick(g, amount(), amount(), "3 - duration"))
	}
	var uses Draft
	var effects list
	if g.hasBooth && g.chance(80) {
		uses.set("Booth", pick[any](g, 1, 1, 1, "Shade - 1"))
	}
	for _, resource := range g.resources {
		if g.chance(40) {
			uses.set(resource, pick(g, 1, 1, 2, amount()))
		}
		for range pick(g, 0, 0, 1, 1, 2) {
			effects = append(effects, draft("resource", resource, "amount", pick(g, -1, 1, amount()), "extent", pick(g, extents...)))
		}
	}
	activity.set("uses", uses)
	activity.set("effects", effects)
}
