package model

import (
	"strings"
	"testing"
)

func TestRecursionMayGoBackwardButNotRound(t *testing.T) {
	const model = `{"prodproc": 1, "product": {"root": "R", "nodes": {
	  "R": {"variables": {"X": {"is": "ROOT"}}, "edges": {"p": {"to": "P", "card": 3}}},
	  "P": {"variables": {"X": {"is": "PART"}}}}},
	  "process": {"horizon": 9, "activities": {"A": {"card": 3, "variables": {"X": {"is": "WORK"}}}}}}`
	for _, c := range []struct {
		root, part, work string
		sound            bool
	}{
		{"sum(p.X)", "sum(previous.X) + 1", "sum(previous.previous.X) + position", true},
		{"1", "sum(previous.X) + R.X", "1", true},
		{"p[1].X", "sum(previous.X) + R.X", "1", false},
		{"1", "sum(R.p.previous.X)", "1", false},
		{"1", "sum(previous.X) + X", "1", false},
		{"1", "1", "sum(A.previous.X)", false},
		{"1", "1", "process.A[1].X", false},
	} {
		m, diagnostics := Load([]byte(strings.NewReplacer("ROOT", c.root, "PART", c.part, "WORK", c.work).Replace(model)), nil)
		if (m != nil) != c.sound || m == nil && !strings.Contains(diagnostics[0].Message, "defined through itself") {
			t.Errorf("%+v: got %v", c, diagnostics)
		}
	}
}
