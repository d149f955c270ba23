package picture

import "math"

// findFronts records, for each two solids that overlap on the screen, which of
// them covers the other.
func (c camera) findFronts(solids []*solid) {
	for i, later := range solids {
		for _, earlier := range solids[:i] {
			if !earlier.frame.meets(later.frame) ||
				earlier.outline.keepsOut(later.outline) || later.outline.keepsOut(earlier.outline) {
				continue
			}
			back, front := earlier, later
			if c.covers(earlier, later) {
				back, front = later, earlier
			}
			back.fronts = append(back.fronts, front)
			front.behind = append(front.behind, back)
		}
	}
}

// covers reports whether a is in front of b. A plane that separates them
// decides that; where they cut into each other, the plane that comes closest to
// it does. In a tie, as between two patches on one wall, a is not in front.
func (c camera) covers(a, b *solid) bool {
	aAhead, bAhead := c.lead(a, b), c.lead(b, a)
	try := func(normal vector) {
		if math.Abs(normal.dot(c.toward)) < tolerance {
			return
		}
		normal = c.facing(normal)
		aLow, aHigh := a.reach(normal)
		bLow, bHigh := b.reach(normal)
		aAhead, bAhead = max(aAhead, aLow-bHigh), max(bAhead, bLow-aHigh)
	}
	for _, s := range [...]*solid{a, b} {
		if max(aAhead, bAhead) > -tolerance {
			break
		}
		var last vector
		for _, f := range s.faces {
			if f.normal != last {
				try(f.normal)
			}
			last = f.normal
		}
	}
	if max(aAhead, bAhead) < -tolerance && a.radius > 0 && b.radius > 0 {
		try(c.toward)
	}
	return aAhead > bAhead+tolerance
}

// lead returns the widest gap by which a is nearer the viewer than b along an axis.
func (c camera) lead(a, b *solid) float64 {
	widest := math.Inf(-1)
	for axis, toward := range c.toward {
		if toward > tolerance {
			widest = max(widest, a.low[axis]-b.high[axis])
		} else if toward < -tolerance {
			widest = max(widest, b.low[axis]-a.high[axis])
		}
	}
	return widest
}

// reach returns how far the solid extends along a direction.
func (s *solid) reach(direction vector) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, corner := range s.corners {
		along := corner.dot(direction)
		low, high = min(low, along), max(high, along)
	}
	return low - s.radius, high + s.radius
}

// backToFront puts each visible solid after those that it covers. Solids that
// cover each other in a ring have no right order, and the ring is cut.
func backToFront(solids []*solid) []*solid {
	type visit struct {
		solid *solid
		next  int
	}
	sorted := make([]*solid, 0, len(solids))
	var stack []visit
	enter := func(s *solid) {
		if !s.placed {
			s.placed = true
			stack = append(stack, visit{solid: s})
		}
	}
	for _, s := range solids {
		for enter(s); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if top.solid.hidden || top.next == len(top.solid.behind) {
				sorted = append(sorted, top.solid)
				stack = stack[:len(stack)-1]
				continue
			}
			top.next++
			enter(top.solid.behind[top.next-1])
		}
	}
	return sorted
}
