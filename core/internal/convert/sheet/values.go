package sheet

import (
	"encoding/json"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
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

// formulaErrors are what a spreadsheet shows for a formula that failed.
var formulaErrors = strings.Fields("#REF! #DIV/0! #N/A #NAME? #NULL! #NUM! #VALUE! #SPILL! #CALC! #BEZUG! #NV #WERT! #ZAHL!")

// column is the entries that share a type, which is Unset until it is known.
type column struct {
	name    string
	entries []cells.Cell
	kind    protocol.Kind
	// isNaming says that an entry which may be a name is no number here.
	isNaming bool
}

// valueReader reads the cells of a sheet, with one decimal mark for all.
type valueReader struct {
	// mark is 0 if nothing shows it.
	mark   rune
	report *draft.Report
}

// newValueReader gives each column a type, and settles the decimal mark.
func newValueReader(columns []*column, sheet cells.Sheet, options Options, report *draft.Report) *valueReader {
	v := &valueReader{mark: options.Decimal, report: report}
	var inferred []*column
	for _, c := range columns {
		if c.kind == protocol.Unset {
			c.kind, inferred = c.inferKind(report), append(inferred, c)
			c.keepApart(cells.Marks, report)
		}
	}
	numeric := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return c.kind != protocol.Number })
	if v.mark == 0 {
		v.mark = findMark(numeric, sheet.Delimiter, report)
	}
	for _, c := range inferred {
		if v.mark != 0 {
			c.keepApart([]rune{v.mark}, report)
		}
	}
	for _, c := range numeric {
		c.checkCurrency(report)
	}
	return v
}

// inferKind returns the type that all entries have.
func (c *column) inferKind(report *draft.Report) protocol.Kind {
	var numbers, booleans int
	var firstText *cells.Cell
	for i, entry := range c.entries {
		if _, isBoolean := truths[strings.ToLower(entry.Text)]; isBoolean {
			booleans++
		}
		if entry.IsNumeric() && (!c.isNaming || !entry.MayBeName()) {
			numbers++
		} else if firstText == nil {
			firstText = &c.entries[i]
		}
	}
	switch {
	case numbers == len(c.entries):
		return protocol.Number
	case booleans == len(c.entries):
		return protocol.Boolean
	case numbers > 0:
		report.Warnf(firstText.At, "%s is not a number, so all of the column %s is read as text", text.Quote(firstText.Text), text.Quote(c.name))
	}
	return protocol.String
}

// keepApart makes text of a column in which cells that differ, such as the item
// numbers 1.1 and 1.10, would be one number with each of the marks that can read it.
func (c *column) keepApart(marks []rune, report *draft.Report) {
	if c.kind != protocol.Number {
		return
	}
	var clash []cells.Cell
	for _, mark := range marks {
		pair, isReadable := c.sameNumber(mark)
		if isReadable && pair == nil {
			return
		} else if isReadable {
			clash = pair
		}
	}
	if clash != nil {
		c.kind = protocol.String
		report.Warnf(clash[1].At, "%s and %s would be one number, so all of the column %s is read as text",
			text.Quote(clash[0].Text), text.Quote(clash[1].Text), text.Quote(c.name))
	}
}

// sameNumber finds two entries that are spelt differently and have one value.
// An amount of money is a number however it is spelt.
func (c *column) sameNumber(mark rune) (pair []cells.Cell, isReadable bool) {
	first := map[json.Number]cells.Cell{}
	for _, entry := range c.entries {
		number, ok := entry.Number(mark)
		if !ok {
			return nil, false
		}
		if entry.Currency() != "" {
			continue
		}
		if earlier, has := first[number]; !has {
			first[number] = entry
		} else if pair == nil && width.Narrow.String(earlier.Text) != width.Narrow.String(entry.Text) && (earlier.Stored == "" || entry.Stored == "") {
			pair = []cells.Cell{earlier, entry}
		}
	}
	return pair, true
}

func (c *column) checkCurrency(report *draft.Report) {
	first := ""
	for _, entry := range c.entries {
		switch currency := entry.Currency(); {
		case currency == "" || !entry.IsNumeric():
		case first == "":
			first = currency
		case currency != first:
			report.Errorf(entry.At, "%s is in %s, and an amount before it in %s; a model has one currency", text.Quote(entry.Text), currency, first)
			return
		}
	}
}

func (v *valueReader) read(entry cells.Cell, kind protocol.Kind) any {
	if slices.Contains(formulaErrors, entry.Text) {
		v.report.Errorf(entry.At, "the formula here gives %s; mend it in the spreadsheet", entry.Text)
		return nil
	}
	switch kind {
	case protocol.Number:
		return v.number(entry)
	case protocol.Boolean:
		return v.boolean(entry)
	case protocol.String:
		return entry.Text
	case protocol.Unset:
	}
	panic("sheet: a column has no type")
}

func (v *valueReader) boolean(entry cells.Cell) bool {
	for _, words := range []map[string]bool{truths, answers} {
		if value, has := words[strings.ToLower(entry.Text)]; has {
			return value
		}
	}
	v.report.Errorf(entry.At, "%s is neither true nor false", text.Quote(entry.Text))
	return false
}
