// Package linearize writes the linear relaxation of a flat problem: rows over the
// solver's variables that hold in every solution.
//
// Whatever is a function of a few listed variables becomes a sum over a Boolean for each
// of their cases, so that a value's price, weight and rating move together (cases.go).
// Any other variable is a column, and its definition becomes rows when the column is first
// used (rows.go). Like columns get a count, to branch on (counts.go).
//
// To leave a constraint out is always sound. That is done with all that speaks of times,
// on which a relaxation is weak, and with rows whose numbers would be too large (form.go).
package linearize

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

// Kernel is the solver's side of a problem that it has loaded.
type Kernel interface {
	// Loaded returns how many of the constraints it has.
	Loaded() int
	Term(v flat.Var) solver.Term
	Lit(lit flat.Lit) solver.Lit
	// Switch is true while the constraints of an origin are in force.
	Switch(origin flat.Origin) solver.Lit
	// Conjunction and Sum return what always equals that of their arguments.
	Conjunction(literals []solver.Lit) solver.Lit
	Sum(addends []solver.Addend) solver.Term

	Bounds(t solver.Term) (low, high int64)
	NewBool() solver.Lit
	AddClause(literals ...solver.Lit)
}

// Linearizer holds the relaxation of as much of a problem as it has seen.
type Linearizer struct {
	kernel     Kernel
	problem    *flat.Problem
	functions  *tabulate.Functions
	relaxation solver.Relaxation
	next       int // constraint

	isTime map[flat.Var]bool
	// definitions holds the constraint of each defined variable, until its column is used.
	// It then waits among those that are still to be written.
	definitions map[flat.Var]flat.Constraint
	waiting     []flat.Constraint
	// substituted are the variables that are written as sums over cases.
	substituted map[flat.Var]bool
	scopes      map[flat.Var][]*scope // those with the variable, the largest first
	cases       int                   // of all scopes

	booleans map[solver.Lit]form
	literals map[flat.Lit]form
	likeness likeness
}

// Beyond this many rows or cases, a pivot would cost more than it is likely to bring.
const (
	maxRows  = 4000
	maxCases = 30_000
)

// New returns a linearizer that has seen nothing yet.
func New(kernel Kernel, problem *flat.Problem, functions *tabulate.Functions) *Linearizer {
	return &Linearizer{
		kernel: kernel, problem: problem, functions: functions,
		isTime: map[flat.Var]bool{}, definitions: map[flat.Var]flat.Constraint{}, substituted: map[flat.Var]bool{},
		scopes: map[flat.Var][]*scope{}, booleans: map[solver.Lit]form{}, literals: map[flat.Lit]form{},
	}
}

// Relax takes in the constraints that the kernel has loaded since the last call, and returns
// the whole relaxation.
func (l *Linearizer) Relax() solver.Relaxation {
	l.functions.Sync()
	constraints := l.problem.Constraints[l.next:l.kernel.Loaded()]
	l.next += len(constraints)
	for _, task := range l.problem.Tasks {
		l.isTime[task.Start], l.isTime[task.End] = !l.isFixed(task.Start), !l.isFixed(task.End)
	}
	totals := l.sortOut(constraints)
	if l.cases += l.chooseScopes(constraints); l.cases > maxCases {
		return l.relaxation
	}
	for _, v := range totals {
		if !l.substituted[v] && !l.isListed(v) {
			l.variable(v)
			l.relaxation.Totals = append(l.relaxation.Totals, l.kernel.Term(v).View)
		}
	}
	for i := 0; i < len(l.waiting) && len(l.relaxation.Rows) < maxRows; i++ {
		l.write(l.waiting[i])
	}
	l.waiting = nil
	l.addCounts()
	return l.relaxation
}

// sortOut parts the definitions from the other constraints, which it puts in waiting. It
// returns the defined variables that a caller may bound: those with a name, or with no use.
func (l *Linearizer) sortOut(constraints []flat.Constraint) (totals []flat.Var) {
	used := map[flat.Var]bool{}
	for _, task := range l.problem.Tasks {
		used[task.Duration] = true
	}
	isDuration := maps.Clone(used)
	for _, constraint := range constraints {
		v, defines := tabulate.Defined(constraint)
		variables := variablesOf(constraint)
		for _, other := range variables {
			used[other] = used[other] || !defines || other != v
		}
		_, isDefined := l.definitions[v]
		switch {
		case slices.ContainsFunc(variables, func(v flat.Var) bool { return l.isTime[v] }):
		case defines && !isDefined:
			l.definitions[v], totals = constraint, append(totals, v)
		default:
			l.waiting = append(l.waiting, constraint)
		}
	}
	return slices.DeleteFunc(totals, func(v flat.Var) bool {
		return isDuration[v] || used[v] && l.problem.Variables[v].Name == ""
	})
}

func (l *Linearizer) isFixed(v flat.Var) bool {
	return l.problem.Variables[v].Min == l.problem.Variables[v].Max
}

// demand has the definition of a variable written, if that is still to do.
func (l *Linearizer) demand(v flat.Var) {
	if definition, found := l.definitions[v]; found {
		l.waiting = append(l.waiting, definition)
		delete(l.definitions, v)
	}
}
