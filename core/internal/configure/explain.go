package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/paths"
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
	problem *problem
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
	if s.startsTooSoon(refused) {
		return s.noticeConflict()
	}
	c, err := s.pose(without(s.current().choices, refused.Path), refused)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	switch _, outcome := c.problem.findHonouring(c.all()); outcome {
	case solver.Satisfied:
		return protocol.Reply{Possible: true}
	case solver.Refuted:
		return c.answer()
	case solver.Unknown:
	}
	return protocol.Reply{Error: undecided("whether " + refused.Path + " can be so")}
}

func (s *Session) resolveQuestion(asked protocol.Choice) (choice, *protocol.Error) {
	p := s.problem
	if asked != (protocol.Choice{Path: asked.Path}) || asked.Path == protocol.TotalStart {
		return p.resolve(asked)
	}
	plain, err := p.lookup(asked.Path)
	if err != nil {
		return choice{}, err
	}
	e := &p.entries[plain]
	limit := search.Limit{Slot: e.applying, Low: p.searcher.Slots[plain].Low, High: p.searcher.Slots[plain].High}
	if p.shown.Has(e.applying) && e.Kind != paths.Text {
		limit.Low, limit.High, limit.Inverted = p.shown.Codes[plain], p.shown.Codes[plain], true
	}
	return choice{protocol.Choice{Path: e.Path}, limit}, nil
}

// pose puts a choice after earlier ones, in the problem of the start that they give.
func (s *Session) pose(earlier []choice, last choice) (conflict, *protocol.Error) {
	p, all, err := s.place(append(slices.Clip(earlier), last))
	if err != nil {
		return conflict{}, err
	}
	return conflict{s, p, all[:len(earlier)], all[len(earlier)]}, nil
}

func (c conflict) all() []choice { return append(slices.Clip(c.earlier), c.refused) }

func undecided(question string) *protocol.Error {
	return failure(protocol.Undecided, "time ran out before it was known "+question)
}

// answer has the explanation, the repairs and the nearest limits.
func (c conflict) answer() protocol.Reply {
	core, minimal := c.core()
	var repairs [][]choice
	if len(core) > 0 {
		var sure bool
		repairs, sure = c.repairs()
		minimal = minimal && sure
	}
	repairs, sure := c.withRepairsOfStart(repairs)
	reply := protocol.Reply{Repairs: [][]string{}, Nearest: c.nearestLimits(repairs)}
	for _, repair := range repairs {
		reply.Repairs = append(reply.Repairs, pathsOf(repair))
	}
	reply.Explanation = c.explanation(core, minimal && sure)
	return reply
}

func (c conflict) explanation(core []choice, minimal bool) *protocol.Explanation {
	rules, complete := c.problem.blame(append(slices.Clip(core), c.refused), c.session.Language)
	core, sure := c.withStartIfNeeded(core)
	return &protocol.Explanation{Choices: pathsOf(core), Rules: rules, Partial: !minimal || !complete || !sure}
}

func (c conflict) corrections(hard []solver.Lit, work int64) *search.Corrections {
	sets := &search.Corrections{Searcher: c.problem.searcher, Hard: hard, Budget: c.problem.searcher.Allow(work), Bases: c.problem.bases()}
	for _, earlier := range c.earlier {
		sets.Soft = append(sets.Soft, c.problem.assume(earlier))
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
	sets := c.corrections(c.problem.assume(c.refused), workForCore)
	all := make([]int, len(c.earlier))
	for i := range all {
		all[i] = i
	}
	// In the order in which the conflict was proved, the proof is at hand.
	if assumptions := c.problem.assume(c.all()...); c.problem.searcher.Engine.Propagate(assumptions) == solver.Refuted {
		blamed := map[solver.Lit]bool{}
		for _, at := range c.problem.searcher.Engine.Core() {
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
	return c.repairsFor(c.problem.assume(c.refused))
}

// repairsFor is repairs, with other assumptions in place of the refused choice.
func (c conflict) repairsFor(hard []solver.Lit) (repairs [][]choice, sure bool) {
	sets := c.corrections(hard, workForRepairs)
	found := sets.Smallest(len(c.earlier), maxRepairs)
	if len(found) == 0 {
		sets = c.corrections(hard, workForRepairs)
		if dropped, possible := sets.Greedy(); possible {
			found = append(found, dropped)
		}
	}
	for _, set := range found {
		repairs = append(repairs, c.pick(set))
	}
	return repairs, !sets.Unsure
}
