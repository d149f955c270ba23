package configure

import (
	"math"
	"slices"
)

// witness is an instance, as a code for each entry of the unrolled model.
type witness struct {
	codes []int64
	order []int // of its times, once that was needed
}

// absent is the code of an entry that does not exist.
const absent = math.MinInt64

func (w *witness) has(slot int) bool { return w.codes[slot] != absent }

// pool keeps the witnesses that were found or used most recently.
type pool struct {
	witnesses []*witness // the most recent last
}

// The pool holds at most this many witnesses and this many codes.
const (
	maxWitnesses   = 2048
	maxPooledCodes = 1 << 19
)

func (p *pool) add(w *witness) {
	if limit := min(max(maxPooledCodes/len(w.codes), 16), maxWitnesses); len(p.witnesses) >= limit {
		p.witnesses = slices.Delete(p.witnesses, 0, limit/4)
	}
	p.witnesses = append(p.witnesses, w)
}

// sift shows each witness to useful, the most recent first, and counts those
// that it accepts as recent.
func (p *pool) sift(useful func(*witness) bool) {
	var used []*witness
	for i, w := range slices.Backward(p.witnesses) {
		if useful(w) {
			used, p.witnesses[i] = append(used, w), nil
		}
	}
	slices.Reverse(used)
	p.witnesses = append(slices.DeleteFunc(p.witnesses, func(w *witness) bool { return w == nil }), used...)
}

// least returns the witness that honours the choices and has the lowest code in
// a slot, or nil.
func (p *pool) least(choices []choice, slot int) (best *witness) {
	for _, w := range p.witnesses {
		if (best == nil || w.codes[slot] <= best.codes[slot]) && w.honours(choices) {
			best = w
		}
	}
	return best
}
