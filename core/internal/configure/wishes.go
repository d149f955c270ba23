package configure

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/search"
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
func (s *Session) wishesAfter(previous *search.Witness, preferred map[int]int64) []wish {
	wishes := make([]wish, 0, len(s.searcher.Slots))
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
func (s *Session) wished(i int, rank wishRank, previous *search.Witness, preferred map[int]int64) (code int64, found bool) {
	slot := &s.entries[i]
	had := previous != nil && previous.Has(i)
	hadDefault := had && slot.Default != nil && previous.Codes[i] == *slot.Default
	switch {
	case rank == wishPreferred:
		code, found = preferred[i]
		return code, found
	case rank == wishHeldDefault && hadDefault, rank == wishDefault && !hadDefault && slot.Default != nil:
		return *slot.Default, true
	case rank == wishPrevious && had && !hadDefault && slot.isConfigured():
		return previous.Codes[i], true
	default:
		return 0, false
	}
}

// byGeneration groups the decisions by how far down the trees they are. The
// process comes below the product.
func (s *Session) byGeneration() [][]int {
	var product, process [][]int
	for _, i := range s.searcher.Decisions() {
		generations := &product
		if s.entries[i].InProcess {
			generations = &process
		}
		depth := depthOf(s.entries[i].Path)
		for len(*generations) <= depth {
			*generations = append(*generations, nil)
		}
		(*generations)[depth] = append((*generations)[depth], i)
	}
	generations := slices.Concat(product, process)
	for generation, members := range generations {
		for _, i := range members {
			s.entries[i].generation = generation
		}
	}
	return generations
}

// isConfigured tells the customer's decisions from the planner's, such as crews.
func (slot *entry) isConfigured() bool {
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
func (w wish) granted(by *search.Witness) bool { return !by.Has(w.slot) || by.Codes[w.slot] == w.code }

// wishfulGuide grants the wishes in order, and comes near the numbers that it
// cannot grant. The process is like that of base.
func (s *Session) wishfulGuide(wishes []wish, base *search.Witness) solver.Guide {
	guide := solver.Guide{Wishes: make([]solver.Lit, 0, len(wishes))}
	for _, w := range wishes {
		guide.Wishes = s.searcher.Equal(guide.Wishes, w.slot, w.code)
		if slot := &s.searcher.Slots[w.slot]; s.entries[w.slot].isMeasure() {
			guide.Steps = append(guide.Steps, solver.Step{Term: slot.Term, Target: w.code})
		}
	}
	guide.Steps = s.searcher.StepsLike(guide.Steps, nil, s.searcher.Design)
	return s.searcher.WithProcessLike(guide, base)
}
