package replace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/protocol"
)

// Change is one difference. From is empty for what is new, and To for what goes.
type Change struct {
	What string `json:"what"`
	From string `json:"from"`
	To   string `json:"to"`
}

// fact is one thing that a grid, a list or a table says. A listed value's details
// have it as their owner, and go unmentioned when it comes or goes.
type fact struct{ what, value, owner string }

// Compare lists what changes if a value is put at the target.
func (t Target) Compare(value any) (changes []Change) {
	before, after := t.facts(t.Value), t.facts(parsed(value))
	was, is := index(before), index(after)
	for _, f := range after {
		if _, hadOwner := was[f.owner]; was[f.what] != f.value && (f.owner == "" || hadOwner) {
			changes = append(changes, Change{f.what, was[f.what], f.value})
		}
	}
	for _, f := range before {
		_, stays := is[f.what]
		if _, hasOwner := is[f.owner]; !stays && (f.owner == "" || hasOwner) {
			changes = append(changes, Change{What: f.what, From: f.value})
		}
	}
	if t.Kind == List && !slices.Equal(order(before, is), order(after, was)) {
		changes = append(changes, Change{"the order of the values", "as it was", "as in the sheet"})
	}
	return changes
}

func index(facts []fact) map[string]string {
	values := make(map[string]string, len(facts))
	for _, f := range facts {
		values[f.what] = f.value
	}
	return values
}

// order lists the values that the other list has too.
func order(facts []fact, other map[string]string) (values []string) {
	for _, f := range facts {
		if _, isShared := other[f.what]; isShared && f.owner == "" {
			values = append(values, f.what)
		}
	}
	return values
}

func (t Target) facts(value *jsontree.Value) []fact {
	if value == nil {
		return nil
	}
	switch t.Kind {
	case Grid:
		return gridFacts(value, t.top.Get("lists"))
	case List:
		return listFacts(value)
	case Table:
		return tableFacts(value)
	}
	panic("replace: unknown kind " + t.Kind)
}

func gridFacts(grid, lists *jsontree.Value) (facts []fact) {
	var headings [][]*jsontree.Value
	var kinds []string
	for _, axis := range grid.Get("axes").Children() {
		if list := headingsOf(axis); list.Kind() == jsontree.String {
			headings, kinds = append(headings, lists.Get(list.Text()).Children()), append(kinds, list.Text())
		} else if list != nil {
			headings, kinds = append(headings, list.Children()), append(kinds, strings.ReplaceAll(list.Key, "_", " "))
		}
	}
	facts = append(facts, fact{what: "the axes", value: strings.Join(kinds, " × ")})
	var walk func(cells *jsontree.Value, place []string)
	walk = func(cells *jsontree.Value, place []string) {
		if len(place) == len(headings) {
			facts = append(facts, fact{what: strings.Join(place, " × "), value: shown(cells, "none")})
			return
		}
		for i, inner := range cells.Children() {
			if along := headings[len(place)]; i < len(along) {
				walk(inner, append(slices.Clip(place), nameOf(along[i])))
			}
		}
	}
	walk(grid.Get("cells"), nil)
	return facts
}

// nameOf writes a listed value or a heading.
func nameOf(item *jsontree.Value) string { return shown(cmp.Or(item.Get("value"), item), "") }

func listFacts(list *jsontree.Value) (facts []fact) {
	for _, item := range list.Children() {
		name := nameOf(item)
		facts = append(facts, fact{what: name, value: "listed"})
		for _, member := range item.Children() {
			details := []*jsontree.Value{member}
			if member.Key == "attributes" {
				details = member.Children()
			}
			for _, detail := range details {
				if member.Key != "value" {
					facts = append(facts, fact{name + ": " + detail.Key, shown(detail, "none"), name})
				}
			}
		}
	}
	return facts
}

func tableFacts(table *jsontree.Value) []fact {
	facts := []fact{{what: "the columns", value: strings.Join(texts(table.Get("columns")), ", ")}}
	rows := rowsOf(table)
	for _, row := range rows.Children() {
		var cells []string
		for _, cell := range row.Children() {
			cells = append(cells, shown(cell, "*"))
		}
		facts = append(facts, fact{what: strings.Join(cells, ", "), value: rows.Key})
	}
	return facts
}

// shown writes a value for people.
func shown(value *jsontree.Value, null string) string {
	var parts []string
	for _, child := range value.Children() {
		parts = append(parts, strings.TrimPrefix(child.Key+": "+shown(child, null), ": "))
	}
	switch kind := value.Kind(); {
	case kind == jsontree.Null:
		return null
	case kind == jsontree.Number:
		return canonical(value)
	case parts != nil:
		return strings.Join(parts, " | ")
	default:
		return cmp.Or(value.Text(), `""`)
	}
}

// canonical writes a value so that those that mean the same are equal.
func canonical(value *jsontree.Value) string {
	if number, err := protocol.ParseNumber(value.Raw()); value.Kind() == jsontree.Number && err == nil {
		return number.String()
	}
	if value.Kind() == jsontree.String {
		return draft.MarshalMember(value.Text())
	}
	parts := []string{value.Raw()[:1]}
	for _, child := range value.Children() {
		parts = append(parts, draft.MarshalMember(child.Key)+canonical(child))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func parsed(value any) *jsontree.Value {
	tree, _ := jsontree.Parse(draft.MarshalMember(value), func() {}) // What draft writes is well formed.
	return tree
}
