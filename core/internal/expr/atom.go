package expr

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/text"
)

func (p *parser) atom() *Expr {
	start := p.span.Start
	switch {
	case p.accept("("):
		tree := p.nested((*parser).expression)
		p.expect(")")
		return tree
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

var functions = map[string]Op{
	"abs": Abs, "floor": Floor, "ceil": Ceil, "round": Round, "min": Min, "max": Max, "card": Ref,
	"sum": Sum, "all": All, "any": Any, "count": Count, "alldifferent": AllDifferent,
}

func (p *parser) call(name Segment) *Expr {
	op, known := functions[name.Name]
	if !known {
		suggestion := text.Closest(name.Name, append(slices.Sorted(maps.Keys(functions)), "not"))
		p.fail(name.Span, "there is no function "+text.Quote(name.Name)+text.DidYouMean(suggestion), suggestion)
	}
	tree := p.node(op, name.Span.Start, p.list(")", (*parser).expression)...)
	switch count := len(tree.Args); {
	case count == 0:
		p.fail(tree.Span, name.Name+" needs an argument", "")
	case count > 1 && op != Min && op != Max && op != AllDifferent:
		p.fail(tree.Span, name.Name+" takes one argument", "")
	case op == Ref:
		return p.cardinality(tree)
	case count == 1 && (op == Min || op == Max):
		tree.Op += Least - Min
	}
	if tree.Op.IsAggregate() {
		for _, arg := range tree.Args {
			tree.Over = append(tree.Over, Bound{Body: arg})
		}
		tree.Args = nil
	}
	return tree
}

func (p *parser) cardinality(call *Expr) *Expr {
	inside := call.Args[0]
	if inside.Op != Ref || inside.Reference == nil || inside.Reference.Counts {
		p.fail(inside.Span, "card takes the name of an edge or an activity", "")
		return call
	}
	inside.Span, inside.Reference.Counts = call.Span, true
	return inside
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
		if segment.Bracketed = p.accept("["); segment.Bracketed {
			p.pattern(&segment)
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

func (p *parser) pattern(segment *Segment) {
	for !p.failed && !p.accept("]") {
		label, span := p.text, p.span
		switch {
		case len(segment.Pattern) == MaxPattern:
			p.fail(span, pastLimit("has a longer meta-path", MaxPattern, "labels"), "")
		case p.accept("*"):
			label = AnyLabels
		case p.kind == tokenNumber:
			p.fail(span, "an expression cannot pick a child by its number; square brackets hold edge names, _ and *", "")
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
