package search

import (
	"slices"
)

type verdict uint8

const (
	open verdict = iota
	possible
	impossible
)

// Candidates is what is known of one slot's domain.
type Candidates struct {
	slot int
	// limit indexes the limit on this slot, which its domain ignores, or is -1.
	limit int

	// A domain that is decided value by value has a verdict for each code from the
	// slot's lowest, and counts the open ones.
	verdicts []verdict
	open     int
	// last is the latest witness of a new value.
	last *Witness

	// Any other domain has two ends, each found by a descent: on the slot's term,
	// and on its negation.
	ends [2]*Descent
}

// Settled reports whether the domain is exact.
func (c *Candidates) Settled() bool {
	if c.verdicts != nil {
		return c.open == 0
	}
	return c.ends[0].Proved() && c.ends[1].Proved()
}

// witness notes that a code is possible, and reports whether that is news.
func (c *Candidates) witness(slot *Slot, w *Witness) bool {
	code := w.Codes[c.slot]
	if code == Absent {
		return false
	}
	if c.verdicts == nil {
		news := code < c.ends[0].Value || -code < c.ends[1].Value
		c.ends[0].Offer(w, code)
		c.ends[1].Offer(w, -code)
		return news
	}
	if c.verdicts[code-slot.Low] != open {
		return false
	}
	c.verdicts[code-slot.Low], c.last = possible, w
	c.open--
	return true
}

func (c *Candidates) refute(from, to int) {
	for i := from; i <= to; i++ {
		if c.verdicts[i] == open {
			c.verdicts[i] = impossible
			c.open--
		}
	}
}

// inherit rules out what was impossible under fewer limits.
func (c *Candidates) inherit(earlier *Candidates) {
	for i, known := range earlier.verdicts {
		if known == impossible {
			c.refute(i, i)
		}
	}
	for k, end := range earlier.ends {
		if end != nil {
			c.ends[k].Bound = max(c.ends[k].Bound, end.Bound)
		}
	}
}

// prune rules out what the last propagation did.
func (c *Candidates) prune(s *Searcher) {
	slot := &s.Slots[c.slot]
	if s.Engine.IsFalse(slot.Exists) {
		c.refuteAll()
		return
	}
	if c.verdicts == nil {
		c.ends[0].Bound = max(c.ends[0].Bound, s.Engine.Min(slot.Term))
		c.ends[1].Bound = max(c.ends[1].Bound, -s.Engine.Max(slot.Term))
	}
	for i, known := range c.verdicts {
		if known == open && s.Excludes(c.slot, slot.Low+int64(i)) {
			c.refute(i, i)
		}
	}
}

// hasOpenLeft reports whether the last propagation left any open value.
func (c *Candidates) hasOpenLeft(s *Searcher) bool {
	for i, known := range c.verdicts {
		if known == open && !s.Excludes(c.slot, s.Slots[c.slot].Low+int64(i)) {
			return true
		}
	}
	return false
}

func (c *Candidates) refuteAll() {
	if c.refute(0, len(c.verdicts)-1); c.verdicts == nil {
		c.ends[0].Bound, c.ends[1].Bound = Beyond, Beyond
	}
}

// openRun returns the first stretch at or after from that begins and ends with
// an open verdict and holds no possible one.
func (c *Candidates) openRun(from int) (first, last int, found bool) {
	offset := slices.Index(c.verdicts[from:], open)
	if offset < 0 {
		return 0, 0, false
	}
	first, last = from+offset, from+offset
	for i := first; i < len(c.verdicts) && c.verdicts[i] != possible; i++ {
		if c.verdicts[i] == open {
			last = i
		}
	}
	return first, last, true
}

// Ends returns the descents on the slot's term and on its negation. Both are nil
// for a slot that is decided by value.
func (c *Candidates) Ends() (low, high *Descent) { return c.ends[0], c.ends[1] }

// Runs yields the stretches of codes that are not refuted, as the offsets from the
// slot's lowest of the first and of the one after the last.
func (c *Candidates) Runs(yield func(from, to int64) bool) {
	for i := 0; i < len(c.verdicts); i++ {
		first := i
		for i < len(c.verdicts) && c.verdicts[i] != impossible {
			i++
		}
		if first < i && !yield(int64(first), int64(i)) {
			return
		}
	}
}
