// Package convert brings other formats in and takes problems out.
//
// [Import] tells a file's format by its content and hands it to one of the
// packages uvl, psplib and sheet, which build JSON and report faults with the
// help of package draft. A sheet's rows come from package cells or workbook.
// [Into] puts what was read in a model, through package replace. Package export
// prints a flat problem for other solvers.
package convert

import (
	"cmp"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/convert/psplib"
	"github.com/prodproc/prodproc/core/internal/convert/replace"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
	"github.com/prodproc/prodproc/core/internal/convert/workbook"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// The formats that can be imported. The last three are readings of a sheet, and
// the content alone makes one a table.
const (
	Model  = "model"
	UVL    = "uvl"
	PSPLIB = "psplib"
	Table  = string(replace.Table)
	Grid   = string(replace.Grid)
	List   = string(replace.List)
)

// Options hold those of each format.
type Options struct {
	// Format is empty to tell it from the content.
	Format   string
	UVL      uvl.Options
	Table    sheet.Options
	Workbook workbook.Choice
	// Keep lets the values of a list that [Into] replaces keep what the sheet has no column for.
	Keep bool
}

// Result is the outcome of an import.
type Result struct {
	Format string
	// JSON is a model, a table rule, a grid or a list. It is nil if a diagnostic is an error.
	JSON        []byte
	Diagnostics []protocol.Diagnostic
	// Sheet is the one that was read of a workbook's Sheets.
	Sheet  string
	Sheets []string
}

// Import reads a file.
func Import(data []byte, options Options) Result {
	result, _ := read(data, options)
	return result
}

// read also returns the value that the JSON was written from.
func read(data []byte, options Options) (result Result, value any) {
	report := &draft.Report{}
	if workbook.Detect(data) {
		book := workbook.Read(data, options.Workbook, report)
		result = Result{Format: cmp.Or(options.Format, Table), Sheet: book.Name, Sheets: book.Names}
		value = readSheet(book.Sheet, result.Format, options.Table, report)
	} else if source, err := draft.Decode(data, report); err != nil {
		report.Errorf(draft.Span{}, "%v", err)
	} else if result.Format = formatOf(source, options, report); result.Format == Model {
		result.JSON = []byte(source)
	} else {
		value = readText(source, result.Format, options, report)
	}
	if value != nil && !report.Failed() {
		result.JSON = draft.Marshal(value)
	}
	if result.JSON != nil && (result.Format == UVL || result.Format == PSPLIB) {
		checkLimits(result.JSON, report)
	}
	if result.Diagnostics = report.Diagnostics(); report.Failed() {
		result.JSON = nil
	}
	return result, value
}

func formatOf(source string, options Options, report *draft.Report) string {
	if strings.TrimSpace(source) == "" {
		return ""
	}
	if options.Workbook.Sheet != "" {
		report.Errorf(draft.Span{}, "this is no workbook, so it has no sheet %s", text.Quote(options.Workbook.Sheet))
	}
	if options.Format != "" {
		return options.Format
	}
	return detect(source)
}

func readText(source, format string, options Options, report *draft.Report) any {
	switch format {
	case UVL:
		return uvl.Import(source, options.UVL, report)
	case PSPLIB:
		return psplib.Import(source, report)
	case Table, Grid, List:
		return readSheet(cells.Split(source, report), format, options.Table, report)
	default:
		report.Errorf(draft.Span{}, "%s", unknown(source))
		return nil
	}
}

func readSheet(rows cells.Sheet, format string, options sheet.Options, report *draft.Report) any {
	switch {
	case report.Failed():
		return nil
	case len(rows.Rows) == 0:
		report.Errorf(draft.Span{}, "the %s is empty", format)
		return nil
	case format == Grid:
		return sheet.Grid(rows, options, report)
	case format == List:
		return sheet.List(rows, options, report)
	default:
		return sheet.Table(rows, options, report)
	}
}

// checkLimits refuses a result that is past a limit of the model format.
func checkLimits(json []byte, report *draft.Report) {
	for _, fault := range faultsOf(json) {
		report.Errorf(draft.Span{}, "as a model, this is refused at %s: %s", text.Quote(fault.Pointer), fault.Message)
	}
}

// faultsOf returns the loader's errors.
func faultsOf(data []byte) (faults []protocol.Diagnostic) {
	_, diagnostics := model.Load(data, nil)
	for _, d := range diagnostics {
		if d.Severity == "error" {
			faults = append(faults, d)
		}
	}
	return faults
}
