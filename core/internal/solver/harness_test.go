package solver

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// trial is a small random problem, posted to a solver and written out as checks.
type trial struct {
	*Solver
	*rand.Rand
	t      *testing.T
	checks []func(world) bool
	// free counts the variables that the test made. The solver's own come later.
	free int
}

// world holds a value for each variable.
type world []int64

func (w world) value(t Term) int64 {
	if t.View.isNegated() {
		return t.Offset - w[t.View.variable()]
	}
	return t.Offset + w[t.View.variable()]
}

func (w world) holds(lit Lit) bool { return w.value(Term{View: lit.View}) >= lit.Bound }

func (w world) holdsAll(literals []Lit) bool {
	return !slices.ContainsFunc(literals, func(lit Lit) bool { return !w.holds(lit) })
}

func (r *trial) between(low, high int64) int64 { return low + r.Int64N(high-low+1) }

// term returns a new variable's term that ranges from low to high, behind a
// random sign and offset.
func (r *trial) term(low, high int64) Term {
	offset := r.between(-3, 3)
	if r.IntN(2) == 0 {
		return r.NewVar(low-offset, high-offset).Plus(offset)
	}
	return r.NewVar(offset-high, offset-low).Negated().Plus(offset)
}

func (r *trial) maybe() Lit {
	if r.IntN(2) == 0 {
		return True
	}
	return r.NewBool()
}

func (r *trial) literal(variables int) Lit {
	view := View(2 + r.IntN(2*variables-2))
	low, high := r.Bounds(Term{View: view})
	return Lit{view, r.between(min(low+1, high), max(low, high))}
}

func (r *trial) require(check func(world) bool) { r.checks = append(r.checks, check) }

// worlds returns every solution within the given bounds.
func (r *trial) worlds(lower []int64) []world {
	worlds := []world{nil}
	for view := 0; view < len(lower); view += 2 {
		var longer []world
		for _, w := range worlds {
			for value := lower[view]; value <= -lower[view+1]; value++ {
				longer = append(longer, append(slices.Clone(w), value))
			}
		}
		worlds = longer
	}
	return slices.DeleteFunc(worlds, func(w world) bool {
		return slices.ContainsFunc(r.checks, func(check func(world) bool) bool { return !check(w) })
	})
}

// compareWithBruteForce runs many trials of a problem. declare makes the
// variables, and returns the function that posts the constraints.
func compareWithBruteForce(t *testing.T, declare func(*trial) (post func())) {
	t.Helper()
	for seed := range uint64(150) {
		r := &trial{Solver: New(), Rand: rand.New(rand.NewPCG(seed, 1)), t: t}
		post := declare(r)
		declared := slices.Clone(r.lower)
		r.free = len(declared) / 2
		post()
		solutions := r.worlds(declared)
		for range 25 {
			r.query(solutions)
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func (r *trial) query(solutions []world) {
	assumed := make([]Lit, r.IntN(6))
	for i := range assumed {
		assumed[i] = r.literal(r.free)
	}
	r.Propagate(assumed)
	r.checkExplanations(solutions)
	guide := Guide{Wishes: []Lit{r.literal(r.free), r.literal(r.free)}}
	switch r.Solve(Query{Assumptions: assumed, Guide: guide, Patience: r.between(0, 2), Work: Unlimited}) {
	case Satisfied:
		found := world(r.activity.solution[:r.free])
		if !found.holdsAll(assumed) || !slices.ContainsFunc(solutions, func(w world) bool { return slices.Equal(w, found) }) {
			r.t.Errorf("%v is no solution under %v", found, assumed)
		}
		r.checkExplanations(solutions)
	case Refuted:
		var core []Lit
		for _, i := range r.Core() {
			core = append(core, assumed[i])
		}
		r.checkImplication(solutions, core, False)
	case Unknown:
		r.t.Error("no answer")
	}
}

// checkExplanations asks for every inference on the trail, and every weakening of
// it, that its explanation held earlier and implies it.
func (r *trial) checkExplanations(solutions []world) {
	for at, e := range r.trail {
		for bound := e.old + 1; bound <= e.bound && e.reason.cause != byDecision && e.level > 0; bound++ {
			r.antecedents = r.antecedents[:0]
			r.explain(Lit{e.view, bound}, e.reason, int32(at))
			for _, lit := range r.antecedents {
				if !r.trueAt(lit, int32(at)) {
					r.t.Errorf("event %d rests on %v, which did not hold yet", at, lit)
				}
			}
			r.checkImplication(solutions, r.antecedents, Lit{e.view, bound})
		}
	}
}

// checkImplication passes over literals of variables that the solver made itself.
func (r *trial) checkImplication(solutions []world, premises []Lit, conclusion Lit) {
	isOwn := func(lit Lit) bool { return int(lit.View.variable()) >= r.free }
	if isOwn(conclusion) || slices.ContainsFunc(premises, isOwn) {
		return
	}
	for _, w := range solutions {
		if w.holdsAll(premises) && !w.holds(conclusion) {
			r.t.Errorf("%v does not imply %v: see %v", premises, conclusion, w)
			return
		}
	}
}
