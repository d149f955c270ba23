package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

type cell struct {
	text string
	at   draft.Span
}

// record is a row of cells, of which at least one holds something.
type record []cell

// splitter cuts text into cells. Unlike encoding/csv it allows spaces around a
// quoted cell, and keeps tabs that separate cells apart from those spaces.
type splitter struct {
	rest      string
	at        draft.Span
	delimiter byte
	// fault says why the text cannot be split, at the place where it stopped.
	fault string
}

func newSplitter(text string, delimiter byte) *splitter {
	return &splitter{rest: text, at: draft.Span{Line: 1, Column: 1}, delimiter: delimiter}
}

// next returns the next row that is not blank, or nil.
func (s *splitter) next() record {
	var row record
	filled := false
	for s.fault == "" && (s.rest != "" || len(row) > 0) {
		found := s.cell()
		row, filled = append(row, found), filled || found.text != ""
		if len(row) > maxColumns {
			s.fault = tooWide
		}
		if s.fault != "" {
			break
		}
		if ending := s.take(min(1, len(s.rest))); ending == "" || ending == "\n" {
			if filled {
				return row
			}
			row = row[:0]
		}
	}
	return nil
}

func (s *splitter) take(size int) string {
	text := s.rest[:size]
	s.rest = s.rest[size:]
	s.at = s.at.After(text)
	return text
}

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func (s *splitter) skipPadding() {
	s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, func(r rune) bool {
		return isPadding(r) && r != '\n' && r != rune(s.delimiter)
	})))
}

func (s *splitter) cell() cell {
	s.skipPadding()
	found := cell{at: s.at}
	if strings.HasPrefix(s.rest, `"`) {
		found.text = s.quoted()
	} else {
		size := 0
		for size < len(s.rest) && s.rest[size] != '\n' && s.rest[size] != s.delimiter {
			size++
		}
		found.text = s.take(size)
	}
	found.text = strings.TrimFunc(found.text, isPadding)
	found.at.Length = utf8.RuneCountInString(found.text)
	return found
}

func (s *splitter) quoted() string {
	end := 0
	for isOpen := true; isOpen; isOpen = strings.HasPrefix(s.rest[end:], `"`) {
		length := strings.IndexByte(s.rest[end+1:], '"')
		if length < 0 {
			s.fault = "this quote is never closed"
			return ""
		}
		end += length + 2
	}
	text := s.take(end)
	if s.skipPadding(); s.rest != "" && s.rest[0] != '\n' && s.rest[0] != s.delimiter {
		s.fault = `text follows the closing quote; write "" for a quote inside a cell`
	}
	return strings.ReplaceAll(text[1:end-1], `""`, `"`)
}

// chooseDelimiter takes Excel's "sep=" line at its word, and otherwise the
// delimiter that gives most of the first rows the same number of cells. It
// returns 0 for a single column, and the text with any such line blanked.
func chooseDelimiter(text string) (delimiter byte, body string) {
	first, _, _ := strings.Cut(text, "\n")
	if declared, has := strings.CutPrefix(strings.Trim(first, `" `), "sep="); has && len(declared) == 1 {
		return declared[0], text[len(first):]
	}
	best := 0
	for _, candidate := range []byte("\t;,|") {
		if votes := agreement(newSplitter(text, candidate)); votes > best {
			delimiter, best = candidate, votes
		}
	}
	return delimiter, text
}

// agreement counts the first rows that have the most common number of cells.
// Numbers are no header, so "2,5" below a single name is not cut in two.
func agreement(s *splitter) (votes int) {
	const sample = 200
	widths := map[int]int{}
	for range sample {
		row := s.next()
		if len(row) > 1 && (widths[len(row)] > 0 || !allNumbers(row)) {
			widths[len(row)]++
			votes = max(votes, widths[len(row)])
		}
	}
	if s.fault == tooWide {
		return sample
	}
	return votes
}

func allNumbers(row record) bool {
	for _, c := range row {
		if c.text != "" && !isNumeric(c.text) {
			return false
		}
	}
	return true
}
