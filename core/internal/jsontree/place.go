package jsontree

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// markEvery is the distance between the offsets whose position is remembered,
// so that finding a place is quick even in a file of one long line.
const markEvery = 256

type position struct{ line, column int32 }

type document struct {
	text string
	// ends maps the start of each large object and array to its end.
	ends  map[int]int
	marks []position
}

// walk returns the position at to, given the one at from. A line ends in LF,
// CRLF or CR, and a column is a Unicode character.
func (d *document) walk(p position, from, to int) position {
	for at := from; at < to; at++ {
		c := d.text[at]
		if c == '\n' || c == '\r' && !strings.HasPrefix(d.text[at+1:], "\n") {
			p = position{p.line + 1, 1}
		} else if utf8.RuneStart(c) {
			p.column++
		}
	}
	return p
}

func (d *document) mark(pause func()) {
	p := position{1, 1}
	d.marks = make([]position, len(d.text)/markEvery+1)
	for i := range d.marks {
		if i%(pauseEvery/markEvery) == 0 {
			pause()
		}
		d.marks[i] = p
		p = d.walk(p, i*markEvery, min((i+1)*markEvery, len(d.text)))
	}
}

func (d *document) place(pointer string, offset int) protocol.Place {
	mark := offset / markEvery
	p := d.walk(d.marks[mark], mark*markEvery, offset)
	return protocol.Place{Pointer: pointer, Line: int(p.line), Column: int(p.column)}
}

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// Pointer returns the value's JSON Pointer.
func (v *Value) Pointer() string { return string(v.appendPointer(make([]byte, 0, 64))) }

func (v *Value) appendPointer(pointer []byte) []byte {
	if v.parent == nil {
		return pointer
	}
	pointer = append(v.parent.appendPointer(pointer), '/')
	if v.parent.Kind() == Array {
		return strconv.AppendInt(pointer, int64(v.Index), 10)
	}
	return append(pointer, pointerEscapes.Replace(v.Key)...)
}

// Place returns where the value starts.
func (v *Value) Place() protocol.Place { return v.document.place(v.Pointer(), v.Start) }

// Fault returns an error about the document's text from start to end, under the
// value's pointer.
func (v *Value) Fault(start, end int, message string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Severity: "error",
		Message:  message,
		Place:    v.document.place(v.Pointer(), start),
		Length:   utf8.RuneCountInString(v.document.text[start:end]),
	}
}

// Offset returns where in the document the byte of [Value.Text] at index is written.
func (v *Value) Offset(index int) int {
	if v.Kind() != String {
		return min(v.Start+index, v.End)
	}
	at := v.Start + 1
	for index > 0 && at < v.End-1 {
		r, size := jsontoken.Character(v.document.text[at:])
		at, index = at+size, index-utf8.RuneLen(r)
	}
	return at
}
