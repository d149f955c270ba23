package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/internal/simplex"
)

// branching picks decisions from the solution of the relaxation, by pseudo-costs: how
// much the objective rose, for each unit, when a column was last pushed down or up.
type branching struct {
	pseudoCosts [][2]pseudoCost // by column and direction
	overall     pseudoCost
	last        branch
	nextLeap    int64 // in conflicts
	// core, if not 0, is how many columns the next leap from the assumptions leaves free.
	core int
}

type pseudoCost struct{ sum, count float64 }

const (
	down = iota
	up
)

// branch is a decision whose effect on the objective is yet to be seen.
type branch struct {
	column, direction int
	distance, before  float64
	decision          int64
	backjumps         int64
}

// integrality is how near a whole number a value counts as one.
const integrality = 1e-5

func (b *branching) forget() {
	clear(b.pseudoCosts)
	b.overall, b.last = pseudoCost{}, branch{}
}

func (c *pseudoCost) add(gain float64) { c.sum, c.count = c.sum+gain, c.count+1 }

func (c pseudoCost) meanOr(otherwise float64) float64 {
	if c.count == 0 {
		return otherwise
	}
	return c.sum / c.count
}

// observe is told when the program has been solved.
func (b *branching) observe(s *Solver, r *relaxation) {
	last := b.last
	if b.last = (branch{}); last.distance == 0 || last.decision != s.decisions || last.backjumps != s.backjumps || r.objective == zero {
		return
	}
	after := r.objectiveValue()
	if r.status == simplex.Infeasible {
		after = float64(r.ceiling)
	}
	gain := max(after-last.before, 0) / last.distance
	b.pseudoCosts[last.column][last.direction].add(gain)
	b.overall.add(gain)
}

// decide opens a level, unless all columns are fixed. A solution of the relaxation that is all
// whole numbers is most often one of the problem, and so is first tried in one leap.
func (r *relaxation) decide(s *Solver) bool {
	if r.leapToCore(s) {
		return true
	}
	lit, found := r.nextFractional(s)
	if found {
		s.take(lit)
		return true
	}
	if lit, found = r.nextWhole(s); !found {
		return false
	}
	if b := &r.branching; s.conflicts >= b.nextLeap {
		b.nextLeap = s.conflicts + conflictsBetweenLeaps
		s.leap(r.stepsTo(r.program.Free()))
	} else {
		s.take(lit)
	}
	return true
}

const (
	conflictsBetweenLeaps = 16
	// firstCore is how many columns the first leap to a core leaves free. Each next one leaves twice as many.
	firstCore = 14
)

// stepsTo returns those that lead to the values of some columns.
func (r *relaxation) stepsTo(columns []int32) (steps []Step) {
	for _, j := range columns {
		if c := r.columns[j]; c.role != totalColumn {
			steps = append(steps, Step{Term{View: c.view}, int64(math.Round(r.program.Value(int(j))))})
		}
	}
	return steps
}

// nextFractional splits the domain of a column at its value, and takes the upper side, which
// settles more. Of a count, it takes the nearer side.
func (r *relaxation) nextFractional(s *Solver) (Lit, bool) {
	b := &r.branching
	best, bestScore, unknown := -1, 0.0, b.overall.meanOr(1)
	for _, free := range r.program.Free() {
		j, c := int(free), &r.columns[free]
		if c.role == totalColumn {
			continue
		}
		value := r.program.Value(j)
		fraction := value - math.Floor(value)
		if fraction < integrality || fraction > 1-integrality {
			continue
		}
		score := b.score(j, fraction, unknown)
		if best < 0 || c.role > r.columns[best].role || c.role == r.columns[best].role && score > bestScore {
			best, bestScore = j, score
		}
	}
	s.work += int64(len(r.program.Free()))
	if best < 0 {
		return Lit{}, false
	}
	value, c := r.program.Value(best), r.columns[best]
	floor := min(max(int64(math.Floor(value)), c.low), c.high-1)
	b.last = branch{best, down, value - float64(floor), r.objectiveValue(), s.decisions + 1, s.backjumps}
	if b.last.distance < 0.5 && c.role == countColumn {
		return Term{View: c.view}.AtMost(floor), true
	}
	b.last.direction, b.last.distance = up, 1-b.last.distance
	return Term{View: c.view}.AtLeast(floor + 1), true
}

// score is the product of the gains to expect on the two sides.
func (b *branching) score(j int, fraction, unknown float64) float64 {
	const least = 1e-6
	costs := &b.pseudoCosts[j]
	return max(costs[down].meanOr(unknown), least) * fraction * max(costs[up].meanOr(unknown), least) * (1 - fraction)
}

// nextWhole heads for a solution of the relaxation that is all whole numbers. It raises
// columns first, since a value that is taken settles all the others of its variable.
func (r *relaxation) nextWhole(s *Solver) (lit Lit, found bool) {
	for j, c := range r.columns {
		if c.low == c.high || c.role == totalColumn {
			continue
		}
		if value := int64(math.Round(r.program.Value(j))); value > c.low {
			return Term{View: c.view}.AtLeast(min(value, c.high)), true
		}
		if !found {
			lit, found = Term{View: c.view}.AtMost(c.low), true
		}
	}
	s.work += int64(len(r.columns))
	return lit, found
}

// leapToCore fixes all but the columns with the least reduced costs where they are. Good
// solutions differ from the relaxation's in few columns, and most often in those. A dive
// would instead use them up first, and be left with the dear ones to mend its rounding.
func (r *relaxation) leapToCore(s *Solver) bool {
	size, free := r.branching.core, r.program.Free()
	if size == 0 || r.objective == zero || s.depth() > len(s.assumed.literals) {
		return false
	}
	const negligible = 1e-2
	dear := slices.DeleteFunc(slices.Clone(free), func(j int32) bool { return r.program.ReducedCost(int(j)) < negligible })
	if r.branching.core *= 2; len(dear) < size*3/2 {
		r.branching.core = 0
		return false
	}
	slices.SortFunc(dear, func(a, b int32) int {
		return cmp.Or(cmp.Compare(r.program.ReducedCost(int(a)), r.program.ReducedCost(int(b))), cmp.Compare(a, b))
	})
	s.work += int64(16 * len(dear))
	s.leap(r.stepsTo(dear[size:]))
	return true
}
