package configure

import (
	"math/rand/v2"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Sample returns an instance that honours the choices, and whose decisions are
// drawn, in a random order, from what propagation leaves. It returns nil if it is
// interrupted.
func (s *Session) Sample(random *rand.Rand) protocol.Instance {
	p := s.problem
	assumptions := p.assume(s.current().choices...)
	decisions := p.searcher.Decisions()
	random.Shuffle(len(decisions), func(a, b int) { decisions[a], decisions[b] = decisions[b], decisions[a] })
	var wishes []wish
	drawn, agreed := search.With(assumptions), len(assumptions)
	for _, i := range decisions {
		if p.searcher.Engine.Propagate(drawn) != solver.Satisfied {
			drawn = drawn[:agreed]
			p.searcher.Engine.Propagate(drawn)
		}
		code := p.draw(i, random)
		wishes, agreed = append(wishes, wish{i, code, wishPreferred}), len(drawn)
		drawn = p.searcher.Equal(drawn, i, code)
	}
	w, _ := p.searcher.Ask(solver.Query{Assumptions: assumptions, Guide: p.wishfulGuide(wishes, nil), Patience: 200, Work: solver.Unlimited})
	if w == nil {
		return nil
	}
	instance, _ := p.verified(p.searcher.Tidy(p.searcher.Hold(assumptions, w, decisions), w, false), s.current().choices)
	return instance
}

// draw returns a code that the last propagation did not rule out, with luck.
func (p *problem) draw(i int, random *rand.Rand) (code int64) {
	low, high := p.searcher.Engine.Min(p.searcher.Slots[i].Term), p.searcher.Engine.Max(p.searcher.Slots[i].Term)
	for range 16 {
		if code = low + random.Int64N(high-low+1); !p.searcher.Excludes(i, code) {
			break
		}
	}
	return code
}
