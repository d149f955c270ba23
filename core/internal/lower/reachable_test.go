package lower

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

func TestExactSumsKeepEverySolutionAndNoOther(t *testing.T) {
	for seed := range uint64(200) {
		c := &catalogue{generator: generator{flat.New(), rand.New(rand.NewPCG(seed, 6))}, digits: int(seed % 3), choices: 4}
		for range c.choices {
			c.NewVar("", 0, c.between(1, 2))
		}
		exact := flat.Linear{Relation: flat.Equal, Terms: []flat.Term{{Coefficient: 1, Var: c.choice()}}}
		for choice := range flat.Var(c.choices) {
			exact.Terms = append(exact.Terms, flat.Term{Coefficient: c.between(-3, 3), Var: c.part(1 + choice)})
		}
		all := c.completed()
		for _, term := range exact.Terms {
			exact.Constant += term.Coefficient * all[int(seed)%len(all)][term.Var]
		}
		c.Post(1, exact, c.guard()...)
		engine := New(c.Problem).Switchable()
		engine.Sync()
		for _, values := range all {
			choices := values[:1+c.choices]
			if accepts(engine, engine.Switch(1), choices) != values.satisfies(c.Problem, true) || !accepts(engine, solver.True, choices) {
				t.Fatalf("seed %d: wrong about %v", seed, values)
			}
		}
	}
}

func TestASumThatCannotBeReachedNeedsNoSearch(t *testing.T) {
	problem := flat.New()
	filler := problem.NewVar("", 0, 120)
	wall, indices := flat.Linear{Terms: []flat.Term{{Coefficient: 1, Var: filler}}, Relation: flat.Equal, Constant: 3170}, []flat.Var{}
	for range 5 {
		index, width := problem.NewVar("", 0, 2), problem.NewVar("", 400, 1000)
		options := []flat.Affine{flat.Constant(400), flat.Constant(450), flat.Constant(1000)}
		problem.Post(flat.Definition, flat.Element{Result: width, Index: index, Options: options})
		wall.Terms, indices = append(wall.Terms, flat.Term{Coefficient: 1, Var: width}), append(indices, index)
	}
	problem.Post(1, wall)
	if !New(problem).Refutes() {
		t.Error("one wide cabinet leaves 2800 at most, and two make 3200 at least")
	}
	problem.Variables[filler].Min = -30
	engine := New(problem)
	if engine.Refutes() || !slices.ContainsFunc(indices, func(v flat.Var) bool { return engine.IsFalse(engine.equals(v, 1)) }) {
		t.Error("3200 is two wide and three narrow cabinets, and no others")
	}
}
