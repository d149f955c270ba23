package configure

import (
	"math/rand/v2"

	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// Sample returns an instance that honours the choices, and whose decisions are
// drawn, in a random order, from what propagation leaves. It returns nil if it is
// interrupted.
func (s *Session) Sample(random *rand.Rand) protocol.Instance {
	assumptions := s.assume(nil, s.current().choices...)
	decisions := s.decisions()
	random.Shuffle(len(decisions), func(a, b int) { decisions[a], decisions[b] = decisions[b], decisions[a] })
	var wishes []wish
	drawn, agreed := with(assumptions), len(assumptions)
	for _, i := range decisions {
		if s.Propagate(drawn) != solver.Satisfied {
			drawn = drawn[:agreed]
			s.Propagate(drawn)
		}
		code := s.draw(i, random)
		wishes, agreed = append(wishes, wish{i, code, wishPreferred}), len(drawn)
		drawn = s.equal(drawn, i, code)
	}
	w, _ := s.ask(solver.Query{Assumptions: assumptions, Guide: s.wishfulGuide(wishes, nil), Patience: 200, Work: solver.Unlimited})
	if w == nil {
		return nil
	}
	return s.verified(s.tidy(s.hold(assumptions, w, decisions), w))
}

// draw returns a code that the last propagation did not rule out, with luck.
func (s *searcher) draw(i int, random *rand.Rand) (code int64) {
	low, high := s.Min(s.slots[i].term), s.Max(s.slots[i].term)
	for range 16 {
		if code = low + random.Int64N(high-low+1); !s.excludes(i, code) {
			break
		}
	}
	return code
}
