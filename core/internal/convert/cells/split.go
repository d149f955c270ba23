package cells

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

var tooWide = fmt.Sprintf("a row may have at most %d cells", MaxColumns)

// Split finds the delimiter of a text and cuts it into rows.
func Split(text string, report *draft.Report) Sheet {
	delimiter, body := chooseDelimiter(text)
	sheet, s, count := Sheet{Delimiter: delimiter}, newSplitter(body, delimiter), 0
	for row := s.next(); row != nil; row = s.next() {
		if count += len(row); count > MaxCells {
			report.Errorf(row[0].At, "a table may have at most %d cells", MaxCells)
			return Sheet{}
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	if s.fault != "" {
		report.Errorf(s.at, "%s", s.fault)
	}
	return sheet
}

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
func (s *splitter) next() Row {
	var row Row
	filled := false
	for s.fault == "" && (s.rest != "" || len(row) > 0) {
		found := s.cell()
		row, filled = append(row, found), filled || found.Text != ""
		if len(row) > MaxColumns {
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

func (s *splitter) skipPadding() {
	s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, func(r rune) bool {
		return isPadding(r) && r != '\n' && r != rune(s.delimiter)
	})))
}

func (s *splitter) cell() Cell {
	s.skipPadding()
	found := Cell{At: s.at}
	if strings.HasPrefix(s.rest, `"`) {
		found.Text = s.quoted()
	} else {
		size := 0
		for size < len(s.rest) && s.rest[size] != '\n' && s.rest[size] != s.delimiter {
			size++
		}
		found.Text = s.take(size)
	}
	found.Text = Trim(found.Text)
	found.At.Length = utf8.RuneCountInString(found.Text)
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
