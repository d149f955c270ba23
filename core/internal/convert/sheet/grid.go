package sheet

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// noPrice is what sellers write, in lower case, in the cell of a size that they do not offer.
var noPrice = []string{"x", "×", "/", "n.a.", "na", "null", "poa", "on request", "a.a.", "a. a.", "auf anfrage"}

func hasNoPrice(c cells.Cell) bool {
	return isBlank(c) || slices.Contains(noPrice, strings.ToLower(c.Text))
}

// Grid returns a grid with the rows as its first axis, or nil after reporting
// why there is none.
func Grid(sheet cells.Sheet, options Options, report *draft.Report) draft.Object {
	m := findMatrix(sheet.Rows, report)
	if m == nil {
		return nil
	}
	axes := m.axes(options, report)
	if report.Failed() {
		return nil
	}
	prices := &column{kind: protocol.Number}
	for _, row := range m.body {
		prices.entries = append(prices.entries, row...)
	}
	columns := []*column{prices}
	for _, a := range axes {
		columns = append(columns, &a.column)
	}
	prices.entries = slices.DeleteFunc(prices.entries, hasNoPrice)
	return m.read(axes, newValueReader(columns, sheet, options, report))
}

// axes returns one axis for a single column or a single row under a word, such
// as "Discount", and otherwise two.
func (m *matrix) axes(options Options, report *draft.Report) []*axis {
	earlier := options.Earlier.Get("axes").Children()
	axisOf := func(number int, headings []cells.Cell, caption string) *axis {
		asked, was := "", (*jsontree.Value)(nil)
		if number < len(options.Axes) {
			asked = options.Axes[number]
		}
		if number < len(earlier) {
			was = earlier[number]
		}
		a := newAxis(headings, caption, asked, was, report)
		if named := was.Get(Values); a.kind == Values && named.Kind() == jsontree.String {
			a.list = parse(options.Model).Get("lists").Get(named.Text())
			a.column.kind = kindOfList(a.list)
		}
		return a
	}
	needsTwo := len(earlier) == 2 && m.top[0].Text != ""
	if len(m.side) == 1 && len(m.top) > 1 && !isBound(m.side[0]) && !needsTwo {
		m.transpose()
	}
	if len(m.top) == 1 && !isBound(m.top[0]) && !needsTwo {
		return []*axis{axisOf(0, m.side, m.corner)}
	}
	down, across, _ := strings.Cut(strings.ReplaceAll(m.corner, "/", `\`), `\`)
	return []*axis{axisOf(0, m.side, cells.Trim(down)), axisOf(1, m.top, cells.Trim(across))}
}

// transpose makes a column of the only row.
func (m *matrix) transpose() {
	row := m.body[0]
	m.side, m.top, m.body = m.top, m.side, nil
	for _, c := range row {
		m.body = append(m.body, []cells.Cell{c})
	}
}

func (m *matrix) read(axes []*axis, values *valueReader) draft.Object {
	first, down := axes[0].read(values)
	var rows draft.List
	if len(axes) == 1 {
		for _, i := range down {
			rows = append(rows, gridCell(m.body[i][0], values))
		}
		return draft.Of("axes", draft.List{first}, "cells", rows)
	}
	second, across := axes[1].read(values)
	for _, i := range down {
		var row draft.List
		for _, j := range across {
			row = append(row, gridCell(m.body[i][j], values))
		}
		rows = append(rows, row)
	}
	return draft.Of("axes", draft.List{first, second}, "cells", rows)
}

func gridCell(c cells.Cell, values *valueReader) any {
	switch {
	case hasNoPrice(c):
		return nil
	case c.IsNumeric() || slices.Contains(formulaErrors, c.Text):
		return values.read(c, protocol.Number)
	default:
		values.report.Errorf(c.At, "%s is not a number; where there is no price, leave the cell empty or write -", text.Quote(c.Text))
		return nil
	}
}
