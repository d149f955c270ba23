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
	assumptions := s.assume(s.current().choices...)
	decisions := s.searcher.Decisions()
	random.Shuffle(len(decisions), func(a, b int) { decisions[a], decisions[b] = decisions[b], decisions[a] })
	var wishes []wish
	drawn, agreed := search.With(assumptions), len(assumptions)
	for _, i := range decisions {
		if s.searcher.Engine.Propagate(drawn) != solver.Satisfied {
			drawn = drawn[:agreed]
			s.searcher.Engine.Propagate(drawn)
		}
		code := s.draw(i, random)
		wishes, agreed = append(wishes, wish{i, code, wishPreferred}), len(drawn)
		drawn = s.searcher.Equal(drawn, i, code)
	}
	w, _ := s.searcher.Ask(solver.Query{Assumptions: assumptions, Guide: s.wishfulGuide(wishes, nil), Patience: 200, Work: solver.Unlimited})
	if w == nil {
		return nil
	}
	return s.verified(s.searcher.Tidy(s.searcher.Hold(assumptions, w, decisions), w))
}

// draw returns a code that the last propagation did not rule out, with luck.
func (s *Session) draw(i int, random *rand.Rand) (code int64) {
	low, high := s.searcher.Engine.Min(s.searcher.Slots[i].Term), s.searcher.Engine.Max(s.searcher.Slots[i].Term)
	for range 16 {
		if code = low + random.Int64N(high-low+1); !s.searcher.Excludes(i, code) {
			break
		}
	}
	return code
}
