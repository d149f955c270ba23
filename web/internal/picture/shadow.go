package picture

import (
	"math"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// groundOf returns the outline of the solids' tops at z = 0, if they have an area.
func (c camera) groundOf(solids []*solid) polygon {
	var flush polygon
	for _, s := range solids {
		if s.aboveGround() {
			continue
		}
		for _, corner := range s.corners {
			if math.Abs(corner[2]) < tolerance {
				flush = append(flush, c.project(corner)...)
			}
		}
	}
	if len(flush) < 3 || flush.hull().area() <= 0 {
		return nil
	}
	return flush.hull()
}

// hasBulk is false for a row of patches, whose outline is mostly gaps.
func (s *solid) hasBulk() bool { return !s.sparse || s.shape.Form == protocol.Wheel }

// shadowOf returns what a solid casts on the ground. Shadows are shorter than
// the sun would make them, to keep the picture compact.
func (c canvas) shadowOf(s *solid) polygon {
	if s.paint.opacity < 1 || !s.hasBulk() {
		return nil
	}
	cast := make(polygon, len(s.corners))
	for i, corner := range s.corners {
		height := max(corner[2], 0)
		cast[i] = point{corner[0] + 0.36*height, corner[1] + 0.24*height}
	}
	shadow := cast.widened(s.radius)
	for i, p := range shadow {
		onGround := vector{p.x, p.y, 0}
		shadow[i] = point{onGround.dot(c.right), onGround.dot(c.down)}
	}
	for i, a := range c.ground {
		shadow = shadow.clip(a, c.ground[(i+1)%len(c.ground)])
	}
	return shadow
}

// shadow draws all shadows as one path, so that it is no darker where they overlap.
func (c canvas) shadow(solids []*solid) g.Node {
	var data []byte
	for _, s := range solids {
		if !s.hidden {
			data = c.enclose(data, c.shadowOf(s))
		}
	}
	return g.If(data != nil, path(data, 1, g.Attr("class", "picture-shadow")))
}

// plan sketches the outlines of what is still to be built at a time.
func (c canvas) plan(whole []*solid, time int64) g.Node {
	var data []byte
	for _, s := range whole {
		if build := s.shape.Build; build != nil && !build.Temporary && time < build.End && !s.hidden && s.hasBulk() {
			data = c.enclose(data, s.outline)
		}
	}
	return g.If(data != nil, path(data, 1, g.Attr("class", "picture-plan")))
}
