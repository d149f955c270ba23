package sheet

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// matrix is the layout of a grid: headings down the side and across the top.
type matrix struct {
	// corner is what stands above the side headings.
	corner string
	side   []cells.Cell
	// top has one empty cell where two columns have no header.
	top  []cells.Cell
	body [][]cells.Cell
}

// findMatrix returns nil after reporting why there is none.
func findMatrix(rows []cells.Row, report *draft.Report) *matrix {
	at := headerOfMatrix(rows)
	for _, title := range rows[:at] {
		warnOfTitle(title, report)
	}
	header, body := rows[at], withoutRemarks(rows[at], rows[at+1:], report)
	side := sideColumn(body)
	switch first := header.Cell(side); {
	case len(body) == 0:
		report.Errorf(header.First().At, "there are no rows below this header")
		return nil
	case !isBound(first):
	case len(header) == len(body[0])-1:
		header = slices.Insert(slices.Clone(header), side, cells.Cell{At: first.At}) // The empty corner was not copied.
	case header[:side].Filled() > 0:
		report.Errorf(header.First().At, "the rows have no headings below %s", text.Quote(header.First().Text))
		return nil
	case header.Filled() == 2 && len(header) >= len(body[0]):
		noHeader := cells.Row{{At: first.At}}
		return cutMatrix(noHeader, append([]cells.Row{header}, body...), side, []int{side + 1}, report)
	default:
		report.Warnf(first.At, "%s stands in the corner and is left out; this row and this column are read as the headings", text.Quote(first.Text))
	}
	return cutMatrix(header, body, side, headedColumns(header, body, side), report)
}

// headerOfMatrix finds the first row that has several numbers, or that has an entry
// of its own in each of the last two columns in use. A caption has neither.
func headerOfMatrix(rows []cells.Row) int {
	uses := map[int]int{}
	var used []int
	for _, row := range rows {
		for column, c := range row {
			if c.IsOwn() && row.Filled() > 1 {
				if uses[column]++; uses[column] == 2 {
					used = append(used, column)
				}
			}
		}
	}
	slices.Sort(used)
	last := used[max(min(1, len(used)), len(used)-2):]
	return max(0, slices.IndexFunc(rows, func(row cells.Row) bool {
		bounds := slices.DeleteFunc(slices.Clone(row), func(c cells.Cell) bool { return !c.IsOwn() || !isBound(c) })
		reaches := !slices.ContainsFunc(last, func(column int) bool { return !row.Cell(column).IsOwn() })
		return len(bounds) > 1 || reaches && (row.Filled() > 1 || len(bounds) == 1)
	}))
}

// withoutRemarks leaves out the header where it comes again, totals, and the notes
// below the last row.
func withoutRemarks(header cells.Row, rows []cells.Row, report *draft.Report) (body []cells.Row) {
	rows = withoutFootnotes(header, rows, report)
	hasBounds := slices.ContainsFunc(rows, func(row cells.Row) bool { return row.Filled() > 1 && isBound(row.First()) })
	for _, row := range rows {
		switch first := row.First(); {
		case row.Repeats(header):
			report.Warnf(row[0].At, "this line repeats the header and is left out")
		case row.Filled() == 1 && !slices.ContainsFunc(row, isBound) && (hasBounds || row[len(row)-1].Merged):
			warnOfNote(row, report)
		case hasBounds && namesTotal(first):
			report.Warnf(first.At, "this line is taken for a total and left out")
		default:
			body = append(body, row)
		}
	}
	return body
}

// sideColumn passes over empty columns, and over one with only the side's caption.
func sideColumn(body []cells.Row) int {
	widest := 0
	for _, row := range body {
		widest = max(widest, len(row))
	}
	for column := range widest {
		filled := 0
		for _, row := range body {
			if row.Cell(column).IsOwn() {
				filled++
			}
		}
		if filled > 1 || filled == len(body) {
			return column
		}
	}
	return 0
}

// headedColumns leaves out those that only widen the column before them.
func headedColumns(header cells.Row, body []cells.Row, side int) (columns []int) {
	for column := side + 1; column < len(header); column++ {
		if c := header[column]; c.IsOwn() || c.Text != "" && !isMergedThroughout(body, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func cutMatrix(header cells.Row, body []cells.Row, side int, columns []int, report *draft.Report) *matrix {
	m := &matrix{corner: header.Cell(side).Text, body: make([][]cells.Cell, len(body))}
	for _, column := range columns {
		m.top = append(m.top, header.Cell(column))
	}
	if len(columns)*len(body) > cells.MaxCells {
		report.Errorf(header[0].At, "a table may have at most %d cells", cells.MaxCells)
		return nil
	}
	for i, row := range body {
		m.side = append(m.side, row.Cell(side))
		for _, column := range columns {
			m.body[i] = append(m.body[i], row.Cell(column))
		}
		checkRow(row, columns, side, report)
	}
	if len(columns) == 0 && !report.Failed() {
		report.Errorf(header[0].At, "a grid needs a column of headings, and beside it one of numbers at least")
	}
	if report.Failed() {
		return nil
	}
	return m
}

func checkRow(row cells.Row, columns []int, side int, report *draft.Report) {
	if row.Cell(side).Text == "" {
		report.Errorf(row.First().At, "this row has no heading")
	}
	for column := side + 1; column < len(row); column++ {
		if _, isHeaded := slices.BinarySearch(columns, column); row[column].IsOwn() && !isHeaded {
			report.Errorf(row[column].At, "%s stands in column %d, which has no heading", text.Quote(row[column].Text), column+1)
			return
		}
	}
	if len(columns) > 0 && len(row) <= columns[len(columns)-1] {
		report.WarnOnce(row[0].At, "a row that ends early, such as this one, has no price in the columns that it lacks")
	}
}
