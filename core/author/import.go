package author

import (
	"io/fs"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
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
	// Decimal is a table's decimal mark, '.' or ',', or zero to tell from the table.
	Decimal rune
	// Model is the text of the model that a table is for. Its variables give the
	// columns their types, which otherwise follow from the cells.
	Model []byte
}

// Imported is the outcome of an import.
type Imported struct {
	// Format is "uvl", "psplib", "table" or "model", or empty if it is none of these.
	Format string
	// JSON is a model or, for a table, one rule. It is nil after an error.
	JSON []byte
	// Diagnostics have the line and the column in the imported file.
	Diagnostics []protocol.Diagnostic
}

// Import reads UVL, PSPLIB or CSV, whichever the content is, in any encoding
// that [Decode] reads. A model comes back as it is, decoded.
func Import(data []byte, options ImportOptions) Imported { return importAs("", data, options) }

// ImportTable reads CSV, or cells pasted from a spreadsheet, even of one column.
func ImportTable(data []byte, options ImportOptions) Imported {
	return importAs(convert.Table, data, options)
}

func importAs(format string, data []byte, options ImportOptions) (result Imported) {
	result.Format, result.JSON, result.Diagnostics = convert.Import(data, convert.Options{
		Format: format,
		UVL:    uvl.Options{Files: options.Files, IntegerLimit: options.IntegerLimit, MaxCopies: options.MaxCopies},
		Table:  sheet.Options{Forbidden: options.Forbidden, Decimal: options.Decimal, Model: options.Model},
	})
	return result
}
