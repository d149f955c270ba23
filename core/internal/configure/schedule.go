package configure

import "github.com/prodproc/prodproc/core/internal/solver"

// The work spent on a proposal's schedule before the first reply, and after it.
const (
	workForFirstSchedule  = 2 * millisecond
	workForBetterSchedule = 30 * millisecond
)

// schedule returns an instance with the proposal's configuration, and with as
// short a schedule as the work finds.
func (s *searcher) schedule(p proposal, work int64) *witness {
	if len(s.times) == 0 {
		return p.witness
	}
	d := s.descentFrom(p.held, s.time, p.witness)
	d.run(work)
	held, w := s.leastWork(p.held, d.best)
	if w == p.witness && p.tight {
		return w
	}
	return s.leastIdle(held, w)
}

// descentFrom returns a descent on a slot that starts at a witness, if there is one.
func (s *searcher) descentFrom(assumptions []solver.Lit, slot int, w *witness) *descent {
	d := s.newDescent(assumptions, s.slots[slot].term)
	if w != nil {
		d.offer(w, w.codes[slot])
	}
	return d
}

// tidy takes out the work that is not needed, and then the idle time, and never
// makes the schedule longer.
func (s *searcher) tidy(held []solver.Lit, w *witness) *witness {
	return s.leastIdle(s.leastWork(held, w))
}

// leastWork also returns the assumptions that keep what it gained.
func (s *searcher) leastWork(held []solver.Lit, w *witness) ([]solver.Lit, *witness) {
	held = with(held, s.slots[s.time].term.AtMost(w.codes[s.time]))
	for _, i := range s.counts {
		for w.has(i) && w.codes[i] > s.slots[i].low && !s.halted() {
			fewer, _ := s.try(append(held, s.slots[i].term.AtMost(w.codes[i]-1)), s.guideLike(w))
			if fewer == nil {
				break
			}
			w = fewer
		}
		if w.has(i) && s.slots[i].low < s.slots[i].high {
			held = append(held, s.slots[i].term.AtMost(w.codes[i]))
		}
	}
	return held, w
}

// leastIdle lets no time become later, so each can only move toward its earliest.
func (s *searcher) leastIdle(held []solver.Lit, w *witness) *witness {
	held = s.hold(s.hold(held, w, s.counts), w, s.variables)
	for _, i := range s.timesInOrder(w) {
		held = append(held, s.slots[i].term.AtMost(w.codes[i]))
	}
	query := solver.Query{Assumptions: held, Guide: s.guideLike(w), Patience: solver.Unlimited, Work: 20 * millisecond}
	if shifted, _ := s.ask(query); shifted != nil {
		return shifted
	}
	return w
}
