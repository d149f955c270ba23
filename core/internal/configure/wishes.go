package configure

import (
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
	wishRanks
)

// wishesAfter lists the wishes in the order in which they are granted. A part's
// go before those of its children, so that none is removed to spare its default.
func (s *Session) wishesAfter(previous *witness, preferred map[int]int64) []wish {
	wishes := make([]wish, 0, len(s.slots))
	for _, generation := range s.generations {
		for rank := range wishRanks {
			for _, i := range generation {
				if code, found := s.wished(i, rank, previous, preferred); found {
					wishes = append(wishes, wish{i, code, rank})
				}
			}
		}
	}
	return wishes
}

// wished returns the code that a slot wishes for with a rank, if there is one.
func (s *Session) wished(i int, rank wishRank, previous *witness, preferred map[int]int64) (code int64, found bool) {
	slot := &s.slots[i]
	had := previous != nil && previous.has(i)
	hadDefault := had && slot.Default != nil && previous.codes[i] == *slot.Default
	switch {
	case rank == wishPreferred:
		code, found = preferred[i]
		return code, found
	case rank == wishHeldDefault && hadDefault, rank == wishDefault && !hadDefault && slot.Default != nil:
		return *slot.Default, true
	case rank == wishPrevious && had && !hadDefault && slot.isConfigured():
		return previous.codes[i], true
	default:
		return 0, false
	}
}

// byGeneration groups the decisions by how far down the trees they are. The
// process comes below the product.
func (s *searcher) byGeneration() [][]int {
	var product, process [][]int
	for _, i := range s.decisions() {
		generations := &product
		if s.slots[i].InProcess {
			generations = &process
		}
		depth := depthOf(s.slots[i].Path)
		for len(*generations) <= depth {
			*generations = append(*generations, nil)
		}
		(*generations)[depth] = append((*generations)[depth], i)
	}
	generations := slices.Concat(product, process)
	for generation, members := range generations {
		for _, i := range members {
			s.slots[i].generation = generation
		}
	}
	return generations
}

// isConfigured tells the customer's decisions from the planner's, such as crews.
func (slot *slot) isConfigured() bool {
	return !slot.InProcess || slot.Kind == encode.Variable && slot.Task < 0
}

// depthOf counts the dots of a path that are not within backticks.
func depthOf(path string) (depth int) {
	for i, piece := range strings.Split(path, "`") {
		if i%2 == 0 {
			depth += strings.Count(piece, ".")
		}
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
	guide := solver.Guide{Wishes: make([]solver.Lit, 0, len(wishes))}
	for _, w := range wishes {
		guide.Wishes = s.equal(guide.Wishes, w.slot, w.code)
		if slot := &s.slots[w.slot]; slot.isMeasure() {
			guide.Steps = append(guide.Steps, solver.Step{Term: slot.term, Target: w.code})
		}
	}
	guide.Steps = s.stepsLike(guide.Steps, nil, s.product)
	return s.withProcessLike(guide, base)
}
