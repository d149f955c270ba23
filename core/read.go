package core

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
)

// maxMessageBytes leaves room for the escapes in the text of the largest model.
const maxMessageBytes = 80 << 20

// readRequest returns a message's request or, with whatever id it has, its fault.
func readRequest(message []byte) (request protocol.Request, fault *protocol.Error) {
	message = bytes.TrimPrefix(message, []byte("\uFEFF"))
	if len(message) > maxMessageBytes {
		return protocol.Request{ID: leadingID(message)}, &protocol.Error{
			Code: protocol.BadRequest, Message: "the message is larger than the limit of " + strconv.Itoa(maxMessageBytes>>20) + " MiB",
		}
	}
	if from, to := findModel(message); from < to {
		if json.Unmarshal(slices.Concat(message[:from], []byte("null"), message[to:]), &request) == nil {
			request.Model = slices.Clone(message[from:to])
			return request, nil
		}
	}
	if err := json.Unmarshal(message, &request); err != nil {
		return protocol.Request{ID: leadingID(message)}, unreadable(err)
	}
	return request, nil
}

// findModel returns the extent of the object that is a message's model, if it has
// one. The loader reads that, and can pause; encoding/json would scan megabytes twice
// without.
func findModel(message []byte) (from, to int) {
	depth, name := 0, []byte(nil)
	for i := 0; i < len(message); i++ {
		switch message[i] {
		case '"':
			start := i + 1
			for i++; i < len(message) && message[i] != '"'; i++ {
				if message[i] == '\\' {
					i++
				}
			}
			name = message[start:min(i, len(message))]
		case '{', '[':
			if depth++; depth == 2 && message[i] == '{' && string(name) == "model" {
				from = i
			}
		case '}', ']':
			if depth--; depth == 1 && from > 0 {
				return from, i + 1
			}
		}
	}
	return 0, 0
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
