package convert_test

import (
	"testing"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/sheet"
	"github.com/prodproc/prodproc/core/internal/convert/workbook"
)

var (
	asGrid = convert.Options{Format: convert.Grid}
	asList = convert.Options{Format: convert.List}
)

const sash = `{"axes":[{"up_to":[500,1000]},{"up_to":[600,900,1200]}],"cells":[[110,140,185.5],[150,1198,null]]}`

func TestGridsAsSellersLayThemOut(t *testing.T) {
	for name, source := range map[string]string{
		"German":       "Höhe \\ Breite;600;900;1.200\n500;110,00;140,00;185,50\n1.000;150,00;1.198,00;-\n",
		"empty corner": ",600,900,1200\n500,110,140,185.5\n1000,150,1198,\n",
		"no corner":    "600\t900\t1200\n500\t110\t140\t185.5\n1000\t150\t1198\tx\n",
		"units":        "H/W;bis 600 mm;bis 900 mm;bis 1200 mm\n≤ 500;110 €;140 €;185,50 €\n≤ 1000;150 €;1198,- €;auf Anfrage\n",
		"ranges":       "H,400-600,601–900,901 to 1200\n0-500,110,140,185.5\n501-1000,150,1198\n",
		"falling":      "H,1200,900,600\n1000,,1198,150\n500,185.5,140,110\n",
		"captions":     "Sash windows;;;;valid from March\n;;Width;;\n;;600;900;1200\nHeight;500;110;140;185,5\n;1000;150;1198;\nPrices without tax;;;;\n",
		"a total":      "H;600;900;1200\n500;110;140;185,5\nH;600;900;1200\n1000;150;1198;\nTotal;260;1338;185,5\n",
	} {
		t.Run(name, func(t *testing.T) { checkImport(t, source, asGrid, sash) })
	}
}

func TestGridAxes(t *testing.T) {
	const breaks = `{"axes":[{"from":[0,10,50]}],"cells":[0,0.05,0.12]}`
	for _, source := range []string{
		"Quantity;Discount\n0-9;0%\n10-49;5%\n50+;12 %\n",
		"From quantity,Discount\n0,0\n10,0.05\n50,0.12\n",
		"Menge;ab 0;ab 10;ab 50 Stück\nRabatt;0;0,05;0,12\n",
	} {
		checkImport(t, source, asGrid, breaks)
	}
	checkImport(t, "0;0\n10;0,05\n50;0,12\n", convert.Options{Format: convert.Grid, Table: sheet.Options{Axes: []string{sheet.From}}}, breaks)
	checkWarning(t, "Quantity;Discount\n0;0\n10;0,05\n", asGrid, "give --axes from")
	checkWarning(t, "H;600;9000;1200\n1;1;2;3\n", asGrid, "1:12: the heading 1200 is out of order")
	checkImport(t, "Wood;Oil;Wax\nPine;1;2\nOak;3;4\n", asGrid, `{"axes":[{"values":["Pine","Oak"]},{"values":["Oil","Wax"]}],"cells":[[1,2],[3,4]]}`)
	checkImport(t, "H;600\n500;1\n", asGrid, `{"axes":[{"up_to":[500]},{"up_to":[600]}],"cells":[[1]]}`)
}

func TestPricesAreNotSilentlyTakenForSomethingElse(t *testing.T) {
	checkRefusal(t, "H;600;900;1200\n;110;140;185\n;150;198;240\n", asGrid, `1:1: the rows have no headings below "H"`)
	checkRefusal(t, "H;600\n;110\n;150\n", asGrid, `1:1: the rows have no headings below "H"`)
	checkWarning(t, "500;110;140\n1000;150;198\n", asGrid, `1:1: "500" stands in the corner and is left out`)
	checkWarning(t, "H;600 mm;900 mm\n500 mm;110;140\n", convert.Options{}, "1:3: these headings are read as the names of variables; a price matrix needs --grid")
}

func TestAnEmptyFileIsCalledSo(t *testing.T) {
	checkRefusal(t, "", convert.Options{Format: convert.Grid, Workbook: workbook.Choice{Sheet: "Prices"}}, "0:0: the file is empty")
}

func TestGridRefusals(t *testing.T) {
	for want, source := range map[string]string{
		`2:5: "11O" is not a number`:          "H;600;900\n500;11O;2\n",
		`1:7: the heading "600" comes twice`:  "H;600;600\n500;1;2\n",
		`the heading "l200" is no number`:     "H;600;900;l200\n500;1;2;3\n",
		`3:2: this row has no heading`:        "H;600;900\n500;1;2\n;3;4\n700;5;6\n",
		`"new" stands in column 4`:            "H;600;900\n500;1;2;new\n700;1;2;new\n",
		`this heading is in m, and one`:       "H;90 cm;1 m\n500;1;2\n",
		`"ab 900" turns the axis round`:       "H;bis 600;ab 900\n500;1;2\n",
		`"1.200" may be 1.2 or 1200`:          "H;600;1.200\n500;1;2\n",
		`there are no rows below this header`: "H;600;900\n",
		`a grid needs a column of headings`:   "Height\n500\n600\n",
	} {
		t.Run(want, func(t *testing.T) { checkRefusal(t, source, asGrid, want) })
	}
}

func TestLists(t *testing.T) {
	for source, want := range map[string]string{
		"Colour;Label;Label (de);Art.-Nr.;Image;Color;rate;Stocked\nWhite;Pure white;Weiß;0100;w.png;#fff;12,50 €;WAHR\nRed|Blue;;;200;;;3;FALSCH\n": `[` +
			`{"value":"White","label":{"en":"Pure white","de":"Weiß"},"sku":"0100","image":"w.png","color":"#fff","attributes":{"rate":12.5,"Stocked":true}},` +
			`{"value":"Red|Blue","sku":"200","attributes":{"rate":3,"Stocked":false}}]`,
		"SKU,Wood,Price\nW1,Oak,5\nW2,Ash,\n":  `[{"value":"Oak","sku":"W1","attributes":{"Price":5}},{"value":"Ash","sku":"W2"}]`,
		"SKU,Price\n1.1,5\n1.10,6\n":           `[{"value":"1.1","sku":"1.1","attributes":{"Price":5}},{"value":"1.10","sku":"1.10","attributes":{"Price":6}}]`,
		"Label,Off\nOak,5%\n":                  `[{"value":"Oak","attributes":{"Off":0.05}}]`,
		"Glass\n4 mm\n6,4 mm\n":                `["4 mm","6,4 mm"]`,
		"Wood,Off\nOak,(3)\nAsh,4-\nElm,n/a\n": `[{"value":"Oak","attributes":{"Off":-3}},{"value":"Ash","attributes":{"Off":-4}},{"value":"Elm"}]`,
		"Wood,Days\nOak,３\nAsh,3\n":            `[{"value":"Oak","attributes":{"Days":3}},{"value":"Ash","attributes":{"Days":3}}]`,
		"Depth\n2,5\n3\n":                      `[2.5,3]`,
	} {
		checkImport(t, source, asList, want)
	}
	checkRefusal(t, "Wood,Price\nOak,1\nAsh,2\nOak,4\n", asList, `4:1: the value "Oak" is on line 2 too; the first column, here "Wood", must`)
	checkRefusal(t, "Wood,Price\n,7\nAsh,2\n", asList, `2:1: this row has no value in the column "Wood"`)
}
