package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// addRecommendations gives each binding of each soft rule a literal, unless it always holds.
func (e *encoder) addRecommendations() {
	for _, rule := range e.model.SoftRules {
		if e.In(&rule.Formula); rule.Scope == nil {
			e.recommend(rule.Rule, nil)
			continue
		}
		e.Tick(len(e.tree) / 8)
		for _, it := range e.tree {
			if it.scope == rule.Scope {
				e.recommend(rule.Rule, it)
			}
		}
	}
}

func (e *encoder) recommend(rule *model.Rule, scope *item) {
	e.bind(rule.Steps, scope, func(b *binding) {
		origin, exists := scope.source(Origin{Kind: OriginRule, Place: rule.Place, Rule: rule}).Origin, allHold(b.guard)
		if scope != nil {
			exists = all(holds(scope.present), exists)
		} else {
			origin.Parts = b.paths(rule.Steps)
		}
		var c condition
		if rule.Table != nil {
			c = e.matchesTable(rule.Table, e.values(rule.Table.Columns, b))
		} else {
			c = e.condition(rule.Body, b)
		}
		if kept := e.equivalent(implies(exists, all(e.takeNeeds(0), c))); kept != flat.True {
			e.Spend(originSize + len(origin.Parts))
			e.Recommendations = append(e.Recommendations, Recommendation{origin, kept})
		}
	})
}

// matchesTable returns a table as a condition, which unlike a [flat.Table] may be false.
func (e *encoder) matchesTable(table *model.Table, columns []value) condition {
	e.Spend(len(table.Cells))
	sets := make([]flat.Lit, len(table.Sets))
	for i, set := range table.Sets {
		if !set.Any {
			sets[i] = e.equivalent(e.membership(columns[set.Column], constants(set.Values)))
		}
	}
	var rows []condition
	for row := range slices.Chunk(table.Cells, len(columns)) {
		cells := make([]flat.Lit, len(row))
		for i, cell := range row {
			cells[i] = sets[cell]
		}
		rows = append(rows, allHold(cells))
	}
	if table.Forbidden {
		return not(anyOf(rows...))
	}
	return anyOf(rows...)
}
