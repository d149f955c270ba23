// Package replace puts a grid, a list or a table in the place of a model's own.
//
// [Find] tells what a name stands for, [Target.Put] splices the text so that all
// else stays as it was written, [Compare] says what changes, and [Encode] saves
// the text as the file was saved.
package replace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// Kind is what can be replaced.
type Kind string

// The kinds.
const (
	Grid  Kind = "grid"
	List  Kind = "list"
	Table Kind = "table"
)

// Target is a place in a model for a grid, a list or a table.
type Target struct {
	Kind Kind
	Name string
	// Value is what stands there, or nil for a new one.
	Value *jsontree.Value

	top *jsontree.Value
	// owner is what holds the rules of a table that is known by its columns alone.
	owner *jsontree.Value
}

// candidate is something that can be replaced, with the names that it answers to.
type candidate struct {
	kind  Kind
	value *jsontree.Value
	names []string
}

// Find returns the place for a name or a JSON Pointer. With a kind it need not
// exist yet, and without one its kind is that of what is there.
func Find(top *jsontree.Value, kind Kind, name string) (Target, error) {
	target := Target{Kind: kind, Name: name, top: top}
	all := candidates(top)
	named := slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return !c.answersTo(name) })
	matches := slices.DeleteFunc(slices.Clone(named), func(c candidate) bool { return kind != "" && c.kind != kind })
	switch {
	case len(matches) > 0 && !isAmbiguous(matches, name):
		target.Kind, target.Value = matches[0].kind, matches[0].value
	case len(matches) > 0:
		return target, fmt.Errorf("%s may be %s; give one of these to --as", text.Quote(name), pointers(matches))
	case len(named) > 0:
		return target, fmt.Errorf("%s is a %s in this model, and no %s", text.Quote(name), named[0].kind, kind)
	case strings.HasPrefix(name, "/"):
		return target, fmt.Errorf("the model has no grid, list or table at %s", text.Quote(name))
	case kind == "" || kind == Table:
		target.owner = ownerNamed(top, name)
		if kind == "" && target.owner == nil {
			return target, fmt.Errorf("the model has no grid, list or table %s, and a new one needs --grid, --list or --table%s",
				text.Quote(name), text.DidYouMean(target.Closest()))
		}
		target.Kind = Table
	}
	return target, nil
}

// Closest returns the name in the model that may have been meant, if there is one.
func (t Target) Closest() string {
	var names []string
	for _, c := range candidates(t.top) {
		names = append(names, c.names...)
	}
	return text.Closest(t.Name, names)
}

func (c candidate) answersTo(name string) bool {
	return c.value.Pointer() == name ||
		slices.ContainsFunc(c.names, func(own string) bool { return text.Normalize(own) == text.Normalize(name) })
}

// isAmbiguous lets a named list hide the variables of its name.
func isAmbiguous(matches []candidate, name string) bool {
	first := matches[0]
	return slices.ContainsFunc(matches[1:], func(c candidate) bool {
		return c.value.Start != first.value.Start && (first.value.Key != name || c.kind != first.kind)
	})
}

func pointers(matches []candidate) string {
	var all []string
	for _, c := range matches {
		all = append(all, c.value.Pointer())
	}
	return strings.Join(slices.Compact(all), " or ")
}

func candidates(top *jsontree.Value) (all []candidate) {
	for _, grid := range top.Get("grids").Children() {
		all = append(all, candidate{Grid, grid, []string{grid.Key}})
	}
	for _, list := range top.Get("lists").Children() {
		all = append(all, candidate{List, list, []string{list.Key}})
	}
	for _, owner := range owners(top) {
		for _, variable := range owner.Get("variables").Children() {
			values := variable.Get("values")
			if values.Kind() == jsontree.String {
				values = top.Get("lists").Get(values.Text())
			}
			if values != nil {
				all = append(all, candidate{List, values, []string{variable.Key, owner.Key + "." + variable.Key}})
			}
		}
		for _, table := range tablesOf(owner) {
			all = append(all, candidate{Table, table, namesOfTable(table)})
		}
	}
	return all
}

func namesOfTable(table *jsontree.Value) (names []string) {
	for _, key := range []string{"name", "x-name"} {
		if name := table.Get(key); name != nil {
			names = append(names, name.Text())
		}
	}
	return names
}

// owners returns all that may hold variables or rules, the model itself included.
func owners(top *jsontree.Value) []*jsontree.Value {
	all := []*jsontree.Value{top}
	for i := 0; i < len(all); i++ {
		for _, key := range []string{"product", "process"} {
			if half := all[i].Get(key); half != nil && i == 0 {
				all = append(all, half)
			}
		}
		for _, key := range []string{"nodes", "edges", "activities"} {
			all = append(all, all[i].Get(key).Children()...)
		}
	}
	return all
}

func ownerNamed(top *jsontree.Value, name string) *jsontree.Value {
	for _, owner := range owners(top)[1:] {
		if text.Normalize(owner.Key) == text.Normalize(name) {
			return owner
		}
	}
	return nil
}

func tablesOf(owner *jsontree.Value) []*jsontree.Value {
	rules := append(owner.Get("rules").Children(), owner.Get("coupling").Children()...)
	return slices.DeleteFunc(rules, func(rule *jsontree.Value) bool { return rule.Get("columns") == nil })
}

// MatchColumns settles the place of a table that no name has found. It is that of
// the table without a name that has the same columns, in any order.
func (t *Target) MatchColumns(columns []string) error {
	searched := []*jsontree.Value{t.owner}
	if t.owner == nil {
		searched = owners(t.top)
	}
	var matches []candidate
	for _, owner := range searched {
		for _, table := range tablesOf(owner) {
			own := texts(table.Get("columns"))
			isFree := t.owner != nil || namesOfTable(table) == nil
			if isFree && slices.Equal(slices.Sorted(slices.Values(own)), slices.Sorted(slices.Values(columns))) {
				matches = append(matches, candidate{value: table})
			}
		}
	}
	if len(matches) > 1 {
		return fmt.Errorf("a table with these columns is at %s; give one of these to --as", pointers(matches))
	} else if len(matches) == 1 {
		t.Value = matches[0].value
	}
	return nil
}

func texts(list *jsontree.Value) (all []string) {
	for _, item := range list.Children() {
		all = append(all, item.Text())
	}
	return all
}
