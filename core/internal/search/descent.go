package search

import (
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Descent minimises a term under assumptions. It can be run again and again, and
// goes on where it stopped.
type Descent struct {
	searcher    *Searcher
	assumptions []solver.Lit
	term        solver.Term

	// Best has the lowest value so far, and is nil before the first solution.
	Best  *Witness
	Value int64
	// Bound is proved: no solution has a lower value.
	Bound int64
	// Improved, if set, is told of each new best.
	Improved func()

	// openings counts the guesses that have been tried before any search.
	openings int
	// consulted is set once the parts have said all that they can, and crowded once the
	// best of the term's own part is known to be out of reach.
	consulted, crowded bool
	// stride is by how much the next solution is asked to be better.
	stride int64
	// firstGap is what the relaxation's first solution left between Bound and Value, or 0.
	firstGap int64
	// slice is the work of the next complete search. When that ends undecided,
	// neighbourhoods get a turn, and the slice grows.
	slice          int64
	neighbourhoods neighbourhoods
	lists          lists
	phases         []phase
}

// Beyond is greater than any value of a term.
const Beyond = solver.Unlimited

// NewDescent returns a descent that knows no solution yet.
func (s *Searcher) NewDescent(assumptions []solver.Lit, term solver.Term) *Descent {
	bound, _ := s.Engine.Bounds(term)
	return &Descent{searcher: s, assumptions: assumptions, term: term, Value: Beyond, Bound: bound, stride: 1, slice: 20 * Quantum}
}

// Offer tells the descent of a solution.
func (d *Descent) Offer(w *Witness, value int64) {
	if value < d.Value {
		d.Best, d.Value = w, value
		if d.Improved != nil {
			d.Improved()
		}
	}
}

// Proved reports whether Best is optimal or, if that is nil, there is no solution.
func (d *Descent) Proved() bool { return d.Bound >= d.Value }

// Run goes on until Best is proved, or the work is spent.
func (d *Descent) Run(work int64) {
	budget := d.searcher.Allow(work)
	d.open(budget)
	for !d.Proved() && !budget.Spent() {
		before := d.searcher.parts.undecided
		if d.step(budget); d.searcher.parts.undecided > before {
			d.consult(budget)
		}
	}
}

// open tries what is often optimal at once.
func (d *Descent) open(budget Allowance) {
	d.RaiseBound()
	if d.openings == 0 && !d.Proved() && !d.searcher.parts.helped && !ForceDecomposition {
		d.Attempt(d.Bound, d.searcher.GuideLike(d.Best))
		d.openings++
	}
	isTime := d.isMakespan()
	d.consult(budget)
	for ; d.openings < 3 && !d.searcher.Engine.Relaxes(d.term) && !d.Proved() && !budget.Spent(); d.openings++ {
		switch {
		case d.openings == 0:
			d.Attempt(d.Bound, d.searcher.GuideLike(d.Best))
		case d.openings == 1 && isTime:
			d.Attempt(Beyond, d.searcher.GreedyGuide(d.Best))
		case d.openings == 1: // A dive is of use only as a whole.
			steps := d.dive(d.searcher.Allow(max(budget.Left(), workForDive)))
			d.Attempt(Beyond, d.searcher.WithProcessLike(solver.Guide{Steps: steps}, d.Best))
		case isTime && len(d.searcher.Design) > 0:
			w, outcome := d.searcher.Try(d.assumptions, d.searcher.amplest())
			d.record(Beyond, w, outcome)
			d.lists.seed = w
		}
	}
}

func (d *Descent) consult(budget Allowance) {
	if !d.consulted && !d.Proved() && !d.isMakespan() {
		d.consulted = d.askParts(budget.Left())
	}
}

func (d *Descent) isMakespan() bool { return d.term == d.searcher.Slots[d.searcher.Makespan].Term }

// RaiseBound takes the bound that propagation and the linear relaxation give.
func (d *Descent) RaiseBound() {
	if bound, outcome := d.searcher.Engine.LowerBound(d.assumptions, d.term); outcome == solver.Refuted {
		d.Bound = Beyond
	} else {
		d.Bound = max(d.Bound, bound)
	}
}

// AtMost returns the assumptions with a limit on the term, unless that is Beyond.
func (d *Descent) AtMost(target int64) []solver.Lit {
	if target == Beyond {
		return d.assumptions
	}
	return With(d.assumptions, d.term.AtMost(target))
}

// Attempt follows a guide toward a value of at most target.
func (d *Descent) Attempt(target int64, guide solver.Guide) {
	w, outcome := d.searcher.Try(d.AtMost(target), guide)
	d.record(target, w, outcome)
}

// record takes in the answer to a query for a value of at most target.
func (d *Descent) record(target int64, w *Witness, outcome solver.Outcome) {
	switch outcome {
	case solver.Satisfied:
		d.Offer(w, d.searcher.Engine.Min(d.term))
	case solver.Refuted:
		d.Bound = max(d.Bound, target+1)
	case solver.Unknown:
	}
}

// step asks for a better solution. The stride is twice the last gain, so
// that the number of steps does not depend on the unit of the objective.
func (d *Descent) step(budget Allowance) {
	if d.Best == nil {
		w, outcome := d.searcher.Find(d.assumptions, budget.Left())
		d.record(Beyond, w, outcome)
		return
	}
	if d.searcher.Engine.Relaxes(d.term) {
		d.relaxedStep(budget)
		return
	}
	d.stride = max(min(d.stride, (d.Value-d.Bound+1)/2), 1)
	target, work, before := d.Value-d.stride, d.slice, d.Value
	if d.stride > 1 {
		work /= 4
	}
	work = min(work, budget.Left())
	w, outcome := d.searcher.search(solver.Query{Assumptions: d.AtMost(target), Guide: d.searcher.GuideLike(d.Best), Work: work})
	d.record(target, w, outcome)
	if outcome == solver.Unknown && d.isMakespan() && work >= leastWorkForLists && !d.searcher.Halted() {
		d.searchLists(work)
	}
	switch {
	case outcome == solver.Satisfied:
		d.stride = 2 * (before - d.Value)
	case outcome == solver.Unknown && d.stride == 1 && d.Value == before && !budget.Spent():
		d.stall(budget)
	default:
		d.stride /= 4
	}
}

// stall spends some work near the best solution, and a little on the bound.
func (d *Descent) stall(budget Allowance) {
	if d.isMakespan() && d.slice >= sliceForPhases {
		d.searchPhases(d.searcher.Allow(min(2*d.slice, budget.Left())))
	}
	d.searchNeighbourhoods(min(d.slice/2, budget.Left()))
	d.probeBound(d.searcher.Allow(min(d.slice/8, budget.Left())))
	d.slice += d.slice / 2
}

// probeBound asks for solutions ever nearer to the bound, as those are the easiest to refute.
func (d *Descent) probeBound(budget Allowance) {
	for gap := (d.Value - d.Bound) / 2; gap > 0 && !d.Proved() && !budget.Spent(); gap /= 2 {
		target := min(d.Bound+gap, d.Value) - 1
		w, outcome := d.searcher.search(solver.Query{Assumptions: d.AtMost(target), Guide: d.searcher.GuideLike(d.Best), Work: budget.Left() / 2})
		d.record(target, w, outcome)
	}
}
