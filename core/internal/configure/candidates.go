package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxExactRange is the size up to which a declared range is decided value by value.
const maxExactRange = 256

type verdict uint8

const (
	open verdict = iota
	possible
	impossible
)

// candidates is what is known of one slot's domain.
type candidates struct {
	slot int
	// choice indexes the choice on this slot, which its domain ignores, or is -1.
	choice int

	// A domain that is decided value by value has a verdict for each code from the
	// slot's lowest, and counts the open ones.
	verdicts []verdict
	open     int
	// last is the latest witness of a new value.
	last *witness

	// Any other domain has two ends, each found by a descent: on the slot's term,
	// and on its negation.
	ends [2]*descent
}

func (slot *slot) isDecidedByValue() bool {
	declared := slot.Kind == encode.Variable || slot.Kind == encode.Cardinality || slot.Kind == encode.Count
	return slot.Values != nil || declared && slot.high-slot.low < maxExactRange
}

func (c *candidates) settled() bool {
	if c.verdicts != nil {
		return c.open == 0
	}
	return c.ends[0].proved() && c.ends[1].proved()
}

// witness notes that a code is possible, and reports whether that is news.
func (c *candidates) witness(slot *slot, w *witness) bool {
	code := w.codes[c.slot]
	if code == absent {
		return false
	}
	if c.verdicts == nil {
		news := code < c.ends[0].value || -code < c.ends[1].value
		c.ends[0].offer(w, code)
		c.ends[1].offer(w, -code)
		return news
	}
	if c.verdicts[code-slot.low] != open {
		return false
	}
	c.verdicts[code-slot.low], c.last = possible, w
	c.open--
	return true
}

func (c *candidates) refute(from, to int) {
	for i := from; i <= to; i++ {
		if c.verdicts[i] == open {
			c.verdicts[i] = impossible
			c.open--
		}
	}
}

// inherit rules out what was impossible under fewer choices.
func (c *candidates) inherit(earlier *candidates) {
	for i, known := range earlier.verdicts {
		if known == impossible {
			c.refute(i, i)
		}
	}
	for k, end := range earlier.ends {
		if end != nil {
			c.ends[k].bound = max(c.ends[k].bound, end.bound)
		}
	}
}

// prune rules out what the last propagation did.
func (c *candidates) prune(s *searcher) {
	slot := &s.slots[c.slot]
	if s.IsFalse(slot.present) {
		c.refuteAll()
		return
	}
	if c.verdicts == nil {
		c.ends[0].bound = max(c.ends[0].bound, s.Min(slot.term))
		c.ends[1].bound = max(c.ends[1].bound, -s.Max(slot.term))
	}
	for i, known := range c.verdicts {
		if known == open && s.excludes(c.slot, slot.low+int64(i)) {
			c.refute(i, i)
		}
	}
}

func (c *candidates) refuteAll() {
	if c.refute(0, len(c.verdicts)-1); c.verdicts == nil {
		c.ends[0].bound, c.ends[1].bound = beyond, beyond
	}
}

// openRun returns the first stretch at or after from that begins and ends with
// an open verdict and holds no possible one.
func (c *candidates) openRun(from int) (first, last int, found bool) {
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

func (c *candidates) domain(slot *slot) protocol.Domain {
	domain := protocol.Domain{Proof: protocol.ProofPending}
	if slot.Values == nil {
		domain.Ranges = [][2]protocol.Value{}
		if step := slot.Step(); step != protocol.Int(1) {
			domain.Step = step
		}
	}
	if c.verdicts == nil {
		c.describeEnds(slot, &domain)
	} else {
		c.describeValues(slot, &domain)
	}
	return domain
}

func (c *candidates) describeEnds(slot *slot, domain *protocol.Domain) {
	low, high := c.ends[0], c.ends[1]
	if low.bound <= -high.bound {
		domain.Ranges = append(domain.Ranges, [2]protocol.Value{slot.Value(low.bound), slot.Value(-high.bound)})
	}
	if c.settled() {
		domain.Proof = protocol.ProofBounds
	} else if low.best != nil {
		domain.Reached = &[2]protocol.Value{slot.Value(low.value), slot.Value(-high.value)}
		domain.LowestProved = low.proved()
	}
}

func (c *candidates) describeValues(slot *slot, domain *protocol.Domain) {
	if c.settled() {
		domain.Proof = protocol.ProofValues
	}
	for i := 0; i < len(c.verdicts); i++ {
		first := i
		for i < len(c.verdicts) && c.verdicts[i] != impossible {
			i++
		}
		switch from, to := slot.low+int64(first), slot.low+int64(i); {
		case from == to:
		case slot.Values == nil:
			domain.Ranges = append(domain.Ranges, [2]protocol.Value{slot.Value(from), slot.Value(to - 1)})
		case domain.Values == nil: // Most often this is the only run, and needs no copy.
			domain.Values = slot.Values[from:to:to]
		default:
			domain.Values = append(domain.Values, slot.Values[from:to]...)
		}
	}
	if slot.Values != nil && domain.Values == nil {
		domain.Values = []protocol.Value{}
	}
}
