package linearize

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/tabulate"
)

// scope is some listed variables, with a Boolean for each of their cases.
type scope struct {
	variables tabulate.Scope
	// cases is nil until the scope is used.
	cases []form
}

// A variable with at most so many values is listed as soon as a literal speaks of it.
const fewValues = 32

// chooseScopes gives a scope to every function that is not linear, to every small table
// and to the variables of literals. It returns the number of cases that they may need.
func (l *Linearizer) chooseScopes(constraints []flat.Constraint) (cases int) {
	var wanted []tabulate.Scope
	for _, constraint := range constraints {
		for _, lit := range literalsOf(constraint) {
			if f := l.functions.Of(lit.Var); isIdentity(f, lit.Var) && len(f.Values) <= fewValues {
				wanted = append(wanted, f.Scope)
			}
		}
		v, defines := tabulate.Defined(constraint)
		switch body := constraint.Body.(type) {
		case flat.Linear:
			wanted = append(wanted, l.ruleScope(body, defines))
			continue
		case flat.Table:
			variables, _ := l.tableScope(body)
			wanted = append(wanted, variables)
		case flat.Element:
			if f := l.functions.Of(body.Index); f != nil {
				wanted = append(wanted, f.Scope)
			}
		}
		if f := l.functions.Of(v); defines && f != nil && !isIdentity(f, v) {
			l.substituted[v], wanted = true, append(wanted, f.Scope)
		}
	}
	for size := tabulate.MaxCases; size > 1; size /= 2 { // Larger ones first, since they may contain the others.
		for _, variables := range wanted {
			if n := l.functions.Cases(variables); n <= size && 2*n > size && l.scopeWith(variables) == nil {
				l.addScope(variables)
				cases += n
			}
		}
	}
	return cases
}

func isIdentity(f *tabulate.Function, v flat.Var) bool {
	return f != nil && len(f.Scope) == 1 && f.Scope[0] == v
}

func (l *Linearizer) addScope(variables tabulate.Scope) {
	added := &scope{variables: variables}
	for _, v := range variables {
		l.scopes[v] = append(l.scopes[v], added)
	}
}

// scopeWith returns the first scope that contains the variables, or nil.
func (l *Linearizer) scopeWith(variables tabulate.Scope) *scope {
	if len(variables) == 0 {
		return &scope{cases: []form{constant(1)}}
	}
	for _, candidate := range l.scopes[variables[0]] {
		if candidate.variables.Contains(variables) {
			return candidate
		}
	}
	return nil
}

func (l *Linearizer) isListed(v flat.Var) bool { return len(l.scopes[v]) > 0 }

// casesOf makes the Booleans of a scope when they are first needed. Exactly one holds, and
// they agree with whatever else stands for the values of its variables.
func (l *Linearizer) casesOf(s *scope) []form {
	if s.cases != nil {
		return s.cases
	}
	s.cases = make([]form, l.functions.Cases(s.variables))
	some, possible := constant(-1), l.possibleCases(s.variables)
	for i := range s.cases {
		if possible[i] {
			var literals []solver.Lit
			for _, lit := range l.functions.Case(s.variables, i) {
				literals = append(literals, l.kernel.Lit(lit))
			}
			s.cases[i] = l.boolean(l.kernel.Conjunction(literals))
			some = some.plus(1, s.cases[i])
		}
	}
	l.requireZero(some)
	for _, v := range s.variables {
		l.demand(v)
		if _, indicates := l.functions.Indicated(v); indicates || l.scopes[v][0] != s {
			for _, value := range l.functions.Of(v).Values[1:] {
				equals := flat.Lit{Var: v, Relation: flat.Equal, Value: value}
				l.requireZero(difference(l.casesWhere(s, equals), l.literal(equals)))
			}
		}
	}
	return s.cases
}

// possibleCases rules out those in which an indicator contradicts its literal.
func (l *Linearizer) possibleCases(variables tabulate.Scope) []bool {
	possible := slices.Repeat([]bool{true}, l.functions.Cases(variables))
	for _, v := range variables {
		lit, indicates := l.functions.Indicated(v)
		if f := l.functions.Of(lit.Var); indicates && f != nil && variables.Contains(f.Scope) {
			indicator := l.functions.Over(v, variables)
			for i, value := range l.functions.Over(lit.Var, variables) {
				possible[i] = possible[i] && lit.Holds(value) == (indicator[i] == 1)
			}
		}
	}
	return possible
}

// casesWhere returns a form that is 1 in the cases in which a literal holds. A literal and its
// opposite use the same Booleans, the fewer ones, so that they cancel where a row has both.
func (l *Linearizer) casesWhere(s *scope, lit flat.Lit) (where form) {
	cases, values, holding := l.casesOf(s), l.functions.Over(lit.Var, s.variables), 0
	for _, value := range values {
		holding += int(zeroOrOne(lit.Holds(value)))
	}
	if more := 2*holding - len(values); more > 0 || more == 0 && lit.Holds(values[0]) {
		return complement(l.casesWhere(s, lit.Not()))
	}
	for i, value := range values {
		if lit.Holds(value) {
			where = where.plus(1, cases[i])
		}
	}
	return where
}

// byCase returns the form that has a value for each case. The least is its offset.
func (l *Linearizer) byCase(s *scope, values []int64) form {
	least := slices.Min(values)
	sum := constant(least)
	for i, holds := range l.casesOf(s) {
		sum = sum.plus(values[i]-least, holds)
	}
	return sum
}

// home returns the scope over whose cases a variable is written, or nil for a column.
func (l *Linearizer) home(v flat.Var) *scope {
	if !l.substituted[v] && !l.isListed(v) {
		return nil
	}
	return l.scopeWith(l.functions.Of(v).Scope)
}

func (l *Linearizer) variable(v flat.Var) form {
	if lit, indicates := l.functions.Indicated(v); indicates {
		return l.literal(lit)
	}
	if s := l.home(v); s != nil {
		return l.byCase(s, l.functions.Over(v, s.variables))
	}
	l.demand(v)
	return l.column(l.kernel.Term(v))
}

// literal returns a form that is 1 where a literal holds, and 0 elsewhere.
func (l *Linearizer) literal(lit flat.Lit) form {
	if variable := l.problem.Variables[lit.Var]; variable.Max-variable.Min <= 1 {
		atMin, atMax := zeroOrOne(lit.Holds(variable.Min)), zeroOrOne(lit.Holds(variable.Max))
		return constant(atMin).plus(atMax-atMin, l.affine(flat.Affine{Coefficient: 1, Var: lit.Var, Offset: -variable.Min}))
	}
	if s := l.home(lit.Var); s != nil {
		return l.casesWhere(s, lit)
	}
	if lit.Relation == flat.AtMost || lit.Relation == flat.NotEqual {
		return complement(l.literal(lit.Not()))
	}
	if _, found := l.literals[lit]; !found {
		l.literals[lit] = l.boolean(l.kernel.Lit(lit))
		l.link(lit, l.literals[lit])
	}
	return l.literals[lit]
}

// link ties a column to the Boolean for its being at least, or exactly, a value.
func (l *Linearizer) link(lit flat.Lit, holds form) {
	above := flat.Affine{Coefficient: 1, Var: lit.Var, Offset: -lit.Value}
	l.requireAffineUnless(complement(holds), above.Negated())
	if lit.Relation == flat.Equal {
		l.requireAffineUnless(complement(holds), above)
		return
	}
	above.Offset++
	l.requireAffineUnless(holds, above)
}

func zeroOrOne(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
