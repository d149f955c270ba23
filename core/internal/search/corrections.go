package search

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// Corrections finds minimal sets of soft groups of assumptions whose removal
// leaves a solution.
//
// Each such set has a member in every core. So the search goes breadth first, as
// in Reiter's hitting-set tree: a set that is not enough has a core, and is tried
// again with each member of that. Smaller sets come first, which makes them minimal.
type Corrections struct {
	Searcher *Searcher
	Hard     []solver.Lit
	Soft     [][]solver.Lit
	Budget   Allowance
	Bases    []*Witness

	cores [][]int
	// Unsure is set if some set could not be decided.
	Unsure bool
}

// maxOpenSets bounds the breadth of the search.
const maxOpenSets = 2000

// Keeping returns the assumptions that are left without the dropped groups, whose
// indexes ascend.
func (c *Corrections) Keeping(dropped []int) []solver.Lit {
	assumptions := With(c.Hard)
	for i, group := range c.Soft {
		if _, isDropped := slices.BinarySearch(dropped, i); !isDropped {
			assumptions = append(assumptions, group...)
		}
	}
	return assumptions
}

// Smallest returns up to count sets of at most size groups, the smallest first.
func (c *Corrections) Smallest(size, count int) (found [][]int) {
	for open := [][]int{{}}; len(open) > 0 && len(open) <= maxOpenSets && len(open[0]) <= size; {
		var next [][]int
		for _, dropped := range open {
			if len(found) == count || c.Budget.Spent() {
				return found
			}
			if slices.ContainsFunc(found, func(set []int) bool { return isSubset(set, dropped) }) {
				continue
			}
			core, outcome := c.coreWithout(dropped)
			if outcome == solver.Satisfied {
				found = append(found, dropped)
			}
			for _, member := range core {
				at, _ := slices.BinarySearch(dropped, member)
				next = append(next, slices.Insert(slices.Clone(dropped), at, member))
			}
		}
		// Of two sets of one size, the one that gives up later choices comes first.
		slices.SortFunc(next, func(a, b []int) int { return slices.Compare(b, a) })
		open = slices.CompactFunc(next, slices.Equal)
	}
	return found
}

func isSubset(set, of []int) bool {
	return !slices.ContainsFunc(set, func(member int) bool { return !slices.Contains(of, member) })
}

// coreWithout returns a core that has none of the dropped groups, if there is one.
func (c *Corrections) coreWithout(dropped []int) ([]int, solver.Outcome) {
	for _, core := range c.cores {
		if !slices.ContainsFunc(core, func(member int) bool { return slices.Contains(dropped, member) }) {
			return core, solver.Refuted
		}
	}
	kept := make([]int, 0, len(c.Soft))
	for i := range c.Soft {
		if !slices.Contains(dropped, i) {
			kept = append(kept, i)
		}
	}
	core, outcome := c.Test(kept, c.Budget.Left()/2)
	if outcome == solver.Refuted {
		c.cores = append(c.cores, core)
		slices.SortStableFunc(c.cores, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	}
	c.Unsure = c.Unsure || outcome == solver.Unknown
	return core, outcome
}

// Test looks for a solution with the kept groups. If there is none, it returns
// those of them that are to blame.
func (c *Corrections) Test(kept []int, work int64) (core []int, outcome solver.Outcome) {
	assumptions, owners := slices.Grow(With(c.Hard), len(kept)), make([]int, 0, len(kept))
	for _, i := range kept {
		for _, lit := range c.Soft[i] {
			assumptions, owners = append(assumptions, lit), append(owners, i)
		}
	}
	if _, outcome = c.Searcher.Find(assumptions, work, c.Bases...); outcome != solver.Refuted {
		return nil, outcome
	}
	for _, at := range c.Searcher.Engine.Core() {
		if at >= len(c.Hard) && at < len(assumptions) {
			core = append(core, owners[at-len(c.Hard)])
		}
	}
	return slices.Compact(core), outcome
}

// MinimalCore tries to do without each member of a core in turn, and reports
// whether it could show that all of those left are needed.
func (c *Corrections) MinimalCore(core []int, workForEach int64) (needed []int, minimal bool) {
	minimal = true
	for len(core) > 0 && !c.Budget.Spent() {
		member, rest := core[0], core[1:]
		smaller, outcome := c.Test(slices.Concat(needed, rest), min(workForEach, c.Budget.Left()))
		if core = rest; outcome == solver.Refuted {
			core = slices.DeleteFunc(rest, func(i int) bool { return !slices.Contains(smaller, i) })
			needed = slices.DeleteFunc(needed, func(i int) bool { return !slices.Contains(smaller, i) })
			continue
		}
		needed, minimal = append(needed, member), minimal && outcome == solver.Satisfied
	}
	return append(needed, core...), minimal && len(core) == 0
}

// Greedy keeps each group that still fits, in order, and returns the others: a
// minimal set, if not the smallest. It reports whether the hard assumptions hold.
func (c *Corrections) Greedy() (dropped []int, possible bool) {
	if _, outcome := c.Test(nil, c.Budget.Left()/2); outcome != solver.Satisfied {
		c.Unsure = c.Unsure || outcome == solver.Unknown
		return nil, false
	}
	var kept []int
	for i := range c.Soft {
		_, outcome := c.Test(append(kept, i), c.Budget.Left()/2)
		if outcome == solver.Satisfied {
			kept = append(kept, i)
		} else {
			dropped = append(dropped, i)
		}
		c.Unsure = c.Unsure || outcome == solver.Unknown
	}
	return dropped, true
}
