package lower

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

type generator struct {
	*flat.Problem
	*rand.Rand
}

func (g generator) between(low, high int64) int64 { return low + g.Int64N(high-low+1) }

// variable returns one with up to size values, somewhere around 0.
func (g generator) variable(size int64) flat.Var {
	low := g.between(-size, 2)
	return g.NewVar("", low, low+g.between(0, size-1))
}

func (g generator) old() flat.Var { return flat.Var(g.IntN(len(g.Variables))) }

func (g generator) affine(v flat.Var) flat.Affine {
	return flat.Affine{Coefficient: g.between(-2, 2), Var: v, Offset: g.between(-2, 2)}
}

func (g generator) lit() flat.Lit {
	v := g.old()
	return flat.Lit{Var: v, Relation: flat.Relation(g.IntN(4)), Value: g.between(g.Variables[v].Min, g.Variables[v].Max)}
}

func (g generator) guard() []flat.Lit { return []flat.Lit{g.lit(), g.lit()}[:g.IntN(3)] }

func (g generator) optionals(count int) (optionals []flat.Optional) {
	for range count {
		optionals = append(optionals, flat.Optional{Present: g.lit(), Value: g.affine(g.old())})
	}
	return optionals
}

func (g generator) variables(count int, size int64) {
	for range count {
		g.variable(size)
	}
}

// compareWithBruteForce asks the engine about every assignment of random problems,
// with the origins on and, in a switchable engine, off.
func compareWithBruteForce(t *testing.T, seeds uint64, generate func(generator)) {
	t.Helper()
	for seed := range seeds {
		g := generator{flat.New(), rand.New(rand.NewPCG(seed, 2))}
		generate(g)
		checkRelaxation(t, seed, g.Problem, solutionsOf(g.Problem))
		plain := New(g.Problem)
		switchable := plain.Switchable()
		plain.Sync()
		switchable.Sync()
		for values := range assignments(g.Problem) {
			for _, check := range []struct {
				engine *Engine
				on     solver.Lit
				want   bool
			}{
				{plain, solver.True, values.satisfies(g.Problem, true)},
				{switchable, switchable.Switch(1), values.satisfies(g.Problem, true)},
				{switchable, solver.True, values.satisfies(g.Problem, false)},
			} {
				if got := accepts(check.engine, check.on, values); got != check.want {
					t.Fatalf("seed %d: accepts %v is %v for %+v", seed, values, got, *g.Problem)
				}
			}
		}
	}
}

func accepts(engine *Engine, on solver.Lit, values assignment) bool {
	assumptions := []solver.Lit{on}
	for v, value := range values {
		term := engine.Term(flat.Var(v))
		assumptions = append(assumptions, term.AtLeast(value), term.AtMost(value))
	}
	return engine.Solve(solver.Query{Assumptions: assumptions, Work: solver.Unlimited}) == solver.Satisfied
}

func TestClausesAndSums(t *testing.T) {
	compareWithBruteForce(t, 400, func(g generator) {
		g.variables(4, 5)
		g.Post(1, flat.Clause{g.lit(), g.lit()}, g.guard()...)
		for origin := range flat.Origin(2) {
			sum := flat.Linear{Relation: flat.Relation(g.IntN(4)), Constant: g.between(-3, 3)}
			for range g.between(1, 4) {
				sum.Terms = append(sum.Terms, flat.Term{Coefficient: []int64{1, -1, 1, -1, 2, -4}[g.IntN(6)], Var: g.old()})
			}
			g.Post(origin, sum, g.guard()...)
		}
	})
}

func TestLongSums(t *testing.T) {
	problem := flat.New()
	sum := flat.Linear{Relation: flat.Equal, Constant: 3 * 699}
	for range 700 {
		sum.Terms = append(sum.Terms, flat.Term{Coefficient: 3, Var: problem.NewVar("", 0, 1)})
	}
	problem.Post(1, sum)
	engine, off := New(problem), func(v flat.Var) flat.Lit { return flat.Lit{Var: v, Relation: flat.AtMost} }
	if engine.Refutes(off(1)) || engine.Min(engine.Term(700)) != 1 || !engine.Refutes(off(1), off(700)) {
		t.Error("exactly one of the 700 may be 0")
	}
}

