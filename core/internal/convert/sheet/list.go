package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/convert/cells"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// keysOfHeadings maps a heading, in lower case and without punctuation, to the key
// of a listed value that its column fills.
var keysOfHeadings = map[string]string{
	"label": "label", "bezeichnung": "label", "beschriftung": "label",
	"help": "help", "hilfe": "help",
	"sku": "sku", "articlenumber": "sku", "articleno": "sku", "itemnumber": "sku", "itemno": "sku", "partnumber": "sku",
	"partno": "sku", "artikelnummer": "sku", "artikelnr": "sku", "artnr": "sku",
	"image": "image", "picture": "image", "photo": "image", "bild": "image", "foto": "image",
	"color": "color", "colour": "color", "farbe": "color", "swatch": "color",
}

var (
	punctuation = regexp.MustCompile(`[ ._-]`)
	translated  = regexp.MustCompile(`^(?i:(label|help))[ ._:(\[-]+([A-Za-z]{2}(?:-[A-Za-z]{2,4})?)[)\]]?$`)
	hexColour   = regexp.MustCompile(`^#(?:[0-9a-fA-F]{3}){1,2}$`)
)

// listColumn is a column with its place in a listed value.
type listColumn struct {
	column
	index int
	// key is empty for an attribute. A language may go with a label or a help.
	key, language string
}

// List returns a list of values, or nil after reporting why there is none.
func List(sheet cells.Sheet, options Options, report *draft.Report) draft.List {
	r := readRecords(sheet, "", report)
	if r == nil {
		return nil
	}
	value, details := listColumns(r, options.Earlier)
	columns := []*column{&value.column}
	for _, detail := range details {
		columns = append(columns, &detail.column)
	}
	values := newValueReader(columns, sheet, options, report)
	if value.kind == protocol.Boolean {
		value.kind = protocol.String
	}
	list, lines := make(draft.List, len(r.rows)), map[any]int{}
	for i, row := range r.rows {
		c := row.Cell(value.index)
		if c.Text == "" {
			report.Errorf(c.At, "this row has no value in the column %s", text.Quote(value.name))
			continue
		}
		listed := values.read(c, value.kind)
		if line, has := lines[listed]; has && !report.Failed() {
			report.Errorf(c.At, "the value %s is on line %d too; the first column, here %s, must tell the rows apart", text.Quote(c.Text), line, text.Quote(value.name))
		}
		lines[listed], list[i] = c.At.Line, describe(listed, row, details, values)
	}
	return list
}

// listColumns takes the values from the first column. If that holds article numbers
// or pictures, and names follow, it takes those.
func listColumns(r *records, earlier *jsontree.Value) (value *listColumn, details []*listColumn) {
	seen := map[[2]string]bool{}
	for _, index := range r.columns {
		c := newListColumn(r.header[index].Text, index, r.column(index))
		if place := [2]string{c.key, c.language}; seen[place] {
			c.key = ""
		} else {
			seen[place] = true
		}
		details = append(details, c)
	}
	at := slices.IndexFunc(details, func(c *listColumn) bool { return c.key == "" })
	if at < 0 || !strings.EqualFold(details[at].name, "value") && !isNames(details[at].entries, len(r.rows)) {
		at = 0
	}
	value = &listColumn{column: details[at].column, index: details[at].index}
	value.kind, value.isNaming = kindOfList(earlier), true
	if details[at].key == "" || details[at].key == "label" {
		details = slices.Delete(details, at, at+1)
	}
	for _, c := range details {
		c.kind = c.declaredKind(earlier)
	}
	return value, details
}

func newListColumn(name string, index int, column []cells.Cell) *listColumn {
	c := &listColumn{index: index, key: keysOfHeadings[punctuation.ReplaceAllString(strings.ToLower(name), "")]}
	c.name, c.entries = name, slices.DeleteFunc(column, isBlank)
	if match := translated.FindStringSubmatch(name); match != nil {
		language, region, _ := strings.Cut(match[2], "-")
		c.key, c.language = strings.ToLower(match[1]), strings.TrimSuffix(strings.ToLower(language)+"-"+region, "-")
	}
	if c.key == "color" && slices.ContainsFunc(c.entries, func(entry cells.Cell) bool { return !hexColour.MatchString(entry.Text) }) {
		c.key = ""
	}
	return c
}

// isBlank reports whether a cell is empty, or says so with a dash or "n/a".
func isBlank(c cells.Cell) bool {
	return c.Stored == "" && (strings.Trim(c.Text, "-–—") == "" || strings.EqualFold(c.Text, "n/a"))
}

// isNames reports whether each of so many rows has a word of its own.
func isNames(entries []cells.Cell, rows int) bool {
	names := map[string]bool{}
	for _, entry := range entries {
		if !entry.IsNumeric() {
			names[entry.Text] = true
		}
	}
	return len(names) == rows
}

// declaredKind is text for a key, and for an attribute the type that it had.
func (c *listColumn) declaredKind(earlier *jsontree.Value) protocol.Kind {
	if c.key != "" {
		return protocol.String
	}
	for item := range earlier.Each(new(jsontree.Value)) {
		return kindOfValue(item.Get("attributes").Get(c.name))
	}
	return protocol.Unset
}

// describe returns a listed value with what the other cells of its row say of it.
func describe(value any, row cells.Row, details []*listColumn, values *valueReader) any {
	texts, attributes := map[string]draft.Object{}, draft.Object{}
	for _, detail := range details {
		switch c := row.Cell(detail.index); {
		case isBlank(c) && detail.key == "" && len(detail.entries) > 0:
			values.report.WarnOnce(c.At, "an empty cell, such as this one, leaves its value without that attribute; one that is read must be on every value")
		case isBlank(c):
		case detail.key == "":
			attributes.Set(detail.name, values.read(c, detail.kind))
		default:
			texts[detail.key] = append(texts[detail.key], draft.Member{Key: detail.language, Value: values.read(c, detail.kind)})
		}
	}
	item := draft.Of("value", value)
	for _, key := range []string{"label", "help", "sku", "image", "color"} {
		item.SetAny(key, wording(texts[key]))
	}
	if item.SetAny("attributes", attributes); len(details) == 0 {
		return value
	}
	return item
}

// wording makes one text of those by language. Beside others, one without a
// language is the English one, to which all fall back.
func wording(byLanguage draft.Object) any {
	at := slices.IndexFunc(byLanguage, func(m draft.Member) bool { return m.Key == "" })
	switch {
	case at < 0:
		return byLanguage
	case len(byLanguage) == 1:
		return byLanguage[0].Value
	case byLanguage.Get("en") != nil:
		return slices.Delete(byLanguage, at, at+1)
	default:
		byLanguage[at].Key = "en"
		return byLanguage
	}
}
