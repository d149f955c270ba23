package configure

import (
	"github.com/prodproc/prodproc/core/internal/solver"
)

// descent minimises a term under assumptions. It can be run again and again, and
// goes on where it stopped.
type descent struct {
	*searcher
	assumptions []solver.Lit
	term        solver.Term

	// best has the lowest value so far, and is nil before the first solution.
	best  *witness
	value int64
	// bound is proved: no solution has a lower value.
	bound int64
	// improved, if set, is told of each new best.
	improved func()

	// openings counts the guesses that have been tried before any search.
	openings int
	// stride is by how much the next solution is asked to be better.
	stride int64
	// slice is the work of the next complete search. When that ends undecided,
	// neighbourhoods get a turn, and the slice grows.
	slice          int64
	neighbourhoods neighbourhoods
}

// beyond is greater than any value of a term.
const beyond = solver.Unlimited

func (s *searcher) newDescent(assumptions []solver.Lit, term solver.Term) *descent {
	bound, _ := s.Bounds(term)
	return &descent{searcher: s, assumptions: assumptions, term: term, value: beyond, bound: bound, stride: 1, slice: 20 * millisecond}
}

// offer tells the descent of a solution.
func (d *descent) offer(w *witness, value int64) {
	if value < d.value {
		d.best, d.value = w, value
		if d.improved != nil {
			d.improved()
		}
	}
}

// proved reports whether best is optimal or, if that is nil, there is no solution.
func (d *descent) proved() bool { return d.bound >= d.value }

func (d *descent) run(work int64) {
	budget := d.allow(work)
	d.open(budget)
	for !d.proved() && !budget.spent() {
		d.step(budget)
	}
}

// open tries what is often optimal at once.
func (d *descent) open(budget allowance) {
	d.raiseBound()
	for ; d.openings < 3 && !d.proved() && !budget.spent(); d.openings++ {
		switch isTime := d.term == d.slots[d.time].term; {
		case d.openings == 0:
			d.attempt(d.bound, d.guideLike(d.best))
		case d.openings == 1 && isTime:
			d.attempt(beyond, d.greedyGuide(d.best))
		case d.openings == 1: // A dive is of use only as a whole.
			steps := d.dive(d.allow(max(budget.left(), workForDive)))
			d.attempt(beyond, d.withProcessLike(solver.Guide{Steps: steps}, d.best))
		case isTime && len(d.product) > 0:
			d.attempt(beyond, d.greedyGuide(nil))
		}
	}
}

// raiseBound takes the bound that propagation gives.
func (d *descent) raiseBound() {
	if d.Propagate(d.assumptions) == solver.Refuted {
		d.bound = beyond
	} else {
		d.bound = max(d.bound, d.Min(d.term))
	}
}

func (d *descent) atMost(target int64) []solver.Lit {
	if target == beyond {
		return d.assumptions
	}
	return with(d.assumptions, d.term.AtMost(target))
}

func (d *descent) attempt(target int64, guide solver.Guide) {
	w, outcome := d.try(d.atMost(target), guide)
	d.record(target, w, outcome)
}

// record takes in the answer to a query for a value of at most target.
func (d *descent) record(target int64, w *witness, outcome solver.Outcome) {
	switch outcome {
	case solver.Satisfied:
		d.offer(w, d.Min(d.term))
	case solver.Refuted:
		d.bound = max(d.bound, target+1)
	case solver.Unknown:
	}
}

// step asks for a better solution. The stride is twice the last gain, so
// that the number of steps does not depend on the unit of the objective.
func (d *descent) step(budget allowance) {
	if d.best == nil {
		w, outcome := d.find(d.assumptions, budget.left())
		d.record(beyond, w, outcome)
		return
	}
	d.stride = max(min(d.stride, (d.value-d.bound+1)/2), 1)
	target, work, before := d.value-d.stride, d.slice, d.value
	if d.stride > 1 {
		work /= 4
	}
	w, outcome := d.search(solver.Query{Assumptions: d.atMost(target), Guide: d.guideLike(d.best), Work: min(work, budget.left())})
	d.record(target, w, outcome)
	switch {
	case outcome == solver.Satisfied:
		d.stride = 2 * (before - d.value)
	case outcome == solver.Unknown && d.stride == 1 && !budget.spent():
		d.stall(budget)
	default:
		d.stride /= 4
	}
}

// stall spends some work near the best solution, and a little on the bound.
func (d *descent) stall(budget allowance) {
	d.searchNeighbourhoods(d.allow(min(d.slice/2, budget.left())))
	probing := d.allow(min(d.slice/8, budget.left()))
	for gap := (d.value - d.bound) / 2; gap > 0 && !d.proved() && !probing.spent(); gap /= 2 {
		target := min(d.bound+gap, d.value) - 1
		w, outcome := d.search(solver.Query{Assumptions: d.atMost(target), Guide: d.guideLike(d.best), Work: probing.left() / 2})
		d.record(target, w, outcome)
	}
	d.slice += d.slice / 2
}
