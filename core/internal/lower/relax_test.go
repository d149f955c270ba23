package lower

import (
	"math"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

func solutionsOf(problem *flat.Problem) (solutions []assignment) {
	for values := range assignments(problem) {
		if values.satisfies(problem, true) {
			solutions = append(solutions, slices.Clone(values))
		}
	}
	return solutions
}

// checkRelaxation requires that every solution satisfy every row, and that no row be too large.
func checkRelaxation(t *testing.T, seed uint64, problem *flat.Problem, solutions []assignment) {
	t.Helper()
	plain := New(problem)
	for _, engine := range []*Engine{plain, plain.Switchable()} {
		engine.Sync()
		rows := engine.linearizer.Relax().Rows
		for _, values := range solutions {
			if !accepts(engine, engine.Switch(1), values) {
				t.Fatalf("seed %d: the relaxation's definitions rule out %v", seed, values)
			}
			for _, row := range rows {
				activity, magnitude := int64(0), 0.0
				for _, addend := range row.Addends {
					activity += addend.Coefficient * engine.Min(solver.Term{View: addend.View})
					magnitude += math.Abs(float64(addend.Coefficient))
				}
				if magnitude > 1<<60 || activity < row.Low || activity > row.High {
					t.Fatalf("seed %d: %v breaks %v in %+v", seed, values, row, *problem)
				}
			}
		}
	}
}

func forceRelaxation(t *testing.T) {
	t.Helper()
	solver.ForceRelaxation = true
	t.Cleanup(func() { solver.ForceRelaxation = false })
}

func TestTheRelaxationKeepsEveryOptimum(t *testing.T) {
	forceRelaxation(t)
	undecided := 0
	for seed := range uint64(250) {
		c, totals, solutions := newCatalogue(seed)
		checkRelaxation(t, seed, c.Problem, solutions[:min(len(solutions), 20)])
		engine := New(c.Problem)
		if seed%3 == 0 {
			engine = engine.Switchable()
		}
		engine.Sync()
		for range 8 {
			objective, given := flat.Affine{Coefficient: 1 - 2*c.between(0, 1), Var: totals[c.IntN(3)]}, c.guard()
			least := int64(solver.Unlimited)
			for _, values := range solutions {
				if !slices.ContainsFunc(given, func(lit flat.Lit) bool { return !values.holds(lit) }) {
					least = min(least, values.value(objective))
				}
			}
			right, decided := engine.confirms(append(engine.Lits(given), engine.Switch(1)), engine.affine(objective), least)
			if !right {
				t.Fatalf("seed %d: the least value of %v under %v is %d", seed, objective, given, least)
			}
			if !decided {
				undecided++
				break
			}
		}
	}
	// Bounds can creep where a price of many digits cancels itself, by steps too small for a float.
	if undecided > 5 {
		t.Errorf("%d problems were left undecided", undecided)
	}
}

// confirms compares the engine's answers with the least value of a term, which is
// Unlimited if there is no solution.
func (e *Engine) confirms(assumptions []solver.Lit, term solver.Term, least int64) (right, decided bool) {
	within := func(limit int64) solver.Outcome {
		return e.Solve(solver.Query{Assumptions: append(slices.Clip(assumptions), term.AtMost(limit)), Work: 2e6})
	}
	below := within(least - 1)
	if below != solver.Refuted || least == solver.Unlimited {
		return below != solver.Satisfied, below == solver.Refuted
	}
	if at := within(least); at != solver.Satisfied || e.Min(term) != least {
		return at == solver.Unknown, false
	}
	bound, outcome := e.LowerBound(assumptions, term)
	return outcome != solver.Refuted && bound <= least, true
}

func TestTheRelaxationEndsACreepOfBounds(t *testing.T) {
	problem := flat.New()
	x, y, z := problem.NewVar("", 0, 1e9), problem.NewVar("", 0, 1e9), problem.NewVar("", 0, 500)
	for _, pair := range [][2]flat.Var{{x, y}, {y, x}} {
		terms := []flat.Term{{Coefficient: 2, Var: pair[0]}, {Coefficient: -2, Var: pair[1]}, {Coefficient: 3, Var: z}}
		problem.Post(1, flat.Linear{Terms: terms, Relation: flat.AtMost})
	}
	if !New(problem).Refutes(flat.Lit{Var: z, Value: 100}) {
		t.Error("x and y cannot each be less than the other")
	}
}

func TestARowWhoseCasesWouldOverflowIsLeftOut(t *testing.T) {
	const large = flat.MaxMagnitude / 2
	problem := flat.New()
	index, price := problem.NewVar("", 0, 99), problem.NewVar("", 0, large)
	options := append(slices.Repeat([]flat.Affine{flat.Constant(large)}, 99), flat.Constant(0))
	problem.Post(flat.Definition, flat.Element{Result: price, Index: index, Options: options})
	problem.Post(1, flat.Linear{Terms: []flat.Term{{Coefficient: 1, Var: price}}, Relation: flat.AtLeast, Constant: 1})
	checkRelaxation(t, 0, problem, []assignment{{0, 7, large}})
}

func TestOnlyAnEquivalenceMakesAnIndicator(t *testing.T) {
	compareWithBruteForce(t, 100, func(g generator) {
		g.variables(2, 4)
		implied, implying := g.lit(), g.lit()
		b := flat.Lit{Var: g.NewVar("", 0, 1), Value: 1}
		g.Post(flat.Definition, flat.Clause{b.Not(), implied})
		g.Post(flat.Definition, flat.Clause{b, implying.Not()})
		g.Post(1, flat.Clause{b.Not(), g.lit()})
	})
}

func TestAnIndicatorOfAValueAddsNoRow(t *testing.T) {
	problem := flat.New()
	place := problem.NewVar("place", 0, 7)
	for value := range int64(8) {
		holds := flat.Lit{Var: problem.NewVar("", 0, 1), Relation: flat.AtLeast, Value: 1}
		equals := flat.Lit{Var: place, Relation: flat.Equal, Value: value}
		problem.Post(flat.Definition, flat.Clause{holds.Not(), equals})
		problem.Post(flat.Definition, flat.Clause{holds, equals.Not()})
	}
	engine := New(problem)
	engine.Sync()
	if rows := engine.linearizer.Relax().Rows; len(rows) != 1 {
		t.Errorf("there are %d rows, and not just the one that says that some value holds", len(rows))
	}
}
