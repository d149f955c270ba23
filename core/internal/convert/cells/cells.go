// Package cells holds the rows of a spreadsheet, before they are given a meaning.
//
// [Split] cuts CSV, or cells that were copied, into rows; package workbook gives
// the same of an .xlsx file. [Cell.Number] reads a number as a spreadsheet shows it.
package cells

import (
	"encoding/json"
	"slices"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

// The limits on a sheet.
const (
	MaxColumns = 16384
	MaxCells   = 4_000_000
)

// Cell is what a cell shows, without the spaces around it.
type Cell struct {
	Text string
	At   draft.Span
	// Stored is the value of a workbook's cell that holds a number.
	Stored json.Number
	// Merged marks a copy of the cell that is merged over this one.
	Merged bool
}

// IsOwn reports whether something was written in this very cell.
func (c Cell) IsOwn() bool { return c.Text != "" && !c.Merged }

// Row is a row in which some cell holds something. It may end before its neighbours.
type Row []Cell

// Cell returns the cell in a column, which is empty beyond the row's end.
func (r Row) Cell(column int) Cell {
	if column < len(r) {
		return r[column]
	}
	return Cell{At: r[len(r)-1].At}
}

// Filled counts the cells in which something was written.
func (r Row) Filled() (count int) {
	for _, c := range r {
		if c.IsOwn() {
			count++
		}
	}
	return count
}

// First returns the first cell that holds something.
func (r Row) First() Cell {
	return r[slices.IndexFunc(r, func(c Cell) bool { return c.Text != "" })]
}

// Repeats reports whether two rows show the same.
func (r Row) Repeats(other Row) bool {
	for column := range max(len(r), len(other)) {
		if r.Cell(column).Text != other.Cell(column).Text {
			return false
		}
	}
	return true
}

// Sheet is the rows of a file, without the blank ones.
type Sheet struct {
	Rows []Row
	// Delimiter is what stood between the cells of a text, or 0.
	Delimiter byte
}

// Trim takes off the spaces around a cell's text, the invisible ones too.
func Trim(text string) string { return strings.TrimFunc(text, isPadding) }

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }
