// Package jsontoken reads and writes JSON's strings and numbers, for the reader
// of models and the codec of messages alike.
package jsontoken

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The letters that may follow a backslash, and the characters that they stand for.
const (
	escapeLetters = `"\/bfnrt`
	escaped       = "\"\\/\b\f\n\r\t"
)

// Unquote returns the content of a well-formed string. A byte that is no UTF-8
// becomes U+FFFD.
func Unquote(quoted string) string {
	rest := quoted[1 : len(quoted)-1]
	if !strings.Contains(rest, `\`) && utf8.ValidString(rest) {
		return rest
	}
	var content strings.Builder
	content.Grow(len(rest))
	for rest != "" {
		r, size := Character(rest)
		content.WriteRune(r)
		rest = rest[size:]
	}
	return content.String()
}

// Character reads one character of a string's inside. The size of a faulty
// escape is 0.
func Character(rest string) (r rune, size int) {
	if rest[0] != '\\' {
		return utf8.DecodeRuneInString(rest)
	}
	if len(rest) > 1 {
		if at := strings.IndexByte(escapeLetters, rest[1]); at >= 0 {
			return rune(escaped[at]), 2
		}
	}
	const unitSize = len(`\u0000`)
	r, ok := codeUnit(rest)
	if !ok {
		return utf8.RuneError, 0
	}
	if !utf16.IsSurrogate(r) {
		return r, unitSize
	}
	second, _ := codeUnit(rest[unitSize:])
	if r = utf16.DecodeRune(r, second); r == utf8.RuneError {
		return r, unitSize
	}
	return r, 2 * unitSize
}

func codeUnit(rest string) (rune, bool) {
	if len(rest) < 6 || rest[:2] != `\u` {
		return 0, false
	}
	unit, err := strconv.ParseUint(rest[2:6], 16, 16)
	return rune(unit), err == nil
}

// StringSize returns the size of the string that a text starts with. If that is
// not well formed, the size is that of what comes before the fault.
func StringSize(text string) (size int, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return 0, false
	}
	for size = 1; size < len(text) && text[size] >= ' '; size++ {
		switch text[size] {
		case '"':
			return size + 1, true
		case '\\':
			_, escapeSize := Character(text[size:])
			if escapeSize == 0 {
				return size, false
			}
			size += escapeSize - 1
		}
	}
	return size, false
}

// AppendString appends a text as a JSON string that fits on one line.
func AppendString(to []byte, text string) []byte {
	const lineSeparator, paragraphSeparator = '\u2028', '\u2029'
	to = append(to, '"')
	copied := 0
	for at := 0; at < len(text); {
		if c := text[at]; c >= ' ' && c < utf8.RuneSelf && c != '"' && c != '\\' {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if size == 1 || r == lineSeparator || r == paragraphSeparator {
			to = appendEscape(append(to, text[copied:at]...), r)
			copied = at + size
		}
		at += size
	}
	return append(append(to, text[copied:]...), '"')
}

func appendEscape(to []byte, r rune) []byte {
	if at := strings.IndexRune(escaped, r); at >= 0 {
		return append(to, '\\', escapeLetters[at])
	}
	digits := strconv.FormatInt(int64(r), 16)
	return append(append(to, `\u0000`[:6-len(digits)]...), digits...)
}
