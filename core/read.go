package core

import (
	"bytes"
	"errors"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// maxMessageBytes leaves room for the escapes in the text of the largest model.
const maxMessageBytes = 80 << 20

// readRequest returns a message's request or, with whatever id it has, its fault.
func readRequest(message []byte) (request protocol.Request, fault *protocol.Error) {
	message = bytes.TrimPrefix(message, []byte("\uFEFF"))
	if len(message) > maxMessageBytes {
		_ = codec.Unmarshal(message[:1<<20], &request) // It fails where it is cut, and has read the id if that comes early.
		return protocol.Request{ID: request.ID}, &protocol.Error{
			Code: protocol.BadRequest, Message: "the message is larger than the limit of " + strconv.Itoa(maxMessageBytes>>20) + " MiB",
		}
	}
	if from, to := findModel(message); from < to {
		if codec.Unmarshal(slices.Concat(message[:from], []byte("null"), message[to:]), &request) == nil {
			request.Model = slices.Clone(message[from:to])
			return request, nil
		}
	}
	if fault, failed := errors.AsType[*codec.Error](codec.Unmarshal(message, &request)); failed {
		return protocol.Request{ID: request.ID}, unreadable(fault)
	}
	return request, nil
}

// findModel returns the extent of the object that is a message's model, if it has
// one. The loader reads that, and can pause; the codec would scan megabytes without.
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

func unreadable(fault *codec.Error) *protocol.Error {
	switch {
	case fault.Kind == codec.Syntax:
		return &protocol.Error{Code: protocol.BadRequest, Message: "the message is not JSON: at byte " + strconv.Itoa(fault.Offset) + ", " + fault.Message}
	case fault.Kind == codec.BadValue:
		return &protocol.Error{Code: protocol.BadValue, Message: fault.Message}
	case fault.Field == "":
		return &protocol.Error{Code: protocol.BadRequest, Message: "a message must be an object with an id and an op"}
	default:
		return &protocol.Error{Code: protocol.BadRequest, Message: fault.Message}
	}
}
