package edit

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// A holder is what lists values: a variable, an axis of a grid, or a named list.

// holderOf returns the holder whose list is so many levels up a trail, or nil.
func holderOf(way trail, levels int) *jsontree.Value {
	switch {
	case way.key(levels+1) == "lists" && len(way) == levels+3:
		return way.up(levels)
	case way.key(levels) == "values":
		return way.up(levels + 1)
	}
	return nil
}

// optionsOf returns the values of a holder, from the list that it names if it names one.
func optionsOf(root, holder *jsontree.Value) []*jsontree.Value {
	if holder.Kind() == jsontree.Array {
		return holder.Children()
	}
	values := holder.Get("values")
	for _, list := range root.Get("lists").Children() {
		if values.Kind() == jsontree.String && same(list.Key, values.Text()) {
			return list.Children()
		}
	}
	return values.Children()
}

// sharingLists pairs each named list with the holders that name it.
func (d *document) sharingLists() [][2]*jsontree.Value {
	var pairs [][2]*jsontree.Value
	for _, mention := range d.mentions {
		if mention.Declaration.Kind() == jsontree.Array {
			way, _ := d.find(mention.Source.Pointer())
			pairs = append(pairs, [2]*jsontree.Value{mention.Declaration, way.up(1)})
		}
	}
	return pairs
}

// lookups returns the comparison of each argument of a lookup with its axis.
func (d *document) lookups(source *jsontree.Value, e *expr.Expr) []comparison {
	var found []comparison
	for i, axis := range d.declared(source, *e.GridName).Get("axes").Children() {
		if i < len(e.Args) {
			found = append(found, d.compare(comparison{source: source, variables: []*jsontree.Value{axis}}, e.Args[i]))
		}
	}
	return found
}

// setups returns, for each setup, the variables and the axes that it compares.
func (d *document) setups() []comparison {
	var found []comparison
	for _, resource := range d.model.Process.Resources {
		if resource.Setup == nil {
			continue
		}
		var c comparison
		for _, mention := range d.mentions {
			if holds(resource.Setup.Source, mention.Source) && mention.Source.Key == "by" {
				c.variables = append(c.variables, mention.Declaration)
			}
		}
		if grid := resource.Setup.Grid; grid != nil {
			c.variables = append(c.variables, grid.Source.Get("axes").Children()...)
		}
		found = append(found, c)
	}
	return found
}
