package expr

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/text"
)

// The limits on one expression.
const (
	// MaxTokens bounds its names, numbers, strings and signs.
	MaxTokens = 200_000
	// MaxNesting bounds the brackets, functions and branches inside each other.
	MaxNesting = 100
	// MaxHeight bounds the operators inside each other, and so the recursion of
	// whatever walks a tree. A chain of "and", of "or" or of "+" is one level.
	MaxHeight = 250
)

func pastLimit(verb string, limit int, unit string) string {
	return "the expression " + verb + " than the limit of " + text.Count(limit) + " " + unit
}

// parser descends through the operators from the loosest to the tightest.
type parser struct {
	lexer
	depth int
}

// Parse returns the untyped tree of an expression. There may be a tree as well
// as faults, where it is plain what was meant.
func Parse(source string) (*Expr, []Fault) {
	p := parser{lexer: lexer{source: source}}
	p.advance()
	tree := p.expression()
	if p.kind != tokenEnd {
		p.unexpected("an operator or the end")
	}
	if p.failed {
		return nil, p.faults
	}
	return tree, p.faults
}

func (p *parser) at(symbol string) bool { return p.kind == tokenSymbol && p.text == symbol }

func (p *parser) accept(symbol string) bool {
	found := p.at(symbol)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(strconv.Quote(symbol))
	}
}

func (p *parser) unexpected(wanted string) {
	if p.kind == tokenEnd {
		p.fail(p.span, "expected "+wanted+", but the expression ends here", "")
		return
	}
	message, suggestion := "expected "+wanted+", but found "+text.Quote(p.source[p.span.Start:p.span.End]), ""
	if p.kind == tokenName {
		suggestion = text.Closest(p.text, slices.Concat(relationWords[:], operatorWords[:]))
	}
	if p.at(",") && digitsEnd(p.source, p.span.End) > p.span.End {
		p.fail(p.span, message+`; the decimal sign is "."`, ".")
		return
	}
	p.fail(p.span, message+text.DidYouMean(suggestion), suggestion)
}

// node makes an operation that spans from start to the last token read.
func (p *parser) node(op Op, start int, args ...*Expr) *Expr {
	tree := &Expr{Op: op, Span: Span{start, max(start, p.lastEnd)}, Args: args}
	for _, arg := range args {
		tree.Height = max(tree.Height, arg.Height+1)
	}
	if tree.Height > MaxHeight {
		p.fail(tree.Span, pastLimit("has more operators inside each other", MaxHeight, "levels"), "")
	}
	return tree
}

// nested parses one level further in.
func (p *parser) nested(parse func(*parser) *Expr) *Expr {
	if p.depth == MaxNesting {
		p.fail(p.span, pastLimit("nests deeper", MaxNesting, "levels"), "")
		return &Expr{}
	}
	p.depth++
	tree := parse(p)
	p.depth--
	return tree
}

func (p *parser) expression() *Expr {
	start := p.span.Start
	tree := p.implication()
	for p.accept("<->") {
		tree = p.node(Iff, start, tree, p.implication())
	}
	return tree
}

func (p *parser) implication() *Expr {
	start := p.span.Start
	tree := p.chain(Or, "or", (*parser).conjunction)
	if p.accept("->") {
		return p.node(Implies, start, tree, p.nested((*parser).implication))
	}
	return tree
}

func (p *parser) conjunction() *Expr { return p.chain(And, "and", (*parser).negation) }

func (p *parser) chain(op Op, word string, operand func(*parser) *Expr) *Expr {
	start := p.span.Start
	first := operand(p)
	if !p.at(word) {
		return first
	}
	args := []*Expr{first}
	for p.accept(word) {
		args = append(args, operand(p))
	}
	return p.node(op, start, args...)
}

func (p *parser) negation() *Expr {
	if start := p.span.Start; p.accept("not") {
		return p.node(Not, start, p.nested((*parser).negation))
	}
	return p.comparison()
}

// comparisonWords are in the order of the operations from [Equal] on.
var comparisonWords = [...]string{"=", "!=", "<", "<=", ">", ">=", "in"}

func (p *parser) find(words []string) int {
	if p.kind != tokenSymbol {
		return -1
	}
	return slices.Index(words, p.text)
}

func (p *parser) comparison() *Expr {
	start := p.span.Start
	tree := p.sum()
	middle := Span{}
	if p.accept("in") {
		p.expect("{")
		tree = p.node(In, start, append([]*Expr{tree}, p.list("}", (*parser).sum)...)...)
	} else if at := p.find(comparisonWords[:]); at >= 0 {
		p.advance()
		middle.Start = p.span.Start
		tree = p.node(Equal+Op(at), start, tree, p.sum())
		middle.End = tree.Span.End
	} else if at := p.find(relationWords[:]); at >= 0 {
		tree, middle = p.temporal(Relation(at), start, tree)
	}
	if p.find(comparisonWords[:]) >= 0 || p.find(relationWords[:]) >= 0 {
		p.chained(middle)
	}
	return tree
}

func (p *parser) temporal(relation Relation, start int, left *Expr) (tree *Expr, right Span) {
	p.advance()
	args := []*Expr{left}
	if relation < MustBeExecuted {
		args = append(args, p.reference())
		right = args[1].Span
	}
	tree = p.node(Temporal, start, args...)
	tree.Relation = relation
	return tree, right
}

// chained refuses a second comparison that would share the operand at middle.
func (p *parser) chained(middle Span) {
	if middle.End <= middle.Start {
		p.fail(p.span, `comparisons do not chain; join them with "and"`, "")
		return
	}
	meant := "and " + p.source[middle.Start:middle.End] + " " + p.text
	p.fail(p.span, "comparisons do not chain; write "+text.Quote(meant)+" here", meant)
}

func (p *parser) list(closer string, item func(*parser) *Expr) []*Expr {
	var items []*Expr
	for !p.failed && !p.accept(closer) {
		items = append(items, p.nested(item))
		if !p.accept(",") && !p.at(closer) {
			p.unexpected(`"," or "` + closer + `"`)
		}
	}
	return items
}

func (p *parser) sum() *Expr {
	start := p.span.Start
	first := p.product()
	if !p.at("+") && !p.at("-") {
		return first
	}
	args := []*Expr{first}
	for {
		switch sign := p.span.Start; {
		case p.accept("+"):
			args = append(args, p.product())
		case p.accept("-"):
			args = append(args, p.node(Negate, sign, p.product()))
		default:
			return p.node(Add, start, args...)
		}
	}
}

// productWords are in the order of the operations from [Multiply] on.
var productWords = [...]string{"*", "/", "mod"}

func (p *parser) product() *Expr {
	start := p.span.Start
	tree := p.unary()
	for at := p.find(productWords[:]); at >= 0; at = p.find(productWords[:]) {
		p.advance()
		tree = p.node(Multiply+Op(at), start, tree, p.unary())
	}
	return tree
}

func (p *parser) unary() *Expr {
	if start := p.span.Start; p.accept("-") {
		return p.node(Negate, start, p.nested((*parser).unary))
	}
	return p.atom()
}
