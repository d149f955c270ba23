package codec

import (
	"strconv"
	"unicode/utf8"

	"github.com/prodproc/prodproc/internal/jsontoken"
)

// maxDepth is how deep objects and arrays may nest. WebAssembly's stack is shallow.
const maxDepth = 1000

// scanner steps through JSON and checks its syntax. After a fault it reads nothing more.
type scanner struct {
	text      string
	at, depth int
	syntax    *Error
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

// peek returns the first byte of the next token, or 0.
func (s *scanner) peek() byte {
	for ; s.syntax == nil && s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; !isSpace(c) {
			return c
		}
	}
	return 0
}

// accept passes the next token if it is this one.
func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) expected(what string) {
	found := "the text ends here"
	if r, size := utf8.DecodeRuneInString(s.text[s.at:]); size > 0 {
		found = "found " + strconv.Quote(string(r))
	}
	s.fail("expected " + what + ", but " + found)
}

func (s *scanner) fail(message string) {
	if s.syntax == nil {
		s.syntax = &Error{Kind: Syntax, Offset: min(s.at+1, len(s.text)), Message: message}
	}
}

// string passes a string and returns it with its quotes.
func (s *scanner) string() string {
	if s.peek() != '"' {
		s.expected("a string")
		return `""`
	}
	size, ok := jsontoken.StringSize(s.text[s.at:])
	if s.at += size; !ok {
		s.expected("a character, a known escape or the end of the string")
		return `""`
	}
	return s.text[s.at-size : s.at]
}

// items passes the array or object that comes next. read must pass one item or member.
func (s *scanner) items(closer byte, read func()) {
	if s.depth++; s.depth > maxDepth {
		s.fail("brackets nest deeper than " + strconv.Itoa(maxDepth) + " levels")
		return
	}
	if s.at++; !s.accept(closer) {
		for read(); s.accept(','); {
			read()
		}
		if !s.accept(closer) {
			s.expected(`"," or "` + string(rune(closer)) + `"`)
		}
	}
	s.depth--
}

// members passes the object that comes next. read must pass one member's value.
func (s *scanner) members(read func(key string)) {
	s.items('}', func() {
		key := s.string()
		if !s.accept(':') {
			s.expected(`":"`)
		}
		read(jsontoken.Unquote(key))
	})
}

// skip passes any value and returns it as it is written, or null after a fault.
func (s *scanner) skip() string {
	first := s.peek()
	start := s.at
	switch first {
	case '{':
		s.members(func(string) { s.skip() })
	case '[':
		s.items(']', func() { s.skip() })
	case '"':
		s.string()
	default:
		if end := jsontoken.WordEnd(s.text, start); jsontoken.IsLiteral(s.text[start:end]) {
			s.at = end
		} else {
			s.expected("a value")
		}
	}
	if s.syntax != nil {
		return "null"
	}
	return s.text[start:s.at]
}
