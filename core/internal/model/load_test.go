package model

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/prodproc/prodproc/core/internal/expr"
)

func product(nodes string, members ...string) string {
	return `{"prodproc": 1, "product": {"root": "R", "nodes": {` + nodes + `}}` + strings.Join(append([]string{""}, members...), ", ") + `}`
}

func mustLoad(t testing.TB, source string) *Model {
	t.Helper()
	m, diagnostics := Load([]byte(source), nil)
	if m == nil {
		t.Fatalf("%v in %.2000s", diagnostics, source)
	}
	return m
}

func inUTF16(s string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestAModelIsTheSameHoweverItWasSaved(t *testing.T) {
	clean := product("\n" + `"R": {"label": "Tür – 9 €", "variables": {"Größe": {"min": 1, "max": 2}},` + "\n" + `  "rules": ["Größe > 1"]}`)
	summary := func(m *Model) string {
		return fmt.Sprint(m.Root.Label, m.Root.Variables[0].Name, m.Root.Rules[0].Text, m.Root.Rules[0].Place)
	}
	want := summary(mustLoad(t, clean))
	for name, variant := range map[string]string{
		"a byte-order mark":     "\ufeff" + clean,
		"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n") + "\r\n",
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16":                inUTF16("\ufeff"+clean, binary.LittleEndian),
		"big-endian UTF-16":     inUTF16("\ufeff"+clean, binary.BigEndian),
		"UTF-16 without a mark": inUTF16(clean, binary.LittleEndian),
		"Windows-1252":          strings.NewReplacer("ü", "\xfc", "ö", "\xf6", "ß", "\xdf", "–", "\x96", "€", "\x80").Replace(clean),
		"comments":              strings.ReplaceAll(clean, "\n", ` /* "a", } */ // b ]`+"\n") + "// the end",
		"trailing commas":       strings.NewReplacer("2}", "2,}", `1"]`, `1",],`).Replace(clean),
		"no-break spaces":       strings.ReplaceAll(clean, ": ", ":\u00a0"),
	} {
		if got := summary(mustLoad(t, variant)); got != want {
			t.Errorf("with %s: %s, want %s", name, got, want)
		}
	}
}

func TestAWorkbookIsToldFromAModel(t *testing.T) {
	if m, diagnostics := Load([]byte("PK\x03\x04\x14\x00"), nil); m != nil || !strings.Contains(diagnostics[0].Message, "looks like a workbook") {
		t.Errorf("got %v", diagnostics)
	}
}

func TestALostCharacterIsAnError(t *testing.T) {
	m, diagnostics := Load([]byte(product(`"R": {"label": "Größe",`+"\n"+`"help": "T`+"\xfc"+`r"}`)), nil)
	if m != nil || diagnostics[0].Line != 2 || diagnostics[0].Column != 11 || !strings.Contains(diagnostics[0].Message, "UTF-8") {
		t.Errorf("got %v", diagnostics)
	}
}

func TestNormalisationNeverMakesTwoThings(t *testing.T) {
	const composed, decomposed = "\u00e9", "e\u0301"
	m := mustLoad(t, strings.NewReplacer("C", composed, "D", decomposed).Replace(product(`
		"R": {"variables": {"xC": {"values": [{"value": "D", "attributes": {"kC": 1}}], "default": "C"}, "y": {"values": ["C"]}},
		      "edges": {"eC": {"to": "ND"}}, "rules": ["xD = 'C' and xD.kD = 1"]},
		"NC": {"rules": ["R[eD].y = 'C'"]}`)))
	x, y := m.Root.Variables[0], m.Root.Variables[1]
	literal := m.Root.Rules[0].Body.Args[0].Args[1].Value
	for _, value := range []expr.Value{x.Domain.Default, y.Domain.Options[0].Value, literal} {
		if value != x.Domain.Options[0].Value || value.Text != decomposed {
			t.Errorf("%+q is not spelt as it first was", value.Text)
		}
	}
	_, diagnostics := Load([]byte(product(`"R": {"variables": {"`+composed+`": {"type": "bool"}, "`+decomposed+`": {"type": "bool"}}}`)), nil)
	if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "Unicode normalisation") {
		t.Errorf("two forms of one name gave %v", diagnostics)
	}
}

const house = `
	"R": {"variables": {"w": {"min": 1, "max": 2}},
	      "edges": {"first": {"to": "S"}, "cellar": {"to": "C", "card": {"min": 0, "max": 1}}, "door": {"to": "D"}, "gate": {"to": "D"}}%s},
	"S": {"variables": {"h": {"min": 1, "max": 2}}, "edges": {"upper": {"to": "S", "card": {"min": 0, "max": 1}}, "roof": {"to": "T"}}%s},
	"T": {"variables": {"h": {"min": 1, "max": 2}}%s},
	"C": {"variables": {"h": {"min": 1, "max": 2}}},
	"D": {"variables": {"h": {"min": 1, "max": 2}}%s}`

