package cells

import (
	"slices"
	"strings"
	"unicode"
)

// sampledRows is how many rows decide the delimiter.
const sampledRows = 200

// HasColumns reports whether a text has a row of several cells.
func HasColumns(text string) bool {
	delimiter, _ := chooseDelimiter(text)
	return delimiter != 0
}

// chooseDelimiter takes Excel's "sep=" line at its word, and otherwise the
// delimiter that gives most of the first rows the same number of cells. It
// returns 0 for a single column, and the text with any such line blanked.
func chooseDelimiter(text string) (delimiter byte, body string) {
	text = withoutFence(text)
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

// withoutFence blanks the lines of backticks around cells that were copied from Markdown.
func withoutFence(text string) string {
	const fence = "```"
	inner, isClosed := strings.CutSuffix(strings.TrimSpace(text), fence)
	if at := strings.IndexByte(inner, '\n'); isClosed && at >= 0 && strings.HasPrefix(text, fence) {
		return inner[at:]
	}
	return text
}

// agreement counts the first rows that have the most common number of cells.
func agreement(s *splitter) (votes int) {
	var rows []Row
	for row := s.next(); row != nil && len(rows) < sampledRows; row = s.next() {
		rows = append(rows, row)
	}
	if s.fault == tooWide {
		return sampledRows
	}
	widths := map[int]int{}
	for _, row := range rows {
		// A row that is cut within its numbers is no header, so it sets no width.
		isHeader := s.delimiter != ',' || !cutsNumbers(row)
		if len(row) > 1 && (isHeader || widths[len(row)] > 0 && !holdsDelimiter(row)) {
			widths[len(row)]++
			votes = max(votes, widths[len(row)])
		}
	}
	if isOneColumn(rows, s.delimiter) {
		return 0
	}
	return votes
}

// cutsNumbers reports whether each cut lies between digits, as in "6,4 mm".
func cutsNumbers(row Row) bool {
	for i := 1; i < len(row); i++ {
		before, after := row[i-1].Text, row[i].Text
		if !isDigits(before[max(0, len(before)-1):]) || !isDigits(after[:min(1, len(after))]) {
			return false
		}
	}
	return true
}

func holdsDelimiter(row Row) bool {
	for _, c := range row {
		if strings.ContainsAny(c.Text, ";\t") {
			return true
		}
	}
	return false
}

// isOneColumn tells a lone header, above cells that hold the delimiter, from a
// title above a table. A | right below one word lists the values of that word.
func isOneColumn(rows []Row, delimiter byte) bool {
	first := slices.IndexFunc(rows, func(row Row) bool { return len(row) > 1 })
	if first < 1 || delimiter == '\t' {
		return false
	}
	above := rows[first-1][0]
	if delimiter == '|' && rows[first][0].At.Line == above.At.Line+1 && !strings.ContainsFunc(above.Text, unicode.IsSpace) {
		return true
	}
	cut := 0
	for _, row := range rows {
		if len(row) > 1 {
			cut++
		}
	}
	return cut <= max(1, len(rows)-first-cut)
}
