package author

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/convert/export"
	"github.com/prodproc/prodproc/core/protocol"
)

// ExportOptions narrow an exported problem down and give it an objective.
type ExportOptions struct {
	Choices []protocol.Choice
	// At most one of Minimize and Maximize is set, as in a solve request.
	Minimize, Maximize string
}

var exporters = map[string]func(export.Source) []byte{"prolog": export.Prolog, "minizinc": export.MiniZinc}

// Export writes a model's constraint problem as a program in a language, "prolog"
// or "minizinc". It searches for nothing, so the program may have no solution.
// A faulty model gives a [*ModelError], and a faulty choice a [*protocol.Error].
func Export(modelFile []byte, language string, options ExportOptions) ([]byte, error) {
	write := exporters[language]
	if write == nil {
		return nil, fmt.Errorf(`there is no export to %q, only to "prolog" and "minizinc"`, language)
	}
	if options.Minimize != "" && options.Maximize != "" {
		return nil, errors.New("an export minimises or maximises, not both")
	}
	m, err := loadModel(modelFile)
	if err != nil {
		return nil, err
	}
	unrolled, diagnostics := compile.Model(m, func() {})
	if unrolled == nil {
		return nil, &ModelError{diagnostics}
	}
	source := export.Source{Title: cmp.Or(m.Name, m.Root.Name), Unrolled: unrolled, Maximize: options.Maximize != ""}
	for _, choice := range options.Choices {
		entry, low, high, fault := configure.Resolve(unrolled, choice)
		if fault != nil {
			return nil, fault
		}
		source.Choices = slices.DeleteFunc(source.Choices, func(earlier export.Choice) bool { return earlier.Entry.Var == entry.Var })
		source.Choices = append(source.Choices, export.Choice{Entry: entry, Low: low, High: high})
	}
	if objective := options.Minimize + options.Maximize; objective != "" {
		if source.Objective, diagnostics = unrolled.Objective(objective); source.Objective == nil {
			return nil, errors.New("in the objective: " + diagnostics[0].Message)
		}
	}
	return write(source), nil
}
