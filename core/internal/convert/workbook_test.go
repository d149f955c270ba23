package convert_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/convert/workbook"
)

// book is a workbook being filled in.
type book struct {
	*excelize.File
	t *testing.T
}

func newBook(t *testing.T, rows ...[]any) book {
	b := book{excelize.NewFile(), t}
	b.fill("Sheet1", rows...)
	return b
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b book) fill(sheet string, rows ...[]any) {
	_, err := b.NewSheet(sheet)
	b.must(err)
	for i, row := range rows {
		b.must(b.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
	}
}

func (b book) merge(ranges ...string) book {
	for _, cells := range ranges {
		from, to, _ := strings.Cut(cells, ":")
		b.must(b.MergeCell("Sheet1", from, to))
	}
	return b
}

func (b book) format(cell, code string) book {
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	b.must(err)
	b.must(b.SetCellStyle("Sheet1", cell, cell, style))
	return b
}

func (b book) saved() string {
	buffer, err := b.WriteToBuffer()
	b.must(err)
	return buffer.String()
}

// withRows returns a workbook whose sheet has this XML, as other programs write it.
func withRows(t *testing.T, rows string) string {
	b := newBook(t)
	saved := b.saved()
	archive, err := zip.NewReader(strings.NewReader(saved), int64(len(saved)))
	b.must(err)
	var result bytes.Buffer
	writer := zip.NewWriter(&result)
	for _, part := range archive.File {
		if !strings.HasSuffix(part.Name, "sheet1.xml") {
			b.must(writer.Copy(part))
			continue
		}
		sheet, err := writer.Create(part.Name)
		b.must(err)
		_, err = io.WriteString(sheet, `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>`+rows+`</sheetData></worksheet>`)
		b.must(err)
	}
	b.must(writer.Close())
	return result.String()
}

const headerRow = `<row r="1"><c r="A1" t="inlineStr"><is><t>A</t></is></c><c r="B1" t="inlineStr"><is><t>B</t></is></c></row>`

func TestWorkbooksGiveStoredValues(t *testing.T) {
	checkImport(t, withRows(t, headerRow+
		`<row r="2"><c r="A2"><v>64.099999999999994</v></c><c r="B2" t="b"><v>1</v></c></row>`+
		`<row r="3"><c r="A3"><f>1+1</f><v>1.125</v></c><c r="B3" t="b"><f>A3=0</f><v>0</v></c></row>`+
		`<row r="4"><c r="A4"><v>5.5511151231257827E-17</v></c></row>`),
		convert.Options{}, `{"columns":["A","B"],"allowed":[[64.1,true],[1.125,false],[0,null]]}`)
	formatted := newBook(t, []any{"Wood", "sku", "Since", "Off", "Price"}, []any{"Oak", 7, 46447, 0.05, 1250.5}).
		format("B2", "000").format("C2", "dd.mm.yyyy").format("D2", "0%").format("E2", `#,##0\ "EUR"`)
	checkImport(t, formatted.saved(), asList, `[{"value":"Oak","sku":"007","attributes":{"Since":"2027-03-01","Off":0.05,"Price":1250.5}}]`)
	breaks := newBook(t, []any{"Quantity", "Off"}, []any{1, 0}, []any{10, 0.1}).format("A3", `"from "0`)
	checkImport(t, breaks.saved(), asGrid, `{"axes":[{"from":[1,10]}],"cells":[0,0.1]}`)
}

func TestWorkbooksWithMergedCells(t *testing.T) {
	grid := newBook(t, []any{"Sash windows 2027"}, nil, []any{nil, nil, "Width"}, []any{nil, nil, 600, 900, 1200},
		[]any{"Height", 500, 110, 140, 185.5}, []any{nil, 1000, 150, 1198}, []any{"Without tax"}).merge("A1:E1", "C3:E3", "A5:A6", "A7:E7")
	checkImport(t, grid.saved(), asGrid, sash)
	flat := newBook(t, []any{"Height", "Width"}, []any{nil, 600, 900}, []any{500, 110}, []any{1000, 150, 160}).merge("A1:A2", "B1:C1", "B3:C3")
	checkImport(t, flat.saved(), asGrid, `{"axes":[{"up_to":[500,1000]},{"up_to":[600,900]}],"cells":[[110,110],[150,160]]}`)
	table := newBook(t, []any{"Woods"}, []any{"Wood", "Outside"}, []any{nil, "Finish", "Coats"}, []any{"Oak", "Oil", 1}, []any{nil, "Wax", 2},
		[]any{"Softwoods"}, []any{"Pine", "Oil", 3}).merge("A1:C1", "A2:A3", "B2:C2", "A4:A5", "A6:C6")
	checkImport(t, table.saved(), convert.Options{}, `{"columns":["Wood","Finish","Coats"],"allowed":[["Oak","Oil",1],["Oak","Wax",2],["Pine","Oil",3]]}`)
	wide := newBook(t, []any{"Wood", nil, "Finish"}, []any{"Oak", nil, "Oil"}).merge("A1:B1", "A2:B2")
	checkImport(t, wide.saved(), convert.Options{}, `{"columns":["Wood","Finish"],"allowed":[["Oak","Oil"]]}`)
}

func TestWorkbookSheets(t *testing.T) {
	b := newBook(t)
	b.fill("Woods", []any{"Wood"}, []any{"Oak"})
	b.fill("Größen", []any{"Size"}, []any{26})
	saved := b.saved()
	sheet := func(name string) convert.Options {
		return convert.Options{Format: convert.List, Workbook: workbook.Choice{Sheet: name}}
	}
	for name, want := range map[string]string{"": `["Oak"]`, "größen": `[26]`, "3": `[26]`} {
		checkImport(t, saved, sheet(name), want)
	}
	checkWarning(t, saved, asList, `the sheet "Woods" is read; pick "Größen" with --sheet`)
	checkRefusal(t, saved, sheet("Prices"), `no sheet "Prices", only "Sheet1", "Woods", "Größen"`)
	checkRefusal(t, saved, sheet("1"), `the list is empty`)
	checkRefusal(t, "Wood\nOak\n", sheet("Woods"), `this is no workbook`)
}

func TestWorkbookRefusals(t *testing.T) {
	var sparse strings.Builder
	for row := 1; row <= 300; row++ {
		fmt.Fprintf(&sparse, `<row r="%d"><c r="XFD%d"/></row>`, row, row)
	}
	for want, source := range map[string]string{
		"Sheet1!B2: the formula here gives #DIV/0!":   withRows(t, headerRow+`<row r="2"><c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>`),
		"Sheet1!B2: this formula has no stored value": withRows(t, headerRow+`<row r="2"><c r="B2"><f>1+1</f><v/></c></row>`),
		"unpacks to more than the limit of 32 MiB":    withRows(t, strings.Repeat(" ", draft.MaxFileSize)),
		"a sheet may have at most 4000000 cells":      withRows(t, sparse.String()),
		"the workbook is damaged (zip":                newBook(t).saved()[:900],
		"the workbook is damaged (XML":                withRows(t, headerRow+`<row r="2"><c r=`),
		"the workbook is empty":                       newBook(t).saved(),
		"this is an .xls workbook":                    "\xd0\xcf\x11\xe0\xa1\xb1",
	} {
		t.Run(want, func(t *testing.T) { checkRefusal(t, source, convert.Options{}, want) })
	}
}