func TestProductsAndQuotientsOfAnySign(t *testing.T) {
	compareWithBruteForce(t, 300, func(g generator) {
		g.variables(2, 6)
		left, right, result := g.affine(g.old()), g.affine(g.old()), g.NewVar("", -12, 12)
		if low, _ := g.Bounds(right); g.IntN(2) == 0 {
			right.Offset += 1 - low + g.between(0, 2)
			g.Post(flat.Definition, flat.Quotient{Result: result, Dividend: left, Divisor: right})
		} else {
			g.Post(flat.Definition, flat.Product{Result: result, Left: left, Right: right})
		}
	})
}

func TestElementMaximumAndAllDifferent(t *testing.T) {
	compareWithBruteForce(t, 200, func(g generator) {
		g.variables(3, 4)
		options := []flat.Affine{g.affine(g.old()), g.affine(g.old()), g.affine(g.old())}
		g.Post(flat.Definition, flat.Element{Result: g.variable(6), Index: g.NewVar("", 0, g.between(1, 2)), Options: options})
		if g.IntN(2) == 0 {
			g.Post(1, flat.Maximum{Result: g.affine(g.old()), Arguments: g.optionals(3)}, g.guard()...)
		} else {
			g.Post(1, flat.AllDifferent(g.optionals(3)), g.guard()...)
		}
	})
}

func TestTables(t *testing.T) {
	compareWithBruteForce(t, 200, func(g generator) {
		g.variables(3, 4)
		if g.IntN(40) == 0 {
			g.Variables[1].Max = largeDomain + 2
		}
		rows := &flat.Rows{Sets: [][]int64{nil, {}, {0}, {1}, {-1}, {2}, {-2, 0}, {1, 2, 3}}}
		for range 3 * g.IntN(12) {
			rows.Cells = append(rows.Cells, int32(g.IntN(len(rows.Sets))))
		}
		for range 2 {
			g.Post(1, flat.Table{Columns: []flat.Var{g.old(), g.old(), g.old()}, Rows: rows, Forbidden: g.IntN(2) == 0}, g.guard()...)
		}
	})
}

func TestResourcesWithEveryExtentAndSign(t *testing.T) {
	compareWithBruteForce(t, 250, func(g generator) {
		g.variables(2, 3)
		resource := flat.Resource{Initial: g.affine(g.old()), Min: g.between(-5, 0), Max: g.between(0, 5), HasMax: g.IntN(2) == 0}
		for task := range 2 {
			resource.Effects = append(resource.Effects,
				flat.Effect{Task: task, Amount: g.affine(flat.Var(g.IntN(3))), Extent: flat.Extent(g.IntN(6))})
			g.Tasks = append(g.Tasks, flat.Task{Present: []flat.Lit{flat.True, g.lit()}[g.IntN(2)]})
		}
		for i := range g.Tasks {
			task := &g.Tasks[i]
			task.Start, task.Duration, task.End = g.NewVar("", 0, 1), g.NewVar("", g.between(0, 1), 1), g.NewVar("", 0, 2)
			terms := []flat.Term{{Coefficient: -1, Var: task.End}, {Coefficient: 1, Var: task.Start}, {Coefficient: 1, Var: task.Duration}}
			g.Post(flat.Definition, flat.Linear{Terms: terms, Relation: flat.Equal})
		}
		g.Post(1, resource)
	})
}

func TestCompressionMergesAProductOfSetsIntoOneRow(t *testing.T) {
	rows := &flat.Rows{Sets: [][]int64{{0}, {1}, {2}}}
	for i := range int32(27) {
		rows.Cells = append(rows.Cells, i%3, i/3%3, i/9)
	}
	got := compress(rows, 3, func() {})
	if len(got.Cells) != 3 || !slices.Equal(got.Sets[got.Cells[1]], []int64{0, 1, 2}) {
		t.Errorf("got %+v", got)
	}
}
