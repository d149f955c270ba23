// Package lower loads a flat problem into the solver, whose kernel is smaller
// than the problem's language.
//
// Variables that differ by a constant become one. Equalities with a value become
// Booleans (literals.go). Sums become clauses, differences or trees of short sums
// (linear.go). Products are shifted until no factor is negative (arithmetic.go).
// An exact sum of listed values also gets its reachable totals (reachable.go).
// Tables are compressed (table.go). Every resource, whatever its extents and
// signs, becomes one or two cumulative constraints (resource.go). The solver asks
// package linearize for the linear relaxation, if it ever wants one.
package lower

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/linearize"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

// Engine is a solver that holds a flat problem.
type Engine struct {
	*solver.Solver
	problem *flat.Problem

	terms                    []solver.Term // by flat variable
	nextConstraint, nextTask int

	isTime       map[solver.View]bool
	isScheduled  map[flat.Var]bool // the times and the durations of tasks
	domains      map[flat.Var]*solver.Domain
	equalities   map[flat.Var]map[int64]solver.Lit // where there is no domain
	conjunctions map[[2]solver.Lit]solver.Lit
	scaled       map[solver.Addend]solver.Term
	tables       map[*flat.Rows]*compressedTable
	arrays       map[*flat.Array]*solver.Array

	functions  *tabulate.Functions
	linearizer *linearize.Linearizer

	// switches is nil unless the engine is switchable.
	switches map[flat.Origin]solver.Lit
}

// New returns an engine for a problem. [Engine.Sync] loads it.
func New(problem *flat.Problem) *Engine {
	e := &Engine{
		Solver: solver.New(), problem: problem, functions: tabulate.New(problem),
		isTime:       map[solver.View]bool{},
		isScheduled:  map[flat.Var]bool{},
		domains:      map[flat.Var]*solver.Domain{},
		equalities:   map[flat.Var]map[int64]solver.Lit{},
		conjunctions: map[[2]solver.Lit]solver.Lit{},
		scaled:       map[solver.Addend]solver.Term{},
		tables:       map[*flat.Rows]*compressedTable{},
		arrays:       map[*flat.Array]*solver.Array{},
	}
	e.linearizer = linearize.New(e, problem, e.functions)
	return e
}

// Switchable returns a second engine for the same problem, in which the
// constraints of an origin hold only while its [Engine.Switch] is true.
func (e *Engine) Switchable() *Engine {
	twin := New(e.problem)
	twin.switches, twin.tables, twin.Interrupt = map[flat.Origin]solver.Lit{}, e.tables, e.Interrupt
	return twin
}

// Switch returns the literal that turns an origin on. It is true for one that
// has no constraints, or cannot be turned off.
func (e *Engine) Switch(origin flat.Origin) solver.Lit { return e.switches[origin] }

// Sync loads what was added to the problem since the last call. It calls
// Interrupt now and then, so that a host stays alive, but always finishes.
func (e *Engine) Sync() {
	constraints := e.problem.Constraints[e.nextConstraint:]
	e.nextConstraint = len(e.problem.Constraints)
	e.addVariables(constraints)
	for _, task := range e.problem.Tasks[e.nextTask:] {
		e.isScheduled[task.Start], e.isScheduled[task.End], e.isScheduled[task.Duration] = true, true, true
		for _, time := range []solver.Term{e.terms[task.Start], e.terms[task.End]} {
			e.isTime[time.View], e.isTime[time.View.Negated()] = true, true
		}
	}
	e.nextTask = len(e.problem.Tasks)
	for i, constraint := range constraints {
		if _, isTable := constraint.Body.(flat.Table); isTable || i%256 == 0 {
			e.pause()
		}
		e.add(constraint)
	}
	if len(constraints) > 0 {
		e.SetRelaxer(e.linearizer)
	}
}

func (e *Engine) pause() {
	if e.Interrupt != nil {
		e.Interrupt()
	}
}

