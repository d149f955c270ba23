package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

const (
	// The work for each part of the answer to a conflict.
	workForCore    = 1500 * search.Quantum
	workForRepairs = 1000 * search.Quantum
	maxRepairs     = 8
)

// conflict is a choice that is proved to leave no instance with earlier ones.
type conflict struct {
	session *Session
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
	c := conflict{s, without(s.current().choices, refused.limit.Slot), refused}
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
	c := choice{Choice: protocol.Choice{Path: s.entries[slot].Path}, limit: search.Limit{Slot: slot, Low: s.searcher.Slots[slot].Low, High: s.searcher.Slots[slot].High}}
	if proposed := s.current().proposal.witness; proposed.Has(slot) {
		c.limit.Low, c.limit.High, c.limit.Inverted = proposed.Codes[slot], proposed.Codes[slot], true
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
	rules, complete := c.session.blame(append(slices.Clip(core), c.refused))
	return &protocol.Explanation{Choices: pathsOf(core), Rules: rules, Partial: !minimal || !complete}
}

func (c conflict) corrections(work int64) *search.Corrections {
	sets := &search.Corrections{Searcher: c.session.searcher, Hard: c.session.assume(c.refused), Budget: c.session.searcher.Allow(work), Bases: c.session.bases()}
	for _, earlier := range c.earlier {
		sets.Soft = append(sets.Soft, c.session.assume(earlier))
	}
	return sets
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
	sets := c.corrections(workForCore)
	all := make([]int, len(c.earlier))
	for i := range all {
		all[i] = i
	}
	// In the order in which the conflict was proved, the proof is at hand.
	if assumptions := c.session.assume(append(slices.Clip(c.earlier), c.refused)...); c.session.searcher.Engine.Propagate(assumptions) == solver.Refuted {
		blamed := map[solver.Lit]bool{}
		for _, at := range c.session.searcher.Engine.Core() {
			blamed[assumptions[at]] = true
		}
		all = slices.DeleteFunc(all, func(i int) bool {
			return !slices.ContainsFunc(sets.Soft[i], func(lit solver.Lit) bool { return blamed[lit] })
		})
	}
	core, minimal := sets.MinimalCore(all, workForCore/3)
	return c.pick(core), minimal
}

// repairs returns sets of earlier choices to give up, and whether they are known
// to be minimal.
func (c conflict) repairs() (repairs [][]choice, sure bool) {
	sets := c.corrections(workForRepairs)
	found := sets.Smallest(len(c.earlier), maxRepairs)
	if len(found) == 0 {
		sets = c.corrections(workForRepairs)
		if dropped, possible := sets.Greedy(); possible {
			found = append(found, dropped)
		}
	}
	for _, set := range found {
		repairs = append(repairs, c.pick(set))
	}
	return repairs, !sets.Unsure
}
