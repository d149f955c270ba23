package verify

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

func (c *checker) checkRules(scope *Item, rules []*model.Rule) {
	for _, rule := range rules {
		c.Bind(scope, rule.Steps, func(binding []*Item) {
			if c.full() {
				return
			}
			f := frame{scope, binding}
			if r := c.judge(rule, f); c.usable(r, scope, &rule.Formula) && !r.True() {
				c.reportRule(rule, f)
			}
		})
	}
}

// judge returns whether a rule holds under one binding.
func (w *World) judge(rule *model.Rule, f frame) result {
	return w.apart(func() expr.Value {
		if rule.Table != nil {
			return expr.BoolValue(w.isListed(rule.Table, f) != rule.Table.Forbidden)
		}
		return w.evaluate(rule.Body, f)
	})
}

// match says whether a set of a table holds its column's value.
type match uint8

const (
	untried match = iota
	matched
	unmatched
)

// isListed reports whether some row matches. Most rows fail on their first cell,
// and equal cells are compared once, so a row costs about two loads.
func (w *World) isListed(table *model.Table, f frame) bool {
	values := make([]expr.Value, len(table.Columns))
	for i, column := range table.Columns {
		values[i] = w.evaluate(column, f)
	}
	w.cells = append(w.cells[:0], make([]match, len(table.Sets))...)
	known, cells, width := w.cells, table.Cells, len(values)
rows:
	for at := 0; at < len(cells); at += width {
		if known[cells[at]] == unmatched {
			continue
		}
		for _, cell := range cells[at : at+width] {
			if known[cell] == untried {
				known[cell] = unmatched
				if set := &table.Sets[cell]; set.Any || slices.ContainsFunc(set.Values, values[set.Column].Equal) {
					known[cell] = matched
				}
			}
			if known[cell] == unmatched {
				continue rows
			}
		}
		return true
	}
	return false
}
