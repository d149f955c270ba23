package search

import (
	"math"
	"slices"
)

// Witness is a solution, as a code for each slot.
type Witness struct {
	Codes []int64
	order []int // of its times, once that was needed
}

// Absent is the code of a slot that does not exist.
const Absent = math.MinInt64

// Has reports whether a slot exists.
func (w *Witness) Has(slot int) bool { return w.Codes[slot] != Absent }

// Pool keeps the witnesses that were found or used most recently.
type Pool struct {
	witnesses []*Witness // the most recent last
}

// The pool holds at most this many witnesses and this many codes.
const (
	maxWitnesses   = 2048
	maxPooledCodes = 1 << 19
)

func (p *Pool) add(w *Witness) {
	if limit := min(max(maxPooledCodes/len(w.Codes), 16), maxWitnesses); len(p.witnesses) >= limit {
		p.witnesses = slices.Delete(p.witnesses, 0, limit/4)
	}
	p.witnesses = append(p.witnesses, w)
}

// sift shows each witness to useful, the most recent first, and counts those
// that it accepts as recent.
func (p *Pool) sift(useful func(*Witness) bool) {
	var used []*Witness
	for i, w := range slices.Backward(p.witnesses) {
		if useful(w) {
			used, p.witnesses[i] = append(used, w), nil
		}
	}
	slices.Reverse(used)
	p.witnesses = append(slices.DeleteFunc(p.witnesses, func(w *Witness) bool { return w == nil }), used...)
}

// Least returns the witness that honours the limits and has the lowest code in
// a slot, or nil.
func (p *Pool) Least(limits []Limit, slot int) (best *Witness) {
	for _, w := range p.witnesses {
		if (best == nil || w.Codes[slot] <= best.Codes[slot]) && w.Honours(limits) {
			best = w
		}
	}
	return best
}
