package search

import (
	"math/rand/v2"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// neighbourhoods is the state of a large neighbourhood search, which keeps most of
// the best solution and searches the rest. The share that is set free grows when
// it holds nothing better, and shrinks when it is too much to search.
type neighbourhoods struct {
	random *rand.Rand
	free   [2]float64 // for each kind
	// failures counts the turns since the last that gave a better solution. Each halves the next one's work.
	failures int
}

const maxNeighbourhoodFailures = 2

// The kinds of neighbourhood.
const (
	scattered = iota
	window
)

func (d *Descent) searchNeighbourhoods(work int64) {
	n := &d.neighbourhoods
	budget := d.searcher.Allow(work >> n.failures)
	n.failures = min(n.failures+1, maxNeighbourhoodFailures)
	if n.random == nil {
		n.random, n.free = rand.New(rand.NewPCG(1, 1)), [2]float64{0.3, 0.3}
	}
	for !d.Proved() && !budget.Spent() {
		kind, assumptions := scattered, d.AtMost(d.Value-1)
		if len(d.searcher.timesInOrder(d.Best)) > 0 && (len(d.searcher.Design)+len(d.searcher.demands) == 0 || n.random.IntN(3) > 0) {
			kind, assumptions = window, d.holdOutsideWindow(assumptions)
		} else {
			assumptions = d.holdScattered(assumptions)
		}
		w, outcome := d.searcher.Ask(solver.Query{Assumptions: assumptions, Guide: d.searcher.GuideLike(d.Best), Work: 4 * Quantum})
		switch outcome {
		case solver.Satisfied:
			d.Offer(w, d.searcher.Engine.Min(d.term))
			n.failures = 0
		case solver.Refuted:
			if d.searcher.Engine.Propagate(d.AtMost(d.Value-1)) == solver.Refuted {
				d.Bound = d.Value
			}
			n.free[kind] = min(n.free[kind]*1.05, 1)
		case solver.Unknown:
			n.free[kind] /= 1.1
		}
	}
}

// holdScattered keeps a random share of the decisions.
func (d *Descent) holdScattered(assumptions []solver.Lit) []solver.Lit {
	var kept []int
	for _, i := range d.searcher.Decisions() {
		if d.neighbourhoods.random.Float64() >= d.neighbourhoods.free[scattered] {
			kept = append(kept, i)
		}
	}
	return d.searcher.Hold(assumptions, d.Best, kept)
}

// holdOutsideWindow frees a run of activities. Those before it stay as they are,
// and those after it keep their variables and may only move earlier.
func (d *Descent) holdOutsideWindow(assumptions []solver.Lit) []solver.Lit {
	order := d.searcher.timesInOrder(d.Best)
	size := min(int(d.neighbourhoods.free[window]*float64(len(order)))+2, len(order))
	from := min(max(d.neighbourhoods.random.IntN(len(order)+1)-size/2, 0), len(order)-size)
	freed := map[int]bool{}
	for _, i := range order[from : from+size] {
		freed[d.searcher.Slots[i].Task] = true
	}
	var kept []int
	for _, i := range d.searcher.Decisions() {
		if !freed[d.searcher.Slots[i].Task] {
			kept = append(kept, i)
		}
	}
	assumptions = d.searcher.Hold(d.searcher.Hold(assumptions, d.Best, kept), d.Best, order[:from])
	for _, i := range order[from+size:] {
		assumptions = append(assumptions, d.searcher.Slots[i].Term.AtMost(d.Best.Codes[i]))
	}
	return assumptions
}
