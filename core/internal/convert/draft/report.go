package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/protocol"
)

// maxDiagnostics is how many errors, and how many warnings, a report keeps.
const maxDiagnostics = 50

// Span is a stretch of one line of an imported file, in characters from 1.
type Span struct {
	Line, Column, Length int
	// Via is set in a file that the imported one includes.
	Via *Inclusion
	// Sheet is set in a workbook, where the line and the column are a cell's.
	Sheet string
}

// cell names a workbook's cell as a formula does.
func (s Span) cell() string {
	const letters = 26
	name := strconv.Itoa(s.Line)
	for n := s.Column; n > 0; n = (n - 1) / letters {
		name = string(rune('A'+(n-1)%letters)) + name
	}
	return s.Sheet + "!" + name
}

// After returns the place that follows text which starts here.
func (s Span) After(text string) Span {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		s.Line, s.Column = s.Line+strings.Count(text, "\n"), 1
		text = text[last+1:]
	}
	s.Column += utf8.RuneCountInString(text)
	return s
}

// Inclusion names a file and the place that asked for it.
type Inclusion struct {
	File string
	At   Span
}

// Report gathers the faults of an imported file and the doubts about it.
type Report struct {
	diagnostics      []protocol.Diagnostic
	errors, warnings int
	// told holds the warnings that are given once.
	told []string
}

// Errorf records a fault.
func (r *Report) Errorf(at Span, format string, arguments ...any) {
	r.errors++
	if r.errors <= maxDiagnostics {
		r.add("error", at, fmt.Sprintf(format, arguments...))
	}
}

// Warnf records something that the reader of the result should know.
func (r *Report) Warnf(at Span, format string, arguments ...any) {
	r.warnings++
	if r.warnings <= maxDiagnostics {
		r.add("warning", at, fmt.Sprintf(format, arguments...))
	}
}

// WarnOnce records a doubt that many places may raise, for the first of them.
func (r *Report) WarnOnce(at Span, message string) {
	if !slices.Contains(r.told, message) {
		r.told = append(r.told, message)
		r.Warnf(at, "%s", message)
	}
}

func (r *Report) add(severity string, at Span, message string) {
	for ; at.Via != nil; at = at.Via.At {
		message = fmt.Sprintf("in %s:%d:%d: %s", at.Via.File, at.Line, at.Column, message)
	}
	if at.Sheet != "" {
		message, at = at.cell()+": "+message, Span{}
	}
	r.diagnostics = append(r.diagnostics, protocol.Diagnostic{
		Severity: severity,
		Message:  message,
		Place:    protocol.Place{Line: at.Line, Column: at.Column},
		Length:   at.Length,
	})
}

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return r.errors > 0 }

// Full reports whether further errors would only be counted.
func (r *Report) Full() bool { return r.errors >= maxDiagnostics }

// Diagnostics returns what was recorded, in the order of the file.
func (r *Report) Diagnostics() []protocol.Diagnostic {
	all := slices.Clone(r.diagnostics)
	slices.SortStableFunc(all, func(a, b protocol.Diagnostic) int { return a.Line - b.Line })
	if r.errors > maxDiagnostics {
		all = append(all, protocol.Diagnostic{Severity: "error", Message: "more errors are not shown"})
	}
	if r.warnings > maxDiagnostics {
		all = append(all, protocol.Diagnostic{Severity: "warning", Message: "more warnings are not shown"})
	}
	return all
}
