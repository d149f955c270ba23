// Package jsontree reads JSON as people write it, with comments and trailing
// commas, and knows the place of every value.
//
// [Parse] only checks the syntax. A [Value] is a stretch of the text that is
// taken apart on demand, so a table of a million cells costs no memory beyond
// its text.
package jsontree

import (
	"iter"
	"strings"

	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Kind is the type of a JSON value.
type Kind uint8

// The kinds. Missing is that of a nil *Value.
const (
	Missing Kind = iota
	Null
	Boolean
	Number
	String
	Array
	Object
)

func (k Kind) String() string {
	return [...]string{"nothing", "null", "true or false", "a number", "a string", "a list", "an object"}[k]
}

// Value is a JSON value in its document. Nil stands for a missing one, which
// has a Kind but no members, items or text.
type Value struct {
	// Start and End are byte offsets into the document's text.
	Start, End int
	// Key is the name of a member of an object, which is written from KeyStart
	// to KeyEnd. Index is the position of a member or an item.
	Key              string
	KeyStart, KeyEnd int
	Index            int

	parent   *Value
	document *document
}

// Kind returns the value's type.
func (v *Value) Kind() Kind {
	if v == nil {
		return Missing
	}
	switch v.document.text[v.Start] {
	case '{':
		return Object
	case '[':
		return Array
	case '"':
		return String
	case 't', 'f':
		return Boolean
	case 'n':
		return Null
	default:
		return Number
	}
}

// Raw returns the value as it is written.
func (v *Value) Raw() string {
	if v == nil {
		return ""
	}
	return v.document.text[v.Start:v.End]
}

// Text returns the content of a string, and any other value as it is written.
func (v *Value) Text() string {
	if v.Kind() == String {
		return jsontoken.Unquote(v.Raw())
	}
	return v.Raw()
}

// Children returns the members of an object, repeated ones too, or the items of
// an array, in written order.
func (v *Value) Children() []*Value {
	var children []*Value
	for child := range v.Each(new(Value)) {
		kept := *child
		children = append(children, &kept)
	}
	return children
}

// Get returns the first member of an object that has the key, or nil.
func (v *Value) Get(key string) *Value {
	if v.Kind() != Object {
		return nil
	}
	for child := range v.Each(new(Value)) {
		if child.Key == key {
			return child
		}
	}
	return nil
}

// Each visits the children without allocating: each in turn overwrites *child.
func (v *Value) Each(child *Value) iter.Seq[*Value] {
	return func(yield func(*Value) bool) {
		if v.Kind() < Array {
			return
		}
		*child = Value{End: v.Start + 1, Index: -1, parent: v, document: v.document}
		for child.advance() && yield(child) {
		}
	}
}

// advance moves to the next sibling. The text is known to be well formed.
func (v *Value) advance() bool {
	d := v.document
	at := skipSpace(d.text, v.End)
	if d.text[at] == ',' {
		at = skipSpace(d.text, at+1)
	}
	if at == v.parent.End-1 {
		return false
	}
	if d.text[v.parent.Start] == '{' {
		v.KeyStart, v.KeyEnd = at, skipString(d.text, at)
		v.Key = jsontoken.Unquote(d.text[at:v.KeyEnd])
		at = skipSpace(d.text, skipSpace(d.text, v.KeyEnd)+1)
	}
	v.Start, v.End = at, d.skipValue(at)
	v.Index++
	return true
}

func (d *document) skipValue(at int) int {
	switch d.text[at] {
	case '"':
		return skipString(d.text, at)
	case '{', '[':
		if end, isLarge := d.ends[at]; isLarge {
			return end
		}
		return skipContainer(d.text, at)
	default:
		return jsontoken.WordEnd(d.text, at)
	}
}

func skipContainer(text string, at int) int {
	for depth := 0; ; at++ {
		switch text[at] {
		case '"':
			at = skipString(text, at) - 1
		case '/':
			at = skipSpace(text, at) - 1
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth == 0 {
				return at + 1
			}
		}
	}
}

func skipString(text string, at int) int {
	for at++; text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at + 1
}

// skipSpace passes white space and comments. It stops at a comment with no end.
func skipSpace(text string, at int) int {
	for at < len(text) {
		switch text[at] {
		case ' ', '\n', '\r', '\t':
			at++
		case '/', noBreakSpace[0]:
			size := ignoredSize(text[at:])
			if size == 0 {
				return at
			}
			at += size
		default:
			return at
		}
	}
	return at
}

// noBreakSpace comes with JSON that was copied from a web page.
const noBreakSpace = "\u00a0"

func ignoredSize(rest string) int {
	switch {
	case strings.HasPrefix(rest, noBreakSpace):
		return len(noBreakSpace)
	case strings.HasPrefix(rest, "//"):
		if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
			return end
		}
		return len(rest)
	case strings.HasPrefix(rest, "/*"):
		if end := strings.Index(rest[2:], "*/"); end >= 0 {
			return end + len("/**/")
		}
	}
	return 0
}
