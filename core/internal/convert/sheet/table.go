package sheet

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/protocol"
)

// Table returns a table rule, or nil after reporting why there is none.
func Table(sheet cells.Sheet, options Options, report *draft.Report) draft.Object {
	r := readRecords(sheet, "write * for any value", report)
	if r == nil {
		return nil
	}
	declared := declaredKinds(options.Model)
	r.warnOfMatrix(declared)
	names, columns := make(draft.List, len(r.columns)), make([]*column, len(r.columns))
	for i, index := range r.columns {
		name := r.header[index].Text
		names[i], columns[i] = columnExpression(name), &column{name: name, kind: declared.of(name), isNaming: true}
		for _, c := range r.column(index) {
			columns[i].entries = append(columns[i].entries, entries(c)...)
		}
	}
	values := newValueReader(columns, sheet, options, report)
	rows := make(draft.List, len(r.rows))
	for i, row := range r.rows {
		read := make(draft.List, len(columns))
		for j, index := range r.columns {
			read[j] = tableCell(row[index], columns[j].kind, values)
		}
		rows[i] = read
	}
	if options.Forbidden {
		return draft.Of("columns", names, "forbidden", rows)
	}
	return draft.Of("columns", names, "allowed", rows)
}

// warnOfMatrix looks for a header in which all but the corner are sizes, such as "600 mm".
func (r *records) warnOfMatrix(declared kinds) {
	for _, index := range r.columns[1:] {
		if c := r.header[index]; !isBound(c) || declared.of(c.Text) != protocol.Unset {
			return
		}
	}
	if len(r.columns) > 1 {
		r.report.Warnf(r.header[r.columns[1]].At, "these headings are read as the names of variables; a price matrix needs --grid")
	}
}

// entries returns the values that a cell lists, or none where any value goes.
func entries(c cells.Cell) (listed []cells.Cell) {
	if c.Text == "" || c.Text == "*" {
		return nil
	}
	for entry := range strings.SplitSeq(c.Text, "|") {
		listed = append(listed, cells.Cell{Text: cells.Trim(entry), Stored: c.Stored, At: c.At})
	}
	return listed
}

func tableCell(c cells.Cell, kind protocol.Kind, values *valueReader) any {
	if c.Text == "" {
		values.report.WarnOnce(c.At, "an empty cell, such as this one, stands for any value; write * to say so")
	}
	var listed draft.List
	for _, entry := range entries(c) {
		listed = append(listed, values.read(entry, kind))
	}
	switch len(listed) {
	case 0:
		return nil
	case 1:
		return listed[0]
	default:
		return listed
	}
}

// columnExpression keeps a reference such as card(window) or roof.Pitch, and
// takes anything else for one name.
func columnExpression(name string) string {
	steps := name
	if inner, counts := strings.CutPrefix(name, "card("); counts {
		steps = strings.TrimSuffix(inner, ")")
	}
	isPlain := func(step string) bool { return expr.QuoteName(step) == step }
	for step := range strings.SplitSeq(strings.TrimPrefix(steps, ".."), ".") {
		if step, _, _ = strings.Cut(step, "["); !isPlain(step) && !strings.Contains(name, "`") {
			return expr.QuoteName(name)
		}
	}
	return name
}
