package edit

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// expression is a JSON string and its tree.
type expression struct {
	source *jsontree.Value
	tree   *expr.Expr
}

// expressions returns every expression that names something.
func (d *document) expressions() []expression {
	var found []expression
	seen := map[int]bool{}
	for _, mention := range d.mentions {
		if mention.InExpression && !seen[mention.Source.Start] {
			seen[mention.Source.Start] = true
			found = append(found, expression{mention.Source, parse(mention.Source)})
		}
	}
	return found
}

// reads returns the declaration of a reference's last name or, with skipped
// names, of an earlier one. It is nil for any other expression.
func (d *document) reads(source *jsontree.Value, e *expr.Expr, skipped int) *jsontree.Value {
	if e.Reference == nil || len(e.Reference.Written) <= skipped {
		return nil
	}
	names := e.Reference.Written
	return d.declared(source, names[len(names)-1-skipped])
}

func (d *document) renameAttribute(holder *jsontree.Value, old, name string) []splice {
	linked := gather(holder, d.sharingLists())
	var splices []splice
	for _, option := range optionsOf(d.model.Source, holder) {
		if attribute := option.Get("attributes").Get(old); attribute != nil {
			splices = append(splices, replaceKey(attribute, name))
		}
	}
	for _, x := range d.expressions() {
		x.tree.Walk(func(e *expr.Expr) {
			if owner := d.reads(x.source, e, 1); owner != nil && linked[owner.Start] != nil {
				if last := e.Reference.Written[len(e.Reference.Written)-1]; same(last.Name, old) {
					splices = append(splices, replaceSpan(x.source, last.Span, expr.QuoteName(name)))
				}
			}
		})
	}
	return splices
}

// comparison holds the variables, the axes and the strings that are tested for
// equality in one place.
type comparison struct {
	source    *jsontree.Value
	variables []*jsontree.Value
	literals  []*expr.Expr
}

// renameValue changes a listed string. A holder that is compared with this one
// and has the same string changes with it, so that the two still agree.
func (d *document) renameValue(holder *jsontree.Value, old, name string) []splice {
	expressions := d.expressions()
	comparisons := d.comparisons(expressions)
	pairs := d.sharingLists()
	for _, c := range comparisons {
		for _, other := range c.variables {
			pairs = append(pairs, [2]*jsontree.Value{c.variables[0], other})
		}
	}
	linked := gather(holder, pairs)

	var splices []splice
	for _, cell := range d.cellsOf(linked, expressions) {
		if cell.Kind() == jsontree.String && same(cell.Text(), old) {
			splices = append(splices, replaceValue(cell, name))
		}
	}
	for _, c := range comparisons {
		for _, literal := range c.literals {
			if len(c.variables) > 0 && linked[c.variables[0].Start] != nil && same(literal.Value.Text, old) {
				splices = append(splices, replaceSpan(c.source, literal.Span, expr.StringValue(name).String()))
			}
		}
	}
	return splices
}

// comparisons lists the tests of equality, the definitions of derived variables among them.
func (d *document) comparisons(expressions []expression) []comparison {
	found := d.setups()
	for _, x := range expressions {
		x.tree.Walk(func(e *expr.Expr) {
			if e.Op == expr.Equal || e.Op == expr.NotEqual || e.Op == expr.In {
				found = append(found, d.compare(comparison{source: x.source}, e.Args...))
			}
			if e.Op == expr.Lookup {
				found = append(found, d.lookups(x.source, e)...)
			}
		})
		if x.source.Key == "is" {
			way, _ := d.find(x.source.Pointer())
			found = append(found, d.compare(comparison{source: x.source, variables: way[len(way)-2 : len(way)-1]}, x.tree))
		}
	}
	return found
}

func (d *document) compare(c comparison, operands ...*expr.Expr) comparison {
	for _, operand := range operands {
		switch variable := d.reads(c.source, operand, 0); {
		case variable != nil:
			c.variables = append(c.variables, variable)
		case operand.Op == expr.If:
			c = d.compare(c, operand.Args[1:]...)
		case operand.Op == expr.Literal && operand.Value.Type == expr.String:
			c.literals = append(c.literals, operand)
		}
	}
	return c
}

// cellsOf returns the JSON values that hold values of some holders: their
// lists, their defaults and their columns in tables.
func (d *document) cellsOf(variables group, expressions []expression) []*jsontree.Value {
	var cells []*jsontree.Value
	for _, variable := range variables {
		cells = append(cells, variable.Get("default"))
		for _, option := range optionsOf(d.model.Source, variable) {
			cells = append(cells, option, option.Get("value"))
		}
	}
	for _, x := range expressions {
		if variable := d.reads(x.source, x.tree, 0); variable == nil || variables[variable.Start] == nil {
			continue
		}
		way, _ := d.find(x.source.Pointer())
		if way.key(1) != "columns" {
			continue
		}
		for _, row := range slices.Concat(way.up(2).Get("allowed").Children(), way.up(2).Get("forbidden").Children()) {
			cell := item(row, x.source.Index)
			cells = append(append(cells, cell), cell.Children()...)
		}
	}
	return cells
}
