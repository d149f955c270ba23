// Package tabulate finds the variables of a flat problem that are functions of a few
// small ones, such as the price of a part with two listed properties, and lists their values.
package tabulate

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// MaxCases is the most that a scope may have.
const MaxCases = 128

// Scope is some variables, ascending. A case gives each a value, and cases are numbered
// as digits count: the first variable varies fastest.
type Scope []flat.Var

// Function has a value for each case of its scope.
type Function struct {
	Scope  Scope
	Values []int64
}

// Functions is what is known of the variables of a problem.
type Functions struct {
	problem   *flat.Problem
	functions []*Function // by variable
	// definitions holds, by variable, the body that defines it from earlier ones, or nil.
	definitions []flat.Body
	indicated   map[flat.Var]flat.Lit
	next        int // constraint
}

// New returns the functions of a problem. [Functions.Sync] finds them.
func New(problem *flat.Problem) *Functions {
	return &Functions{problem: problem, indicated: map[flat.Var]flat.Lit{}}
}

// Sync takes in what was added to the problem since the last call.
func (t *Functions) Sync() {
	first := len(t.functions)
	t.definitions = append(t.definitions, make([]flat.Body, len(t.problem.Variables)-first)...)
	for ; t.next < len(t.problem.Constraints); t.next++ {
		constraint := t.problem.Constraints[t.next]
		if v, defines := Defined(constraint); defines && int(v) >= first && t.definitions[v] == nil {
			t.definitions[v] = constraint.Body
		} else if t.next > 0 {
			t.noteIndicator(t.problem.Constraints[t.next-1], constraint)
		}
	}
	for v := first; v < len(t.problem.Variables); v++ {
		t.functions = append(t.functions, t.tabulate(flat.Var(v)))
	}
}

// Of returns a variable as a function, or nil. In every solution, it has the value of
// the case that holds. A small variable that is no function of others is one of itself.
func (t *Functions) Of(v flat.Var) *Function { return t.functions[v] }

// Indicated returns the literal, on an earlier variable, that holds exactly when v is 1
// and not 0, if there is one.
func (t *Functions) Indicated(v flat.Var) (flat.Lit, bool) {
	lit, found := t.indicated[v]
	return lit, found
}

// noteIndicator looks for the clauses ¬b ∨ lit and b ∨ ¬lit.
func (t *Functions) noteIndicator(first, second flat.Constraint) {
	implies, _ := first.Body.(flat.Clause)
	implied, _ := second.Body.(flat.Clause)
	if len(implies) != 2 || len(implied) != 2 || !alwaysHolds(first) || !alwaysHolds(second) {
		return
	}
	b, lit := implied[0], implies[1]
	variable := t.problem.Variables[b.Var]
	if variable.Min == 0 && variable.Max == 1 && b == (flat.Lit{Var: b.Var, Relation: flat.AtLeast, Value: 1}) &&
		implies[0] == b.Not() && implied[1] == lit.Not() && lit.Var < b.Var {
		t.indicated[b.Var] = lit
	}
}

func (t *Functions) tabulate(v flat.Var) *Function {
	variable := t.problem.Variables[v]
	if variable.Min == variable.Max {
		return &Function{Values: []int64{variable.Min}}
	}
	if definition := t.definitions[v]; definition != nil {
		if function := t.compose(v, definition); function != nil {
			return function
		}
	}
	if t.size(v) > MaxCases {
		return nil
	}
	identity := &Function{Scope{v}, make([]int64, t.size(v))}
	for i := range identity.Values {
		identity.Values[i] = variable.Min + int64(i)
	}
	return identity
}

func (t *Functions) compose(v flat.Var, definition flat.Body) *Function {
	operands := Operands(definition, v)
	scope, found := t.ScopeOf(operands)
	if !found {
		return nil
	}
	columns := make([][]int64, len(operands))
	for k, operand := range operands {
		columns[k] = t.Over(operand, scope)
	}
	function, variable := &Function{scope, make([]int64, t.Cases(scope))}, t.problem.Variables[v]
	for i := range function.Values {
		value := evaluate(definition, v, func(operand flat.Var) int64 { return columns[slices.Index(operands, operand)][i] })
		// A case that breaks the bounds is in no solution, so any value will do for it.
		function.Values[i] = min(max(value, variable.Min), variable.Max)
	}
	return function
}

// ScopeOf returns the least scope of which all the variables are functions, if there is one.
func (t *Functions) ScopeOf(variables []flat.Var) (scope Scope, found bool) {
	for _, v := range variables {
		if t.functions[v] == nil {
			return nil, false
		}
		for _, member := range t.functions[v].Scope {
			if at, known := slices.BinarySearch(scope, member); !known {
				if scope = slices.Insert(scope, at, member); t.Cases(scope) > MaxCases {
					return nil, false
				}
			}
		}
	}
	return scope, true
}

func (t *Functions) size(v flat.Var) int64 {
	return t.problem.Variables[v].Max - t.problem.Variables[v].Min + 1
}

// Cases returns how many a scope has.
func (t *Functions) Cases(scope Scope) int {
	cases := 1
	for _, v := range scope {
		cases *= int(t.size(v))
	}
	return cases
}

// Case returns the literals that make up a case.
func (t *Functions) Case(scope Scope, index int) []flat.Lit {
	literals := make([]flat.Lit, len(scope))
	for k, v := range scope {
		size := int(t.size(v))
		literals[k] = flat.Lit{Var: v, Relation: flat.Equal, Value: t.problem.Variables[v].Min + int64(index%size)}
		index /= size
	}
	return literals
}

// Over returns the value of a function in each case of a scope that contains its own.
func (t *Functions) Over(v flat.Var, scope Scope) []int64 {
	function := t.functions[v]
	if len(function.Scope) == len(scope) {
		return function.Values
	}
	values := make([]int64, t.Cases(scope))
	for i := range values {
		own, stride, rest := 0, 1, i
		for _, member := range scope {
			size := int(t.size(member))
			if slices.Contains(function.Scope, member) {
				own, stride = own+rest%size*stride, stride*size
			}
			rest /= size
		}
		values[i] = function.Values[own]
	}
	return values
}

// Contains reports whether the scope has every variable of another.
func (s Scope) Contains(other Scope) bool {
	return !slices.ContainsFunc(other, func(v flat.Var) bool { return !slices.Contains(s, v) })
}
