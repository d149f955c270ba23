package search

import (
	"testing"

	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// openText returns a searcher with a slot for each path of a model, or nil if it does not load.
func openText(text []byte) *Searcher {
	m, _ := model.Load(text, nil)
	if m == nil {
		return nil
	}
	unrolled, _ := compile.Model(m, nil)
	if unrolled == nil {
		return nil
	}
	space := &Space{Problem: unrolled.Problem, Parts: unrolled.Parts}
	space.Interchangeable = func(pinned map[flat.Var]bool) (pairs []Siblings) {
		for _, pair := range unrolled.Interchangeable(pinned) {
			pairs = append(pairs, Siblings(pair))
		}
		return pairs
	}
	for i, entry := range unrolled.Entries {
		declared := space.Problem.Variables[entry.Var]
		space.Variables = append(space.Variables, Variable{
			Var: entry.Var, Present: entry.Present, Task: entry.Task, Role: roleOf(&entry),
			Ordinal: entry.Values == nil, ByValue: declared.Max-declared.Min < 8 && entry.Kind != paths.Total || entry.Kind == paths.Variable && declared.Max-declared.Min < 24,
		})
		switch entry.Path {
		case protocol.TotalPrice:
			space.Cost = i
		case protocol.TotalTime:
			space.Makespan = i
		}
	}
	engine := lower.New(unrolled.Problem)
	engine.Interrupt = func() bool { return false }
	return New(engine, space)
}

func roleOf(entry *paths.Entry) Role {
	switch {
	case entry.Kind == paths.Count:
		return Count
	case entry.Kind == paths.Start:
		return Time
	case entry.Kind == paths.Variable && entry.InProcess:
		return Mode
	case entry.Kind == paths.Variable, entry.Kind == paths.Cardinality:
		return Design
	}
	return Dependent
}

// force sets a switch for the rest of a test.
func force(t *testing.T, flag *bool) {
	*flag = true
	t.Cleanup(func() { *flag = false })
}
