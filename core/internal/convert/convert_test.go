package convert_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/internal/convert/draft"
)

var samples = map[string]string{convert.UVL: "lamp.uvl", convert.PSPLIB: "shed.mm", convert.Table: "woods.csv"}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for format, name := range samples {
		clean := sample(t, name)
		encoded := func(e encoding.Encoding) string {
			text, err := e.NewEncoder().String(clean)
			if err != nil {
				t.Fatal(err)
			}
			return text
		}
		want := imported(t, clean, convert.Options{})
		for variant, source := range map[string]string{
			"byte-order mark":  encoded(unicode.UTF8BOM),
			"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
			"UTF-16, unmarked": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
			"Windows-1252":     encoded(charmap.Windows1252),
			"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":               strings.ReplaceAll(clean, "\n", "\r"),
			"no final newline": strings.TrimSpace(clean),
			"blank lines":      "\n" + strings.ReplaceAll(clean, "\n", " \n\n"),
			"spaces for tabs":  strings.ReplaceAll(clean, "\t", "  "),
		} {
			if got := convert.Import([]byte(source), convert.Options{}); got.Format != format || !bytes.Equal(got.JSON, want) {
				t.Errorf("%s, %s: %s %v\n%s", name, variant, got.Format, got.Diagnostics, got.JSON)
			}
		}
	}
}

func TestFileSizeIsLimited(t *testing.T) {
	checkRefusal(t, strings.Repeat(" ", draft.MaxFileSize+1), convert.Options{}, "an imported file may have at most 32 MiB")
}

// fuzzImport wants an error, or else JSON. A model may be refused only for a limit.
func fuzzImport(f *testing.F, format string, seeds ...string) {
	for _, seed := range append(seeds, sample(f, cmp.Or(samples[format], "woods.csv"))) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		convert.Import(data, convert.Options{})
		read := convert.Import(data, convert.Options{Format: format})
		result, diagnostics := read.JSON, read.Diagnostics
		if failed := messages(diagnostics, "error") != ""; failed != (result == nil) || !failed && !json.Valid(result) {
			t.Fatalf("%v with\n%s", diagnostics, result)
		}
		for _, d := range diagnostics {
			isLimit := strings.Contains(d.Message, "limit") || strings.Contains(d.Message, "digits")
			if strings.HasPrefix(d.Message, "as a model") && !isLimit {
				t.Fatal(d.Message)
			}
		}
	})
}

func FuzzUVL(f *testing.F) {
	fuzzImport(f, convert.UVL,
		tree("[1..2]/ Integer N/ W cardinality [1..2] {P 2, T 'x', L [1, {a}], constraint N > 1}/  or/   A {P -.5}", "avg(P) < N / A.P", "W.T == 'x' <=> floor(N) != sum(W, P)"),
		"include\n Boolean.*\nimports\n a.b as c\n"+tree("or/ c.D"))
}

func FuzzPSPLIB(f *testing.F) { fuzzImport(f, convert.PSPLIB) }

func FuzzTable(f *testing.F) {
	fuzzImport(f, convert.Table, "sep=;\nTitle;;\nA;card(b);\n\"1.234,5\";WAHR|FALSCH;\n")
}

func FuzzGrid(f *testing.F) {
	fuzzImport(f, convert.Grid, "Prices\n;600;bis 900 mm\n1-9;1,5 €;-\n10+;;2\n", "0;1\n5;2\n", "W,1,2\nPrice,3,4\n")
}

func FuzzList(f *testing.F) {
	fuzzImport(f, convert.List, "SKU;Wood;label de;Price\n007;Oak;Eiche;5%\n;Total;;5%\n")
}
