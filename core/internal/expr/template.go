package expr

import "strings"

// Piece is a stretch of a template: literal Text or, if not nil, an expression.
type Piece struct {
	Text string
	Tree *Expr
}

// ParseTemplate reads text in which each {…} is an expression, and {{ and }}
// are the braces themselves. The spans of the trees index the whole source.
func ParseTemplate(source string) (pieces []Piece, faults []Fault) {
	for at := 0; at < len(source); {
		rest := source[at:]
		brace := strings.IndexAny(rest, "{}")
		switch {
		case brace < 0:
			return append(pieces, Piece{Text: rest}), faults
		case brace > 0:
			pieces, at = append(pieces, Piece{Text: rest[:brace]}), at+brace
		case strings.HasPrefix(rest, "{{") || strings.HasPrefix(rest, "}}"):
			pieces, at = append(pieces, Piece{Text: rest[:1]}), at+2
		case rest[0] == '}':
			return pieces, append(faults, Fault{Span: Span{at, at + 1}, Message: `this brace closes nothing; the sign itself is written "}}"`, Suggestion: "}}"})
		default:
			p := parser{lexer: lexer{source: source, token: token{span: Span{End: at + 1}}}}
			p.advance()
			tree := p.expression()
			if !p.at("}") {
				p.unexpected(`an operator or "}"`)
			}
			if faults = append(faults, p.faults...); p.failed {
				return pieces, faults
			}
			pieces, at = append(pieces, Piece{Tree: tree}), p.span.End
		}
	}
	return pieces, faults
}
