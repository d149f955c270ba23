package modeltest

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// Random returns the model of a seed. Nearly all are valid, most have an
// instance, and most are small enough for [Explore].
func Random(seed uint64) Draft { return (&generator{Rand: rand.New(rand.NewPCG(seed, 0))}).model() }

// Rich is [Random] with all that catalogues, charges and calendars add to the format.
func Rich(seed uint64) Draft {
	return (&generator{Rand: rand.New(rand.NewPCG(seed, 1)), rich: true}).model()
}

func (g *generator) model() Draft {
	hasProcess := g.chance(65)
	g.room = 6
	if hasProcess {
		g.room = 1 + g.IntN(3)
	}
	model := draft("prodproc", 1, "product", g.product())
	coupling := g.partsByName()
	if g.rich {
		model.set("currency", pick(g, "EUR", "EUR", "JPY", "KWD"))
		model.set("lists", draft("Colours", list{"red", "blue"}))
		model.set("grids", g.grids())
	}
	if g.sometimes(30) {
		model.set("charges", g.charges(coupling))
	}
	if hasProcess && g.sometimes(65) {
		model.set("calendar", g.calendar())
	}
	if hasProcess {
		g.room = 2
		process, inside := g.process()
		model.set("process", process)
		coupling = coupling.with(inside.below("process", true))
		coupling.values = append(coupling.values, total("total.time"))
	}
	coupling.values = append(coupling.values, total("total.price"))
	model.set("coupling", g.rules(coupling, 35))
	return model
}

func total(path string) reference {
	return reference{text: path, values: list{0, 1, 2, 3}, single: true}
}

type generator struct {
	*rand.Rand
	nodes []*node
	// room is how many more free variables the model may declare.
	room       int
	activities int
	resources  []string

	rich, hasBooth bool
	// unit is that of time, where there is a calendar.
	unit string
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

type kind uint8

const (
	number kind = iota
	boolean
	text
)

// reference is something that an expression may mention.
type reference struct {
	text string
	kind kind
	// values are some that it may have, to compare it with.
	values list
	// single tells that it always has exactly one binding.
	single bool
}

// scope is all that an expression in one place may mention.
type scope struct {
	values []reference
	// slots are edges and activities, for card.
	slots []reference
	// items are parts and activities, for count.
	items []reference
	// activities are for temporal relations.
	activities []reference
}

func (s scope) with(other scope) scope {
	return scope{
		slices.Concat(s.values, other.values), slices.Concat(s.slots, other.slots),
		slices.Concat(s.items, other.items), slices.Concat(s.activities, other.activities),
	}
}

// below returns the scope as it is seen through a step.
func (s scope) below(step string, single bool) scope {
	through := func(references []reference) []reference {
		references = slices.Clone(references)
		for i := range references {
			references[i].text = step + "." + references[i].text
			references[i].single = references[i].single && single
		}
		return references
	}
	return scope{through(s.values), through(s.slots), through(s.items), through(s.activities)}
}

// quoted writes a name as an expression does.
func quoted(name string) string {
	if strings.Contains(name, " ") || name == "in" {
		return "`" + name + "`"
	}
	return name
}

// freeVariables declares up to most variables under some of the names.
func (g *generator) freeVariables(most int, names ...string) (Draft, []reference) {
	var declared Draft
	var references []reference
	for _, at := range g.Perm(len(names))[:min(most, g.room)] {
		declaration, own := g.variable(quoted(names[at]))
		if g.chance(20) {
			declaration.set("default", pick(g, own[0].values...))
		}
		if g.chance(5) {
			declaration.set("hidden", true)
		}
		declared.set(names[at], declaration)
		references = append(references, own...)
		g.room--
	}
	return declared, references
}

// variable returns a declaration, a reference to it and any to its attributes.
func (g *generator) variable(name string) (Draft, []reference) {
	own := func(k kind, values ...any) []reference { return []reference{{name, k, values, true}} }
	if g.sometimes(5) {
		return draft("values", "Colours"), own(text, "red", "blue")
	}
	switch g.IntN(9) {
	case 0, 1:
		return draft("type", "bool"), own(boolean, false, true)
	case 2:
		return draft("min", -0.5, "max", 0.7, "step", 0.5), own(number, -0.5, 0, 0.5)
	case 3:
		values := pick(g, list{3, 0, -2}, list{1, 4}, list{0.1, 0.25, 2}, list{2}, list{1, 700, 5000})
		return draft("values", values), own(number, values...)
	case 4:
		values := pick(g, list{"red", "blue"}, list{"blue", "it's", "red"}, list{"green", "red"})
		return draft("values", values), own(text, values...)
	case 5:
		return g.attributed(name)
	case 6:
		if g.chance(30) {
			return draft("min", -3, "max", 8), own(number, -3, 0, 4, 7)
		}
		return draft("min", 1, "max", 6, "step", 2), own(number, 1, 3, 5)
	default:
		low := g.IntN(4) - 2
		return draft("min", low, "max", low+1+g.IntN(3)), own(number, low, low+1)
	}
}

func (g *generator) attributed(name string) (Draft, []reference) {
	own := pick(g, reference{name, text, list{"red", "oak", "ash"}, true}, reference{name, number, list{2, 1}, true})
	rate := reference{name + ".rate", number, nil, true}
	grade := reference{name + ".grade", text, nil, true}
	var options list
	for _, value := range own.values {
		rate.values = append(rate.values, pick[any](g, 0, 1, 2, 1.5, -1))
		grade.values = append(grade.values, pick(g, "red", "blue"))
		at := len(options)
		attributes := draft("rate", rate.values[at], "grade", grade.values[at], "rare", g.chance(50))
		options = append(options, draft("value", value, "attributes", attributes))
	}
	return draft("values", options), []reference{own, rate, grade, {name + ".rare", boolean, list{false, true}, true}}
}

// derivedVariable declares a variable that is computed from a scope.
func (g *generator) derivedVariable(name string, s scope) (Draft, reference) {
	w := writer{g, s, true}
	switch g.IntN(10) {
	case 0, 1, 2:
		return draft("is", w.condition(1)), reference{name, boolean, list{false, true}, true}
	case 3, 4:
		other := "'blue'"
		if r, ok := w.reference(s.values, text); ok {
			other = r.text
		}
		return draft("is", "if "+w.condition(1)+" then 'red' else "+other), reference{name, text, list{"red"}, true}
	default:
		return draft("is", w.number(2)), reference{name, number, list{0, 1, 2}, true}
	}
}

// cardinality returns a card, and whether it is always 1.
func (g *generator) cardinality(percentOne int) (any, bool) {
	if g.chance(percentOne) {
		return 1, true
	}
	optional := draft("min", 0, "max", 1)
	return pick[any](g, optional, optional, optional, optional, draft("min", 0, "max", 2), draft("min", 0, "max", 2),
		draft("min", 1, "max", 2), draft("values", list{0, 2}), 2, 0), false
}

// without returns the scope less the values that nearer variables hide.
func (s scope) without(nearer []reference) scope {
	s.values = slices.DeleteFunc(slices.Clone(s.values), func(far reference) bool {
		name, _, _ := strings.Cut(far.text, ".")
		return slices.ContainsFunc(nearer, func(near reference) bool { return near.text == name })
	})
	return s
}
