package model

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

const (
	severityError   = "error"
	severityWarning = "warning"
)

// add keeps a diagnostic. Warnings never crowd out an error.
func (l *loader) add(d protocol.Diagnostic) {
	if l.halted || d.Severity == severityWarning && len(l.diagnostics)-l.errors >= MaxDiagnostics {
		return
	}
	if d.Severity == severityError {
		if l.errors++; l.errors > MaxDiagnostics {
			d = protocol.Diagnostic{Severity: severityError, Place: d.Place,
				Message: "there are more errors than the " + strconv.Itoa(MaxDiagnostics) + " shown"}
			l.halted = true
		}
	}
	l.diagnostics = append(l.diagnostics, d)
}

// ErrorAt returns an error about a JSON value. Of an object or a list it marks
// the key, or else the opening bracket.
func ErrorAt(v *jsontree.Value, message string) protocol.Diagnostic {
	switch {
	case v.Kind() < jsontree.Array:
		return v.Fault(v.Start, v.End, message)
	case v.KeyEnd > 0:
		return v.Fault(v.KeyStart, v.KeyEnd, message)
	default:
		return v.Fault(v.Start, v.Start+1, message)
	}
}

// errorAt reports a faulty value. The suggestion is JSON to put in its place.
func (l *loader) errorAt(v *jsontree.Value, message, suggestion string) {
	d := ErrorAt(v, message)
	d.Suggestion = suggestion
	l.add(d)
}

func (l *loader) warnAt(v *jsontree.Value, message, suggestion string) {
	d := ErrorAt(v, message)
	d.Severity, d.Suggestion = severityWarning, suggestion
	l.add(d)
}

// errorAtKey reports a faulty key, and offers the one that was meant, if any.
func (l *loader) errorAtKey(v *jsontree.Value, message, meant string) {
	d := v.Fault(v.KeyStart, v.KeyEnd, message+text.DidYouMean(meant))
	d.Suggestion = asJSON(meant)
	l.add(d)
}

// errorAtString reports a faulty string, and offers the one that was meant, if any.
func (l *loader) errorAtString(v *jsontree.Value, message, meant string) {
	l.errorAt(v, message+text.DidYouMean(meant), asJSON(meant))
}

// pastLimit reports a limit and ends the load.
func (l *loader) pastLimit(v *jsontree.Value, limit int, what string) {
	l.errorAt(v, "here the model passes the limit of "+text.Count(limit)+" "+what, "")
	l.halted = true
}

var jsonEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

func asJSON(suggestion string) string {
	if suggestion == "" {
		return ""
	}
	return `"` + jsonEscapes.Replace(suggestion) + `"`
}

// ErrorIn returns an error about a stretch of the formula's text, placed in the
// model's file or, for an objective, in the text itself.
func (f *Formula) ErrorIn(span expr.Span, message string) protocol.Diagnostic {
	switch f.Source.Kind() {
	case jsontree.Missing:
		before := f.Text[:span.Start]
		line := before[strings.LastIndexByte(before, '\n')+1:]
		return protocol.Diagnostic{
			Severity: severityError,
			Message:  message,
			Place:    protocol.Place{Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(line)},
			Length:   utf8.RuneCountInString(f.Text[span.Start:span.End]),
		}
	case jsontree.String:
		return f.Source.Fault(f.Source.Offset(span.Start), f.Source.Offset(span.End), message)
	case jsontree.Null, jsontree.Boolean, jsontree.Number, jsontree.Array, jsontree.Object:
		return ErrorAt(f.Source, message)
	}
	panic("model: an unknown kind of JSON")
}

// mentionWhole notes a string that is a name and nothing else.
func (l *loader) mentionWhole(v, declaration *jsontree.Value) {
	l.mention(Mention{Source: v, Span: expr.Span{End: len(v.Text())}, Declaration: declaration})
}

func (l *loader) mention(m Mention) {
	if l.recordMentions && m.Declaration != nil {
		l.mentions = append(l.mentions, m)
	}
}
