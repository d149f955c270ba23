package sheet

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
)

var totalWords = strings.Fields(`total totals subtotal sum summe summen gesamt gesamtsumme gesamtbetrag gesamtpreis
	gesamtergebnis insgesamt zwischensumme endsumme ergebnis totaal totale somme somma suma σ`)

// namesTotal reports whether a cell is such as "Total:" or "Grand total".
func namesTotal(c cells.Cell) bool {
	const longest = 3
	words := strings.FieldsFunc(strings.ToLower(c.Text), func(r rune) bool { return !unicode.IsLetter(r) })
	return len(words) <= longest && slices.ContainsFunc(words, func(word string) bool { return slices.Contains(totalWords, word) })
}

// sums holds what the columns add up to, for each decimal mark. Floating point
// serves, since they only recognise a row and reach no model.
type sums struct {
	rows   int
	byMark map[rune][]float64
}

func (s *sums) add(row cells.Row) {
	if s.rows++; s.byMark == nil {
		s.byMark = map[rune][]float64{}
	}
	for _, mark := range cells.Marks {
		totals := s.byMark[mark]
		totals = append(totals, make([]float64, max(0, len(row)-len(totals)))...)
		for column, c := range row {
			totals[column] += approximate(c, mark)
		}
		s.byMark[mark] = totals
	}
}

// matches reports whether a row has numbers, and each is the sum of its column.
func (s *sums) matches(row cells.Row) bool {
	const tolerance = 1e-9
	return slices.ContainsFunc(cells.Marks, func(mark rune) (found bool) {
		for column, c := range row {
			if !c.IsNumeric() {
				continue
			}
			totals := s.byMark[mark]
			if column >= len(totals) || math.Abs(approximate(c, mark)-totals[column]) > tolerance*math.Abs(totals[column]) {
				return false
			}
			found = found || totals[column] != 0
		}
		return found
	})
}

func approximate(c cells.Cell, mark rune) float64 {
	number, _ := c.Number(mark)
	value, _ := number.Float64() // What is no number adds nothing.
	return value
}

// dropTotals leaves out the rows that sum up others.
func (r *records) dropTotals() {
	last := r.rows[len(r.rows)-1]
	if last.Filled() == len(r.columns) && !slices.ContainsFunc(r.rows, func(row cells.Row) bool { return slices.ContainsFunc(row, namesTotal) }) {
		return
	}
	var all, section sums
	var kept []cells.Row
	for i, row := range r.rows {
		if len(kept) > 0 && r.isTotal(row, i == len(r.rows)-1, &all, &section) {
			r.report.Warnf(row.First().At, "this line is taken for a total and left out")
			section = sums{}
			continue
		}
		kept = append(kept, row)
		all.add(row)
		section.add(row)
	}
	r.rows = kept
}

// isTotal wants two signs of three: a word for it, the sums, and a last row whose
// other cells are empty. "Total" alone may well be the name of an option.
func (r *records) isTotal(row cells.Row, isLast bool, all, section *sums) bool {
	var words, numbers, gaps int
	for _, column := range r.columns {
		switch c := row.Cell(column); {
		case c.Merged || isBlank(c):
			gaps++
		case c.IsNumeric():
			numbers++
		default:
			words++
		}
	}
	if slices.ContainsFunc(row, namesTotal) && words == 1 {
		return all.matches(row) || section.matches(row) || isLast && gaps > 0 && numbers > 0
	}
	addsUp := isLast && gaps > 0 && all.rows > 1 && all.matches(row)
	if addsUp && words == 1 {
		r.report.Warnf(row.First().At, "this line holds the sums of those above, and is kept; if it is a total, delete it")
	}
	return addsUp && words == 0 && row.Cell(r.columns[0]).Text == ""
}
