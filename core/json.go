package core

import (
	"bytes"
	"encoding/json"
	"errors"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
)

// maxMessageBytes leaves room for the escapes in the text of the largest model.
const maxMessageBytes = 80 << 20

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
	if len(message) > maxMessageBytes {
		j.ID, j.fault = leadingID(message), &protocol.Error{
			Code: protocol.BadRequest, Message: "the message is larger than the limit of " + strconv.Itoa(maxMessageBytes>>20) + " MiB",
		}
	} else if err := json.Unmarshal(message, &j.Request); err != nil {
		j.Request, j.fault = protocol.Request{ID: leadingID(message)}, unreadable(err)
	}
	e.enqueue(j)
}

// leadingID returns the id of a message that cannot be read whole, if that comes
// before the fault and near the start.
func leadingID(message []byte) json.RawMessage {
	decoder := json.NewDecoder(bytes.NewReader(message[:min(len(message), 1<<20)]))
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return nil
	}
	for {
		var value json.RawMessage
		key, err := decoder.Token()
		if err != nil || decoder.Decode(&value) != nil {
			return nil
		}
		if key == "id" {
			return value
		}
	}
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
