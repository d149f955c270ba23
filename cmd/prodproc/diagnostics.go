package main

import (
	"fmt"
	"strings"

	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

// place writes a spot in the file as editors and CI logs link it.
func (s source) place(at protocol.Place) string {
	if at.Line == 0 {
		return s.name
	}
	return fmt.Sprintf("%s:%d:%d", s.name, at.Line, at.Column)
}

// lines returns the file's lines.
func (s source) lines() []string {
	return strings.Split(author.Decode(s.data), "\n")
}

func (p *printer) diagnostics(file source, diagnostics []protocol.Diagnostic) {
	if len(diagnostics) == 0 {
		return
	}
	lines := file.lines()
	for _, d := range diagnostics {
		p.diagnostic(file, lines, d)
	}
}

// diagnostic prints a message, and its line with the text at fault underlined.
func (p *printer) diagnostic(file source, lines []string, d protocol.Diagnostic) {
	severity := ""
	if d.Severity != "error" {
		severity = d.Severity + ": "
	}
	p.linef("%s: %s%s", file.place(d.Place), severity, d.Message)
	if d.Line < 1 || d.Line > len(lines) || strings.TrimSpace(lines[d.Line-1]) == "" {
		return
	}
	text, underline := excerpt(lines[d.Line-1], d.Column-1, d.Length)
	p.linef("%5d | %s", d.Line, text)
	p.linef("%*s | %s", max(5, len(fmt.Sprint(d.Line))), "", underline)
}

// excerpt cuts a long line down to what surrounds some characters, and draws a
// line to go under those.
func excerpt(line string, start, length int) (text, underline string) {
	const width, lead = 110, 40
	characters := []rune(strings.TrimRight(line, "\r"))
	start = max(0, min(start, len(characters)))
	if len(characters) > width && start > lead {
		characters, start = characters[start-lead:], lead
		characters[0] = '…'
	}
	if len(characters) > width {
		characters = append(characters[:width], '…')
	}
	marks := "^"
	if length = min(length, len(characters)-start); length > 1 {
		marks = strings.Repeat("~", length)
	}
	return string(characters), strings.Repeat(" ", start) + marks
}
