package convert_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
)

func checkTable(t *testing.T, source string, options sheet.Options, want string) {
	t.Helper()
	var got bytes.Buffer
	if err := json.Compact(&got, imported(t, source, convert.Options{Format: convert.Table, Table: options})); err != nil || got.String() != want {
		t.Errorf("got  %s (%v)\nwant %s", &got, err, want)
	}
}

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	const want = `{"columns":["Wood","Width","Glazed"],"allowed":[["Pine",2.5,true],["Lärche",1250,false],["Oak, oiled",[3,3.5],null]]}`
	for name, source := range map[string]string{
		"clean":          sample(t, "woods.csv"),
		"German":         "Wood;Width;Glazed\nPine;2,5;WAHR\nLärche;1.250;FALSCH\nOak, oiled;3 | 3,50;*\n",
		"pasted":         "Wood\tWidth\tGlazed\nPine\t2.5\tTRUE\nLärche\t1,250\tFALSE\nOak, oiled\t3|3.5\t",
		"quoted commas":  "\"Wood\",\"Width\",\"Glazed\"\nPine,\"2,5\",true\nLärche,1 250,false\n\"Oak, oiled\",\"3|3,5\",*\n",
		"declared":       "sep=;\nWood;Width;Glazed\nPine;2.5;true\nLärche;1.25E+3;false\nOak, oiled;3|3.5;\n",
		"a title":        "Woods, spring range\n\nWood;Width;Glazed\nPine;2,5;true\nLärche;1250;false\nOak, oiled;3|3,5;*\n",
		"a padded title": ",Woods,,,\n,,,,\n,Wood,Width,Glazed,\n,Pine,2.5,true,\n,,,,\n,Lärche,1250,false,\n,\"Oak, oiled\",3|3.5,*,\n",
		"stray spaces":   " Wood , Width,Glazed\u00a0\nPine ,\u00a02.5, true\n\n La\u0308rche,1250,false\nWood,Width,Glazed\n \"Oak, oiled\" , 3|3.5, * \n \n",
	} {
		t.Run(name, func(t *testing.T) { checkTable(t, source, sheet.Options{}, want) })
	}
}

func TestTableColumns(t *testing.T) {
	checkTable(t, "card(window),roof.Pitch,Wall height,Code\n1,-2,\"6\"\"\",007\n", sheet.Options{Forbidden: true},
		`{"columns":["card(window)","roof.Pitch","`+"`Wall height`"+`","Code"],"forbidden":[[1,-2,"6\"","007"]]}`)
	checkTable(t, "Width\n2,5\n3,5\n", sheet.Options{}, `{"columns":["Width"],"allowed":[[2.5],[3.5]]}`)
	checkTable(t, "A;B\n1.250;x\n", sheet.Options{Decimal: ','}, `{"columns":["A","B"],"allowed":[[1250,"x"]]}`)
	model := `{"product": {"nodes": {"Bike": {"variables": {"Size": {"values": ["26", "XL"]}, "Bell": {"type": "bool"}}}}}}`
	checkTable(t, "frame.Size,Bell\n26,yes\n", sheet.Options{Model: []byte(model)}, `{"columns":["frame.Size","Bell"],"allowed":[["26",true]]}`)
}

func TestTableRefusals(t *testing.T) {
	for want, source := range map[string]string{
		`2:3: "1.250" may be 1.25 or 1250`:            "A;B\nx;1.250\n",
		`3:3: "3.5" does not fit the table's decimal`: "A;B\nx;2,5\ny;3.5\n",
		`3:5: "5" stands in column 3`:                 "A,B\nx,1\ny,2,5\nz,3\n",
		`3:1: this row has 1 of the header's 2 cells`: "A,B\nx,1\nTotal\n",
		`1:3: "1" is no name of a variable`:           "x,1\ny,2\n",
		`1:3: the column "A" comes twice`:             "A,A\nx,y\n",
		`there are no rows below this header`:         "A,B\n",
		`2:3: this quote is never closed`:             "A,B\nx,\"y\n",
		`a row may have at most 16384 cells`:          strings.Repeat("x,", 20_000),
		`this is a workbook or an archive`:            "PK\x03\x04",
		`line 2 has a character that cannot be read`:  "Ä,Ö\nx,\xff\n",
		`the file is empty`:                           " \n",
		`a table has several columns, or else needs`:  "Dear all\nwelcome\n",
	} {
		t.Run(want, func(t *testing.T) { checkRefusal(t, source, convert.Options{}, want) })
	}
}

func TestTableDoubtsAreTold(t *testing.T) {
	_, _, diagnostics := convert.Import([]byte("Woods\nA,B\nx,\n1,y\n"), convert.Options{})
	want := "1:1: this line is taken for a title and left out\n" +
		"3:1: \"x\" is not a number, so all of the column \"A\" is read as text\n" +
		"3:3: an empty cell, such as this one, stands for any value; write * to say so\n"
	if got := messages(diagnostics, "warning"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
