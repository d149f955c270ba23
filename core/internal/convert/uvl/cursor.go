package uvl

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// cursor reads the tokens of one line. After a fault it is at the end of the
// line and stays silent, so that a line gets one error and every loop ends.
type cursor struct {
	tokens []token
	report *draft.Report
	failed bool
}

func (c *cursor) peek() token { return c.tokens[0] }

func (c *cursor) next() token {
	first := c.tokens[0]
	if first.kind != endOfLine {
		c.tokens = c.tokens[1:]
	}
	return first
}

// is reports whether a token is one of some keywords or symbols.
func (t token) is(texts ...string) bool {
	return (t.kind == word || t.kind == symbol) && slices.Contains(texts, t.text)
}

func (t token) isName() bool { return t.kind == word || t.kind == doubleQuoted }

func (c *cursor) accept(texts ...string) bool {
	found := c.peek().is(texts...)
	if found {
		c.next()
	}
	return found
}

func (c *cursor) fail(at draft.Span, format string, arguments ...any) {
	if !c.failed {
		c.report.Errorf(at, format, arguments...)
	}
	c.failed = true
	c.tokens = c.tokens[len(c.tokens)-1:]
}

func (c *cursor) expected(what string) {
	found := "the end of the line"
	if c.peek().kind != endOfLine {
		found = text.Quote(c.peek().text)
	}
	c.fail(c.peek().at, "expected %s, found %s", what, found)
}

func (c *cursor) expect(wanted string) {
	if !c.accept(wanted) {
		c.expected(text.Quote(wanted))
	}
}

func (c *cursor) expectEnd() {
	if c.peek().kind != endOfLine {
		c.expected("the end of the line")
	}
}

// list reads items with commas between them, up to a closing bracket.
func (c *cursor) list(closing string, item func()) {
	for !c.failed && !c.accept(closing) {
		item()
		if !c.accept(",") && !c.peek().is(closing) {
			c.expected(`"," or ` + text.Quote(closing))
		}
	}
}

func (c *cursor) name() token {
	if !c.peek().isName() || c.peek().text == "" {
		c.expected("a name")
	}
	return c.next()
}

func (c *cursor) reference() reference {
	first := c.name()
	found := reference{[]string{first.text}, first.at}
	for c.accept(".") {
		step := c.name()
		found.steps = append(found.steps, step.text)
		if step.at.Line == first.at.Line {
			found.at.Length = step.at.Column + step.at.Length - first.at.Column
		}
	}
	return found
}

func (r reference) String() string { return strings.Join(r.steps, ".") }

// number reads a decimal with its sign, in its shortest form.
func (c *cursor) number() json.Number {
	sign := ""
	if c.accept("-") {
		sign = "-"
	}
	if c.peek().kind != numeral {
		c.expected("a number")
		return "0"
	}
	digits := c.next()
	value, err := protocol.ParseNumber(sign + digits.text)
	if err != nil {
		c.fail(digits.at, "%v", err)
		return "0"
	}
	return json.Number(value.String())
}
