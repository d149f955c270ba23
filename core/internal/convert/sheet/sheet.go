// Package sheet turns a table as spreadsheets save or copy it into a table rule.
//
// It finds the delimiter, then the header below any title, and then gives each
// column one type. What could be read in two ways is refused, not guessed.
package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// The limits on a table.
const (
	maxColumns = 16384
	maxCells   = 4_000_000
)

var tooWide = fmt.Sprintf("a row may have at most %d cells", maxColumns)

// Options settle what a table leaves open.
type Options struct {
	// Forbidden says that the rows are the combinations to rule out.
	Forbidden bool
	// Decimal is '.' or ',', or 0 to tell from the table.
	Decimal rune
	// Model, if set, is the model whose variables give the columns their types.
	Model []byte
}

// Detect reports whether text has a row of several cells.
func Detect(source string) bool {
	delimiter, _ := chooseDelimiter(source)
	return delimiter != 0
}

// Import returns the rule, or nil after reporting why there is none.
func Import(source string, options Options, report *draft.Report) draft.Object {
	delimiter, source := chooseDelimiter(source)
	header, body := findHeader(readRecords(newSplitter(source, delimiter), report), report)
	if report.Failed() {
		return nil
	}
	t := table{header: header, options: options, declared: declaredKinds(options.Model), delimiter: delimiter, report: report}
	for _, row := range body {
		t.add(row)
	}
	if len(body) == 0 {
		report.Errorf(header[0].at, "there are no rows below this header")
	}
	columns := t.columns()
	if report.Failed() {
		return nil
	}
	rows := t.values()
	if report.Failed() {
		return nil
	}
	if options.Forbidden {
		return draft.Of("columns", columns, "forbidden", rows)
	}
	return draft.Of("columns", columns, "allowed", rows)
}

func readRecords(s *splitter, report *draft.Report) (records []record) {
	cells := 0
	for row := s.next(); row != nil; row = s.next() {
		if cells += len(row); cells > maxCells {
			report.Errorf(row[0].at, "a table may have at most %d cells", maxCells)
			return nil
		}
		records = append(records, row)
	}
	if s.fault != "" {
		report.Errorf(s.at, "%s", s.fault)
	} else if len(records) == 0 {
		report.Errorf(draft.Span{Line: 1, Column: 1}, "the table is empty")
	}
	return records
}

func (r record) filled() (count int) {
	for _, c := range r {
		if c.text != "" {
			count++
		}
	}
	return count
}

// findHeader passes over titles: rows that have one entry where others have
// several, and rows that are shorter than most.
func findHeader(records []record, report *draft.Report) (header record, body []record) {
	widths, usual, widest := map[int]int{}, 0, 0
	for _, row := range records {
		if widths[len(row)]++; widths[len(row)] > widths[usual] && len(row) > 1 {
			usual = len(row)
		}
		widest = max(widest, row.filled())
	}
	for i, row := range records {
		if isTitle := row.filled() == 1 && widest > 1 || 2*len(row) <= usual && len(row) < widest; !isTitle {
			return row, records[i+1:]
		}
		first := slices.IndexFunc(row, func(c cell) bool { return c.text != "" })
		report.Warnf(row[first].at, "this line is taken for a title and left out")
	}
	return nil, nil
}

type table struct {
	header    record
	rows      []record
	options   Options
	declared  kinds
	delimiter byte
	report    *draft.Report
}

func (t *table) add(row record) {
	if slices.EqualFunc(row, t.header, func(a, b cell) bool { return a.text == b.text }) {
		t.report.Warnf(row[0].at, "this line repeats the header and is left out")
		return
	}
	for i, c := range row {
		if c.text != "" && (i >= len(t.header) || t.header[i].text == "") {
			t.report.Errorf(c.at, "%s stands in column %d, which has no name in the header on line %d; a cell that holds the delimiter needs quotes",
				text.Quote(c.text), i+1, t.header[0].at.Line)
			return
		}
	}
	if len(row) < len(t.header) && t.header[len(row):].filled() > 0 {
		t.report.Errorf(row[0].at, "this row has %d of the header's %d cells; write * for any value", len(row), t.header.filled())
		return
	}
	t.rows = append(t.rows, row)
}

// columns writes each name of the header as an expression.
func (t *table) columns() (columns draft.List) {
	seen := map[string]bool{}
	for _, c := range t.header {
		switch {
		case c.text == "":
			continue
		case isNumeric(c.text):
			t.report.Errorf(c.at, "%s is no name of a variable; the first row must name the columns", text.Quote(c.text))
		case seen[c.text]:
			t.report.Errorf(c.at, "the column %s comes twice", text.Quote(c.text))
		}
		seen[c.text] = true
		columns = append(columns, columnExpression(c.text))
	}
	return columns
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
