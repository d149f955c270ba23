package decompose

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// best is a branch and bound over the joined rows below the top part.
type best struct {
	*evaluation
	top   *part
	outer *frame
	term  solver.Term
	// exact takes each row at its very cost, and not at that or worse.
	exact bool

	// value is the least so far. If it is below the first, found and row say where it is.
	value int64
	found origin
	row   int32
}

// group is some rows of one branch, with the range of their costs.
type group struct {
	*below
	rows  []int32
	costs interval
}

func newGroup(b *below, rows []int32) group {
	g := group{b, rows, interval{Beyond, -Beyond}}
	for _, i := range rows {
		g.costs = g.costs.including(b.joined.rows[i].cost)
	}
	return g
}

func (s *best) search(all []*below) {
	groups := make([]group, len(all))
	for k, b := range all {
		var rows []int32
		for i, r := range b.joined.rows {
			if b.admits(s.outer, r) {
				rows = append(rows, int32(i))
			}
		}
		slices.SortFunc(rows, func(i, j int32) int { return cmp.Compare(b.joined.rows[i].columns, b.joined.rows[j].columns) })
		groups[k] = newGroup(b, rows)
		s.spend(int64(2*len(b.joined.rows) + 20*len(rows)))
	}
	s.searchGroups(groups)
}

// searchGroups takes the cheapest first, and halves each group that might hold something better.
func (s *best) searchGroups(groups []group) {
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(a.costs.low, b.costs.low) })
	for _, g := range groups {
		if len(g.rows) == 0 || s.stopped || s.term == (solver.Term{}) && s.value == 0 {
			continue
		}
		assumptions := g.given(s.top, s.outer, g.rows, g.costs, s.exact)
		switch half := len(g.rows) / 2; {
		case !s.propagates(s.top.kind, with(assumptions, s.term.AtMost(min(s.value-1, Beyond/2)))):
		case half > 0:
			s.searchGroups([]group{newGroup(g.below, g.rows[:half]), newGroup(g.below, g.rows[half:])})
		default:
			if m := s.minimise(s.top.kind, assumptions, s.term); m.value < s.value {
				s.value, s.found, s.row = m.value, origin{m.solution, g.below}, g.rows[0]
			}
		}
	}
}
