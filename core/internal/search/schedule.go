package search

import "github.com/prodproc/prodproc/core/internal/solver"

// DescentFrom returns a descent on a slot that starts at a witness, if there is one.
func (s *Searcher) DescentFrom(assumptions []solver.Lit, slot int, w *Witness) *Descent {
	d := s.NewDescent(assumptions, s.Slots[slot].Term)
	if w != nil {
		d.Offer(w, w.Codes[slot])
	}
	return d
}

// Tidy takes out the work that is not needed, and then the idle time, and never
// makes the schedule longer. isTight tells that every task of w is at its earliest.
func (s *Searcher) Tidy(held []solver.Lit, w *Witness, isTight bool) *Witness {
	held, lean := s.leastWork(held, w)
	if lean == w && isTight {
		return w
	}
	return s.leastIdle(held, lean)
}

// leastWork also returns the assumptions that keep what it gained.
func (s *Searcher) leastWork(held []solver.Lit, w *Witness) ([]solver.Lit, *Witness) {
	held = With(held, s.Slots[s.Makespan].Term.AtMost(w.Codes[s.Makespan]))
	for _, i := range s.Counts {
		for w.Has(i) && w.Codes[i] > s.Slots[i].Low && !s.Halted() {
			fewer, _ := s.Try(append(held, s.Slots[i].Term.AtMost(w.Codes[i]-1)), s.GuideLike(w))
			if fewer == nil {
				break
			}
			w = fewer
		}
		if w.Has(i) && s.Slots[i].Low < s.Slots[i].High {
			held = append(held, s.Slots[i].Term.AtMost(w.Codes[i]))
		}
	}
	return held, w
}

// leastIdle lets no time become later, so each can only move toward its earliest.
func (s *Searcher) leastIdle(held []solver.Lit, w *Witness) *Witness {
	held = s.Hold(s.Hold(held, w, s.Counts), w, s.Modes)
	for _, i := range s.timesInOrder(w) {
		held = append(held, s.Slots[i].Term.AtMost(w.Codes[i]))
	}
	query := solver.Query{Assumptions: held, Guide: s.GuideLike(w), Patience: solver.Unlimited, Work: 20 * Quantum}
	if shifted, _ := s.Ask(query); shifted != nil {
		return shifted
	}
	return w
}
