package search

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/decompose"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// One solver multiplies the searches of independent parts. So a query that is not
// answered at once is also put to a [decompose.Tree], which adds them. That relaxes the
// problem, so what it refutes becomes a lemma. What it finds is only a guide.

// ForceDecomposition puts every query to the parts first. It is for tests.
var ForceDecomposition bool

// parts is what a searcher keeps for that.
type parts struct {
	// tree is made when first needed, for a problem of size variables.
	tree *decompose.Tree
	size int
	// variables holds those of the problem by their positive view, and origins the
	// switches of an engine that has them.
	variables map[solver.View][]flat.Var
	origins   map[solver.Lit]flat.Origin

	// helped is set once the tree has settled a question, and wasted is its work since it last did.
	helped bool
	wasted int64
	// undecided is the work of the solver's own queries that brought no answer.
	undecided int64
	// loose is set if the tree cannot be expected to bound the cost well.
	loose bool
}

const (
	// A table is of use only as a whole, so the tree gets more work than a short query has.
	leastWorkForParts, mostWorkForParts = 100 * Quantum, 2000 * Quantum
	// The tree is made once the solver has worked this much in vain.
	undecidedForParts = 12 * Quantum
)

// allowance returns the work that the tree may yet spend in vain. That is a share of what
// the solver has, and a start that depends on how much it promises.
func (p *parts) allowance() int64 {
	switch {
	case ForceDecomposition:
		return mostWorkForParts
	case p.helped:
		return 8*leastWorkForParts + p.undecided/4 - p.wasted
	case p.undecided < undecidedForParts:
		return 0
	case p.loose:
		return p.undecided/8 - p.wasted
	}
	return 2*leastWorkForParts + p.undecided/4 - p.wasted
}

// decomposed returns the tree, or nil if there is none or it does not pay.
func (s *Searcher) decomposed(objective solver.Term) *decompose.Tree {
	p, problem := &s.parts, s.space.Problem
	if s.space.Parts == nil || p.isWhole() || p.allowance() < leastWorkForParts {
		return nil
	}
	if p.size == 0 || objective.View != 0 && p.variables[objective.View.Positive()] == nil && p.size < len(problem.Variables) {
		s.Engine.Sync()
		if s.decompose(objective.View.Positive()); p.allowance() < leastWorkForParts {
			return nil
		}
	}
	return p.tree
}

func (s *Searcher) decompose(objective solver.View) {
	p, problem := &s.parts, s.space.Problem
	parents, partOf := s.space.Parts()
	if p.size = len(problem.Variables); len(parents) < 3 {
		return
	}
	p.variables, p.origins = map[solver.View][]flat.Var{}, map[solver.Lit]flat.Origin{}
	for v := range flat.Var(p.size) {
		view := s.Engine.Term(v).View.Positive()
		p.variables[view] = append(p.variables[view], v)
	}
	for _, c := range problem.Constraints {
		if on := s.Engine.Switch(c.Origin); on != solver.True {
			p.origins[on] = c.Origin
		}
	}
	layout := s.layout(parents, partOf)
	layout.Switchable, layout.Asked = len(p.origins) > 0, append(layout.Asked, p.variables[objective]...)
	if p.tree = decompose.New(layout); p.tree != nil {
		p.tree.Interrupt, p.loose = s.Halted, p.tree.PricesSchedule()
		for _, shortcut := range p.tree.Shortcuts {
			s.Engine.Require(shortcut)
		}
	}
}

// layout sorts the variables by their roles.
func (s *Searcher) layout(parents []int, partOf map[flat.Var]int) decompose.Layout {
	problem := s.space.Problem
	layout := decompose.Layout{Problem: problem, Parents: parents, Cost: s.Slots[s.Cost].Var, Scheduled: []flat.Var{s.Slots[s.Makespan].Var}}
	for _, task := range problem.Tasks {
		layout.Scheduled = append(layout.Scheduled, task.Start, task.End, task.Duration)
	}
	for i := range s.Slots {
		switch slot := &s.Slots[i]; {
		case slot.Role == Design:
			layout.Decisions = append(layout.Decisions, decompose.Decision{Var: slot.Var, Part: partOf[slot.Var]})
			layout.Asked = append(layout.Asked, slot.Present.Var)
		case slot.Role == Count || slot.Role == Mode:
			layout.Scheduled = append(layout.Scheduled, slot.Var)
		case slot.Task < 0 && i != s.Makespan:
			layout.Asked = append(layout.Asked, slot.Var, slot.Present.Var)
		}
	}
	return layout
}

// isWhole reports whether the problem is known to have no parts.
func (p *parts) isWhole() bool { return p.size > 0 && p.tree == nil }

// knows reports whether the tree has a variable for a view.
func (p *parts) knows(view solver.View) bool {
	return p.tree != nil && slices.ContainsFunc(p.variables[view.Positive()], p.tree.Knows)
}

// credit notes that the tree has settled a question.
func (p *parts) credit() { p.helped, p.wasted = true, 0 }
