package configure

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
}

// The kinds of neighbourhood.
const (
	scattered = iota
	window
)

func (d *descent) searchNeighbourhoods(budget allowance) {
	n := &d.neighbourhoods
	if n.random == nil {
		n.random, n.free = rand.New(rand.NewPCG(1, 1)), [2]float64{0.3, 0.3}
	}
	for !d.proved() && !budget.spent() {
		kind, assumptions := scattered, d.atMost(d.value-1)
		if len(d.timesInOrder(d.best)) > 0 && (len(d.product)+len(d.demands) == 0 || n.random.IntN(3) > 0) {
			kind, assumptions = window, d.holdOutsideWindow(assumptions)
		} else {
			assumptions = d.holdScattered(assumptions)
		}
		w, outcome := d.ask(solver.Query{Assumptions: assumptions, Guide: d.guideLike(d.best), Work: 4 * millisecond})
		switch outcome {
		case solver.Satisfied:
			d.offer(w, d.Min(d.term))
		case solver.Refuted:
			if d.Propagate(d.atMost(d.value-1)) == solver.Refuted {
				d.bound = d.value
			}
			n.free[kind] = min(n.free[kind]*1.05, 1)
		case solver.Unknown:
			n.free[kind] /= 1.1
		}
	}
}

// holdScattered keeps a random share of the decisions.
func (d *descent) holdScattered(assumptions []solver.Lit) []solver.Lit {
	var kept []int
	for _, i := range d.decisions() {
		if d.neighbourhoods.random.Float64() >= d.neighbourhoods.free[scattered] {
			kept = append(kept, i)
		}
	}
	return d.hold(assumptions, d.best, kept)
}

// holdOutsideWindow frees a run of activities. Those before it stay as they are,
// and those after it keep their variables and may only move earlier.
func (d *descent) holdOutsideWindow(assumptions []solver.Lit) []solver.Lit {
	order := d.timesInOrder(d.best)
	size := min(int(d.neighbourhoods.free[window]*float64(len(order)))+2, len(order))
	from := min(max(d.neighbourhoods.random.IntN(len(order)+1)-size/2, 0), len(order)-size)
	freed := map[int]bool{}
	for _, i := range order[from : from+size] {
		freed[d.slots[i].Task] = true
	}
	var kept []int
	for _, i := range d.decisions() {
		if !freed[d.slots[i].Task] {
			kept = append(kept, i)
		}
	}
	assumptions = d.hold(d.hold(assumptions, d.best, kept), d.best, order[:from])
	for _, i := range order[from+size:] {
		assumptions = append(assumptions, d.slots[i].term.AtMost(d.best.codes[i]))
	}
	return assumptions
}
