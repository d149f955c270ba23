package model

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// allocated returns the bytes that work asks for in all.
func allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func joined(count int, format string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = fmt.Sprintf(format, i, i+1)
	}
	return strings.Join(items, ", ")
}

func withRule(rule string) string {
	return product(`"R": {"variables": {"x": {"min": 0, "max": 9}}, "rules": [` + rule + `]}`)
}

func TestALimitIsNamedWithItsPlaceBeforeTheMemoryIsSpent(t *testing.T) {
	const rule = "/product/nodes/R/rules/0"
	repeat := strings.Repeat
	for name, test := range map[string]struct{ source, message, pointer string }{
		"brackets in JSON":          {`{"x-deep": ` + repeat("[", 10_000), "100 levels", "/x-deep/0"},
		"brackets in an expression": {withRule(`"` + repeat("(", 10_000) + `"`), "100 levels", rule},
		"negations":                 {withRule(`"` + repeat("not ", 10_000) + `true"`), "100 levels", rule},
		"a chain of products":       {withRule(`"` + repeat("x * ", 10_000) + `x = 1"`), "250 levels", rule},
		"a long expression":         {withRule(`"` + repeat("1 + ", 300_000) + `x = 1"`), "200,000 words", rule},
		"a long meta-path":          {withRule(`"R[` + repeat("*, ", 99) + `].x = 1"`), "32 labels", rule},
		"a long number":             {withRule(`"x < 1` + repeat("0", 99) + `"`), "18 digits", rule},
		"a large exponent":          {product(`"R": {"price": 1e999999999}`), "18 digits", "/product/nodes/R/price"},
		"a long name":               {product(`"R": {"variables": {"` + repeat("x", 1001) + `": {"type": "bool"}}}`), "1,000 bytes", "/product/nodes/R/variables/x"},
		"a million children":        {product(`"R": {"edges": {"a": {"to": "A", "card": 1000000}}}, "A": {}`), "50,000", "/product/nodes/R/edges/a/card"},
		"a far horizon":             {product(`"R": {}`, `"process": {"horizon": 1e13}`), "1,000,000,000,000", "/process/horizon"},
		"a long list":               {withRule(repeat("0,", MaxItems+1)), "500,000 keys", "/product/nodes/R/rules"},
		"many rows":                 {withRule(`{"columns": ["x"], "allowed": [` + repeat("0,", MaxTableRows+1) + `]}`), "4,000,000 table rows", rule},
		"many cells": {withRule(`{"columns": [` + repeat(`"x",`, 1000) + `], "allowed": [` + repeat("[],", 30_000) + `]}`),
			"24,000,000 table cells", rule},
		"a chain of derived variables": {product(`"R": {"variables": {` + joined(300, `"v%d": {"is": "v%d + 1"}`) + `, "v300": {"is": 0}}}`),
			"200 derived variables", "/product/nodes/R/variables/v100"},
		"deep definitions in a chain": {
			product(`"R": {"variables": {` + joined(99, `"v%d": {"is": "`+repeat("if true then ", 50)+"v%d"+repeat(" else 1", 50)+`"}`) + `, "v99": {"is": 0}}}`),
			"800 operators", "/product/nodes/R/variables/v16"},
		"a chain of aliases": {product(`"R": {"variables": {` + joined(300, `"v%d": {"is": "v%d"}`) + `, "v300": {"is": 0}}}`),
			"200 derived variables", "/product/nodes/R/variables/v200"},
	} {
		var diagnostics []protocol.Diagnostic
		data := []byte(test.source)
		spent := allocated(func() { _, diagnostics = Load(data, nil) })
		if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, test.message) || !strings.HasPrefix(diagnostics[0].Pointer, test.pointer) {
			t.Errorf("%s: got %.500v, want %q at %s", name, fmt.Sprint(diagnostics), test.message, test.pointer)
		}
		if spent > 32<<20 {
			t.Errorf("%s: the refusal took %d MB", name, spent>>20)
		}
	}
}

func TestAHugeFileIsNotRead(t *testing.T) {
	data := bytes.Repeat([]byte(" "), MaxFileSize+1)
	var diagnostics []protocol.Diagnostic
	if spent := allocated(func() { _, diagnostics = Load(data, nil) }); spent > 1<<20 || !strings.Contains(diagnostics[0].Message, "64 MiB") {
		t.Errorf("got %v for %d bytes", diagnostics, spent)
	}
}

func TestTheDiagnosticsEndAndSaySo(t *testing.T) {
	_, diagnostics := Load([]byte(withRule(joined(5000, `"a%d = b%d"`))), nil)
	if len(diagnostics) != MaxDiagnostics+1 || !strings.Contains(diagnostics[MaxDiagnostics].Message, "more errors") {
		t.Errorf("%d diagnostics, the last being %v", len(diagnostics), diagnostics[len(diagnostics)-1])
	}
}

func table(rows int) []byte {
	var cells strings.Builder
	for i := range rows {
		fmt.Fprintf(&cells, "[%d,%d,%d,%d,%d,%d],", i%7, i/7%10, i%3, i/1000%10, i%10, i/70%10)
	}
	return []byte(withRule(`{"columns": ["x", "x", "x", "x", "x", "x"], "allowed": [` + cells.String() + `]}`))
}

func TestATableCostsLittleMoreThanItsTextAndPauses(t *testing.T) {
	data, pauses := table(100_000), 0
	var m *Model
	spent := allocated(func() { m, _ = Load(data, func() { pauses++ }) })
	if len(m.Root.Rules[0].Table.Cells) != 600_000 || spent > 4*len(data) || pauses < 100 {
		t.Errorf("%d bytes of text took %d, with %d pauses", len(data), spent, pauses)
	}
}

func BenchmarkLoadTable(b *testing.B) {
	for _, rows := range []int{250_000, 2_500_000} {
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			data := table(rows)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				Load(data, nil)
			}
		})
	}
}
