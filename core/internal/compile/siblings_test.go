package compile

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// sortingLoses returns what some instance shows of the pinned paths, the totals and the
// broken recommendations, but none in which the interchangeable siblings are sorted.
func sortingLoses(m *model.Model, u *encode.Unrolled, instances []protocol.Instance, pinned ...*paths.Entry) (lost string, pairs int) {
	entries, variables := map[flat.Var]*paths.Entry{}, map[flat.Var]bool{}
	for i := range u.Entries {
		entries[u.Entries[i].Var] = &u.Entries[i]
	}
	for _, entry := range pinned {
		variables[entry.Var] = true
	}
	siblings, kept := u.Interchangeable(variables), map[string]bool{}
	for _, instance := range instances {
		shown := fmt.Sprint(instance[protocol.TotalPrice], instance[protocol.TotalTime])
		for _, entry := range pinned {
			shown += fmt.Sprint(" ", entry.Path, "=", instance[entry.Path])
		}
		if m.SoftRules != nil {
			shown += fmt.Sprint(" ", len(verify.Evaluate(m, instance).Advice("")))
		}
		code := func(v flat.Var) int64 {
			code, _ := entries[v].Code(instance[entries[v].Path])
			return code
		}
		kept[shown] = kept[shown] || !slices.ContainsFunc(siblings, func(pair encode.Siblings) bool {
			return len(pair.Second) > 0 && !instance[entries[pair.Second[0]].Path].IsZero() &&
				slices.CompareFunc(pair.First, pair.Second, func(a, b flat.Var) int { return cmp.Compare(code(a), code(b)) }) > 0
		})
	}
	for shown, isKept := range kept {
		if !isKept {
			return shown, len(siblings)
		}
	}
	return "", len(siblings)
}

// checkSorting tries no pin and each single one, and returns how many pairs were sorted.
func checkSorting(t *testing.T, source string, steps int) (sorted int) {
	t.Helper()
	m, _ := model.Load([]byte(source), nil)
	if m == nil {
		return 0
	}
	u, _ := Model(m, nil)
	if u == nil || len(u.Interchangeable(nil)) == 0 {
		return 0
	}
	space, small := modeltest.Explore(m, steps)
	for i := 0; small && i < len(u.Entries); i++ { // The last entry is a total, which pins nothing.
		lost, pairs := sortingLoses(m, u, space.Instances, &u.Entries[i])
		if sorted += pairs; lost != "" {
			t.Fatalf("sorting loses %s of %s", lost, source)
		}
	}
	return sorted
}

func TestSortingSiblingsLosesNothing(t *testing.T) {
	// The twins are always interchangeable, so that each model has something to sort. The
	// two others differ, in their own variable and in what lies below them.
	parts := func(root, node, process string) string {
		return product(`"R": {"edges": {"a": {"to": "A", "card": 2}, "twin": {"to": "T", "card": 2}}, "rules": ["alldifferent(a.x)"]`+root+`},
			"A": {"variables": {"x": {"min": 1, "max": 2}}, "edges": {"b": {"to": "B"}, "extra": {"to": "T", "when": "x = 1"}}`+node+`},
			"B": {"variables": {"y": {"type": "bool"}}, "rules": ["y <-> A.x = 2"]}, "T": {}`, `"process": {`+cmp.Or(process, `"horizon": 0`)+`}`)
	}
	each := func(members string, horizon int) string {
		return parts("", "", fmt.Sprintf(`"horizon": %d, "activities": {"P": {"for_each": "B", %s}}`, horizon, members))
	}
	copies := func(members string) string {
		return product(`"R": {"edges": {"twin": {"to": "T", "card": 2}}}, "T": {}`, `"process": {"horizon": 2, "activities": {"P": {"card": 2, `+members+`}}}`)
	}
	for name, source := range map[string]string{
		"a pin further down":       parts("", "", ""),
		"position":                 parts("", `, "price": "x * position"`, ""),
		"previous":                 parts("", `, "price": "sum(previous.x)"`, ""),
		"a child by number":        parts(`, "price": "a[2].x"`, "", ""),
		"a recommendation":         parts("", `, "rules": [{"rule": "x < previous.x", "soft": true}]`, ""),
		"a pin on the work":        each(`"duration": "0 + B.y"`, 1),
		"a sequence of work":       each(`"sequential": true, "duration": 1, "price": "start * B.y"`, 2),
		"the position of the work": each(`"price": "position * B.y"`, 0),
		"work that is not alike":   each(`"duration": 1, "price": "start * (1 + 9 * B.y)"`, 2),
		"a pin on a copy":          copies(`"activities": {"Q": {"duration": 1}}`),
		"the position of a copy":   copies(`"duration": 1, "price": "position * start"`),
		"copies in a sequence":     copies(`"sequential": true`),
	} {
		t.Run(name, func(t *testing.T) {
			if checkSorting(t, source, 20_000) == 0 {
				t.Error("nothing was sorted")
			}
		})
	}
	for seed := range *seeds {
		checkSorting(t, string(modeltest.Rich(seed).Text()), 500)
	}
}
