package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

const (
	// The work for each part of the answer to a conflict.
	workForCore    = 1500 * millisecond
	workForRepairs = 1000 * millisecond
	maxRepairs     = 8
)

// conflict is a choice that is proved to leave no instance with earlier ones.
type conflict struct {
	*Session
	earlier []choice
	refused choice
}

// Why tells whether a choice could be made and, if not, why and at what cost.
// A choice with a path alone asks the same of every value but the proposal's.
func (s *Session) Why(asked protocol.Choice) protocol.Reply {
	refused, err := s.resolveQuestion(asked)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	c := conflict{s, without(s.current().choices, refused.slot), refused}
	switch _, outcome := s.findHonouring(append(slices.Clip(c.earlier), refused)); outcome {
	case solver.Satisfied:
		return protocol.Reply{Possible: true}
	case solver.Refuted:
		return c.answer()
	default:
		return protocol.Reply{Error: undecided("whether " + refused.Path + " can be so")}
	}
}

func (s *Session) resolveQuestion(asked protocol.Choice) (choice, *protocol.Error) {
	if asked != (protocol.Choice{Path: asked.Path}) {
		return s.resolve(asked)
	}
	slot, err := s.lookup(asked.Path)
	if err != nil {
		return choice{}, err
	}
	c := choice{Choice: protocol.Choice{Path: s.slots[slot].Path}, slot: slot, low: s.slots[slot].low, high: s.slots[slot].high}
	if proposed := s.current().proposal; proposed.has(slot) {
		c.low, c.high, c.inverted = proposed.codes[slot], proposed.codes[slot], true
	}
	return c, nil
}

func undecided(question string) *protocol.Error {
	return failure(protocol.Undecided, "time ran out before it was known "+question)
}

// answer has the explanation, the repairs and the nearest limits.
func (c conflict) answer() protocol.Reply {
	core, minimal := c.core()
	reply := protocol.Reply{Repairs: [][]string{}}
	var repairs [][]choice
	if len(core) > 0 {
		var sure bool
		repairs, sure = c.repairs()
		minimal = minimal && sure
	}
	for _, repair := range repairs {
		reply.Repairs = append(reply.Repairs, pathsOf(repair))
	}
	reply.Nearest = c.nearestLimits(repairs)
	reply.Explanation = c.explanation(core, minimal)
	return reply
}

func (c conflict) explanation(core []choice, minimal bool) *protocol.Explanation {
	rules, complete := c.blame(append(slices.Clip(core), c.refused))
	return &protocol.Explanation{Choices: pathsOf(core), Rules: rules, Partial: !minimal || !complete}
}

func (c conflict) corrections(work int64) *corrections {
	search := &corrections{searcher: c.searcher, hard: c.assume(nil, c.refused), budget: c.allow(work), bases: c.bases()}
	for _, earlier := range c.earlier {
		search.soft = append(search.soft, c.assume(nil, earlier))
	}
	return search
}

func (c conflict) pick(indexes []int) []choice {
	picked := make([]choice, len(indexes))
	for k, i := range indexes {
		picked[k] = c.earlier[i]
	}
	return picked
}

// core returns earlier choices that are in conflict with the refused one, and
// whether each of them is known to be needed.
func (c conflict) core() ([]choice, bool) {
	search := c.corrections(workForCore)
	all := make([]int, len(c.earlier))
	for i := range all {
		all[i] = i
	}
	// In the order in which the conflict was proved, the proof is at hand.
	if assumptions := c.assume(c.assume(nil, c.earlier...), c.refused); c.Propagate(assumptions) == solver.Refuted {
		blamed := map[solver.Lit]bool{}
		for _, at := range c.Core() {
			blamed[assumptions[at]] = true
		}
		all = slices.DeleteFunc(all, func(i int) bool {
			return !slices.ContainsFunc(search.soft[i], func(lit solver.Lit) bool { return blamed[lit] })
		})
	}
	core, minimal := search.minimalCore(all, workForCore/3)
	return c.pick(core), minimal
}

// repairs returns sets of earlier choices to give up, and whether they are known
// to be minimal.
func (c conflict) repairs() (repairs [][]choice, sure bool) {
	search := c.corrections(workForRepairs)
	sets := search.smallest(len(c.earlier), maxRepairs)
	if len(sets) == 0 {
		search = c.corrections(workForRepairs)
		if dropped, possible := search.greedy(); possible {
			sets = append(sets, dropped)
		}
	}
	for _, set := range sets {
		repairs = append(repairs, c.pick(set))
	}
	return repairs, !search.unsure
}
