package picture

import (
	"math"

	"github.com/prodproc/prodproc/core/protocol"
)

// The most that a picture holds. Sorting compares every pair of solids, and
// each face is markup, so what is beyond these is left out.
const (
	maxSolids = 3000
	maxFaces  = 30_000
	// maxCopies is for one shape.
	maxCopies = 1000
)

// solids returns the solids of the shapes, in the order written.
func (c camera) solids(shapes []protocol.Shape) []*solid {
	var all []*solid
	faces := 0
	for i := range shapes {
		first, rows := c.newSolid(&shapes[i]), shapes[i].Repeat
		if len(first.faces) == 1 {
			rows = first.tile(rows)
		}
		if first.outline = c.project(first.corners...).widened(first.radius); first.outline.area() <= 0 {
			continue
		}
		for _, offset := range offsets(rows, maxCopies/first.tiles()) {
			if faces += len(first.faces); len(all) == maxSolids || faces > maxFaces {
				return all
			}
			all = append(all, c.moved(first, offset))
		}
	}
	return all
}

// tile repeats a flat solid along the rows that stay in its plane, so that a
// wall's windows are one solid. It returns the other rows.
func (s *solid) tile(rows []protocol.Repeat) (others []protocol.Repeat) {
	patch := s.faces[0]
	s.corners = patch.corners
	var inPlane []protocol.Repeat
	for _, row := range rows {
		if row.Count < 2 || math.Abs(vector(row.Step).dot(patch.normal)) > tolerance {
			others = append(others, row)
			continue
		}
		inPlane, s.sparse = append(inPlane, row), true
		s.corners = append(shifted(s.corners, vector(row.Step).times(float64(row.Count-1))), s.corners...)
	}
	for _, offset := range offsets(inPlane, maxCopies)[1:] {
		s.faces = append(s.faces, face{shifted(patch.corners, offset), patch.normal})
	}
	return others
}

// tiles returns how many copies of its shape the solid holds.
func (s *solid) tiles() int {
	if s.hasBulk() {
		return 1
	}
	return len(s.faces)
}

// offsets returns where the copies in rows of rows are, up to a limit.
func offsets(rows []protocol.Repeat, limit int) []vector {
	all := []vector{{}}
	for _, row := range rows {
		inner := all
		all = nil
		for i := 0; i < row.Count && len(inner) > 0 && len(all)+len(inner) <= limit; i++ {
			all = append(all, shifted(inner, vector(row.Step).times(float64(i)))...)
		}
	}
	return all
}

func shifted(corners []vector, offset vector) []vector {
	moved := make([]vector, len(corners))
	for i, corner := range corners {
		moved[i] = corner.plus(offset)
	}
	return moved
}

// moved returns a copy of a solid at an offset, with its measures taken.
func (c camera) moved(original *solid, offset vector) *solid {
	s := *original
	if offset != (vector{}) {
		s.corners, s.faces, s.outline = shifted(s.corners, offset), make([]face, len(s.faces)), make(polygon, len(s.outline))
		for i, f := range original.faces {
			s.faces[i] = face{shifted(f.corners, offset), f.normal}
		}
		for i, p := range original.outline {
			s.outline[i] = point{p.x + offset.dot(c.right), p.y + offset.dot(c.down)}
		}
	}
	s.area, s.frame = s.outline.area(), s.outline.frame()
	for axis, direction := range [...]vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		s.low[axis], s.high[axis] = s.reach(direction)
	}
	return &s
}
