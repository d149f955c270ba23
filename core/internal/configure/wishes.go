package configure

import (
	"maps"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// taste is what a customer has shown that they like, short of choosing it. Both maps
// hold codes by slot, and are never changed once a snapshot has them.
type taste struct {
	// preferred comes from an optimum or a saved configuration, and goes before defaults.
	preferred map[int]int64
	// retracted values stay for as long as no other value must give way for them.
	retracted map[int]int64
}

// without returns a copy in which nothing is left of the paths that choices fix.
func (t taste) without(p *problem, choices []choice) taste {
	t = taste{maps.Clone(t.preferred), maps.Clone(t.retracted)}
	for _, c := range choices {
		if e := &p.entries[c.limit.Slot]; c.limit.Low == c.limit.High && !isStart(c) {
			delete(t.preferred, e.plain)
			delete(t.retracted, e.plain)
		}
	}
	return t
}

func (t taste) keeping(slot int, code int64) taste {
	retracted := map[int]int64{}
	maps.Copy(retracted, t.retracted)
	retracted[slot] = code
	return taste{t.preferred, retracted}
}

// wish is a value that a proposal should have if it can.
type wish struct {
	slot int
	code int64
	rank wishRank
}

// wishRank says where a wish comes from, the strongest first.
type wishRank uint8

const (
	wishRecommended wishRank = iota // that a soft rule hold
	wishPreferred
	wishDefault
	wishFewest // parts
	wishLowest // or the first listed
	wishRetracted
)

// wishes lists the wishes in the order in which they are granted. A part's go before
// those of its children, so that none is removed to spare its default, and the
// product's before the process's, so that a crew changes before the product does.
//
// Nothing is wished for because the previous proposal had it. So a value that was only
// forced goes back when its cause goes.
func (p *problem) wishes(liked taste, previous *search.Witness) []wish {
	wishes := p.recommended(liked, previous)
	var process []wish
	for _, generation := range p.generations {
		for rank := wishPreferred; rank <= wishFewest; rank++ {
			for _, i := range generation {
				if code, found := p.wished(i, rank, liked); found && p.entries[i].InProcess {
					process = append(process, wish{i, code, rank})
				} else if found {
					wishes = append(wishes, wish{i, code, rank})
				}
			}
		}
	}
	for rank := wishLowest; rank <= wishRetracted; rank++ {
		for _, i := range p.searcher.Design {
			if code, found := p.wished(i, rank, liked); found {
				wishes = append(wishes, wish{i, code, rank})
			}
		}
	}
	return append(wishes, process...)
}

// recommended returns the wishes for the soft rules, in their written order. Those that
// a preferred product breaks come after its values, or it could never come back.
func (p *problem) recommended(liked taste, previous *search.Witness) []wish {
	var kept, broken []wish
	for _, i := range p.recommendations {
		if len(liked.preferred) == 0 || previous != nil && previous.Has(i) {
			kept = append(kept, wish{slot: i})
		} else {
			broken = append(broken, wish{slot: i})
		}
	}
	for _, i := range p.searcher.Design {
		if code, found := liked.preferred[i]; found && broken != nil {
			kept = append(kept, wish{i, code, wishPreferred})
		}
	}
	return append(kept, broken...)
}

// wished returns the code that a slot wishes for with a rank, if there is one.
func (p *problem) wished(i int, rank wishRank, liked taste) (code int64, found bool) {
	e := &p.entries[i]
	retracted, isRetracted := liked.retracted[i]
	isRetracted = isRetracted && e.Default == nil
	switch rank {
	case wishRecommended:
	case wishPreferred:
		code, found = liked.preferred[i]
	case wishDefault:
		code, found = p.usual(i), e.Default != nil
	case wishFewest:
		code, found = p.usual(i), e.Default == nil && e.Kind == paths.Cardinality
	case wishLowest:
		code, found = p.searcher.Slots[i].Low, !isRetracted
	case wishRetracted:
		code, found = retracted, isRetracted
	}
	return code, found
}

// usual returns the code that a decision has where nothing speaks against it.
func (p *problem) usual(i int) int64 {
	if code := p.entries[i].Default; code != nil {
		return *code
	}
	return p.searcher.Slots[i].Low
}

// byGeneration groups the decisions by how far down the trees they are. The
// process comes below the product.
func (p *problem) byGeneration() [][]int {
	var product, process [][]int
	for _, i := range p.searcher.Decisions() {
		generations := &product
		if p.entries[i].InProcess {
			generations = &process
		}
		depth := depthOf(p.entries[i].Path)
		for len(*generations) <= depth {
			*generations = append(*generations, nil)
		}
		(*generations)[depth] = append((*generations)[depth], i)
	}
	generations := slices.Concat(product, process)
	for generation, members := range generations {
		for _, i := range members {
			p.entries[i].generation = generation
		}
	}
	return generations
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
func (w wish) granted(by *search.Witness) bool {
	if w.rank == wishRecommended {
		return by.Has(w.slot)
	}
	return !by.Has(w.slot) || by.Codes[w.slot] == w.code
}

// grant appends the literals that say that a wish is granted.
func (p *problem) grant(literals []solver.Lit, w wish) []solver.Lit {
	if w.rank == wishRecommended {
		return append(literals, p.searcher.Slots[w.slot].Exists)
	}
	return p.searcher.Equal(literals, w.slot, w.code)
}

// wishfulGuide grants the wishes in order, and comes near the numbers that it
// cannot grant. The rest of the process is like that of base.
func (p *problem) wishfulGuide(wishes []wish, base *search.Witness) solver.Guide {
	guide := solver.Guide{Wishes: make([]solver.Lit, 0, len(wishes)), Steps: make([]solver.Step, 0, len(wishes))}
	for _, w := range wishes {
		e, slot := &p.entries[w.slot], &p.searcher.Slots[w.slot]
		step := solver.Step{Term: slot.Term, Target: w.code}
		switch {
		case w.rank == wishFewest:
			for code := slot.Low; code < slot.High; code++ {
				guide.Wishes = append(guide.Wishes, slot.Term.AtMost(code))
			}
		case w.rank == wishLowest:
			guide.Steps = append(guide.Steps, solver.Step{Term: slot.Term, Target: solver.Lowest})
		case w.rank == wishRetracted || e.InProcess:
			guide.Steps = append(guide.Steps, step)
		default:
			if guide.Wishes = p.grant(guide.Wishes, w); w.rank != wishRecommended && e.isMeasure() {
				guide.Steps = append(guide.Steps, step)
			}
		}
	}
	return p.searcher.WithProcessLike(guide, base)
}
