package picture

import (
	"math"
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/protocol"
)

// vector is a point or a direction in the model's space.
type vector [3]float64

func (v vector) plus(w vector) vector   { return vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }
func (v vector) minus(w vector) vector  { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) times(f float64) vector { return vector{v[0] * f, v[1] * f, v[2] * f} }
func (v vector) dot(w vector) float64   { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// unit returns v with length 1, or the zero vector.
func (v vector) unit() vector {
	if length := math.Sqrt(v.dot(v)); length > 0 {
		return v.times(1 / length)
	}
	return vector{}
}

func mean(vectors []vector) vector {
	var sum vector
	for _, v := range vectors {
		sum = sum.plus(v)
	}
	return sum.times(1 / float64(len(vectors)))
}

// camera holds the directions of the screen's axes and of the viewer.
type camera struct{ right, down, toward vector }

func newCamera(wanted *protocol.Camera) camera {
	turn, tilt := math.Pi/4, math.Asin(1/math.Sqrt(3))
	if wanted != nil {
		turn, tilt = wanted.Turn*math.Pi/180, wanted.Tilt*math.Pi/180
	}
	right := vector{math.Cos(turn), math.Sin(turn), 0}
	toward := vector{math.Sin(turn) * math.Cos(tilt), -math.Cos(turn) * math.Cos(tilt), math.Sin(tilt)}
	return camera{right: right, down: right.cross(toward), toward: toward}
}

func (c camera) project(corners ...vector) polygon {
	points := make(polygon, len(corners))
	for i, corner := range corners {
		points[i] = point{corner.dot(c.right), corner.dot(c.down)}
	}
	return points
}

// point is a place on the screen, in the model's units of length.
type point struct{ x, y float64 }

// side is positive when p lies on the inner side of a hull's edge from a to b.
func (p point) side(a, b point) float64 { return (b.x-a.x)*(p.y-a.y) - (b.y-a.y)*(p.x-a.x) }

type polygon []point

// hull returns the convex hull, by Andrew's monotone chain. Its area is positive.
func (p polygon) hull() polygon {
	sorted := slices.Clone(p)
	sort.Slice(sorted, func(i, j int) bool {
		return sorted[i].x < sorted[j].x || sorted[i].x == sorted[j].x && sorted[i].y < sorted[j].y
	})
	hull := make(polygon, 0, len(p)+1)
	for range 2 {
		base := len(hull)
		for _, next := range sorted {
			for len(hull) >= base+2 && next.side(hull[len(hull)-2], hull[len(hull)-1]) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, next)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	return hull
}

func (p polygon) area() float64 {
	var twice float64
	for i := 2; i < len(p); i++ {
		twice += p[i].side(p[0], p[i-1])
	}
	return twice / 2
}

// clip returns the share of a convex polygon on the inner side of a to b.
func (p polygon) clip(a, b point) polygon {
	var kept polygon
	for i, from := range p {
		to := p[(i+1)%len(p)]
		here, there := from.side(a, b), to.side(a, b)
		if here >= 0 {
			kept = append(kept, from)
		}
		if here*there < 0 {
			share := here / (here - there)
			kept = append(kept, point{from.x + share*(to.x-from.x), from.y + share*(to.y-from.y)})
		}
	}
	return kept
}

// keepsOut reports whether other lies wholly outside an edge of the hull p.
func (p polygon) keepsOut(other polygon) bool {
	for i, a := range p {
		b := p[(i+1)%len(p)]
		slack := tolerance * (math.Abs(b.x-a.x) + math.Abs(b.y-a.y))
		if slack > tolerance*tolerance && !slices.ContainsFunc(other, func(q point) bool { return q.side(a, b) > slack }) {
			return true
		}
	}
	return false
}

// tolerance is the distance below which things touch.
const tolerance = 1e-6

// frame is a rectangle on the screen.
type frame struct{ low, high point }

func (p polygon) frame() frame {
	f := frame{p[0], p[0]}
	for _, q := range p[1:] {
		f = frame{point{min(f.low.x, q.x), min(f.low.y, q.y)}, point{max(f.high.x, q.x), max(f.high.y, q.y)}}
	}
	return f
}

func (f frame) meets(other frame) bool {
	return f.low.x < other.high.x && other.low.x < f.high.x && f.low.y < other.high.y && other.low.y < f.high.y
}

// widened returns the hull of everything within radius of the points.
func (p polygon) widened(radius float64) polygon {
	if radius == 0 {
		return p.hull()
	}
	const sides = 12
	var around polygon
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		for _, q := range p {
			around = append(around, point{q.x + radius*cos, q.y + radius*sin})
		}
	}
	return around.hull()
}
