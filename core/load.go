package core

import (
	"bytes"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// load keeps the earlier model unless the new one opens.
func (e *Engine) load(j *job) protocol.Reply {
	text := []byte(j.Model)
	if len(text) == 0 {
		return refusal(protocol.BadRequest, "load needs a model")
	}
	if quoted := ""; bytes.HasPrefix(text, []byte(`"`)) && codec.Unmarshal(text, &quoted) == nil {
		text = []byte(quoted)
	}
	j.Model = nil // The job lives on while it refines.

	m, unrolled, diagnostics, finished := e.compile(text)
	switch {
	case !finished:
		return refusal(protocol.Undecided, "time ran out before the model was loaded")
	case unrolled == nil:
		reply := refusal(protocol.InvalidModel, summary(diagnostics))
		reply.Diagnostics = diagnostics
		return reply
	}
	session, reply := configure.Open(m, unrolled, e.language, e.interrupt)
	if session != nil {
		e.model, e.session, e.outlines = m, session, outlineCache{}
		e.paths = make([]string, len(unrolled.Entries))
		for i := range e.paths {
			e.paths[i] = unrolled.Entries[i].Path
		}
	}
	if len(diagnostics) > 0 {
		reply.Diagnostics = diagnostics
	}
	return reply
}

// abandoned unwinds the reading of a model, which has no other way out.
type abandoned struct{}

func (e *Engine) compile(text []byte) (m *model.Model, unrolled *encode.Unrolled, diagnostics []protocol.Diagnostic, finished bool) {
	defer func() {
		if fault := recover(); fault != nil && fault != (abandoned{}) {
			panic(fault)
		}
	}()
	pause := func() {
		if e.interrupt() {
			panic(abandoned{})
		}
	}
	if m, diagnostics = model.Load(text, pause); m != nil {
		var more []protocol.Diagnostic
		unrolled, more = encode.Unroll(m, pause)
		diagnostics = append(diagnostics, more...)
	}
	return m, unrolled, diagnostics, true
}

// summary quotes the first error of a model that was refused.
func summary(diagnostics []protocol.Diagnostic) string {
	for _, d := range diagnostics {
		if d.Severity == "error" {
			return "the model is not valid: line " + strconv.Itoa(d.Line) + ", column " + strconv.Itoa(d.Column) + ": " + d.Message
		}
	}
	return "the model is not valid"
}
