package uvl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

type tokenKind uint8

const (
	endOfLine    tokenKind = iota
	word                   // a keyword or a bare name
	doubleQuoted           // a name, or a string as older files write them
	singleQuoted           // a string
	numeral
	symbol
)

type token struct {
	kind tokenKind
	text string
	at   draft.Span
}

// line is a logical line: breaks inside brackets and comments do not end it.
// Its last token is an endOfLine.
type line struct {
	indent int
	tokens []token
}

const tabWidth = 8

// symbols has each symbol before those that it starts with.
var symbols = strings.Fields("<=> => == != <= >= .. . , ( ) [ ] { } ! & | < > + - * /")

// misspellings are what other languages, and word processors, write instead.
var misspellings = [][2]string{
	{"&&", "&"}, {"||", "|"}, {"<->", "<=>"}, {"->", "=>"},
	{"“", `"`}, {"”", `"`}, {"„", `"`}, {"‘", "'"}, {"’", "'"}, {"−", "-"},
}

type lexer struct {
	rest     string
	at       draft.Span
	report   *draft.Report
	brackets []token
	tokens   int
	failed   bool
}

// scan splits a file into lines of tokens, and leaves out those without any. It
// stops at the first fault, since what follows an open quote makes no sense.
func scan(text string, via *draft.Inclusion, report *draft.Report) (lines []line, ok bool) {
	l := lexer{rest: text, at: draft.Span{Line: 1, Column: 1, Via: via}, report: report}
	for l.rest != "" && !l.failed {
		if next := l.line(); len(next.tokens) > 1 {
			lines = append(lines, next)
		}
	}
	if len(l.brackets) > 0 && !l.failed {
		open := l.brackets[len(l.brackets)-1]
		l.fail(open.at, "this %q is never closed", open.text)
	}
	return lines, !l.failed
}

func (l *lexer) fail(at draft.Span, format string, arguments ...any) {
	l.report.Errorf(at, format, arguments...)
	l.failed = true
}

func (l *lexer) line() line {
	next := line{indent: indentation(l.rest)}
	for l.skipBlanks(); l.rest != "" && l.rest[0] != '\n' && !l.failed; l.skipBlanks() {
		next.tokens = append(next.tokens, l.token())
		if l.tokens++; l.tokens > maxTokens {
			l.fail(l.at, "a file may have at most %d words and symbols", maxTokens)
		}
	}
	next.tokens = append(next.tokens, token{kind: endOfLine, at: l.at})
	l.take(min(1, len(l.rest)))
	return next
}

func indentation(text string) (width int) {
	for _, r := range text {
		switch r {
		case '\t':
			width += tabWidth - width%tabWidth
		case ' ', '\u00a0':
			width++
		default:
			return width
		}
	}
	return width
}

// take moves past size bytes, and returns them with their place.
func (l *lexer) take(size int) (string, draft.Span) {
	text, at := l.rest[:size], l.at
	l.rest = l.rest[size:]
	at.Length = utf8.RuneCountInString(text)
	l.at = l.at.After(text)
	return text, at
}

// run returns the length of what matches from the offset on, offset included.
func (l *lexer) run(offset int, matches func(rune) bool) int {
	return len(l.rest) - len(strings.TrimLeftFunc(l.rest[offset:], matches))
}

func (l *lexer) skipBlanks() {
	for !l.failed {
		l.take(l.run(0, func(r rune) bool { return unicode.IsSpace(r) && (r != '\n' || len(l.brackets) > 0) }))
		switch {
		case strings.HasPrefix(l.rest, "//"):
			l.take(l.run(0, func(r rune) bool { return r != '\n' }))
		case strings.HasPrefix(l.rest, "/*"):
			length := strings.Index(l.rest[2:], "*/")
			if length < 0 {
				l.fail(l.at, `this comment is never closed with "*/"`)
				return
			}
			l.take(length + 4)
		default:
			return
		}
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsMark(r) || isDigit(r) || strings.ContainsRune(`_#§%?\';`, r)
}

func (l *lexer) emit(kind tokenKind, size int) token {
	text, at := l.take(size)
	return token{kind, text, at}
}

func (l *lexer) token() token {
	first, _ := utf8.DecodeRuneInString(l.rest)
	switch {
	case first == '"':
		return l.quoted(doubleQuoted)
	case first == '\'':
		return l.quoted(singleQuoted)
	case isDigit(first) || l.hasFraction(0):
		return l.numeral()
	case unicode.IsLetter(first) || first == '_':
		return l.emit(word, l.run(0, isNamePart))
	default:
		return l.symbol()
	}
}

func (l *lexer) quoted(kind tokenKind) token {
	length := strings.IndexAny(l.rest[1:], l.rest[:1]+"\n")
	if length < 0 || l.rest[length+1] == '\n' {
		l.fail(l.at, "this quote is not closed on its line")
		return token{}
	}
	quoted := l.emit(kind, length+2)
	quoted.text = quoted.text[1 : length+1]
	return quoted
}

func (l *lexer) hasFraction(offset int) bool {
	return len(l.rest) > offset+1 && l.rest[offset] == '.' && isDigit(rune(l.rest[offset+1]))
}

func (l *lexer) numeral() token {
	size := l.run(0, isDigit)
	if l.hasFraction(size) {
		size = l.run(size+1, isDigit)
	}
	if whole := l.run(size, isNamePart); whole > size {
		name := l.emit(word, whole)
		l.fail(name.at, "a name that starts with a digit needs double quotes: %s", text.Quote(name.text))
		return name
	}
	return l.emit(numeral, size)
}

func (l *lexer) symbol() token {
	for _, pair := range misspellings {
		if strings.HasPrefix(l.rest, pair[0]) {
			wrong := l.emit(symbol, len(pair[0]))
			l.fail(wrong.at, "write %s in place of %s", pair[1], pair[0])
			return wrong
		}
	}
	for _, text := range symbols {
		if strings.HasPrefix(l.rest, text) {
			found := l.emit(symbol, len(text))
			l.balance(found)
			return found
		}
	}
	_, size := utf8.DecodeRuneInString(l.rest)
	stray := l.emit(symbol, size)
	if stray.text == "=" {
		l.fail(stray.at, "write == in place of =")
	} else {
		l.fail(stray.at, "%q has no meaning in UVL; a name that holds it needs double quotes", stray.text)
	}
	return stray
}

func (l *lexer) balance(bracket token) {
	switch bracket.text {
	case "(", "[", "{":
		l.brackets = append(l.brackets, bracket)
		if len(l.brackets) > maxNesting {
			l.fail(bracket.at, "brackets are nested more than %d deep, which is the limit", maxNesting)
		}
	case ")", "]", "}":
		l.brackets = l.brackets[:max(0, len(l.brackets)-1)]
	}
}
