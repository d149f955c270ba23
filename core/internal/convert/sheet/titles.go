package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

// findHeader passes over titles: rows that have one entry where others have
// several, and rows that are shorter than most.
func findHeader(rows []cells.Row, report *draft.Report) (header cells.Row, body []cells.Row) {
	widths, usual, widest := map[int]int{}, 0, 0
	for _, row := range rows {
		if widths[len(row)]++; widths[len(row)] > widths[usual] && len(row) > 1 {
			usual = len(row)
		}
		widest = max(widest, row.Filled())
	}
	for i, row := range rows {
		isTitle := row.Filled() == 1 && widest > 1 || 2*len(row) <= usual && len(row) < widest ||
			widest == 1 && titlesOneColumn(rows[i:])
		if i == len(rows)-1 || !isTitle && !headsNames(row, rows[i+1]) {
			return row, rows[i+1:]
		}
		warnOfTitle(row, report)
	}
	return nil, nil
}

// headsNames reports whether a row is a title with gaps, or groups the columns,
// above a row of names: that one has no number, and more cells filled.
func headsNames(row, next cells.Row) bool {
	named := 0
	for _, c := range next {
		if c.IsNumeric() {
			return false
		} else if c.Text != "" {
			named++
		}
	}
	isMerged := slices.ContainsFunc(row, func(c cells.Cell) bool { return c.Merged }) && !mergedAlike(row, next)
	// CSV shows a merged cell as a gap after it.
	isGrouping := next.Filled() > 1 && (isMerged || hasInnerGap(row) && !hasInnerGap(next))
	return named > row.Filled() && (isGrouping || gapBetween(row, next) > 0)
}

func hasInnerGap(row cells.Row) bool {
	first := slices.IndexFunc(row, cells.Cell.IsOwn)
	return row[first:first+row.Filled()].Filled() < row.Filled()
}

// gapBetween counts the blank lines between two rows.
func gapBetween(above, below cells.Row) int { return below[0].At.Line - above[0].At.Line - 1 }

// titlesOneColumn reports whether the first of some rows of one column is a
// comment, or is set apart from the two that follow.
func titlesOneColumn(rows []cells.Row) bool {
	return strings.HasPrefix(rows[0].First().Text, "# ") || len(rows) > 2 && gapBetween(rows[0], rows[1]) > gapBetween(rows[1], rows[2])
}

var unitPattern = regexp.MustCompile(`(?i)^[(\[]?(?:in )?(?:\p{Sc}|EUR|USD|GBP|CHF|%|-|text|days|tage|` + units + `)(?:/` + units + `)?[)\]]?$`)

// givesUnits reports whether a row has nothing but units, above a row with a number.
func givesUnits(row, next cells.Row) bool {
	headsNumber := false
	for column, c := range row {
		if !unitPattern.MatchString(c.Text) {
			return false
		}
		headsNumber = headsNumber || c.Text != "" && next.Cell(column).IsNumeric()
	}
	return headsNumber
}

// mergedAlike reports whether two rows have their merged cells in the same columns.
func mergedAlike(a, b cells.Row) bool {
	return slices.EqualFunc(a, b, func(x, y cells.Cell) bool { return x.Merged == y.Merged })
}

func warnOfTitle(row cells.Row, report *draft.Report) {
	report.Warnf(row.First().At, "this line is taken for a title and left out")
}

// withoutFootnotes leaves out the last rows if each has one entry, and a gap
// that the other rows lack sets them apart.
func withoutFootnotes(header cells.Row, body []cells.Row, report *draft.Report) []cells.Row {
	end := len(body)
	for i := len(body) - 1; i > 0 && body[i].Filled() == 1 && !body[i].First().IsNumeric(); i-- {
		if gapBetween(body[i-1], body[i]) > gapBetween(header, body[0]) {
			end = i
		}
	}
	for _, note := range body[end:] {
		warnOfNote(note, report)
	}
	return body[:end]
}

func warnOfNote(row cells.Row, report *draft.Report) {
	report.Warnf(row.First().At, "this line is taken for a note and left out")
}
