package sheet

import (
	"encoding/json"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// truths holds the Booleans as spreadsheets write them in several languages.
var truths = map[string]bool{
	"true": true, "wahr": true, "vrai": true, "vero": true, "verdadero": true, "waar": true,
	"false": false, "falsch": false, "faux": false, "falso": false, "onwaar": false,
}

// answers are Booleans too, in a column that is known to hold them.
var answers = map[string]bool{"yes": true, "ja": true, "1": true, "no": false, "nein": false, "0": false}

// entries returns the values that a cell lists, or none where any value goes.
func (c cell) entries() []string {
	if c.text == "" || c.text == "*" {
		return nil
	}
	entries := strings.Split(c.text, "|")
	for i := range entries {
		entries[i] = strings.TrimFunc(entries[i], isPadding)
	}
	return entries
}

// eachEntry visits what the cells of a column list.
func (t *table) eachEntry(column int, visit func(c cell, entry string)) {
	for _, row := range t.rows {
		for _, entry := range row[column].entries() {
			visit(row[column], entry)
		}
	}
}

// kind gives a column the type that the model declares, or that all its cells have.
func (t *table) kind(column int) protocol.Kind {
	name := t.header[column].text
	if known := t.declared.of(name); known != protocol.Unset {
		return known
	}
	var total, numbers, booleans int
	var firstText cell
	t.eachEntry(column, func(c cell, entry string) {
		total++
		if _, isBoolean := truths[strings.ToLower(entry)]; isBoolean {
			booleans++
		}
		if isNumeric(entry) {
			numbers++
		} else if firstText.text == "" {
			firstText = c
		}
	})
	switch {
	case numbers == total:
		return protocol.Number
	case booleans == total:
		return protocol.Boolean
	case numbers > 0:
		t.report.Warnf(firstText.at, "%s is not a number, so all of the column %s is read as text", text.Quote(firstText.text), text.Quote(name))
	}
	return protocol.String
}

func (t *table) values() draft.List {
	kinds := map[int]protocol.Kind{}
	var named, numeric []int
	for column, name := range t.header {
		if name.text == "" {
			continue
		}
		named = append(named, column)
		if kinds[column] = t.kind(column); kinds[column] == protocol.Number {
			numeric = append(numeric, column)
		}
	}
	t.settleDecimal(numeric)
	rows, warned := make(draft.List, len(t.rows)), false
	for i, row := range t.rows {
		values := make(draft.List, len(named))
		for j, column := range named {
			values[j] = t.cellValue(row[column], kinds[column])
			if row[column].text == "" && !warned {
				t.report.Warnf(row[column].at, "an empty cell, such as this one, stands for any value; write * to say so")
				warned = true
			}
		}
		rows[i] = values
	}
	return rows
}

func (t *table) cellValue(c cell, kind protocol.Kind) any {
	var values draft.List
	for _, entry := range c.entries() {
		values = append(values, t.value(c, entry, kind))
	}
	switch len(values) {
	case 0:
		return nil
	case 1:
		return values[0]
	default:
		return values
	}
}

func (t *table) value(c cell, entry string, kind protocol.Kind) any {
	switch kind {
	case protocol.Number:
		return t.number(c, entry)
	case protocol.Boolean:
		for _, words := range []map[string]bool{truths, answers} {
			if value, has := words[strings.ToLower(entry)]; has {
				return value
			}
		}
		t.report.Errorf(c.at, "%s is neither true nor false", text.Quote(entry))
	}
	return entry
}

// settleDecimal takes the decimal mark from the first number that can be read in
// one way only.
func (t *table) settleDecimal(columns []int) {
	for _, column := range columns {
		t.eachEntry(column, func(_ cell, entry string) {
			if t.options.Decimal != 0 {
				return
			}
			_, withPoint := readNumber(entry, '.')
			_, withComma := readNumber(entry, ',')
			if withPoint && !withComma {
				t.options.Decimal = '.'
			} else if withComma && !withPoint {
				t.options.Decimal = ','
			}
		})
	}
}

// number reads an entry. Where nothing else tells, commas between cells go with
// a decimal point.
func (t *table) number(c cell, entry string) json.Number {
	withPoint, pointWorks := readNumber(entry, '.')
	withComma, commaWorks := readNumber(entry, ',')
	mark := t.options.Decimal
	if mark == 0 && (withPoint == withComma || t.delimiter == ',' && !strings.Contains(entry, ",")) {
		mark = '.'
	}
	switch {
	case mark == '.' && pointWorks:
		return withPoint
	case mark == ',' && commaWorks:
		return withComma
	case pointWorks && commaWorks:
		t.report.Errorf(c.at, "%s may be %s or %s; name the decimal mark with --decimal, or write the number with no separator or another number of decimals",
			text.Quote(entry), withPoint, withComma)
	case pointWorks || commaWorks:
		t.report.Errorf(c.at, "%s does not fit the table's decimal mark, which is %q", text.Quote(entry), string(mark))
	default:
		t.report.Errorf(c.at, "%s is not a number", text.Quote(entry))
	}
	return "0"
}
