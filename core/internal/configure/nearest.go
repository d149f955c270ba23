package configure

import (
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/present"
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
	for _, moved := range movable {
		if c.problem.entries[moved.limit.Slot].Kind != paths.Total || moved.limit.Inverted {
			continue
		}
		if nearest, found := c.problem.nearest(moved, without(c.all(), moved.Path), c.session.Language); found {
			limits = append(limits, nearest)
		}
	}
	return limits
}

// nearest searches above a limit that cannot be met, and below it.
func (p *problem) nearest(moved choice, others []choice, language string) (protocol.Nearest, bool) {
	slot := &p.searcher.Slots[moved.limit.Slot]
	low, high := moved.limit.Low, moved.limit.High
	if moved.Value.Kind() == protocol.Number { // It may lie between two codes.
		low, high = p.entries[moved.limit.Slot].Between(moved.Value, moved.Value)
	}
	assumptions := p.assume(others...)
	above := p.searcher.NewDescent(search.With(assumptions, slot.Term.AtLeast(high+1)), slot.Term)
	below := p.searcher.NewDescent(search.With(assumptions, slot.Term.AtMost(low-1)), slot.Term.Negated())
	if w := p.searcher.Pool.Least(limitsOf(others), moved.limit.Slot); w != nil && w.Codes[moved.limit.Slot] > high {
		above.Offer(w, w.Codes[moved.limit.Slot])
	}
	above.Run(workForNearest)
	below.Run(workForNearest)

	nearest := protocol.Nearest{Choice: moved.Choice, Proved: above.Proved() && below.Proved()}
	var reached *search.Witness
	switch {
	case above.Best != nil && (below.Best == nil || above.Value-high <= low+below.Value):
		reached, nearest.Choice = above.Best, p.movedTo(moved, above.Value, true)
	case below.Best != nil:
		reached, nearest.Choice = below.Best, p.movedTo(moved, -below.Value, false)
	default:
		return nearest, false
	}
	if reached == above.Best && moved.Path == protocol.TotalTime {
		tight := p.searcher.Tidy(p.searcher.Hold(assumptions, reached, p.searcher.Design), reached, false)
		instance, _ := p.verified(tight, others)
		nearest.Bottleneck = present.Bottleneck(p.model, instance, language)
	}
	return nearest, true
}

// movedTo returns a choice of the same form that just admits a code.
func (p *problem) movedTo(limit choice, code int64, up bool) protocol.Choice {
	value := p.entries[limit.limit.Slot].Value(code)
	if hasDate(limit.Choice) {
		value = p.finishLike(limit.Choice, value)
	}
	switch {
	case !limit.Value.IsZero():
		return protocol.Choice{Path: limit.Path, Value: value}
	case up:
		return protocol.Choice{Path: limit.Path, Max: value}
	default:
		return protocol.Choice{Path: limit.Path, Min: value}
	}
}
