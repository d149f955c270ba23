package core

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
)

// SendJSON is [Engine.Send] for messages as JSON text. One that cannot be read
// gets an error reply in its turn, with its id if that can be made out.
func (e *Engine) SendJSON(message []byte, reply func([]byte)) {
	j := &job{send: func(r protocol.Reply) {
		text, err := json.Marshal(r)
		if err != nil { // Only an ID could cause this, and that was read as JSON.
			panic(err)
		}
		reply(text)
	}}
	message = bytes.TrimPrefix(message, []byte("\uFEFF"))
	if err := json.Unmarshal(message, &j.Request); err != nil {
		var envelope struct{ ID json.RawMessage }
		_ = json.Unmarshal(message, &envelope) // With no id to be had, the reply has null.
		j.Request, j.fault = protocol.Request{ID: envelope.ID}, unreadable(err)
	}
	e.enqueue(j)
}

func unreadable(err error) *protocol.Error {
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return &protocol.Error{Code: protocol.BadRequest, Message: "the message is not JSON: at byte " + strconv.FormatInt(syntax.Offset, 10) + ", " + syntax.Error()}
	case errors.As(err, &mismatch) && mismatch.Field == "":
		return &protocol.Error{Code: protocol.BadRequest, Message: "a message must be an object with an id and an op"}
	case errors.As(err, &mismatch):
		return &protocol.Error{Code: protocol.BadRequest, Message: "the field " + mismatch.Field + " cannot be this " + mismatch.Value}
	default:
		return &protocol.Error{Code: protocol.BadValue, Message: err.Error()}
	}
}
