package picture

import (
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
)

// The most that a picture holds. Sorting compares every pair of solids, and
// each face is markup, so copies beyond these are left out.
const (
	maxSolids = 3000
	maxCopies = 1000
)

// roundSides is the number of sides that stand for a circle.
const roundSides = 24

// solid is one convex thing to draw: everything within radius of the hull of
// its corners.
type solid struct {
	shape   *protocol.Shape
	corners []vector
	radius  float64
	faces   []face
	// sparse is set when the solid does not fill its outline.
	sparse bool
	paint  color

	outline polygon
	area    float64
	frame   frame
	fronts  []*solid // the solids that cover some of this one
	behind  []*solid // the solids that this one covers some of
	hidden  bool
	faded   bool
	placed  bool
}

// face is a flat side of a solid. Its normal points outwards.
type face struct {
	corners []vector
	normal  vector
}

func (s *solid) aboveGround() bool {
	return slices.ContainsFunc(s.corners, func(corner vector) bool { return corner[2] > tolerance })
}

// solids returns the solids of the shapes, in the order written.
func (c camera) solids(shapes []protocol.Shape) []*solid {
	var all []*solid
	for i := range shapes {
		all = append(all, c.copies(&shapes[i])...)
		if len(all) >= maxSolids {
			all = all[:maxSolids]
			break
		}
	}
	for _, s := range all {
		s.outline = c.project(s.corners...).widened(s.radius)
		if s.area = s.outline.area(); s.area > 0 {
			s.frame = s.outline.frame()
		}
	}
	return slices.DeleteFunc(all, func(s *solid) bool { return s.area <= 0 })
}

// copies returns a solid for each copy of a shape. Flat copies in one plane,
// such as a row of windows, make a single solid.
func (c camera) copies(shape *protocol.Shape) []*solid {
	var made []*solid
	for _, offset := range offsets(shape.Repeat) {
		next := c.newSolid(shape, vector(shape.At).plus(offset))
		if last := len(made) - 1; last >= 0 && inOnePlane(made[last], next) {
			made[last].faces = append(made[last].faces, next.faces...)
			made[last].corners = append(made[last].corners, next.corners...)
			made[last].sparse = true
			continue
		}
		made = append(made, next)
	}
	return made
}

func inOnePlane(row, next *solid) bool {
	return len(next.faces) == 1 && math.Abs(next.corners[0].minus(row.corners[0]).dot(next.faces[0].normal)) < tolerance
}

func offsets(repeats []protocol.Repeat) []vector {
	all := []vector{{}}
	for _, repeat := range repeats {
		row := all
		all = nil
		for i := 0; i < repeat.Count && len(row) > 0 && len(all)+len(row) <= maxCopies; i++ {
			for _, offset := range row {
				all = append(all, offset.plus(vector(repeat.Step).times(float64(i))))
			}
		}
	}
	return all
}

func (c camera) newSolid(shape *protocol.Shape, at vector) *solid {
	size := vector(shape.Size)
	s := &solid{shape: shape, sparse: shape.Form == protocol.Wheel, paint: parseColor(shape.Color)}
	switch shape.Form {
	case protocol.Rod:
		s.corners, s.radius = []vector{at, at.plus(size)}, math.Abs(shape.Thickness)/2
	case protocol.Ball:
		s.corners, s.radius = []vector{at.plus(size.times(0.5))}, math.Abs(size[0])/2
	default:
		near, far := ends(shape, at, profile(shape.Form))
		s.corners = slices.Concat(near, far)
		s.faces = c.prismFaces(near, far)
	}
	return s
}

// profile returns the cross-section of a form, in the unit square.
func profile(form protocol.Form) polygon {
	switch form {
	case protocol.Gable:
		return polygon{{0, 0}, {1, 0}, {0.5, 1}}
	case protocol.Wedge:
		return polygon{{0, 0}, {1, 0}, {0, 1}}
	case protocol.Panel:
		return polygon{{1, 0}, {0, 1}}
	case protocol.Cylinder, protocol.Wheel:
		return arc(roundSides, 0.5, 0, 360)[1:]
	default:
		return polygon{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	}
}

// arc returns a line about the centre of the unit square, between two angles.
func arc(sides int, radius, from, to float64) polygon {
	points := make(polygon, sides+1)
	for i := range points {
		sin, cos := math.Sincos((from + (to-from)*float64(i)/float64(max(sides, 1))) * math.Pi / 180)
		points[i] = point{0.5 + radius*cos, 0.5 + radius*sin}
	}
	return points
}

// ends fits a cross-section into both ends of a shape's box.
func ends(shape *protocol.Shape, at vector, section polygon) (near, far []vector) {
	for _, p := range section {
		for end, corners := range []*[]vector{&near, &far} {
			share := vector{float64(end), 1 - p.x, p.y}
			switch shape.Axis {
			case 1:
				share = vector{p.x, float64(end), p.y}
			case 2:
				share = vector{p.x, p.y, float64(end)}
			}
			*corners = append(*corners, at.plus(vector{share[0] * shape.Size[0], share[1] * shape.Size[1], share[2] * shape.Size[2]}))
		}
	}
	return near, far
}

// prismFaces returns the faces between two ends. A flat prism has one face,
// which is turned to the viewer.
func (c camera) prismFaces(near, far []vector) []face {
	sides := [][]vector{near, far}
	for i := range near {
		next := (i + 1) % len(near)
		sides = append(sides, []vector{near[i], near[next], far[next], far[i]})
	}
	centre := mean([]vector{mean(near), mean(far)})
	var faces []face
	for _, corners := range sides {
		if len(corners) < 3 {
			continue
		}
		normal := corners[1].minus(corners[0]).cross(corners[2].minus(corners[0])).unit()
		if normal == (vector{}) {
			continue
		}
		depth := normal.dot(corners[0].minus(centre))
		if math.Abs(depth) < tolerance {
			return []face{{corners, c.facing(normal)}}
		}
		faces = append(faces, face{corners, normal.times(math.Copysign(1, depth))})
	}
	return faces
}

// facing returns the direction or its opposite, whichever points to the viewer.
func (c camera) facing(direction vector) vector {
	return direction.times(math.Copysign(1, direction.dot(c.toward)))
}
