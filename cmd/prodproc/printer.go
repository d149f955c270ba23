package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// printer writes to a stream, and keeps the first failure to do so.
type printer struct {
	stream io.Writer
	// width is that of the terminal, or 0 if the stream is none.
	width int
	err   error
}

func newPrinter(file *os.File) *printer {
	p := &printer{stream: file}
	if term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		if p.width, _, _ = term.GetSize(int(file.Fd())); p.width <= 0 {
			p.width = 80
		}
	}
	return p
}

func (p *printer) write(data []byte) {
	if p.err == nil {
		_, p.err = p.stream.Write(data)
	}
}

// steers reports whether a terminal would act on a character instead of showing it.
func steers(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// harmless puts one visible character for each that steers a terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n':
			return ' '
		case steers(r):
			return utf8.RuneError
		default:
			return r
		}
	}, text)
}

func (p *printer) linef(format string, arguments ...any) {
	p.write([]byte(harmless(fmt.Sprintf(format, arguments...)) + "\n"))
}

// table prints rows in columns. A very long cell pushes only its own row aside.
func (p *printer) table(rows [][]string) {
	const widest = 48
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(cell)))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			fmt.Fprintf(&line, "%-*s  ", widths[i], cell)
		}
		p.linef("%s", strings.TrimRight(line.String(), " "))
	}
}

// json prints a value, on one line unless there is an indent.
func (p *printer) json(value any, indent string) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil && p.err == nil {
		p.err = err
	}
	p.jsonText(text.Bytes())
}

// jsonText prints JSON, with an escape for each character that steers a terminal
// and that JSON allows in a string as it is.
func (p *printer) jsonText(text []byte) {
	for {
		at := bytes.IndexFunc(text, func(r rune) bool { return r >= 0x7f && steers(r) })
		if at < 0 {
			p.write(text)
			return
		}
		r, size := utf8.DecodeRune(text[at:])
		p.write(fmt.Appendf(text[:at:at], `\u%04x`, r))
		text = text[at+size:]
	}
}

// progress replaces the last line of a terminal, and does nothing elsewhere.
func (p *printer) progress(text string) {
	if p.width > 0 {
		p.write(fmt.Appendf(nil, "\r\x1b[K%.*s", p.width-1, harmless(text)))
	}
}

// counted writes a number with its noun.
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
