package model

import (
	"slices"
	"strconv"
	"testing"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/protocol"
)

func checkOutcome(t *testing.T, loaded bool, diagnostics []protocol.Diagnostic) {
	t.Helper()
	if loaded == slices.ContainsFunc(diagnostics, func(d protocol.Diagnostic) bool { return d.Severity == severityError }) {
		t.Fatalf("loaded is %v with %v", loaded, diagnostics)
	}
	for _, d := range diagnostics {
		if d.Line < 1 || d.Column < 1 || d.Message == "" {
			t.Fatalf("%+v has no place or no message", d)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for _, parts := range faultyModels(f) {
		f.Add([]byte(parts[0]))
	}
	f.Add(readFile(f, "testdata/version1.json"))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, diagnostics := Load(data, nil)
		checkOutcome(t, m != nil, diagnostics)
	})
}

// FuzzExpression reads one expression in every kind of scope.
func FuzzExpression(f *testing.F) {
	for _, seed := range []string{
		"R[a, *].c = 'it''s' -> floor(x / sum(..A.x)) mod 2 in {0, 1}", "if P before Q.In then card(process.P) else total.time",
		"not alldifferent(A[_].x, R.c.k) <-> count(a) >= max(`x`, -1.5)", "A.x <= end or Q must_be_executed",
	} {
		f.Add(seed)
	}
	model := func(source string) string {
		variables := `"variables": {"x": {"min": 0, "max": 3}, "c": {"values": [{"value": "it's", "attributes": {"k": 2}}]}, "d": {"is": ` + source + `}}`
		scope := variables + `, "rules": [` + source + `, {"columns": [` + source + `], "allowed": [[1], [null]]}]`
		return product(`"R": {"edges": {"a": {"to": "A"}}, `+scope+`}, "A": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 2}}}, `+scope+`}`,
			`"process": {"horizon": 3, "activities": {"P": {"for_each": "A", "when": `+source+`, `+scope+`}, "Q": {"activities": {"In": {}}}}}`,
			`"coupling": [`+source+`]`)
	}
	sound := mustLoad(f, model(`"true"`))
	f.Fuzz(func(t *testing.T, source string) {
		m, diagnostics := Load([]byte(model(strconv.Quote(source))), nil)
		checkOutcome(t, m != nil, diagnostics)
		formula, diagnostics := sound.Objective(source)
		if checkOutcome(t, formula != nil, diagnostics); formula == nil {
			return
		}
		formula.Body.Walk(func(e *expr.Expr) {
			if e.Type == expr.Unknown || e.Span.Start > e.Span.End || e.Span.End > len(formula.Text) {
				t.Fatalf("%+v is left unchecked", e)
			}
		})
	})
}
