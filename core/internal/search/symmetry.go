package search

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// A proof about n like parts would be made again for each of their n! orders. So
// a search that turns out to be hard assumes that they are sorted, wherever its other
// assumptions cannot tell them apart. That changes no answer, and as it is only an
// assumption, it is gone when a customer picks out one of the parts.

// symmetry is what a searcher keeps for that.
type symmetry struct {
	// variables holds, for each view that a query may assume something of, the
	// entries that this could single out.
	variables map[solver.View][]flat.Var
	// sorted holds the literal that puts a pair in order, by their first variables.
	sorted map[[2]flat.Var]solver.Lit
	// arrivals is made when first needed.
	arrivals map[flat.Var]arrival
}

// ForceSymmetry makes every search assume that siblings are sorted. It is for tests.
var ForceSymmetry bool

// knownViews returns s.symmetry.variables, which it makes when first needed.
func (s *Searcher) knownViews() map[solver.View][]flat.Var {
	if s.symmetry.variables != nil {
		return s.symmetry.variables
	}
	known := map[solver.View][]flat.Var{}
	for i := range s.Slots {
		view := s.Slots[i].Term.View.Positive()
		known[view] = append(known[view], s.Slots[i].Var)
	}
	for i := range s.Slots {
		// A bare literal says nothing of whose it is, so assuming it rules sorting out.
		if view := s.Slots[i].Exists.View.Positive(); known[view] == nil && s.Slots[i].Var != flat.Zero {
			known[view] = []flat.Var{s.Slots[i].Var}
		}
	}
	s.symmetry = symmetry{variables: known, sorted: map[[2]flat.Var]solver.Lit{}}
	return known
}

// TreatAsSymmetric declares that a view which is no entry's, such as that of an
// expression, tells no siblings apart.
func (s *Searcher) TreatAsSymmetric(view solver.View) {
	if known := s.knownViews(); known[view.Positive()] == nil {
		known[view.Positive()] = []flat.Var{}
	}
}

// sorting returns assumptions that lose no more than reorderings of solutions.
func (s *Searcher) sorting(assumptions []solver.Lit) (literals []solver.Lit) {
	pinned := map[flat.Var]bool{}
	for _, lit := range assumptions {
		variables, known := s.knownViews()[lit.View.Positive()]
		if s.Engine.Always(lit) {
			continue
		}
		if !known {
			return nil
		}
		for _, v := range variables {
			pinned[v] = true
		}
	}
	pairs := slices.DeleteFunc(s.space.Interchangeable(pinned), func(pair Siblings) bool { return len(pair.First) == 0 })
	if len(pairs) > 0 && s.asksOfMakespan(assumptions) {
		if literals = s.arrivalOrders(pairs); literals != nil {
			return literals
		}
	}
	for _, pair := range pairs {
		literals = append(literals, s.sortedLit(pair))
	}
	return literals
}

// sortedLit compares the two as numbers whose digits are their first variables.
func (s *Searcher) sortedLit(pair Siblings) solver.Lit {
	s.knownViews()
	id := [2]flat.Var{pair.First[0], pair.Second[0]}
	if lit, found := s.symmetry.sorted[id]; found {
		return lit
	}
	const mostKeys = 1 << 40
	var radixes []int64
	keys := int64(1)
	for _, v := range pair.First {
		variable := s.space.Problem.Variables[v]
		radix := variable.Max - variable.Min + 1
		if radix > mostKeys/keys || max(variable.Max, -variable.Min) > 1<<16 && len(pair.First) > 1 {
			break
		}
		radixes, keys = append(radixes, radix), keys*radix
	}
	order, weight := flat.Linear{Relation: flat.AtMost}, int64(1)
	for k, radix := range slices.Backward(radixes) {
		order.Terms = append(order.Terms, flat.Term{Coefficient: weight, Var: pair.First[k]}, flat.Term{Coefficient: -weight, Var: pair.Second[k]})
		weight *= radix
	}
	lit := s.Engine.NewBool()
	s.Engine.Require(order, lit, s.Engine.Lit(pair.Present))
	s.symmetry.sorted[id] = lit
	return lit
}
