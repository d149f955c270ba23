package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

func (e *encoder) postRules() {
	if e.draft == nil {
		e.countBindings()
	}
	e.eachRule(e.postRule)
}

// eachRule visits every rule in every scope that it has.
func (e *encoder) eachRule(visit func(*model.Rule, *item)) {
	each := func(rules []*model.Rule, scope *item) {
		for _, rule := range rules {
			e.attempt(func() { visit(rule, scope) })
		}
	}
	for _, it := range e.tree {
		each(it.scope.Rules, it)
		if it.node != nil {
			for _, edge := range it.node.Edges {
				each(edge.Rules, it)
			}
		}
	}
	each(e.model.Rules, nil)
	each(e.model.Coupling, nil)
}

// postRule gives a rule one origin for its scope or, with none, for each binding.
func (e *encoder) postRule(rule *model.Rule, scope *item) {
	e.In(&rule.Formula)
	origin := Origin{Kind: OriginRule, Place: rule.Place, Rule: rule}
	from := scope.source(origin)
	var guard []flat.Lit
	e.bind(rule.Steps, scope, func(b *binding) {
		if guard = guard[:0]; scope != nil {
			guard = append(guard, scope.present)
		} else {
			origin.Parts = b.paths(rule.Steps)
			from = &source{Origin: origin}
		}
		guard = append(guard, b.guard...)
		if rule.Table != nil {
			e.postTable(from, rule.Table, b, guard)
		} else {
			e.post(from, e.condition(rule.Body, b), guard...)
		}
		if len(e.needs) > 0 {
			e.post(from, e.takeNeeds(0), guard...)
		}
	})
}

// paths lists the bound parts and activities, once each if they are few.
func (b *binding) paths(steps []expr.Step) []string {
	const few = 16
	var paths []string
	for i, it := range b.items {
		if it != nil && steps[i].Kind != expr.StepProcess && (len(paths) > few || !slices.Contains(paths, it.path)) {
			paths = append(paths, it.path)
		}
	}
	return paths
}

// rowsKey is equal where a table's columns number their values alike.
type rowsKey struct {
	table   *model.Table
	codings string
}

func (e *encoder) postTable(from *source, table *model.Table, b *binding, guard []flat.Lit) {
	columns := e.values(table.Columns, b)
	if anyEstimated(columns...) {
		e.post(from, e.estimateTable(table, columns), guard...)
		return
	}
	body := flat.Table{Columns: make([]flat.Var, len(columns)), Forbidden: table.Forbidden}
	var k key
	for i := range columns {
		columns[i], body.Columns[i] = e.column(columns[i], body.Columns[:i])
		k = k.column(columns[i], e.Problem.Variables[body.Columns[i]])
	}
	e.Tick(len(k))
	if len(table.Cells) == 0 {
		e.post(from, truth(table.Forbidden), guard...)
		return
	}
	shared := rowsKey{table, string(k)}
	if body.Rows = e.rows[shared]; body.Rows == nil {
		body.Rows = &flat.Rows{Cells: table.Cells, Sets: e.sets(table, columns)}
		e.rows[shared] = body.Rows
	} else {
		// The solver keeps a bit for each row of each instance.
		e.Spend(len(table.Cells) / len(columns) / 128)
	}
	e.guarded(from, body, len(columns), guard)
}

// column returns a value as a function of one variable that no other column has.
func (e *encoder) column(v value, taken []flat.Var) (value, flat.Var) {
	v.form = e.single(v.form)
	variable := v.index
	if !v.form.isConstant() {
		variable = v.form.terms[0].variable
	}
	if e.Tick(len(taken)); !slices.Contains(taken, variable) {
		return v, variable
	}
	declared := e.Problem.Variables[variable]
	twin := e.copyOf("", e.formOf(variable), declared.Min, declared.Max)
	if v.index = twin; !v.form.isConstant() {
		v.form.terms = []term{{v.form.terms[0].factor, twin}}
	}
	return v, twin
}

func (k key) column(v value, declared flat.Variable) key {
	number := func(k key, n expr.Number) key { return k.ints(n.Numerator(), n.Denominator()) }
	k = number(k.ints(declared.Min, declared.Max, int64(len(v.table)), int64(len(v.form.terms))), v.form.offset)
	for _, t := range v.form.terms {
		k = number(k, t.factor)
	}
	for _, entry := range v.table {
		k = append(number(k, entry.Number).ints(int64(len(entry.Text))), entry.Text...)
	}
	return k
}

// sets translates the cells of a table to the codes of its columns.
func (e *encoder) sets(table *model.Table, columns []value) [][]int64 {
	sets := make([][]int64, len(table.Sets))
	for i, set := range table.Sets {
		if e.Spend(2); set.Any {
			continue
		}
		matching := []int64{}
		for _, v := range set.Values {
			matching = append(matching, e.solve(columns[set.Column], v)...)
		}
		e.Spend((len(matching) + len(set.Values)) / 2)
		slices.Sort(matching)
		sets[i] = slices.Compact(matching)
	}
	return sets
}

// solve returns the codes of a column's variable at which the column has a value.
func (e *encoder) solve(column value, v expr.Value) []int64 {
	if len(column.table) > 1 {
		return e.codesOf(column.table)[equalityKey(v)]
	}
	if column.isConstant() {
		if column.at(0).Equal(v) {
			return []int64{0}
		}
		return nil
	}
	t := column.form.terms[0]
	root, variable := v.Number.Sub(column.form.offset).Div(t.factor), e.Problem.Variables[t.variable]
	if root.IsInt() && variable.Min <= root.Numerator() && root.Numerator() <= variable.Max {
		return []int64{root.Numerator()}
	}
	return nil
}
