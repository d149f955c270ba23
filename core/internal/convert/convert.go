// Package convert brings other formats in and takes problems out.
//
// [Import] tells a file's format by its content and hands it to one of the
// packages uvl, psplib and sheet, which build JSON and report faults with the
// help of package draft. Package export prints a flat problem for other solvers.
package convert

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/convert/psplib"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
	"github.com/prodproc/prodproc/core/internal/convert/uvl"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// The formats that can be imported.
const (
	Model  = "model"
	UVL    = "uvl"
	PSPLIB = "psplib"
	Table  = "table"
)

// Options hold those of each format.
type Options struct {
	// Format is empty to tell it from the content.
	Format string
	UVL    uvl.Options
	Table  sheet.Options
}

// Import returns a model or, for a table, a rule. It is nil if a diagnostic is
// an error.
func Import(data []byte, options Options) (format string, json []byte, diagnostics []protocol.Diagnostic) {
	report := &draft.Report{}
	source, err := draft.Decode(data, report)
	if err != nil {
		report.Errorf(draft.Span{}, "%v", err)
		return "", nil, report.Diagnostics()
	}
	if format = options.Format; format == "" {
		format = detect(source)
	}
	var result draft.Object
	switch format {
	case Model:
		return format, []byte(source), report.Diagnostics()
	case UVL:
		result = uvl.Import(source, options.UVL, report)
	case PSPLIB:
		result = psplib.Import(source, report)
	case Table:
		result = sheet.Import(source, options.Table, report)
	default:
		report.Errorf(draft.Span{}, "%s", unknown(source))
	}
	if !report.Failed() {
		json = draft.Marshal(result)
	}
	if json != nil && format != Table {
		checkLimits(json, report)
	}
	if report.Failed() {
		json = nil
	}
	return format, json, report.Diagnostics()
}

// checkLimits refuses a result that is past a limit of the model format.
func checkLimits(json []byte, report *draft.Report) {
	_, faults := model.Load(json, nil)
	for _, fault := range faults {
		if fault.Severity == "error" {
			report.Errorf(draft.Span{}, "as a model, this is refused at %s: %s", text.Quote(fault.Pointer), fault.Message)
		}
	}
}

func detect(source string) string {
	start := strings.TrimSpace(source)
	switch {
	case uvl.Detect(source):
		return UVL
	case psplib.Detect(source):
		return PSPLIB
	case startsWithAny(start, "{", "//", "/*") && strings.Contains(source, `"prodproc"`):
		return Model
	case !startsWithAny(start, "{", "<", "//", "/*") && sheet.Detect(source):
		return Table
	default:
		return ""
	}
}

func startsWithAny(source string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(source, prefix) {
			return true
		}
	}
	return false
}

func unknown(source string) string {
	switch start := strings.TrimSpace(source); {
	case start == "":
		return "the file is empty"
	case start[0] == '<':
		return "XML cannot be imported; FeatureIDE can save a feature model as UVL"
	default:
		return `the format is not known: UVL starts with "features" or "namespace", PSPLIB has "PRECEDENCE RELATIONS", and a table has several columns, or else needs --table`
	}
}
