package model

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// readRules has a list of rules compiled once all names are known.
func (l *loader) readRules(list *jsontree.Value, at site, into *[]*Rule) {
	at.isRule = true
	for _, v := range l.list(list) {
		l.later = append(l.later, func() {
			switch rule := l.readRule(v, at); {
			case rule == nil:
			case l.boolean(v.Get("soft")):
				l.model.SoftRules = append(l.model.SoftRules, &SoftRule{rule, at.scope()})
			default:
				*into = append(*into, rule)
			}
		})
	}
}

func (l *loader) readRule(v *jsontree.Value, at site) *Rule {
	if v.Kind() == jsontree.String {
		return l.readCondition(v, at)
	}
	if v.Kind() != jsontree.Object {
		l.errorAt(v, "a rule must be an expression in a string, or an object, not "+v.Kind().String(), "")
		return nil
	}
	var rule *Rule
	f := l.object(v, ruleKeys)
	l.string(f.get("name")) // An import finds the table that it replaces by this.
	switch l.form(v, f, "rule", "allowed", "forbidden") {
	case "rule":
		l.form(v, f, "rule", "columns")
		if l.is(f.get("rule"), jsontree.String, `"rule"`) {
			rule = l.readCondition(f.get("rule"), at)
		}
	case "":
		l.errorAt(v, `a rule needs "rule", or "columns" with "allowed" or "forbidden"`, "")
	default:
		rule = l.readTable(v, f, at)
	}
	if message := l.text(f.get("message")); rule != nil {
		rule.Message, rule.Place = message, v.Place()
	}
	return rule
}

func (l *loader) readCondition(v *jsontree.Value, at site) *Rule {
	rule := &Rule{Formula: *newFormula(v)}
	c := l.newCompiler(&rule.Formula, at)
	c.compile(c.parse(), expr.Boolean, false)
	return rule
}

// column reads the cells of one column of a table.
type column struct {
	*compiler
	tree *expr.Expr
	// sets maps each cell, as it is written, to its set. The last is kept at hand,
	// since tables are often sorted.
	sets    map[string]int32
	last    string
	lastSet int32
}

func (l *loader) readTable(v *jsontree.Value, f fields, at site) *Rule {
	table := &Table{Forbidden: f.get("allowed") == nil}
	rows := f.get("allowed")
	if table.Forbidden {
		rows = f.get("forbidden")
	}
	headings := l.required(v, f, "columns")
	b := l.newCompiler(nil, at).newBinder()
	var columns []column
	for _, heading := range l.list(headings) {
		b.compiler = l.newCompiler(newFormula(heading), at)
		col := column{compiler: b.compiler, sets: map[string]int32{}}
		if l.is(heading, jsontree.String, "a column") {
			col.tree = col.parse()
		}
		if col.tree != nil {
			col.check(col.tree, expr.Unknown, b)
		}
		columns = append(columns, col)
		table.Columns, table.Headings = append(table.Columns, col.tree), append(table.Headings, col.formula.Text)
	}
	if headings.Kind() == jsontree.Array && columns == nil {
		l.errorAt(headings, "a table needs at least one column", "")
	}
	if l.isA(rows, jsontree.Array) && columns != nil && l.reserveRows(rows, table) {
		l.readRows(rows, table, columns)
	}
	return &Rule{Formula: Formula{Bound: expr.Bound{Steps: b.steps}, Source: v}, Table: table}
}

func (l *loader) reserveRows(rows *jsontree.Value, table *Table) bool {
	count := 0
	for range rows.Each(new(jsontree.Value)) {
		if count++; count%4096 == 0 {
			l.pause()
		}
	}
	l.rows, l.cells = l.rows+count, l.cells+count*len(table.Columns)
	switch {
	case l.rows > MaxTableRows:
		l.pastLimit(rows, MaxTableRows, "table rows")
	case l.cells > MaxTableCells:
		l.pastLimit(rows, MaxTableCells, "table cells")
	default:
		table.Cells = make([]int32, 0, count*len(table.Columns))
	}
	return !l.halted
}

func (l *loader) readRows(rows *jsontree.Value, table *Table, columns []column) {
	cell := new(jsontree.Value)
	for row := range rows.Each(new(jsontree.Value)) {
		if row.Index%1024 == 0 {
			l.pause()
		}
		if l.halted {
			return
		}
		if !l.is(row, jsontree.Array, "a row") {
			continue
		}
		before, count := len(table.Cells), 0
		for range row.Each(cell) {
			if count++; count <= len(columns) {
				table.Cells = append(table.Cells, columns[count-1].set(cell, table))
			}
		}
		if count != len(columns) {
			l.errorAt(row, "a row needs one cell for each column, "+strconv.Itoa(len(columns))+" in all, and this has "+strconv.Itoa(count), "")
			table.Cells = table.Cells[:before]
		}
	}
}

// set returns the index of a cell's set, which it adds if it is new.
func (c *column) set(cell *jsontree.Value, table *Table) int32 {
	raw := cell.Raw()
	if raw == c.last {
		return c.lastSet
	}
	index, known := c.sets[raw]
	if !known {
		index = int32(len(table.Sets))
		c.sets[raw] = index
		table.Sets = append(table.Sets, c.readSet(cell))
	}
	c.last, c.lastSet = raw, index
	return index
}

func (c *column) readSet(cell *jsontree.Value) Set {
	set := Set{Column: cell.Index, Any: cell.Kind() == jsontree.Null}
	switch {
	case set.Any:
	case cell.Kind() == jsontree.Array:
		for item := range cell.Each(new(jsontree.Value)) {
			c.addValue(&set, item)
		}
	default:
		c.addValue(&set, cell)
	}
	return set
}

func (c *column) addValue(set *Set, v *jsontree.Value) {
	if c.tableValues++; c.tableValues > MaxTableValues {
		c.pastLimit(v, MaxTableValues, "values in distinct table cells")
	}
	if c.halted || c.tree == nil || c.tree.Type == expr.Unknown || c.tree.Type != expr.String && c.quoted(v, jsonKind(c.tree.Type)) {
		return
	}
	value, ok := c.scalar(v)
	if !ok {
		return
	}
	if (value.Type == expr.String) != (c.tree.Type == expr.String) {
		meant := ""
		if c.tree.Type == expr.String {
			meant = v.Raw()
		}
		c.errorAtString(v, "this is "+value.Type.String()+", but the column "+text.Quote(c.formula.Text)+" is "+c.tree.Type.String(), meant)
	} else if message, closest := c.strangerTo(c.tree, value.Text); message != "" && c.tree.Reference.Target == expr.TargetAttribute {
		c.warnAt(v, message, asJSON(closest))
	} else if message != "" {
		c.errorAt(v, message, asJSON(closest))
	}
	set.Values = append(set.Values, value)
}
