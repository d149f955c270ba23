package saved

import (
	"encoding/base64"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

const (
	// MaxLinkBytes bounds a link's text.
	MaxLinkBytes = 1 << 20
	// handyLinkBytes is the length up to which a link carries proposed values
	// too, so that it opens on the same price and schedule.
	handyLinkBytes = 16 << 10
	// maxShared bounds what a path takes over from the one before, and with it
	// the memory that a link can ask for.
	maxShared = 99
)

// link is version 1 of the JSON in a link.
type link struct {
	Model   string            `json:"m,omitempty"`
	Start   string            `json:"s,omitempty"`
	Choices []protocol.Choice `json:"c"`
	// Preferred has three entries a value: how many bytes its path shares with
	// the one before, the rest of the path, and the value.
	Preferred []protocol.Value `json:"p,omitempty"`
}

// WriteLink returns the version, a dot, and JSON in URL-safe Base64.
func WriteLink(configuration Configuration) string {
	content := link{Model: configuration.Model, Start: configuration.Start, Choices: configuration.Choices}
	if content.Choices == nil {
		content.Choices = []protocol.Choice{}
	}
	const leastBytesPerValue = 8
	if len(configuration.Preferred) < handyLinkBytes/leastBytesPerValue {
		content.Preferred = pack(configuration.Preferred)
	}
	if text := content.text(); len(text) <= handyLinkBytes || content.Preferred == nil {
		return text
	}
	content.Preferred = nil
	return content.text()
}

func (l link) text() string {
	return "1." + base64.RawURLEncoding.EncodeToString(codec.Marshal(l))
}

// ReadLink reads what WriteLink wrote.
func ReadLink(text string) (Configuration, error) {
	if len(text) > MaxLinkBytes {
		return Configuration{}, ErrTooLarge
	}
	// Mail and chat programs leave the punctuation of a sentence on a link.
	prefix, encoded, _ := strings.Cut(strings.TrimRight(text, " .,;:!?)>="), ".")
	version, _ := strconv.Atoi(prefix)
	if version > 1 {
		return Configuration{}, ErrNewer
	}
	var content link
	data, err := base64.RawURLEncoding.DecodeString(encoded)
	if version != 1 || err != nil || codec.Unmarshal(data, &content) != nil || content.Choices == nil {
		return Configuration{}, ErrDamaged
	}
	preferred, ok := unpack(content.Preferred)
	if !ok {
		return Configuration{}, ErrDamaged
	}
	return checked(Configuration{
		Saved: protocol.Saved{Version: 1, Model: content.Model, Choices: content.Choices, Preferred: preferred},
		Start: content.Start,
	})
}

func pack(values protocol.Instance) []protocol.Value {
	var packed []protocol.Value
	paths := make([]string, 0, len(values))
	for path := range values {
		paths = append(paths, path)
	}
	sort.Strings(paths)
	previous := ""
	for _, path := range paths {
		shared := 0
		for shared < min(len(previous), len(path), maxShared) && previous[shared] == path[shared] {
			shared++
		}
		for shared > 0 && !utf8.RuneStart(path[shared]) {
			shared--
		}
		packed = append(packed, protocol.Int(int64(shared)), protocol.Text(path[shared:]), values[path])
		previous = path
	}
	return packed
}

func unpack(packed []protocol.Value) (values protocol.Instance, ok bool) {
	if len(packed) == 0 {
		return nil, true
	}
	values = protocol.Instance{}
	path := ""
	for ; len(packed) >= 3; packed = packed[3:] {
		shared, err := strconv.Atoi(packed[0].String())
		if err != nil || shared < 0 || shared > min(len(path), maxShared) {
			return nil, false
		}
		path = path[:shared] + packed[1].String()
		if !utf8.ValidString(path) {
			return nil, false
		}
		values[path] = packed[2]
	}
	return values, len(packed) == 0
}
