package solver

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/simplex"
)

// branching picks decisions from the solution of the relaxation, by pseudo-costs: how
// much the objective rose, for each unit, when a column was last pushed down or up.
type branching struct {
	pseudoCosts [][2]pseudoCost // by column and direction
	overall     pseudoCost
	last        branch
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

// nextFractional splits the domain of a column at its value, and takes the nearer side.
func (r *relaxation) nextFractional(s *Solver) (Lit, bool) {
	b := &r.branching
	best, bestScore, unknown := -1, 0.0, b.overall.meanOr(1)
	for j, c := range r.columns {
		if c.low == c.high || c.role == totalColumn {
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
	s.work += int64(len(r.columns))
	if best < 0 {
		return r.nextWhole(s)
	}
	value, c := r.program.Value(best), r.columns[best]
	floor := min(max(int64(math.Floor(value)), c.low), c.high-1)
	b.last = branch{best, down, value - float64(floor), r.objectiveValue(), s.decisions + 1, s.backjumps}
	if b.last.distance < 0.5 {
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
