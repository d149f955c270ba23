package convert_test

import (
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
)

func checkTable(t *testing.T, source string, options sheet.Options, want string) {
	t.Helper()
	checkImport(t, source, convert.Options{Format: convert.Table, Table: options}, want)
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
		"two headers":    "Material,,Extras\nWood,Width,Glazed\n,[m],\nPine,２．５,true\nLärche,1250,false\n\"Oak, oiled\",3|3.5,*\n",
		"Markdown":       "```csv\nWood,Width,Glazed\nPine,2.5,true\nLärche,1250,false\n\"Oak, oiled\",3|3.5,*\n```\n",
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
		`2:3: "1.250" may be 1.25 or 1250`:                                       "A;B\nx;1.250\n",
		`3:3: "3.5" does not fit the table's decimal`:                            "A;B\nx;2,5\ny;3.5\n",
		`3:5: "5" stands in column 3`:                                            "A,B\nx,1\ny,2,5\nz,3\n",
		`3:1: this row has 1 of the header's 2 cells`:                            "A,B\nx,1\nTotal\n",
		`1:3: "1" is no name of a variable`:                                      "x,1\ny,2\n",
		`1:3: the column "A" comes twice`:                                        "A,A\nx,y\n",
		`there are no rows below this header`:                                    "A,B\n",
		`2:3: this quote is never closed`:                                        "A,B\nx,\"y\n",
		`a row may have at most 16384 cells`:                                     strings.Repeat("x,", 20_000),
		`a price matrix needs --grid`:                                            "H,600,900\n500,1,2\n",
		`3:7: "1.250" may be 1.25 or 1250; name the decimal mark with --decimal`: "A,B\nPine,980\nEiche,1.250\n",
		`3:3: "2 $" is in $, and an amount before it in €`:                       "A,B\nx,1 €\ny,2 $\n",
		`2:3: the formula here gives #REF!`:                                      "A,B\nx,#REF!\n",
		`line 2 has a character that cannot be read`:                             "Ä,Ö\nx,\xff\n",
		`the file is empty`:                                                      " \n",
		`a table has several columns, or else needs`:                             "Dear all\nwelcome\n",
	} {
		t.Run(want, func(t *testing.T) { checkRefusal(t, source, convert.Options{}, want) })
	}
}

func TestTableDoubtsAreTold(t *testing.T) {
	diagnostics := convert.Import([]byte("Woods\nA,B\nx,\n1,y\n"), convert.Options{}).Diagnostics
	want := "1:1: this line is taken for a title and left out\n" +
		"3:1: \"x\" is not a number, so all of the column \"A\" is read as text\n" +
		"3:3: an empty cell, such as this one, stands for any value; write * to say so\n"
	if got := messages(diagnostics, "warning"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAmountsOfMoney(t *testing.T) {
	for cell, want := range map[string]string{
		"980,00 €": "980", "1.250,50\u00a0€": "1250.5", "€ 12,5": "12.5", "$1,250.00": "1250", "-£3.20": "-3.2", "£-3.20": "-3.2",
		"CHF 1'250.–": "1250", "1.250,-": "1250", "($5.00)": "-5", "$ (5.00)": "-5", "-   €": "0", "12 EUR": "12",
		"TOP 10": `"TOP 10"`, "(5)": `"(5)"`, "10%": `"10%"`, "€": `"€"`,
	} {
		checkTable(t, "A;B\nx;"+cell, sheet.Options{}, `{"columns":["A","B"],"allowed":[["x",`+want+`]]}`)
	}
}

func TestCellsThatDifferStayApart(t *testing.T) {
	checkTable(t, "Item;Price\n1.1;2,5\n1.10;3\n1.2;4\n", sheet.Options{}, `{"columns":["Item","Price"],"allowed":[["1.1",2.5],["1.10",3],["1.2",4]]}`)
	checkTable(t, "Item\n1.250\n1250\n", sheet.Options{Decimal: ','}, `{"columns":["Item"],"allowed":[["1.250"],["1250"]]}`)
	checkTable(t, "Price;B\n5 €;x\n5,00 €;y\n", sheet.Options{}, `{"columns":["Price","B"],"allowed":[[5,"x"],[5,"y"]]}`)
	checkTable(t, "A,B\nx,1.250\ny,2.375\n", sheet.Options{}, `{"columns":["A","B"],"allowed":[["x",1.25],["y",2.375]]}`)
}

func TestTotalsAndNotesAreLeftOut(t *testing.T) {
	const rows, want = "Wood,Finish,Price\nPine,Oil,980\nOak,Wax,1250\n", `{"columns":["Wood","Finish","Price"],"allowed":[["Pine","Oil",980],["Oak","Wax",1250]]}`
	for _, last := range []string{"Total,,2230", ",,2230", "Summe,-,2230", ",Gesamt:,2230", "Grand total,,2231", "\nAll prices without tax,,"} {
		checkTable(t, rows+last, sheet.Options{}, want)
		checkWarning(t, rows+last, convert.Options{}, "left out")
	}
	checkTable(t, strings.Replace(rows, "Oak", "Subtotal,,980\nOak", 1)+"Subtotal,,1250\nTotal,,2230", sheet.Options{}, want)
	checkWarning(t, rows+"Yhteensä,,2230", convert.Options{}, "4:1: this line holds the sums of those above, and is kept")
	checkTable(t, "Cover,Price\nBasic,10\nTotal,25\n", sheet.Options{}, `{"columns":["Cover","Price"],"allowed":[["Basic",10],["Total",25]]}`)
	checkTable(t, "Wood,Width\nPine,1\nOak,2\nAsh,3\n", sheet.Options{}, `{"columns":["Wood","Width"],"allowed":[["Pine",1],["Oak",2],["Ash",3]]}`)
}

func TestOneColumn(t *testing.T) {
	checkTable(t, "Wood\nPine|Oak\nAsh\n", sheet.Options{}, `{"columns":["Wood"],"allowed":[[["Pine","Oak"]],["Ash"]]}`)
	checkTable(t, "Wood\nPine|Oak\nAsh|Elm\n", sheet.Options{}, `{"columns":["Wood"],"allowed":[[["Pine","Oak"]],[["Ash","Elm"]]]}`)
	checkTable(t, "# Spring range\nWoods in stock\n\nWood\nPine|Oak\nAsh\n", sheet.Options{}, `{"columns":["Wood"],"allowed":[[["Pine","Oak"]],["Ash"]]}`)
	checkTable(t, "Glass\n6,4 mm\n8,8 mm\n", sheet.Options{}, `{"columns":["Glass"],"allowed":[["6,4 mm"],["8,8 mm"]]}`)
	checkTable(t, "Wood\nOak, oiled\nAsh\n", sheet.Options{}, `{"columns":["Wood"],"allowed":[["Oak, oiled"],["Ash"]]}`)
}
