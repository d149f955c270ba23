package compile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// product writes a model from its nodes, of which R is the root, and further
// members of the model.
func product(nodes string, members ...string) string {
	return `{"prodproc": 1, "product": {"root": "R", "nodes": {` + nodes + `}}` + strings.Join(append([]string{""}, members...), ", ") + `}`
}

func mustLoad(t testing.TB, source string) *model.Model {
	t.Helper()
	m, diagnostics := model.Load([]byte(source), nil)
	if m == nil {
		t.Fatalf("%v in %.2000s", diagnostics, source)
	}
	return m
}

func mustCompile(t testing.TB, source string) *encode.Unrolled {
	t.Helper()
	u, diagnostics := Model(mustLoad(t, source), nil)
	if u == nil {
		t.Fatalf("%v in %.2000s", diagnostics, source)
	}
	return u
}

func lookUpEntry(t testing.TB, u *encode.Unrolled, path string) *paths.Entry {
	t.Helper()
	entry, err := u.Lookup(path)
	if err != nil {
		t.Fatal(err)
	}
	return entry
}

// solutions lists the instances of the problem, with some more entries.
func solutions(u *encode.Unrolled, entries ...*paths.Entry) []protocol.Instance {
	found, complete := solutionsWithin(solver.Unlimited, u, entries...)
	if !complete {
		panic("the solver gave up")
	}
	return found
}

// solutionsWithin gives up where one instance takes more than so much work.
func solutionsWithin(work int64, u *encode.Unrolled, entries ...*paths.Entry) (found []protocol.Instance, complete bool) {
	for i := range u.Entries {
		entries = append(entries, &u.Entries[i])
	}
	engine := lower.New(u.Problem)
	engine.Sync()
	for {
		if outcome := engine.Solve(solver.Query{Work: work}); outcome != solver.Satisfied {
			return found, outcome == solver.Refuted
		}
		instance, other := protocol.Instance{}, flat.Clause{}
		for _, entry := range entries {
			if code := engine.Min(engine.Term(entry.Var)); entry.Present.Holds(engine.Min(engine.Term(entry.Present.Var))) {
				instance[entry.Path] = entry.Value(code)
				other = append(other, entry.Present.Not(), flat.Lit{Var: entry.Var, Relation: flat.NotEqual, Value: code})
			} else {
				other = append(other, entry.Present)
			}
		}
		found = append(found, instance)
		engine.AddClause(engine.Lits(other)...)
	}
}

func written(instances []protocol.Instance) []string {
	lines := make([]string, len(instances))
	for i, instance := range instances {
		for _, path := range slices.Sorted(maps.Keys(instance)) {
			lines[i] += fmt.Sprintf(" %s=%s", path, instance[path])
		}
	}
	slices.Sort(lines)
	return lines
}

// disagreement compares the problem's solutions with the instances that the
// verifier accepts. It is not tried if those take more than so many steps to list.
func disagreement(m *model.Model, u *encode.Unrolled, steps int) (difference string, tried bool) {
	space, ok := modeltest.Explore(m, steps)
	if !ok {
		return "", false
	}
	got, want := written(solutions(u)), written(space.Instances)
	for i := range max(len(got), len(want)) {
		if i == len(got) || i < len(want) && want[i] < got[i] {
			return "misses" + want[i], true
		}
		if i == len(want) || got[i] != want[i] {
			return "invents" + got[i], true
		}
	}
	return "", true
}

func agree(t *testing.T, source string) {
	t.Helper()
	if difference, tried := disagreement(mustLoad(t, source), mustCompile(t, source), 200_000); difference != "" || !tried {
		t.Fatalf("tried %v; the problem %s\nof %s", tried, difference, source)
	}
}
