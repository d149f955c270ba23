package replace

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/prodproc/prodproc/core/internal/text"
)

// encodings are those that [text.Decode] reads.
var encodings = []encoding.Encoding{
	unicode.UTF8,
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	charmap.Windows1252,
}

// Encode saves a text as the original file was saved: in the encoding, and with the
// byte-order mark, that give that file again from its own text.
func Encode(source string, original []byte) ([]byte, error) {
	decoded, _ := text.Decode(original)
	for _, candidate := range encodings {
		for _, mark := range []string{"", "\ufeff"} {
			if again, err := candidate.NewEncoder().Bytes([]byte(mark + decoded)); err != nil || !bytes.Equal(again, original) {
				continue
			}
			if candidate == charmap.Windows1252 {
				source = escapeBeyondCodePage(source)
			}
			return candidate.NewEncoder().Bytes([]byte(mark + source))
		}
	}
	return nil, errors.New("the model has characters that cannot be written back as they are; save it as UTF-8")
}

// escapeBeyondCodePage relies on such characters being new, and so in JSON strings.
func escapeBeyondCodePage(source string) string {
	var escaped strings.Builder
	for _, r := range source {
		if _, fits := charmap.Windows1252.EncodeRune(r); fits {
			escaped.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&escaped, `\u%04x`, unit)
		}
	}
	return escaped.String()
}
