package lower

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// A variable with at most this many values gets a literal for each as soon as
// one is needed. A larger one gets only those that are asked for.
const smallDomain = 32

// Lit returns the solver's literal for a flat one. It may add a Boolean.
func (e *Engine) Lit(lit flat.Lit) solver.Lit {
	switch lit.Relation {
	case flat.AtLeast:
		return e.terms[lit.Var].AtLeast(lit.Value)
	case flat.AtMost:
		return e.terms[lit.Var].AtMost(lit.Value)
	case flat.Equal:
		return e.equals(lit.Var, lit.Value)
	case flat.NotEqual:
		return e.equals(lit.Var, lit.Value).Not()
	}
	panic("lower: unknown relation")
}

// Lits is Lit for each of the literals.
func (e *Engine) Lits(literals []flat.Lit) []solver.Lit {
	lowered := make([]solver.Lit, len(literals))
	for i, lit := range literals {
		lowered[i] = e.Lit(lit)
	}
	return lowered
}

// Domain returns the literals for a variable's values, counted from its least,
// or nil if it has none.
func (e *Engine) Domain(v flat.Var) *solver.Domain { return e.domains[v] }

func (e *Engine) size(v flat.Var) int64 {
	return e.problem.Variables[v].Max - e.problem.Variables[v].Min + 1
}

func (e *Engine) equals(v flat.Var, value int64) solver.Lit {
	variable, term := e.problem.Variables[v], e.terms[v]
	switch {
	case value < variable.Min || value > variable.Max:
		return solver.False
	case value == variable.Min:
		return term.AtMost(value)
	case value == variable.Max:
		return term.AtLeast(value)
	case e.size(v) <= smallDomain || e.domains[v] != nil:
		return e.domain(v).Equals(int(value - variable.Min))
	}
	if e.equalities[v] == nil {
		e.equalities[v] = map[int64]solver.Lit{}
	}
	if _, found := e.equalities[v][value]; !found {
		e.equalities[v][value] = e.Both(term.AtLeast(value), term.AtMost(value))
	}
	return e.equalities[v][value]
}

func (e *Engine) domain(v flat.Var) *solver.Domain {
	if e.domains[v] == nil {
		least := e.problem.Variables[v].Min
		e.domains[v] = e.NewDomain(e.terms[v].Plus(-least), int(e.size(v)))
		for _, value := range slices.Sorted(maps.Keys(e.equalities[v])) {
			e.addEquivalence(e.equalities[v][value], e.domains[v].Equals(int(value-least)))
		}
	}
	return e.domains[v]
}

func (e *Engine) addEquivalence(a, b solver.Lit) {
	e.AddClause(a.Not(), b)
	e.AddClause(a, b.Not())
}

// Conjunction returns a literal that holds exactly when all of these do.
func (e *Engine) Conjunction(literals []solver.Lit) solver.Lit {
	conjunction := solver.True
	for _, lit := range literals {
		pair := [2]solver.Lit{conjunction, lit}
		if _, found := e.conjunctions[pair]; !found {
			e.conjunctions[pair] = e.Both(conjunction, lit)
		}
		conjunction = e.conjunctions[pair]
	}
	return conjunction
}

func (e *Engine) addGuardedClause(guards []solver.Lit, literals ...solver.Lit) {
	for _, guard := range guards {
		literals = append(literals, guard.Not())
	}
	e.AddClause(literals...)
}

func (e *Engine) optionals(guard solver.Lit, optionals []flat.Optional) []solver.Optional {
	lowered := make([]solver.Optional, len(optionals))
	for i, optional := range optionals {
		present := e.Conjunction([]solver.Lit{guard, e.Lit(optional.Present)})
		lowered[i] = solver.Optional{Present: present, Term: e.affine(optional.Value)}
	}
	return lowered
}
