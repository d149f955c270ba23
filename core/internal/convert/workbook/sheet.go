package workbook

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

var rawValues = excelize.Options{RawCellValue: true}

// reader reads one sheet.
type reader struct {
	file    *excelize.File
	name    string
	report  *draft.Report
	formats map[int]format
}

func readSheet(file *excelize.File, name string, report *draft.Report) ([]cells.Row, error) {
	r := reader{file: file, name: name, report: report, formats: map[int]format{}}
	values, err := file.GetRows(name, rawValues)
	if err != nil {
		return nil, err
	}
	merges, err := r.unmerge()
	if err != nil {
		return nil, err
	}
	rows := make([]cells.Row, len(values))
	for i, row := range values {
		if rows[i], err = r.row(i+1, row); err != nil {
			return nil, err
		}
	}
	if rows = r.pad(rows); !report.Failed() {
		err = spread(merges, rows)
	}
	return slices.DeleteFunc(rows, func(row cells.Row) bool { return row.Filled() == 0 }), err
}

// unmerge returns the merged ranges and undoes them, since excelize would search
// them for every cell.
func (r *reader) unmerge() ([]excelize.MergeCell, error) {
	const withoutValues = true
	merges, err := r.file.GetMergeCells(r.name, withoutValues)
	if err != nil {
		return nil, err
	}
	return merges, r.file.UnmergeCell(r.name, "A1", "XFD1048576")
}

func (r *reader) row(line int, values []string) (row cells.Row, err error) {
	row = make(cells.Row, len(values))
	for i, value := range values {
		if row[i], err = r.cell(draft.Span{Sheet: r.name, Line: line, Column: i + 1}, value); err != nil {
			return nil, err
		}
	}
	if isVisible, _ := r.file.GetRowVisible(r.name, line); !isVisible && row.Filled() > 0 {
		r.report.WarnOnce(row.First().At, "hidden rows, such as this one, are read like the others")
	}
	return row, nil
}

func (r *reader) cell(at draft.Span, value string) (cells.Cell, error) {
	c := cells.Cell{Text: text.Normalize(cells.Trim(strings.ReplaceAll(value, "\r\n", "\n"))), At: at}
	address, err := excelize.CoordinatesToCellName(at.Column, at.Line)
	if err != nil {
		return c, err
	}
	kind, err := r.file.GetCellType(r.name, address)
	isNumber := kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
	switch {
	case err != nil:
	case value == "":
		r.checkBlank(at, address, isNumber)
	case kind == excelize.CellTypeBool && value == "0":
		c.Text = "FALSE"
	case kind == excelize.CellTypeBool && value == "1":
		c.Text = "TRUE"
	case isNumber:
		return r.number(c, address)
	}
	return c, err
}

// checkBlank looks for a formula that a program wrote and no spreadsheet worked
// out. Where it claims to give a text, it may as well have given the empty one.
func (r *reader) checkBlank(at draft.Span, address string, isNumber bool) {
	switch formula, _ := r.file.GetCellFormula(r.name, address); {
	case formula == "":
	case isNumber:
		r.report.Errorf(at, "this formula has no stored value; open the workbook in a spreadsheet and save it")
	default:
		r.report.WarnOnce(at, "a formula with no stored value, such as this one, is read as an empty cell")
	}
}

// pad gives each row that holds something the width of the widest.
func (r *reader) pad(rows []cells.Row) []cells.Row {
	width, count := 0, 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	for i, row := range rows {
		if len(row) == 0 {
			continue
		}
		if count += width; count > cells.MaxCells {
			r.report.Errorf(draft.Span{}, "%v", errTooMany)
			return nil
		}
		for column := len(row); column < width; column++ {
			rows[i] = append(rows[i], cells.Cell{At: draft.Span{Sheet: r.name, Line: i + 1, Column: column + 1}})
		}
	}
	return rows
}

// spread copies each merged cell to all that it covers.
func spread(merges []excelize.MergeCell, rows []cells.Row) error {
	for _, merge := range merges {
		left, top, err := excelize.CellNameToCoordinates(merge.GetStartAxis())
		if err != nil {
			return err
		}
		right, bottom, err := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err != nil {
			return err
		}
		if top > len(rows) || left > len(rows[top-1]) {
			continue
		}
		first := rows[top-1][left-1]
		for _, row := range rows[top-1 : min(bottom, len(rows))] {
			for i := left - 1; i < min(right, len(row)); i++ {
				row[i] = cells.Cell{Text: first.Text, Stored: first.Stored, At: row[i].At, Merged: row[i].At != first.At}
			}
		}
	}
	return nil
}
