// Package sheet gives the cells of a spreadsheet a meaning: [Table] reads a table
// rule, [Grid] a price matrix and [List] a list of values.
//
// Each finds the header below any title, leaves out totals and footnotes, and
// gives each column one type. What could be read in two ways is refused, not guessed.
package sheet

import "github.com/prodproc/prodproc/core/internal/jsontree"

// Options settle what a sheet leaves open.
type Options struct {
	// Forbidden says that a table's rows are the combinations to rule out.
	Forbidden bool
	// Decimal is '.' or ',', or 0 to tell from the cells.
	Decimal rune
	// Model, if set, is the model whose variables give a table's columns their types.
	Model []byte
	// Axes holds the kinds of a grid's axes, each empty to tell from the headings.
	Axes []string
	// Earlier, if set, is the grid or the list that is replaced. What the cells
	// leave open stays as it is there.
	Earlier *jsontree.Value
}
