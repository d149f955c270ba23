package core

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// load keeps the earlier model unless the new one opens.
func (e *Engine) load(j *job) protocol.Reply {
	if len(j.Model) == 0 {
		return refusal(protocol.BadRequest, "load needs a model")
	}
	text := unquoted(j.Model)
	j.Model = nil // The job lives on while it refines.

	loaded, refused := e.compile(text, j.Bookings)
	if refused.Error != nil {
		return refused
	}
	session, reply := configure.Open(loaded.model, loaded.unrolled, e.language, e.interrupt)
	if session != nil {
		session.SetToday(e.today) // The model is from today's start already, so nothing moves.
		e.session, e.outlines = session, outlineCache{}
		e.paths = make([]string, len(loaded.unrolled.Entries))
		for i := range e.paths {
			e.paths[i] = loaded.unrolled.Entries[i].Path
		}
	}
	if len(loaded.warnings) > 0 {
		reply.Diagnostics = loaded.warnings
	}
	return reply
}

type compiled struct {
	model    *model.Model
	unrolled *encode.Unrolled
	warnings []protocol.Diagnostic
}

// abandoned unwinds the reading of a model, which has no other way out.
type abandoned struct{}

func (e *Engine) compile(text, bookings []byte) (c compiled, refused protocol.Reply) {
	loading := true
	defer func() {
		loading = false
		if fault := recover(); fault == (abandoned{}) {
			refused = refusal(protocol.Undecided, "time ran out before the model was loaded")
		} else if fault != nil {
			panic(fault)
		}
	}()
	// The encoder goes on pausing when it is given an objective, which it must finish.
	pause := func() {
		if e.interrupt() && loading {
			panic(abandoned{})
		}
	}
	if c.model, c.warnings = model.Load(text, pause); c.model == nil {
		return c, invalid(protocol.InvalidModel, "the model is not valid", c.warnings)
	}
	if len(bookings) > 0 {
		booked, diagnostics := c.model.WithBookings(unquoted(bookings))
		if booked == nil {
			return c, invalid(protocol.BadRequest, "the bookings are not valid", diagnostics)
		}
		c.model = booked
	}
	var more []protocol.Diagnostic
	c.model = configure.Dated(c.model, e.today)
	c.unrolled, more = compile.Model(c.model, pause)
	if c.warnings = append(c.warnings, more...); c.unrolled == nil {
		return c, invalid(protocol.InvalidModel, "the model is not valid", c.warnings)
	}
	return c, refused
}

// unquoted returns a file that a request holds as it is, or as a string of its text.
func unquoted(file []byte) []byte {
	if quoted := ""; bytes.HasPrefix(file, []byte(`"`)) && codec.Unmarshal(file, &quoted) == nil {
		return []byte(quoted)
	}
	return file
}

// invalid refuses a file, and quotes its first error.
func invalid(code protocol.Code, message string, diagnostics []protocol.Diagnostic) protocol.Reply {
	if at := slices.IndexFunc(diagnostics, func(d protocol.Diagnostic) bool { return d.Severity == "error" }); at >= 0 {
		d := diagnostics[at]
		message += ": line " + strconv.Itoa(d.Line) + ", column " + strconv.Itoa(d.Column) + ": " + d.Message
	}
	reply := refusal(code, message)
	reply.Diagnostics = diagnostics
	return reply
}
