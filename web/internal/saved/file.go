// Package saved writes and reads configurations as files and as links. Both come
// from strangers, so each is bounded in size, and either is read whole or refused.
package saved

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// Configuration is what the engine saves, and the day that the work starts on.
type Configuration struct {
	protocol.Saved
	Start string `json:"start_date,omitempty"`
}

// MaxFileBytes bounds a file. host/interact.js reads just one byte more.
const MaxFileBytes = 8 << 20

// The reasons for a refusal.
var (
	ErrTooLarge = errors.New("too large")
	ErrNewer    = errors.New("made by a newer release")
	ErrEncoding = errors.New("neither UTF-8 nor UTF-16")
	ErrDate     = errors.New("the start date is no date")
	ErrDamaged  = errors.New("damaged, or no saved configuration")
)

// LineError is the line at which a file stops making sense.
type LineError int

func (e LineError) Error() string { return "line " + strconv.Itoa(int(e)) + " can't be read" }

// WriteFile returns the text of a file. The instance is there for other
// programs to read; ReadFile passes over it.
func WriteFile(configuration Configuration, instance protocol.Instance) string {
	return string(codec.Indent(codec.Marshal(struct {
		Configuration
		Instance protocol.Instance `json:"instance"`
	}{configuration, instance}))) + "\n"
}

// ReadFile reads a file in UTF-8 or UTF-16, with or without a byte-order mark.
func ReadFile(data []byte) (Configuration, error) {
	if len(data) > MaxFileBytes {
		return Configuration{}, ErrTooLarge
	}
	text := bytes.TrimRight(bytes.TrimLeft(toUTF8(data), "\ufeff"), "\x00\x1a")
	if !utf8.Valid(text) {
		return Configuration{}, ErrEncoding
	}
	var configuration Configuration
	err := codec.Unmarshal(text, &configuration)
	if configuration.Version > protocol.SavedVersion {
		return Configuration{}, ErrNewer
	}
	if fault, located := errors.AsType[*codec.Error](err); located && fault.Offset > 0 {
		return Configuration{}, LineError(1 + bytes.Count(text[:min(fault.Offset-1, len(text))], []byte("\n")))
	}
	if err != nil || configuration.Version < 1 || configuration.Choices == nil {
		return Configuration{}, ErrDamaged
	}
	return checked(configuration)
}

// toUTF8 knows UTF-16 by its mark, or by the zero byte of its first character.
func toUTF8(data []byte) []byte {
	var order binary.ByteOrder
	switch {
	case len(data) < 2:
		return data
	case data[0] == 0xff && data[1] == 0xfe, data[1] == 0:
		order = binary.LittleEndian
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0:
		order = binary.BigEndian
	default:
		return data
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}

func checked(configuration Configuration) (Configuration, error) {
	if configuration.Start != "" && !timeline.IsDay(configuration.Start) {
		return Configuration{}, ErrDate
	}
	return configuration, nil
}
