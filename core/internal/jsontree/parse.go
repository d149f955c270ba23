package jsontree

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// MaxDepth is how deep objects and arrays may nest.
const MaxDepth = 100

const (
	// pauseEvery is the number of bytes that are read between two pauses.
	pauseEvery = 1 << 16
	// large is the size above which a container's end is remembered.
	large = 256
	// maxFaults ends the search for further faults in a text that is no JSON at all.
	maxFaults = 20
)

// parser checks the syntax. After a fault whose mending is plain, such as a
// missing comma, it reads on; after any other it stops.
type parser struct {
	*document
	at        int
	open      []Value // the values being read, outermost first
	faults    []protocol.Diagnostic
	pause     func()
	nextPause int
}

// Parse checks a text, which must be valid UTF-8, and returns its top value or
// else its faults. It calls pause now and then.
func Parse(source string, pause func()) (*Value, []protocol.Diagnostic) {
	d := &document{text: source, ends: map[int]int{}}
	d.mark(pause)
	p := parser{document: d, pause: pause, at: skipSpace(source, 0), open: make([]Value, 1, MaxDepth+1)}
	p.open[0] = Value{document: d}
	if p.value() {
		if p.at = skipSpace(source, p.at); p.at < len(source) {
			p.unexpected("the end of the file")
		}
	}
	if p.faults != nil {
		return nil, p.faults
	}
	root := p.open[0]
	return &root, nil
}

// fail records a fault and reports whether to look for more.
func (p *parser) fail(start, end int, message, suggestion string) bool {
	fault := p.open[len(p.open)-1].Fault(start, end, message)
	fault.Suggestion = suggestion
	p.faults = append(p.faults, fault)
	return len(p.faults) < maxFaults
}

func (p *parser) peek() byte {
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

// unexpected records a fault that ends the reading.
func (p *parser) unexpected(wanted string) bool {
	rest := p.text[p.at:]
	_, size := utf8.DecodeRuneInString(rest)
	size = max(size, jsontoken.WordEnd(rest, 0))
	message := "expected " + wanted + ", but found " + text.Quote(rest[:size])
	switch {
	case strings.TrimSpace(p.text) == "":
		message = "the file is empty"
	case rest == "":
		message = "expected " + wanted + ", but the file ends here"
	case strings.HasPrefix(rest, "/*"):
		message = `this comment has no end; close it with "*/"`
	case rest[0] == '#':
		message += `; a comment starts with "//"`
	case strings.HasPrefix(rest, "```"):
		message = "these backticks belong to Markdown, not to JSON; remove the lines that have them"
	case rest[0] == '<' && len(p.open) == 1:
		message += "; this looks like a web page or XML, not JSON"
	case strings.HasPrefix(rest, "PK\x03\x04"):
		message += "; this looks like a workbook, whose sheets can be imported into a model"
	}
	p.fail(p.at, p.at+size, message, "")
	return false
}

func (p *parser) value() (ok bool) {
	if p.at >= p.nextPause {
		p.nextPause = p.at + pauseEvery
		p.pause()
	}
	v := &p.open[len(p.open)-1]
	v.Start = p.at
	switch p.peek() {
	case '{':
		ok = p.container('}')
	case '[':
		ok = p.container(']')
	case '"':
		ok = p.string()
	default:
		ok = p.word()
	}
	v.End = p.at
	return ok
}

func (p *parser) container(closer byte) bool {
	start, depth := p.at, len(p.open)
	if depth > MaxDepth {
		p.fail(start, start+1, "brackets nest deeper here than the limit of "+strconv.Itoa(MaxDepth)+" levels", "")
		return false
	}
	p.at = skipSpace(p.text, p.at+1)
	for index := 0; p.peek() != closer; index++ {
		child := Value{Index: index, parent: &p.open[depth-1], document: p.document}
		if closer == '}' && !p.key(&child) {
			return false
		}
		p.open = append(p.open, child)
		if !p.value() {
			return false
		}
		p.open = p.open[:depth]
		if !p.separator(closer) {
			return false
		}
	}
	if p.at++; p.at-start > large {
		p.ends[start] = p.at
	}
	return true
}

func (p *parser) separator(closer byte) bool {
	end := p.at
	p.at = skipSpace(p.text, p.at)
	switch c := p.peek(); {
	case c == ',':
		p.at = skipSpace(p.text, p.at+1)
		return true
	case c == closer:
		return true
	case p.at > end && (c == '"' || closer == ']' && (c == '{' || c == '[')):
		return p.fail(end, end, `a comma is missing here`, ",")
	default:
		return p.unexpected(`"," or "` + string(closer) + `"`)
	}
}

func (p *parser) key(member *Value) bool {
	start := p.at
	if p.peek() != '"' {
		if !p.misquoted(`a key in double quotes or "}"`) {
			return false
		}
		member.Key = strings.Trim(p.text[start:p.at], wrongQuotes)
	} else {
		if !p.string() {
			return false
		}
		member.Key = jsontoken.Unquote(p.text[start:p.at])
	}
	if p.at = skipSpace(p.text, p.at); p.peek() != ':' {
		return p.unexpected(`":"`)
	}
	p.at = skipSpace(p.text, p.at+1)
	return true
}

func (p *parser) string() bool {
	start := p.at
	for p.at++; p.at < len(p.text) && p.peek() != '\n' && p.peek() != '\r'; p.at++ {
		switch p.peek() {
		case '"':
			p.at++
			return true
		case '\\':
			_, size := jsontoken.Character(p.text[p.at:])
			if size == 0 {
				p.fail(p.at, p.at+1, `this is no escape that JSON knows; write a backslash as "\\"`, `\\`)
				return false
			}
			p.at += size - 1
		}
	}
	p.fail(start, p.at, `this string has no closing " on its line`, "")
	return false
}

func (p *parser) word() bool {
	start, end := p.at, jsontoken.WordEnd(p.text, p.at)
	word := p.text[start:end]
	if jsontoken.IsLiteral(word) {
		p.at = end
		return true
	}
	meant := strings.ToLower(word)
	if meant != "true" && meant != "false" && meant != "null" {
		number, err := protocol.ParseNumber(strings.TrimPrefix(word, "+"))
		if err != nil {
			return p.misquoted("a value")
		}
		meant = number.String()
	}
	p.at = end
	return p.fail(start, end, "JSON does not allow "+word+"; write "+meant, meant)
}

const wrongQuotes = "'“”„‟‘’‚«»"

// misquoted passes a string that has the wrong quotes or none.
func (p *parser) misquoted(wanted string) bool {
	start, rest := p.at, p.text[p.at:]
	opener, size := utf8.DecodeRuneInString(rest)
	content := rest[:jsontoken.WordEnd(rest, 0)]
	end := len(content)
	if strings.ContainsRune(wrongQuotes, opener) {
		closers := `"“”«»`
		if strings.ContainsRune("'‘’‚", opener) {
			closers = "'‘’"
		}
		if length := strings.IndexAny(rest[size:], closers+"\r\n"); length >= 0 {
			_, closerSize := utf8.DecodeRuneInString(rest[size+length:])
			content, end = rest[size:size+length], size+length+closerSize
		}
	}
	if end == 0 || len(p.open) == 1 && p.open[0].Start == start {
		return p.unexpected(wanted)
	}
	p.at += end
	return p.fail(start, p.at, "JSON needs straight double quotes here; write "+text.Quote(content), `"`+content+`"`)
}
