package jsontree

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// unquote returns the content of a well-formed string.
func unquote(quoted string) string {
	rest := quoted[1 : len(quoted)-1]
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var content strings.Builder
	for rest != "" {
		r, size := character(rest)
		content.WriteRune(r)
		rest = rest[size:]
	}
	return content.String()
}

// character reads one character of a string's inside. The size of a faulty
// escape is 0.
func character(rest string) (r rune, size int) {
	if rest[0] != '\\' {
		return utf8.DecodeRuneInString(rest)
	}
	if len(rest) > 1 {
		if at := strings.IndexByte(`"\/bfnrt`, rest[1]); at >= 0 {
			return rune("\"\\/\b\f\n\r\t"[at]), 2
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

// Offset returns where in the document the byte of [Value.Text] at index is written.
func (v *Value) Offset(index int) int {
	if v.Kind() != String {
		return min(v.Start+index, v.End)
	}
	at := v.Start + 1
	for index > 0 && at < v.End-1 {
		r, size := character(v.document.text[at:])
		at, index = at+size, index-utf8.RuneLen(r)
	}
	return at
}
