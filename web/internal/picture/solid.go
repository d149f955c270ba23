package picture

import (
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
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

	// low and high are opposite corners of the box around the solid.
	low, high vector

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
	return s.high[2] > tolerance
}

func (c camera) newSolid(shape *protocol.Shape) *solid {
	at, size := vector(shape.At), vector(shape.Size)
	s := &solid{shape: shape, sparse: shape.Form == protocol.Wheel, paint: parseColor(shape.Color)}
	switch shape.Form {
	case protocol.Rod:
		s.corners, s.radius = []vector{at, at.plus(size)}, math.Abs(shape.Thickness)/2
	case protocol.Ball:
		s.corners, s.radius = []vector{at.plus(size.times(0.5))}, math.Abs(size[0])/2
	case protocol.Box, protocol.Gable, protocol.Wedge, protocol.Panel, protocol.Cylinder, protocol.Wheel:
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
	case protocol.Box:
		return polygon{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	case protocol.Ball, protocol.Rod:
	}
	panic("no prism: " + form)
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
	faces := make([]face, 0, len(sides))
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