func TestWhereOneValueIsNeededTheGraphMustGuaranteeIt(t *testing.T) {
	in := func(node int, price string) string {
		members := []any{"", "", "", ""}
		members[node] = `, "price": "` + price + `"`
		return product(fmt.Sprintf(house, members...))
	}
	activity := func(keys string) string {
		return product(fmt.Sprintf(house, "", "", "", ""), `"process": {"horizon": 1, "activities": {"O": {"card": {"min": 0, "max": 1}}, "F": {}, "P": {`+keys+`}}}`)
	}
	for source, want := range map[string]bool{
		in(0, "first.roof.h"): true, in(0, "cellar.h"): false, in(0, "..D.h"): false, in(0, "card(first.upper)"): true,
		in(1, "R.w"): true, in(1, "R[first, *].w"): true, in(1, "R[first].w"): false, in(1, "S[upper].h"): false, in(1, "R.door.h"): true,
		in(2, "S[roof].h"): true, in(2, "S.h"): false, in(2, "R[_, *, roof].w"): true,
		in(3, "R[_].w"): true, in(3, "R[door].w"): false,
		activity(`"price": "S[first].h + D[gate].h + F.end"`): true, activity(`"price": "S.h"`): false, activity(`"price": "C.h"`): false,
		activity(`"price": "O.end"`): false, activity(`"when": "O before F"`): true, activity(`"when": "R.w = 1", "price": "P.end"`): true,
		activity(`"for_each": "S", "price": "S.h + S.roof.h"`): true, activity(`"for_each": "S", "price": "S[*].h"`): false,
		activity(`"for_each": "C", "price": "C[*].h"`): true,
	} {
		if m, diagnostics := Load([]byte(source), nil); (m != nil) != want || !want && !strings.Contains(diagnostics[0].Message, "one value is needed") {
			t.Errorf("got %v for %s", diagnostics, source)
		}
	}
}

func TestReferencesShareTheStepsThatAreWrittenAlike(t *testing.T) {
	for rule, want := range map[string]int{
		"S.h = S.roof.h": 2, "S.h = `S`.h": 1, "S.h = S[].h": 2, "S[].h = S[*].h": 2, "card(S.upper) != card(S.roof)": 1,
		"S.roof.h = T.h": 3, "S.h < sum(S.h)": 1,
	} {
		m := mustLoad(t, product(fmt.Sprintf(house, "", "", "", ""), `"coupling": ["`+rule+`"]`))
		if got := len(m.Coupling[0].Steps); got != want {
			t.Errorf("%s has %d steps, want %d", rule, got, want)
		}
	}
}

func TestRecursionMayLeadOnlyUpOrOnlyDown(t *testing.T) {
	for variables, want := range map[string]bool{
		`"x": {"is": "1 + sum(n.x)"}`:                              true,
		`"x": {"is": "y"}, "y": {"is": "all(n.x)"}`:                true,
		`"x": {"is": "1 + max(A.x)"}`:                              true,
		`"x": {"is": "sum(n.y)"}, "y": {"is": "sum(A[n].x)"}`:      false,
		`"x": {"is": "sum(A[n].n.x)"}`:                             false,
		`"x": {"is": "y + sum(n.x)"}, "y": {"is": "x + sum(n.y)"}`: false,
		`"x": {"is": "x"}`:                                         false,
	} {
		m, diagnostics := Load([]byte(product(`"R": {"edges": {"a": {"to": "A"}}},
			"A": {"edges": {"n": {"to": "A", "card": {"min": 0, "max": 1}}}, "variables": {`+variables+`}}`)), nil)
		if (m != nil) != want || !want && !strings.Contains(diagnostics[0].Message, "defined through itself") {
			t.Errorf("got %v for %s", diagnostics, variables)
		}
	}
}

func TestInspectListsWhatEachNameStandsFor(t *testing.T) {
	_, mentions, _ := Inspect([]byte(product(`"R": {"variables": {"a b": {"type": "bool"}}, "edges": {"e": {"to": "A"}}},
		"A": {"rules": ["R[e].`+"`a b`"+` or missing"]}`)), nil)
	var got []string
	for _, m := range mentions {
		got = append(got, m.Source.Text()[m.Span.Start:m.Span.End]+" "+strings.TrimPrefix(m.Declaration.Pointer(), "/product/nodes/"))
	}
	if want := []string{"R R", "A A", "R R", "e R/edges/e", "`a b` R/variables/a b"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestComponentsComeAfterWhatTheyLeadTo(t *testing.T) {
	groups, groupOf := components([][]int{{1}, {2, 4}, {1, 3}, {3}, {3, 5}, {4}, {0}})
	if got := fmt.Sprint(groups, groupOf); got != "[[3] [4 5] [1 2] [0] [6]] [3 2 2 0 1 1 4]" {
		t.Error(got)
	}
}
