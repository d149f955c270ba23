package author

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
	"github.com/prodproc/prodproc/core/internal/convert/workbook"
	"github.com/prodproc/prodproc/core/protocol"
)

// ImportOptions settle what an imported file leaves open. The zero value suits
// most files.
type ImportOptions struct {
	// Files is the folder that a UVL file's imports are read from.
	Files fs.FS
	// IntegerLimit bounds a UVL Integer feature that no constraint bounds. Zero
	// means a million.
	IntegerLimit int64
	// MaxCopies stands for the * in a UVL feature cardinality, which is refused
	// while this is zero.
	MaxCopies int

	// Forbidden says that a table's rows are the combinations to rule out.
	Forbidden bool
	// Decimal is a sheet's decimal mark, '.' or ',', or zero to tell from the cells.
	Decimal rune
	// Model is the text of the model that a table is for. Its variables give the
	// columns their types, which otherwise follow from the cells.
	Model []byte

	// Sheet picks a workbook's sheet, by its name or its number from 1. Empty means
	// the first that holds something.
	Sheet string
	// Axes holds "up_to", "from" or "values" for each axis of a grid. Where it is
	// empty, the headings tell.
	Axes []string
	// Keep lets the values of a list that [ImportInto] replaces keep the keys and
	// attributes that the sheet has no column for.
	Keep bool
}

// Imported is the outcome of an import.
type Imported struct {
	// Format is "uvl", "psplib", "table", "grid", "list" or "model", or empty if it
	// is none of these.
	Format string
	// JSON is a model, one table rule, a grid or a list. It is nil after an error.
	JSON []byte
	// Diagnostics have the line and the column in the imported file. Those of a
	// workbook name the cell in their message.
	Diagnostics []protocol.Diagnostic
	// Sheet is the one that was read of a workbook's Sheets.
	Sheet  string
	Sheets []string
}

// Import reads UVL, PSPLIB, CSV or an .xlsx workbook, whichever the content is, in
// any encoding that [Decode] reads. A sheet is read as a table, and a model comes
// back as it is, decoded.
func Import(data []byte, options ImportOptions) Imported { return importAs("", data, options) }

// ImportTable reads a workbook, CSV, or cells pasted from a spreadsheet, even of one column.
func ImportTable(data []byte, options ImportOptions) Imported {
	return importAs(convert.Table, data, options)
}

// ImportGrid reads a sheet as a price matrix, with the rows as the first axis.
func ImportGrid(data []byte, options ImportOptions) Imported {
	return importAs(convert.Grid, data, options)
}

// ImportList reads a sheet as a list of values, a row each.
func ImportList(data []byte, options ImportOptions) Imported {
	return importAs(convert.List, data, options)
}

func importAs(format string, data []byte, options ImportOptions) Imported {
	converted, err := options.forFormat(format)
	if err != nil {
		return Imported{Format: format, Diagnostics: []protocol.Diagnostic{{Severity: "error", Message: err.Error()}}}
	}
	return Imported(convert.Import(data, converted))
}

// Replacement is the outcome of [ImportInto].
type Replacement struct {
	Imported
	// Model is the new file, in the encoding of the old one. It is nil if the sheet was refused.
	Model []byte
	// IsNew says that the model had nothing of that name.
	IsNew   bool
	Changes []Change
	// Faults are the errors that the change brings to a model that had none, with
	// their places in the new file.
	Faults []protocol.Diagnostic
}

// Change is a cell, a listed value, one of its details or a row that differs. From
// is empty for what is new, and To for what goes.
type Change struct {
	What string `json:"what"`
	From string `json:"from"`
	To   string `json:"to"`
}

// ImportInto reads a sheet in the place of a grid, a list or a table of
// options.Model, and leaves all else in that file as it was written. The name may
// be a JSON Pointer. The format is "grid", "list" or "table", with which a new one
// is added, or empty for that of the one that is there. The error says why the
// model has no place for it.
func ImportInto(data []byte, format, name string, options ImportOptions) (Replacement, error) {
	converted, err := options.forFormat(format)
	if err != nil {
		return Replacement{}, err
	}
	r, err := convert.Into(data, options.Model, name, converted)
	changes := make([]Change, len(r.Changes))
	for i, change := range r.Changes {
		changes[i] = Change(change)
	}
	return Replacement{Imported(r.Result), r.Model, r.IsNew, changes, r.Faults}, err
}

func (o ImportOptions) forFormat(format string) (convert.Options, error) {
	if !slices.Contains([]string{"", convert.Grid, convert.List, convert.Table}, format) {
		return convert.Options{}, fmt.Errorf("a sheet is a grid, a list or a table, and no %q", format)
	}
	for _, kind := range o.Axes {
		if kind != "" && !slices.Contains(sheet.AxisKinds, kind) {
			return convert.Options{}, fmt.Errorf("an axis is up_to, from or values, and not %q", kind)
		}
	}
	return convert.Options{
		Format:   format,
		UVL:      uvl.Options{Files: o.Files, IntegerLimit: o.IntegerLimit, MaxCopies: o.MaxCopies},
		Table:    sheet.Options{Forbidden: o.Forbidden, Decimal: o.Decimal, Model: o.Model, Axes: o.Axes},
		Workbook: workbook.Choice{Sheet: o.Sheet},
		Keep:     o.Keep,
	}, nil
}
