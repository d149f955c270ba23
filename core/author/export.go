package author

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/convert/export"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// ExportOptions narrow an exported problem down and give it an objective.
type ExportOptions struct {
	Choices []protocol.Choice
	// At most one of Minimize and Maximize is set, as in a solve request.
	Minimize, Maximize string
	// Today, in the form 2027-03-01, and a choice on total.start give the start, as in a
	// request. The program's times are working time from there.
	Today string
	// Bookings is a file of the work that the schedule must leave room for.
	Bookings []byte
}

var exporters = map[string]func(export.Source) []byte{"prolog": export.Prolog, "minizinc": export.MiniZinc}

// Export writes a model's constraint problem as a program in a language, "prolog"
// or "minizinc". It searches for nothing, so the program may have no solution.
// A faulty model gives a [*ModelError], faulty bookings a [*BookingsError], and a faulty
// choice a [*protocol.Error].
func Export(modelFile []byte, language string, options ExportOptions) ([]byte, error) {
	write := exporters[language]
	if write == nil {
		return nil, fmt.Errorf(`there is no export to %q, only to "prolog" and "minizinc"`, language)
	}
	if options.Minimize != "" && options.Maximize != "" {
		return nil, errors.New("an export minimises or maximises, not both")
	}
	m, err := options.load(modelFile)
	if err != nil {
		return nil, err
	}
	unrolled, diagnostics := compile.Model(m, func() {})
	if unrolled == nil {
		return nil, &ModelError{diagnostics}
	}
	source := export.Source{Title: cmp.Or(m.Name, m.Root.Name), Unrolled: unrolled, Maximize: options.Maximize != ""}
	if m.Dated || m.DependsOnStart() {
		source.Title += ", in working time from " + m.Timeline.FormatStart(0)
	}
	for _, choice := range options.Choices {
		if choice.Path == protocol.TotalStart {
			continue
		}
		resolved, err := resolve(m, unrolled, choice)
		if err != nil {
			return nil, err
		}
		source.Choices = slices.DeleteFunc(source.Choices, func(earlier export.Choice) bool { return earlier.Entry == resolved[0].Entry })
		source.Choices = append(source.Choices, resolved...)
	}
	if objective := options.Minimize + options.Maximize; objective != "" {
		if source.Objective, diagnostics = unrolled.Objective(objective); source.Objective == nil {
			return nil, errors.New("in the objective: " + diagnostics[0].Message)
		}
	}
	return write(source), nil
}

// load returns the model with its bookings, from its start.
func (o ExportOptions) load(modelFile []byte) (*model.Model, error) {
	m, err := loadModel(modelFile)
	if err != nil {
		return nil, err
	}
	if o.Bookings != nil {
		var diagnostics []protocol.Diagnostic
		if m, diagnostics = m.WithBookings(o.Bookings); m == nil {
			return nil, &BookingsError{diagnostics}
		}
	}
	today, err := readToday(o.Today)
	if err != nil {
		return nil, err
	}
	for _, choice := range slices.Backward(o.Choices) {
		if choice.Path == protocol.TotalStart {
			return startedAt(m, today, choice)
		}
	}
	return configure.Dated(m, today), nil
}

// resolve returns what a choice asks of the codes of its path.
func resolve(m *model.Model, unrolled *encode.Unrolled, choice protocol.Choice) ([]export.Choice, error) {
	entry, _ := unrolled.Lookup(choice.Path) // Resolve reports a path that is missing.
	switch {
	case entry == nil:
	case entry.Kind == paths.Text:
		if err := verify.CheckText(entry.Declared, choice.Value); err != nil {
			return nil, &protocol.Error{Code: protocol.BadValue, Message: entry.Path + " " + err.Error()}
		}
		entry.Values = []protocol.Value{choice.Value}
	case m.Calendar != nil && (entry.Kind == paths.Start || entry.Kind == paths.End || entry.Path == protocol.TotalTime):
		return resolveTime(m, unrolled, entry, choice)
	}
	_, low, high, fault := configure.Resolve(unrolled, choice)
	if fault != nil {
		return nil, fault
	}
	return []export.Choice{{Entry: entry, Low: low, High: high}}, nil
}

// resolveTime dates the start of an activity of no duration as it does an end.
func resolveTime(m *model.Model, unrolled *encode.Unrolled, entry *paths.Entry, choice protocol.Choice) (cases []export.Choice, err error) {
	add := func(guard flat.Lit, timesOf func(calendar.Span) (first, last int64)) error {
		times, err := inWorkingTime(m, choice, timesOf)
		if err != nil {
			return err
		}
		_, low, high, fault := configure.Resolve(unrolled, times)
		if fault != nil {
			return fault
		}
		cases = append(cases, export.Choice{Entry: entry, Low: low, High: high, While: guard})
		return nil
	}
	lasts := flat.False
	if entry.Kind == paths.Start {
		lasts = flat.Lit{Var: unrolled.Problem.Tasks[entry.Task].Duration, Relation: flat.AtLeast, Value: 1}
	}
	err = cmp.Or(add(lasts, m.Timeline.Starts), add(lasts.Not(), m.Timeline.Ends))
	return cases, err
}
