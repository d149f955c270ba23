// Package text reads text as people save and type it: [Decode] finds a file's
// encoding, [Normalize] makes equal-looking names equal, and [Closest] finds
// what a misspelt word was meant to be.
package text

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Encoding names the way in which a file's characters were stored.
type Encoding string

// The encodings that [Decode] tells apart.
const (
	UTF8  Encoding = "UTF-8"
	UTF16 Encoding = "UTF-16"
	UTF32 Encoding = "UTF-32"
	// Windows1252 is a guess, made for a file that is no Unicode.
	Windows1252 Encoding = "Windows-1252"
)

// Decode returns a file's text as valid UTF-8, without a byte-order mark and
// with its line ends as they were. What cannot be read, such as a stray byte
// in a file that is otherwise UTF-8, becomes U+FFFD.
func Decode(data []byte) (string, Encoding) {
	decoded, encoding := decode(data)
	return strings.TrimLeft(decoded, "\ufeff"), encoding
}

func decode(data []byte) (string, Encoding) {
	// Without a mark, wide text shows by the zeros around its first character.
	zero := func(at int) bool { return at < len(data) && data[at] == 0 }
	switch {
	case zero(2) && zero(3) && !zero(0):
		return decodeUTF32(data, binary.LittleEndian), UTF32
	case zero(0) && zero(1):
		return decodeUTF32(data, binary.BigEndian), UTF32
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}) || zero(1):
		return decodeUTF16(data, binary.LittleEndian), UTF16
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}) || zero(0):
		return decodeUTF16(data, binary.BigEndian), UTF16
	case utf8.Valid(data):
		return string(data), UTF8
	case mostlyUTF8(data):
		return strings.ToValidUTF8(string(data), "\ufffd"), UTF8
	default:
		return decodeWindows1252(data), Windows1252
	}
}

func decodeUTF32(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	for ; len(data) >= 4; data = data[4:] {
		text.WriteRune(rune(order.Uint32(data)))
	}
	return finish(&text, data)
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r != utf8.RuneError {
				data = data[2:]
			}
		}
		text.WriteRune(r)
	}
	return finish(&text, data)
}

func finish(text *strings.Builder, leftOver []byte) string {
	if len(leftOver) > 0 {
		text.WriteRune(utf8.RuneError)
	}
	return text.String()
}

// mostlyUTF8 tells damaged UTF-8 from a code page, in which well-formed
// sequences arise only by chance.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance += 4
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// windows1252 holds the characters from 0x80 to 0x9f. The rest are Latin-1's.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func decodeWindows1252(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for _, b := range data {
		if b >= 0x80 && b < 0xa0 {
			text.WriteRune(windows1252[b-0x80])
		} else {
			text.WriteRune(rune(b))
		}
	}
	return text.String()
}
