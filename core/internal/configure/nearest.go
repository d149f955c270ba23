package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/protocol"
)

const workForNearest = 300 * millisecond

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
	for _, limit := range movable {
		if c.slots[limit.slot].Kind != encode.Total || limit.inverted {
			continue
		}
		if nearest, found := c.nearest(limit, without(all, limit.slot)); found {
			limits = append(limits, nearest)
		}
	}
	return limits
}

// nearest searches above a limit that cannot be met, and below it.
func (s *Session) nearest(limit choice, others []choice) (protocol.Nearest, bool) {
	slot := &s.slots[limit.slot]
	low, high := limit.low, limit.high
	if !limit.Value.IsZero() { // It may lie between two codes.
		low, high = slot.Between(limit.Value, limit.Value)
	}
	assumptions := s.assume(nil, others...)
	above := s.newDescent(with(assumptions, slot.term.AtLeast(high+1)), slot.term)
	below := s.newDescent(with(assumptions, slot.term.AtMost(low-1)), slot.term.Negated())
	if w := s.pool.least(others, limit.slot); w != nil && w.codes[limit.slot] > high {
		above.offer(w, w.codes[limit.slot])
	}
	above.run(workForNearest)
	below.run(workForNearest)

	nearest := protocol.Nearest{Choice: limit.Choice, Proved: above.proved() && below.proved()}
	switch {
	case above.best != nil && (below.best == nil || above.value-high <= low+below.value):
		nearest.Choice = movedTo(limit.Choice, slot.Value(above.value), true)
	case below.best != nil:
		nearest.Choice = movedTo(limit.Choice, slot.Value(-below.value), false)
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
