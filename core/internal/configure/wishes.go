package configure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// wish is a value that a proposal should have if it can.
type wish struct {
	slot int
	code int64
	rank wishRank
}

// wishRank orders the wishes for one part, the strongest first.
type wishRank uint8

const (
	// wishPreferred is a value that came from an optimum or a saved configuration.
	wishPreferred wishRank = iota
	// A default that the last proposal had goes before one that it had to give up,
	// so that two defaults which exclude each other do not take turns.
	wishHeldDefault
	wishDefault
	wishPrevious
)

// wishesAfter lists the wishes in the order in which they are granted. A part's
// go before those of its children, so that none is removed to spare its default.
func (s *Session) wishesAfter(previous *witness, preferred map[int]int64) []wish {
	var wishes []wish
	for _, i := range s.decisions() {
		slot := &s.slots[i]
		if code, found := preferred[i]; found {
			wishes = append(wishes, wish{i, code, wishPreferred})
		}
		had := previous != nil && previous.has(i)
		if slot.Default != nil && had && previous.codes[i] == *slot.Default {
			wishes = append(wishes, wish{i, *slot.Default, wishHeldDefault})
			continue
		}
		if slot.Default != nil {
			wishes = append(wishes, wish{i, *slot.Default, wishDefault})
		}
		if had && slot.isConfigured() {
			wishes = append(wishes, wish{i, previous.codes[i], wishPrevious})
		}
	}
	slices.SortStableFunc(wishes, func(a, b wish) int {
		return cmp.Or(cmp.Compare(s.depths[a.slot], s.depths[b.slot]), cmp.Compare(a.rank, b.rank))
	})
	return wishes
}

// isConfigured tells the customer's decisions from the planner's, such as crews.
func (slot *slot) isConfigured() bool {
	return !slot.InProcess || slot.Kind == encode.Variable && slot.Task < 0
}

// depth is how far down the trees a slot is. The process comes below the product.
func (slot *slot) depth() int {
	const belowEveryPart = 1 << 20
	depth := 0
	for i, outside := range strings.Split(slot.Path, "`") {
		if i%2 == 0 {
			depth += strings.Count(outside, ".")
		}
	}
	if slot.InProcess {
		depth += belowEveryPart
	}
	return depth
}

// granted reports whether a witness has the value, or no use for it.
func (w wish) granted(by *witness) bool { return !by.has(w.slot) || by.codes[w.slot] == w.code }

// equal appends literals that say that a slot has a code. Where one literal
// says so, a code that is ruled out leaves no half of it behind.
func (s *searcher) equal(literals []solver.Lit, i int, code int64) []solver.Lit {
	slot := &s.slots[i]
	switch domain := s.Domain(slot.Var); {
	case domain != nil:
		return append(literals, domain.Equals(int(code-slot.low)))
	case code == slot.low:
		return append(literals, slot.term.AtMost(code))
	case code == slot.high:
		return append(literals, slot.term.AtLeast(code))
	default:
		return append(literals, slot.term.AtLeast(code), slot.term.AtMost(code))
	}
}

// wishfulGuide grants the wishes in order, and comes near the numbers that it
// cannot grant. The process is like that of base.
func (s *Session) wishfulGuide(wishes []wish, base *witness) solver.Guide {
	var guide solver.Guide
	for _, w := range wishes {
		guide.Wishes = s.equal(guide.Wishes, w.slot, w.code)
		if slot := &s.slots[w.slot]; slot.isMeasure() {
			guide.Steps = append(guide.Steps, solver.Step{Term: slot.term, Target: w.code})
		}
	}
	guide.Steps = s.stepsLike(guide.Steps, nil, s.product)
	return s.withProcessLike(guide, base)
}
