package uvl

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

var (
	sections     = []string{"namespace", "include", "imports", "features", "constraints"}
	groupKinds   = []string{"mandatory", "optional", "or", "alternative"}
	featureKinds = []string{"Boolean", "Integer", "Real", "String"}
)

// parser reads the sections of a file and its tree, by indentation.
type parser struct {
	lines  []line
	report *draft.Report
	file   file
	depth  int
}

// parse reads one file. It returns nil if that has faults.
func parse(text string, via *draft.Inclusion, report *draft.Report) *file {
	lines, ok := scan(text, via, report)
	if !ok {
		return nil
	}
	p := parser{lines: lines, report: report}
	p.block(-1, p.section)
	if p.file.root == nil && !report.Failed() {
		report.Errorf(draft.Span{Line: 1, Column: 1, Via: via}, `there is no "features" section with a root feature`)
	}
	if report.Failed() {
		return nil
	}
	return &p.file
}

// block hands each of the next lines that are indented by more than outer to
// read, which may go on to read the block below that line.
func (p *parser) block(outer int, read func(c *cursor, indent int)) {
	if len(p.lines) == 0 {
		return
	}
	level := p.lines[0].indent
	for len(p.lines) > 0 && p.lines[0].indent > outer && !p.report.Full() {
		next := p.lines[0]
		p.lines = p.lines[1:]
		c := &cursor{tokens: next.tokens, report: p.report}
		if next.indent != level {
			c.fail(c.peek().at, "this line is not indented like any above it; are tabs and spaces mixed?")
		} else {
			read(c, level)
		}
		for c.failed && len(p.lines) > 0 && p.lines[0].indent > next.indent {
			p.lines = p.lines[1:]
		}
	}
}

// flat is block for lines that have nothing below them, however indented.
func (p *parser) flat(outer int, read func(*cursor)) {
	for len(p.lines) > 0 && p.lines[0].indent > outer && !p.report.Full() {
		c := &cursor{tokens: p.lines[0].tokens, report: p.report}
		p.lines = p.lines[1:]
		read(c)
		c.expectEnd()
	}
}

func (p *parser) section(c *cursor, indent int) {
	if !c.peek().is(sections...) {
		c.expected("namespace, include, imports, features, constraints or an indented line")
		return
	}
	keyword := c.next()
	if keyword.text == "namespace" {
		p.file.namespace = c.reference().String()
	}
	c.expectEnd()
	switch keyword.text {
	case "include":
		p.flat(indent, languageLevel)
	case "imports":
		p.flat(indent, p.importLine)
	case "features":
		p.block(indent, p.root)
	case "constraints":
		p.flat(indent, p.constraint)
	}
}

// languageLevel reads a line such as Arithmetic.aggregate-function. Levels only
// announce what the file uses, and that is judged where it is used.
func languageLevel(c *cursor) {
	if !c.accept("Boolean", "Arithmetic", "Type") {
		c.expected("a language level (Boolean, Arithmetic or Type)")
	}
	if c.accept(".") && !c.accept("*") {
		c.name()
		for c.accept("-") {
			c.name()
		}
	}
}

func (p *parser) importLine(c *cursor) {
	path := c.reference()
	alias := path
	if c.accept("as") {
		alias = c.reference()
	}
	p.file.imports = append(p.file.imports, importLine{path, alias.String()})
}

func (p *parser) constraint(c *cursor) {
	p.file.constraints = append(p.file.constraints, c.constraint())
}

func (p *parser) root(c *cursor, indent int) {
	if p.file.root != nil && !c.peek().is(groupKinds...) {
		c.fail(c.peek().at, "%s would be a second root; put it in a group below %s",
			text.Quote(c.peek().text), text.Quote(p.file.root.name.String()))
		return
	}
	p.file.root = p.feature(c, indent)
}

func (p *parser) feature(c *cursor, indent int) *feature {
	f := &feature{kind: "Boolean"}
	if c.peek().is(groupKinds...) || c.peek().is("[") {
		c.fail(c.peek().at, "expected a feature, found the group %s; indent it below its feature", text.Quote(c.peek().text))
	}
	if c.peek().is(featureKinds...) && c.tokens[1].isName() && !c.tokens[1].is("cardinality") {
		f.kind = c.next().text
	}
	f.name = c.reference()
	if c.accept("cardinality") {
		copies := c.interval()
		f.copies = &copies
	}
	if c.accept("{") {
		f.attributes = p.attributes(c)
	}
	if c.peek().isName() {
		c.fail(c.peek().at, "expected the end of the line; a name with spaces needs double quotes")
	}
	c.expectEnd()
	if p.depth++; p.depth > maxDepth {
		c.fail(f.name.at, "features are nested more than %d deep, which is the limit", maxDepth)
	}
	if !c.failed {
		p.block(indent, func(c *cursor, indent int) { f.groups = append(f.groups, p.group(c, indent)) })
	}
	p.depth--
	return f
}

func (p *parser) group(c *cursor, indent int) *group {
	g := &group{at: c.peek().at}
	switch {
	case c.peek().is(groupKinds...):
		g.kind = c.next().text
	case c.peek().is("["):
		g.size = c.interval()
	default:
		c.expected("a group (mandatory, optional, or, alternative or a cardinality such as [1..3])")
	}
	if c.expectEnd(); c.failed {
		return g
	}
	if len(p.lines) == 0 || p.lines[0].indent <= indent {
		c.fail(g.at, "this group has no features; indent them below it")
	}
	p.block(indent, func(c *cursor, indent int) { g.members = append(g.members, p.feature(c, indent)) })
	return g
}

func (c *cursor) interval() interval {
	at := c.peek().at
	c.expect("[")
	size := interval{min: c.count()}
	switch {
	case !c.accept(".."):
		size.max = size.min
	case c.accept("*"):
		size.max = unbounded
	default:
		size.max = c.count()
	}
	c.expect("]")
	if size.max != unbounded && size.max < size.min {
		c.fail(at, "the cardinality [%d..%d] ends below its start", size.min, size.max)
	}
	return size
}

func (c *cursor) count() int {
	n, err := strconv.ParseInt(c.peek().text, 10, 32)
	if c.peek().kind != numeral || err != nil {
		c.expected("a whole number of at most nine digits")
	}
	c.next()
	return int(n)
}

// attributes reads what follows an opening brace. Constraints among them join
// those of the file.
func (p *parser) attributes(c *cursor) draft.Object {
	attributes, seen := draft.Object{}, map[string]bool{}
	c.list("}", func() {
		switch {
		case c.accept("constraint"):
			p.constraint(c)
		case c.accept("constraints"):
			c.expect("[")
			c.list("]", func() { p.constraint(c) })
		default:
			key := c.name()
			if seen[key.text] {
				c.fail(key.at, "the attribute %s is given twice", text.Quote(key.text))
			}
			seen[key.text] = true
			attributes.Set(key.text, p.value(c))
		}
	})
	return slices.Clip(attributes)
}

func (p *parser) value(c *cursor) any {
	switch next := c.peek(); {
	case next.is(",", "}"):
		return true
	case next.is("true", "false"):
		return c.next().text == "true"
	case next.kind == singleQuoted || next.kind == doubleQuoted:
		return c.next().text
	case next.kind == numeral || next.is("-"):
		return c.number()
	case c.accept("{"):
		return p.attributes(c)
	case c.accept("["):
		values := draft.List{}
		c.list("]", func() { values = append(values, p.value(c)) })
		return values
	default:
		c.expected("a value (a number, true, false, 'text', a list or attributes)")
		return nil
	}
}
