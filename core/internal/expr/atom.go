package expr

import (
	"math"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/text"
)

func (p *parser) atom() *Expr {
	start := p.span.Start
	switch {
	case p.accept("("):
		tree := p.nested((*parser).expression)
		p.expect(")")
		return tree
	case p.atSpreadsheetIf():
		p.fail(p.span, `a condition is written "if … then … else …", not as a function`, "")
		return &Expr{}
	case p.accept("if"):
		condition := p.nested((*parser).expression)
		p.expect("then")
		yes := p.nested((*parser).expression)
		p.expect("else")
		return p.node(If, start, condition, yes, p.nested((*parser).expression))
	case p.at("true") || p.at("false"):
		return p.literal(BoolValue(p.at("true")))
	case p.kind == tokenString:
		return p.literal(StringValue(p.text))
	case p.kind == tokenNumber:
		n, err := ParseNumber(p.text)
		if err != nil {
			p.fail(p.span, errDigits.Error(), "")
		}
		return p.literal(NumberValue(n))
	case p.kind == tokenName || p.at(".."):
		return p.referenceOrCall()
	default:
		p.unexpected("a value")
		return &Expr{}
	}
}

func (p *parser) literal(value Value) *Expr {
	tree := &Expr{Op: Literal, Span: p.span, Value: value}
	p.advance()
	return tree
}

func (p *parser) referenceOrCall() *Expr {
	tree := p.reference()
	if written := tree.Reference.Written; len(written) == 1 && written[0].Span == tree.Span && p.accept("(") {
		return p.call(written[0])
	}
	return tree
}

func (p *parser) reference() *Expr {
	start := p.span.Start
	reference := &Reference{Descends: p.accept("..")}
	for more := true; more; more = p.accept(".") {
		if len(reference.Written) == MaxNesting {
			p.fail(p.span, pastLimit("nests deeper", MaxNesting, "levels"), "")
		}
		segment := Segment{Name: p.text, Span: p.span}
		p.name()
		if p.accept("[") {
			p.brackets(&segment)
		}
		reference.Written = append(reference.Written, segment)
	}
	tree := p.node(Ref, start)
	tree.Reference = reference
	return tree
}

func (p *parser) name() {
	switch {
	case p.kind == tokenName:
		p.advance()
	case p.kind == tokenSymbol && isKeyword(p.text):
		p.fail(p.span, text.Quote(p.text)+" is a keyword; as a name it is written "+QuoteName(p.text), QuoteName(p.text))
	default:
		p.unexpected("a name")
	}
}

// brackets reads a child's number, or a meta-path.
func (p *parser) brackets(segment *Segment) {
	if segment.Bracketed = p.kind != tokenNumber; segment.Bracketed {
		p.pattern(segment)
		return
	}
	number, err := strconv.Atoi(p.text)
	if err != nil || number < 1 || number > math.MaxInt32 {
		p.fail(p.span, "children are numbered with whole numbers, from 1", "")
	}
	segment.Number = number
	p.advance()
	p.expect("]")
}

func (p *parser) pattern(segment *Segment) {
	for !p.failed && !p.accept("]") {
		label, span := p.text, p.span
		switch {
		case len(segment.Pattern) == MaxPattern:
			p.fail(span, pastLimit("has a longer meta-path", MaxPattern, "labels"), "")
		case p.accept("*"):
			label = AnyLabels
		case p.kind == tokenNumber:
			p.fail(span, "square brackets hold the number of a child alone, or else edge names, _ and *", "")
		default:
			if p.name(); p.source[span.Start:span.End] == "_" {
				label = OneLabel
			}
		}
		segment.Pattern, segment.PatternSpans = append(segment.Pattern, label), append(segment.PatternSpans, span)
		if !p.accept(",") && !p.at("]") {
			p.unexpected(`"," or "]"`)
		}
	}
}

// atSpreadsheetIf reports whether the parser stands before IF(a, b, c), in any letter case.
func (p *parser) atSpreadsheetIf() bool {
	if written := p.source[p.span.Start:p.span.End]; !strings.EqualFold(written, "if") {
		return false
	}
	rest := strings.TrimLeft(p.source[p.span.End:], " ")
	return strings.HasPrefix(rest, "(") && !strings.Contains(rest, "then") && strings.ContainsAny(rest, ",;")
}
