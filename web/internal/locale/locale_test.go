package locale

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

func number(text string) protocol.Value {
	value, _ := protocol.ParseNumber(text)
	return value
}

func TestWriting(t *testing.T) {
	en, de := For("en-GB", "EUR", nil), For("DE_at", "EUR", nil)
	indian := For("hi", "", map[string]string{"{1} and {2}": "{2} {7} {1} {"})
	indian.GroupSize, indian.LeastGrouped = 2, 5
	for _, pair := range [][2]string{
		{en.Number(number("-1234567.25")), "−1,234,567.25"},
		{de.Number(number("1234.5")), "1.234,5"},
		{indian.Count(12345678), "1,23,45,678"},
		{indian.Count(1234), "1234"},
		{indian.Join([]string{"a", "b"}), "b {7} a {"},
		{en.Amount(number("999.995"), 2), "€1,000.00"},
		{en.Amount(number("-0.004"), 2), "€0.00"},
		{en.Amount(number("-12.5"), 0), "−€13"},
		{For("en", "CHF", nil).Amount(number("12"), 2), "12.00 CHF"},
		{indian.Amount(number("12"), 0), "12"},
		{de.Amount(number("250000"), 0), "250.000 €"},
		{en.Date("2027-05-14"), "14 May 2027"},
		{en.Date("2027-05-04T08:30"), "4 May 2027, 08:30"},
		{en.Date("2027-13-04"), "2027-13-04"},
		{de.Date("2027-03-01"), "1. März 2027"},
		{de.Duration(1, "day"), "1 Tag"},
		{en.Duration(2000, "minute"), "2,000 minutes"},
		{en.Duration(2, "tick"), "2 tick"},
		{de.Join([]string{"{2}", "b", "c"}), "{2}, b und c"},
	} {
		if got := strings.ReplaceAll(pair[0], space, " "); got != pair[1] {
			t.Errorf("got %q, want %q", got, pair[1])
		}
	}
}

func TestParseNumber(t *testing.T) {
	// What is typed, and what it means in English and in German.
	for _, row := range [][3]string{
		{"2,5", "2.5", "2.5"}, {"2.5", "2.5", "2.5"}, {" 12 m", "12", "12"}, {"12M", "12", "12"}, {",5", "0.5", "0.5"},
		{"250,000", "250000", "250"}, {"250.000", "250", "250000"}, {"0,125", "0.125", "0.125"}, {"0.125", "0.125", "0.125"},
		{"1.234.567", "1234567", "1234567"}, {"1.234,5", "1234.5", "1234.5"}, {"1,234.5", "1234.5", "1234.5"},
		{"€ 1 200", "1200", "1200"}, {"1’200 eur", "1200", "1200"}, {"−3", "-3", "-3"}, {"+3.", "3", "3"},
		{"１２", "12", "12"}, {"\u200f١٬٢٣٤٫٥٦٧", "1234.567", "1234.567"}, {"7 m²", "7", "7"}, {"7m2", "7", "7"},
		{"12 cm", "", ""}, {"12 mm", "", ""}, {"1e3", "", ""}, {"1,2,3", "", ""}, {"12.34,5", "", ""}, {"", "", ""}, {"m", "", ""},
		{"--1", "", ""}, {".", "", ""}, {strings.Repeat("9", 99), "", ""},
	} {
		for i, language := range []string{"en", "de"} {
			got, ok := For(language, "", nil).ParseNumber(row[0], "m", "m²", "EUR", "€", "")
			if got.String() != row[i+1] || ok != (row[i+1] != "") {
				t.Errorf("%s %q: got %q, want %q", language, row[0], got, row[i+1])
			}
		}
	}
}

// phrasesInUse collects the phrases that the source asks for.
func phrasesInUse(t *testing.T) map[string]bool {
	t.Helper()
	used := map[string]bool{}
	for _, forms := range &units {
		used[forms[0]], used[forms[1]] = true, true
	}
	top, _ := filepath.Glob("../../*.go")
	inner, _ := filepath.Glob("../*/*.go")
	for _, name := range append(top, inner...) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok && len(call.Args) > 0 {
				method, _ := call.Fun.(*ast.SelectorExpr)
				literal, _ := call.Args[0].(*ast.BasicLit)
				if method != nil && literal != nil && (method.Sel.Name == "Say" || method.Sel.Name == "emphasised") {
					phrase, _ := strconv.Unquote(literal.Value)
					used[phrase] = true
				}
			}
		}
	}
	return used
}

func TestGermanHasEveryPhraseAndNoOther(t *testing.T) {
	used := phrasesInUse(t)
	for _, pair := range &german {
		if !used[pair[0]] {
			t.Errorf("%q is unused, or listed twice", pair[0])
		}
		delete(used, pair[0])
		for _, gap := range []string{"{", "{1}", "{2}", "{3}"} {
			if strings.Count(pair[0], gap) != strings.Count(pair[1], gap) {
				t.Errorf("%q and %q have different gaps", pair[0], pair[1])
			}
		}
	}
	for phrase := range used {
		t.Errorf("%q has no translation", phrase)
	}
}