// Refutes reports whether propagation shows that the literals cannot all hold.
func (e *Engine) Refutes(literals ...flat.Lit) bool {
	e.Sync()
	return e.Propagate(e.Lits(literals)) == solver.Refuted
}

// Term returns the solver's term for a variable.
func (e *Engine) Term(v flat.Var) solver.Term { return e.terms[v] }

func (e *Engine) addVariables(constraints []flat.Constraint) {
	aliases := e.findAliases(constraints)
	for v := flat.Var(len(e.terms)); int(v) < len(e.problem.Variables); v++ {
		variable := e.problem.Variables[v]
		var term solver.Term
		switch alias, found := aliases[v]; {
		case variable.Min == variable.Max:
			term = solver.Constant(variable.Min)
		case found:
			term = e.affine(alias)
			e.AddClause(term.AtLeast(variable.Min))
			e.AddClause(term.AtMost(variable.Max))
		default:
			term = e.NewVar(variable.Min, variable.Max)
		}
		e.terms = append(e.terms, term)
	}
}

// findAliases finds the variables that always are an earlier one, or its
// negation, plus a constant, as the end of a task with a fixed duration is.
func (e *Engine) findAliases(constraints []flat.Constraint) map[flat.Var]flat.Affine {
	aliases := map[flat.Var]flat.Affine{}
	var open []flat.Term
	for _, constraint := range constraints {
		sum, isLinear := constraint.Body.(flat.Linear)
		if !isLinear || sum.Relation != flat.Equal || len(constraint.Guard) > 0 || constraint.Origin != flat.Definition {
			continue
		}
		open = open[:0]
		for _, term := range sum.Terms {
			if variable := e.problem.Variables[term.Var]; variable.Min == variable.Max {
				sum.Constant -= term.Coefficient * variable.Min
			} else {
				open = append(open, term)
			}
		}
		if len(open) != 2 || open[0].Var == open[1].Var || abs(open[0].Coefficient) != 1 || abs(open[1].Coefficient) != 1 {
			continue
		}
		earlier, later := open[0], open[1]
		if earlier.Var > later.Var {
			earlier, later = later, earlier
		}
		sign := later.Coefficient
		aliases[later.Var] = flat.Affine{Coefficient: -sign * earlier.Coefficient, Var: earlier.Var, Offset: sign * sum.Constant}
	}
	return aliases
}

func (e *Engine) add(constraint flat.Constraint) {
	guards := e.Lits(constraint.Guard)
	if e.switches != nil && constraint.Origin != flat.Definition {
		if _, found := e.switches[constraint.Origin]; !found {
			e.switches[constraint.Origin] = e.NewBool()
		}
		guards = append(guards, e.switches[constraint.Origin])
	}
	switch body := constraint.Body.(type) {
	case flat.Clause:
		e.addGuardedClause(guards, e.Lits(body)...)
	case flat.Linear:
		e.Require(body, guards...)
		if body.Relation == flat.Equal && constraint.Origin != flat.Definition {
			e.addReachableSum(body, guards)
		}
	case flat.Product:
		e.addProduct(e.terms[body.Result], e.affine(body.Left), e.affine(body.Right))
	case flat.Quotient:
		e.addQuotient(e.terms[body.Result], e.affine(body.Dividend), e.affine(body.Divisor))
	case flat.Element:
		e.addElement(body)
	case flat.Piecewise:
		e.addPiecewise(body)
	case flat.Lookup:
		e.addLookup(body)
	case flat.Maximum:
		e.AddMaximum(e.Conjunction(guards), e.affine(body.Result), e.optionals(solver.True, body.Arguments))
	case flat.AllDifferent:
		e.AddAllDifferent(e.optionals(e.Conjunction(guards), body))
	case flat.Table:
		e.addTable(guards, body)
	case flat.Resource:
		e.addResource(e.Conjunction(guards), body)
	default:
		panic("lower: unknown kind of constraint")
	}
}

func abs(n int64) int64 { return max(n, -n) }
