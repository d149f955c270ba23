package sheet

import (
	"encoding/json"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// findMark takes the decimal mark from the first number that can be read in one
// way only. It returns 0 if there is none.
func findMark(columns []*column, delimiter byte, report *draft.Report) rune {
	for _, c := range columns {
		for _, entry := range c.entries {
			_, withPoint := entry.Number('.')
			_, withComma := entry.Number(',')
			if withPoint && !withComma {
				return '.'
			} else if withComma && !withPoint {
				return ','
			}
		}
	}
	if doubtful := threePlaces(columns); delimiter == ',' && doubtful != nil {
		report.Warnf(doubtful.At, "%s is read with a decimal point; if that stands between thousands, give --decimal comma", text.Quote(doubtful.Text))
		return '.'
	}
	return 0
}

// threePlaces returns an entry such as 1.250, provided that each column with one
// has nothing else. A format with three places would not show 980 beside it.
func threePlaces(columns []*column) (found *cells.Cell) {
	for _, c := range columns {
		pointed := 0
		for i, entry := range c.entries {
			if strings.Contains(entry.Text, ",") {
				return nil
			}
			if strings.Contains(entry.Text, ".") && entry.Currency() == "" {
				if pointed++; found == nil {
					found = &c.entries[i]
				}
			} else if isAmbiguous(entry) {
				return nil
			}
		}
		if pointed > 0 && pointed < len(c.entries) {
			return nil
		}
	}
	return found
}

func isAmbiguous(entry cells.Cell) bool {
	withPoint, _ := entry.Number('.')
	withComma, _ := entry.Number(',')
	return withPoint != withComma
}

func (v *valueReader) number(entry cells.Cell) json.Number {
	withPoint, pointWorks := entry.Number('.')
	withComma, commaWorks := entry.Number(',')
	switch {
	case pointWorks && (v.mark == '.' || withPoint == withComma):
		return withPoint
	case commaWorks && v.mark == ',':
		return withComma
	case pointWorks && commaWorks:
		v.report.Errorf(entry.At, "%s may be %s or %s; name the decimal mark with --decimal, or write the number with no separator or another number of decimals",
			text.Quote(entry.Text), withPoint, withComma)
	case pointWorks || commaWorks:
		v.report.Errorf(entry.At, "%s does not fit the table's decimal mark, which is %q", text.Quote(entry.Text), string(v.mark))
	default:
		v.report.Errorf(entry.At, "%s is not a number", text.Quote(entry.Text))
	}
	return "0"
}
