package codec

import (
	"strings"

	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Indent lays out what [Marshal] wrote with a line for each member and item.
func Indent(text []byte) []byte { return layOut(nil, string(text), "  ") }

// layOut appends well-formed JSON with its white space replaced: by none if the
// indent is empty.
func layOut(to []byte, text, indent string) []byte {
	depth, previous := 0, byte(0)
	for at := 0; at < len(text); at++ {
		c := text[at]
		if isSpace(c) {
			continue
		}
		opened, closes := previous == '{' || previous == '[', c == '}' || c == ']'
		if opened {
			depth++
		}
		if closes {
			depth--
		}
		if indent != "" && (opened != closes || previous == ',') {
			to = append(append(to, '\n'), strings.Repeat(indent, depth)...)
		} else if indent != "" && previous == ':' {
			to = append(to, ' ')
		}
		size, _ := jsontoken.StringSize(text[at:])
		size = max(size, 1)
		to, previous = append(to, text[at:at+size]...), c
		at += size - 1
	}
	return to
}
