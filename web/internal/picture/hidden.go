package picture

import (
	"math"
	"slices"
	"sort"
)

// maxCovers is how many of the solids in front, the largest first, are tried.
// Missing one only draws something that is then painted over.
const maxCovers = 10

// markHidden marks the solids that others cover wholly. When that is nearly so
// for the selected part, what covers it is faded instead.
func markHidden(solids []*solid, selected *string) {
	if selected != nil {
		reveal(solids, *selected)
	}
	for _, s := range solids {
		s.hidden = s.visibleArea((*solid).opaque) == 0
	}
}

func reveal(solids []*solid, part string) {
	const leastVisible = 0.05
	other := func(s *solid) bool { return s.shape.Part != part }
	own := slices.DeleteFunc(slices.Clone(solids), other)
	var whole, visible float64
	for _, s := range own {
		whole += s.area
		visible += s.visibleArea(func(front *solid) bool { return other(front) && front.opaque() })
	}
	if visible >= leastVisible*whole {
		return
	}
	covering, top := map[string]bool{}, math.Inf(-1)
	for _, s := range own {
		top = max(top, s.high[2])
		for _, front := range s.fronts {
			front.faded = other(front)
			covering[front.shape.Part] = front.faded
		}
	}
	// A part fades as a whole, and so does all that is higher up, or remains
	// would hang in the air. The root holds the surroundings, which stay.
	for _, s := range solids {
		if other(s) && s.shape.Part != "" && (covering[s.shape.Part] || s.low[2] > top) {
			s.faded = true
		}
	}
}

func (s *solid) opaque() bool {
	return !s.sparse && !s.faded && s.paint.opacity == 1
}

// visibleArea returns how much of the outline the chosen solids in front leave.
func (s *solid) visibleArea(counts func(*solid) bool) float64 {
	covers := slices.DeleteFunc(slices.Clone(s.fronts), func(front *solid) bool { return !counts(front) })
	sort.SliceStable(covers, func(i, j int) bool { return covers[i].area > covers[j].area })
	crumb := s.area * 1e-9
	pieces := []polygon{s.outline}
	for _, cover := range covers[:min(len(covers), maxCovers)] {
		var left []polygon
		for _, piece := range pieces {
			left = appendOutside(left, piece, cover.outline, crumb)
		}
		pieces = left
	}
	var area float64
	for _, piece := range pieces {
		area += piece.area()
	}
	return area
}

// appendOutside appends convex pieces that make up piece less the hull cover,
// but for those no larger than a crumb.
func appendOutside(pieces []polygon, piece, cover polygon, crumb float64) []polygon {
	if cover.keepsOut(piece) {
		return append(pieces, piece)
	}
	for i, a := range cover {
		b := cover[(i+1)%len(cover)]
		if max(a.x-b.x, b.x-a.x, a.y-b.y, b.y-a.y) < tolerance {
			continue // Rounding decides the direction of so short an edge.
		}
		if outside := piece.clip(b, a); outside.area() > crumb {
			pieces = append(pieces, outside)
		}
		piece = piece.clip(a, b)
	}
	return pieces
}
