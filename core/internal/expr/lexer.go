package expr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/text"
)

// Fault is something wrong with a stretch of an expression.
type Fault struct {
	Span    Span
	Message string
	// Suggestion is text to put in place of the span.
	Suggestion string
	// Warning is set where the expression has a meaning all the same.
	Warning bool
}

type tokenKind uint8

const (
	tokenEnd    tokenKind = iota
	tokenSymbol           // a keyword too
	tokenName
	tokenNumber
	tokenString
)

// A token's text is without its quotes or backticks.
type token struct {
	kind tokenKind
	text string
	span Span
}

// symbols maps what may be written to what it means, longer ones first. Where
// the two differ it is a fault, but one that the parser can read past.
var symbols = [...]struct{ written, meant string }{
	{"<->", "<->"}, {"<=>", "<->"}, {"===", "="}, {"!==", "!="}, {"-->", "->"}, {"==>", "->"},
	{"->", "->"}, {"<=", "<="}, {">=", ">="}, {"!=", "!="}, {"..", ".."},
	{"==", "="}, {"=>", "->"}, {"=<", "<="}, {"<>", "!="}, {"&&", "and"}, {"||", "or"},
	{"&", "and"}, {"|", "or"}, {"!", "not"}, {"%", "mod"}, {";", ","},
	{"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"→", "->"}, {"⇒", "->"}, {"↔", "<->"}, {"⇔", "<->"},
	{"∧", "and"}, {"∨", "or"}, {"¬", "not"}, {"×", "*"}, {"·", "*"}, {"÷", "/"}, {"−", "-"}, {"–", "-"},
}

const (
	singleSymbols = "=<>+-*/(){}[],."
	singleQuotes  = "‘’‚‛´"
	doubleQuotes  = `"“”„«»`
)

// lexer holds the current token. After a fault that it cannot read past, that
// is the end for good.
type lexer struct {
	source string
	token
	// lastEnd is where the token before the current one ended.
	lastEnd int
	count   int
	faults  []Fault
	failed  bool
}

// maxFaults is how many faults of one expression are reported.
const maxFaults = 20

func (l *lexer) note(span Span, message, suggestion string) {
	if !l.failed && len(l.faults) < maxFaults {
		l.faults = append(l.faults, Fault{Span: span, Message: message, Suggestion: suggestion})
	}
}

func (l *lexer) fail(span Span, message, suggestion string) {
	l.note(span, message, suggestion)
	l.failed = true
	l.token = token{span: Span{len(l.source), len(l.source)}}
}

func (l *lexer) set(kind tokenKind, text string, size int) {
	l.kind, l.text, l.span.End = kind, text, l.span.Start+size
}

func (l *lexer) advance() {
	l.lastEnd = l.span.End
	rest := strings.TrimLeftFunc(l.source[l.lastEnd:], unicode.IsSpace)
	l.span.Start = len(l.source) - len(rest)
	first, size := utf8.DecodeRuneInString(rest)
	l.count++
	switch {
	case rest == "":
		l.set(tokenEnd, "", 0)
	case l.count > MaxTokens:
		l.fail(Span{l.span.Start, l.span.Start + size}, pastLimit("is longer", MaxTokens, "words and signs"), "")
	case startsName(first):
		l.word(rest)
	case digitsEnd(rest, 0) > 0 || first == '.' && digitsEnd(rest, 1) > 1:
		l.number(rest)
	case first == '`':
		l.quotedName(rest)
	case first == '\'':
		l.string(rest)
	case strings.ContainsRune(singleQuotes, first):
		l.misquotedString(rest, size, singleQuotes+"'")
	case strings.ContainsRune(doubleQuotes, first):
		l.misquotedString(rest, size, doubleQuotes)
	default:
		l.symbol(rest, size)
	}
}

func (l *lexer) word(rest string) {
	size := len(rest) - len(strings.TrimLeftFunc(rest, continuesName))
	if l.set(tokenName, rest[:size], size); isKeyword(l.text) {
		l.kind = tokenSymbol
	}
}

func digitsEnd(s string, at int) int {
	for at < len(s) && s[at] >= '0' && s[at] <= '9' {
		at++
	}
	return at
}

func (l *lexer) number(rest string) {
	size := digitsEnd(rest, 0)
	if end := digitsEnd(rest, size+1); end > size+1 && rest[size] == '.' {
		size = end
	}
	if l.set(tokenNumber, rest[:size], size); rest[0] == '.' {
		l.note(l.span, "a number starts with a digit; write 0"+l.text, "0"+l.text)
	}
	after, hasSign := strings.CutPrefix(strings.TrimLeftFunc(rest[size:], unicode.IsSpace), "%")
	if !hasSign || startsOperand(after) {
		return
	}
	if fraction, err := ParseNumber(l.text + "e-2"); err == nil {
		l.set(tokenNumber, fraction.String(), len(rest)-len(after))
		l.note(l.span, "a percentage is written as a fraction; write "+l.text, l.text)
	}
}

// startsOperand tells the "%" of a remainder, which one follows, from that of a percentage.
func startsOperand(rest string) bool {
	rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, continuesName))]
	return word != "" && !isKeyword(word) || strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "`")
}

func (l *lexer) quotedName(rest string) {
	name, _, closed := strings.Cut(rest[1:], "`")
	if !closed || name == "" {
		l.fail(Span{l.span.Start, l.span.Start + 1}, "a name and a closing backtick must follow this backtick", "")
		return
	}
	l.set(tokenName, name, len(name)+2)
}

func (l *lexer) string(rest string) {
	for at := 1; at < len(rest); at++ {
		if strings.HasPrefix(rest[at:], "''") {
			at++
		} else if rest[at] == '\'' {
			l.set(tokenString, strings.ReplaceAll(rest[1:at], "''", "'"), at+1)
			return
		}
	}
	l.misquotedString(rest, 1, singleQuotes)
}

func (l *lexer) misquotedString(rest string, openerSize int, closers string) {
	length := strings.IndexAny(rest[openerSize:], closers)
	if length < 0 {
		l.fail(Span{l.span.Start, len(l.source)}, "this string has no closing '; a quote inside a string is written ''", "")
		return
	}
	_, closerSize := utf8.DecodeRuneInString(rest[openerSize+length:])
	l.set(tokenString, rest[openerSize:openerSize+length], openerSize+length+closerSize)
	meant := StringValue(l.text).String()
	l.note(l.span, "a string stands in straight single quotes; write "+text.Quote(meant), meant)
}

func (l *lexer) symbol(rest string, size int) {
	for _, symbol := range &symbols {
		if !strings.HasPrefix(rest, symbol.written) {
			continue
		}
		if l.set(tokenSymbol, symbol.meant, len(symbol.written)); symbol.written != symbol.meant {
			l.note(l.span, "write "+text.Quote(symbol.meant)+" in place of "+text.Quote(symbol.written), l.spaced(symbol.meant))
		}
		return
	}
	if l.set(tokenSymbol, rest[:size], size); !strings.Contains(singleSymbols, l.text) {
		l.fail(l.span, text.Quote(l.text)+" means nothing in an expression; a name that holds it goes in backticks", "")
	}
}

// spaced keeps a word that replaces the current token apart from its neighbours.
func (l *lexer) spaced(word string) string {
	if !isKeyword(word) {
		return word
	}
	if before, _ := utf8.DecodeLastRuneInString(l.source[:l.span.Start]); continuesName(before) {
		word = " " + word
	}
	if !strings.HasPrefix(l.source[l.span.End:], " ") {
		word += " "
	}
	return word
}
