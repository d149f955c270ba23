package sheet

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// records is a header and the rows below it.
type records struct {
	header cells.Row
	rows   []cells.Row
	// columns are those that have a name.
	columns []int
	report  *draft.Report
}

// readRecords returns nil after reporting why there are none. A row that ends
// early is refused with shortRow as advice, or taken if there is none.
func readRecords(sheet cells.Sheet, shortRow string, report *draft.Report) *records {
	header, body := findHeader(sheet.Rows, report)
	r := &records{header: header, report: report}
	if r.nameColumns(body); report.Failed() {
		return nil
	}
	if len(r.columns) > 1 {
		body = withoutFootnotes(header, body, report)
	}
	if len(r.columns) > 1 && len(body) > 1 && givesUnits(body[0], body[1]) {
		report.Warnf(body[0].First().At, "this line is taken for the units and left out")
		body = body[1:]
	}
	for _, row := range body {
		r.add(row, shortRow)
	}
	if len(r.rows) == 0 && !report.Failed() {
		report.Errorf(header[0].At, "there are no rows below this header")
	}
	if report.Failed() {
		return nil
	}
	r.dropTotals()
	return r
}

func (r *records) nameColumns(body []cells.Row) {
	seen := map[string]bool{}
	for column, c := range r.header {
		name := strings.Join(strings.Fields(c.Text), " ")
		switch {
		case name == "" || c.Merged && seen[name] && isMergedThroughout(body, column):
			continue
		case c.IsNumeric():
			r.report.Errorf(c.At, "%s is no name of a variable; the first row must name the columns, or else a price matrix needs --grid", text.Quote(name))
			return
		case seen[name]:
			r.report.Errorf(c.At, "the column %s comes twice", text.Quote(name))
		}
		seen[name], r.header[column].Text = true, name
		r.columns = append(r.columns, column)
	}
}

func isMergedThroughout(rows []cells.Row, column int) bool {
	return !slices.ContainsFunc(rows, func(row cells.Row) bool { return row.Cell(column).IsOwn() })
}

func (r *records) add(row cells.Row, shortRow string) {
	last := r.columns[len(r.columns)-1]
	stray := r.strayColumn(row)
	switch {
	case row.Repeats(r.header):
		r.report.Warnf(row[0].At, "this line repeats the header and is left out")
	case row.Filled() == 1 && len(r.columns) > 1 && row.Cell(last).Merged && row.Cell(last).Text == row.Cell(r.columns[0]).Text:
		warnOfTitle(row, r.report)
	case stray == 0:
		r.report.Errorf(row[0].At, "%s stands in column 1, which has no name in the header on line %d; a price matrix needs --grid",
			text.Quote(row[0].Text), r.header[0].At.Line)
	case stray > 0:
		r.report.Errorf(row[stray].At, "%s stands in column %d, which has no name in the header on line %d; a cell that holds the delimiter needs quotes",
			text.Quote(row[stray].Text), stray+1, r.header[0].At.Line)
	case len(row) <= last && shortRow != "":
		r.report.Errorf(row[0].At, "this row has %d of the header's %d cells; %s", len(row), len(r.columns), shortRow)
	default:
		r.rows = append(r.rows, row)
	}
}

// strayColumn returns the first column without a name in which a row has something, or -1.
func (r *records) strayColumn(row cells.Row) int {
	for column, c := range row {
		if c.IsOwn() && r.header.Cell(column).Text == "" {
			return column
		}
	}
	return -1
}

// column returns the cells of a column.
func (r *records) column(index int) []cells.Cell {
	column := make([]cells.Cell, len(r.rows))
	for i, row := range r.rows {
		column[i] = row.Cell(index)
	}
	return column
}
