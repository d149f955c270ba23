package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

const workForNearest = 300 * search.Quantum

// nearestLimits returns the nearest value that works for the refused choice, if
// that is on a total, and for each earlier one on a total that is a repair by itself.
func (c conflict) nearestLimits(repairs [][]choice) (limits []protocol.Nearest) {
	movable := []choice{c.refused}
	for _, repair := range repairs {
		if len(repair) == 1 {
			movable = append(movable, repair[0])
		}
	}
	all := append(slices.Clip(c.earlier), c.refused)
	for _, moved := range movable {
		if c.session.entries[moved.limit.Slot].Kind != encode.Total || moved.limit.Inverted {
			continue
		}
		if nearest, found := c.session.nearest(moved, without(all, moved.limit.Slot)); found {
			limits = append(limits, nearest)
		}
	}
	return limits
}

// nearest searches above a limit that cannot be met, and below it.
func (s *Session) nearest(moved choice, others []choice) (protocol.Nearest, bool) {
	slot := &s.searcher.Slots[moved.limit.Slot]
	low, high := moved.limit.Low, moved.limit.High
	if !moved.Value.IsZero() { // It may lie between two codes.
		low, high = s.entries[moved.limit.Slot].Between(moved.Value, moved.Value)
	}
	assumptions := s.assume(others...)
	above := s.searcher.NewDescent(search.With(assumptions, slot.Term.AtLeast(high+1)), slot.Term)
	below := s.searcher.NewDescent(search.With(assumptions, slot.Term.AtMost(low-1)), slot.Term.Negated())
	if w := s.searcher.Pool.Least(limitsOf(others), moved.limit.Slot); w != nil && w.Codes[moved.limit.Slot] > high {
		above.Offer(w, w.Codes[moved.limit.Slot])
	}
	above.Run(workForNearest)
	below.Run(workForNearest)

	nearest := protocol.Nearest{Choice: moved.Choice, Proved: above.Proved() && below.Proved()}
	switch {
	case above.Best != nil && (below.Best == nil || above.Value-high <= low+below.Value):
		nearest.Choice = movedTo(moved.Choice, s.entries[moved.limit.Slot].Value(above.Value), true)
	case below.Best != nil:
		nearest.Choice = movedTo(moved.Choice, s.entries[moved.limit.Slot].Value(-below.Value), false)
	default:
		return nearest, false
	}
	return nearest, true
}

// movedTo returns a choice of the same form that just admits a value.
func movedTo(limit protocol.Choice, value protocol.Value, up bool) protocol.Choice {
	switch {
	case !limit.Value.IsZero():
		return protocol.Choice{Path: limit.Path, Value: value}
	case up:
		return protocol.Choice{Path: limit.Path, Max: value}
	default:
		return protocol.Choice{Path: limit.Path, Min: value}
	}
}
