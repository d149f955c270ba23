package search

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Sorting like parts by their design does nothing for a schedule in which they are all the
// same. So a search for a shorter one sorts them by when they reach the busiest resource.
// A part takes its tasks along when it changes places, so that order loses no more than the other.

// arrival is the first task of a part on the busiest resource that it uses.
type arrival struct {
	task flat.Task
	// rank counts the part's tasks before it, and load is the least time that the resource is busy.
	rank int
	load float64
	// exclusive is set if no two such tasks can overlap.
	exclusive bool
}

// findArrivals returns that of each part, by the variables of the part's design.
func (s *Searcher) findArrivals() map[flat.Var]arrival {
	if s.space.Parts == nil {
		return map[flat.Var]arrival{}
	}
	problem := s.space.Problem
	_, partOf := s.space.Parts()
	ranks, counts := make([]int, len(problem.Tasks)), map[int]int{}
	for i, task := range problem.Tasks {
		ranks[i] = counts[partOf[task.Start]]
		counts[partOf[task.Start]]++
	}
	byPart := map[int]arrival{}
	for _, c := range problem.Constraints {
		resource, isResource := c.Body.(flat.Resource)
		if !isResource || len(c.Guard) > 0 || s.Engine.Switch(c.Origin) != solver.True {
			continue
		}
		capacity, load := s.loadOf(resource)
		for _, effect := range resource.Effects {
			task := problem.Tasks[effect.Task]
			_, amount := problem.Bounds(effect.Amount)
			part, a := partOf[task.Start], arrival{task, ranks[effect.Task], load, -2*amount > capacity && problem.Variables[task.Duration].Min > 0}
			if known := byPart[part]; load > known.load || load == known.load && a.rank < known.rank {
				byPart[part] = a
			}
		}
	}
	arrivals := map[flat.Var]arrival{}
	for _, i := range s.Design {
		if a, found := byPart[partOf[s.Slots[i].Var]]; found {
			arrivals[s.Slots[i].Var] = a
		}
	}
	return arrivals
}

// loadOf returns the most that there is of a resource, and the least time that all its tasks
// take of that. The load is 0 unless every task just borrows some while it runs.
func (s *Searcher) loadOf(resource flat.Resource) (capacity int64, load float64) {
	problem := s.space.Problem
	_, capacity = problem.Bounds(resource.Initial)
	capacity -= resource.Min
	for _, effect := range resource.Effects {
		_, amount := problem.Bounds(effect.Amount)
		if amount > 0 || effect.Extent != flat.FromStartToEnd || capacity <= 0 {
			return capacity, 0
		}
		load += float64(-amount) * float64(problem.Variables[problem.Tasks[effect.Task].Duration].Min)
	}
	return capacity, load / float64(capacity)
}

// arrivalOrders returns a literal for each pair that puts its arrivals in order, or nil
// unless all pairs of parts have matching ones. Pairs of tasks are sorted as always.
func (s *Searcher) arrivalOrders(pairs []Siblings) (literals []solver.Lit) {
	if s.symmetry.arrivals == nil {
		s.symmetry.arrivals = s.findArrivals()
	}
	arrivals := s.symmetry.arrivals
	if slices.ContainsFunc(pairs, func(pair Siblings) bool {
		first, has := arrivals[pair.First[0]]
		second, alsoHas := arrivals[pair.Second[0]]
		return has != alsoHas || first.rank != second.rank || first.load != second.load
	}) {
		return nil
	}
	for _, pair := range pairs {
		if first, has := arrivals[pair.First[0]]; has {
			literals = append(literals, s.arrivesFirst(first, arrivals[pair.Second[0]], pair.Present))
		} else {
			literals = append(literals, s.sortedLit(pair))
		}
	}
	return literals
}

func (s *Searcher) arrivesFirst(first, second arrival, present flat.Lit) solver.Lit {
	id := [2]flat.Var{first.task.End, second.task.End}
	if lit, found := s.symmetry.sorted[id]; found {
		return lit
	}
	lit := s.Engine.NewBool()
	notAfter := func(time flat.Var, guards ...flat.Lit) {
		terms := []flat.Term{{Coefficient: 1, Var: time}, {Coefficient: -1, Var: second.task.Start}}
		s.Engine.Require(flat.Linear{Terms: terms, Relation: flat.AtMost}, append(s.Engine.Lits(guards), lit)...)
	}
	notAfter(first.task.Start, present)
	if first.exclusive && second.exclusive {
		notAfter(first.task.End, present, first.task.Present, second.task.Present)
	}
	s.symmetry.sorted[id] = lit
	return lit
}
