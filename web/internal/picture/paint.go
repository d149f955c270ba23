package picture

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

const (
	// maxSpokes bounds the markup of a wheel.
	maxSpokes = 72
	// haloWidth is how much wider than a thick line its highlight is.
	haloWidth = 8
	// shortestLine is the length of a ball's line. Some readers of PDF draw none that has no length.
	shortestLine = 0.2
)

// paint draws a solid. In a marked part, the stylesheet colours the edges of
// faces and a halo behind each thick line.
func (c canvas) paint(s *solid, marked bool) g.Node {
	switch s.shape.Form {
	case protocol.Rod, protocol.Ball:
		return c.paintRound(s, marked)
	case protocol.Wheel:
		return c.paintWheel(s, marked)
	case protocol.Box, protocol.Gable, protocol.Wedge, protocol.Panel, protocol.Cylinder:
		return c.paintFaces(s)
	}
	panic("unknown form " + s.shape.Form)
}

func halo(data []byte, width float64) g.Node {
	return path(data, 1, g.Attr("class", "picture-halo"), g.Attr("stroke-width", number(width+haloWidth)))
}

// paintFaces draws the faces that the viewer sees, one path for each shade. An
// opaque face of a body gets a hairline of its own colour, which closes the
// seams that anti-aliasing leaves.
func (c canvas) paintFaces(s *solid) g.Node {
	var shades []string
	data := map[string][]byte{}
	for _, f := range s.faces {
		if f.normal.dot(c.toward) <= tolerance {
			continue
		}
		shade := s.paint.lit(f.normal).hex()
		if data[shade] == nil {
			shades = append(shades, shade)
		}
		data[shade] = c.enclose(data[shade], c.project(f.corners...))
	}
	var paths g.Group
	for _, shade := range shades {
		paths = append(paths, path(data[shade], s.paint.opacity,
			g.Attr("fill", shade), g.If(s.opaque(), g.Attr("stroke", shade))))
	}
	return paths
}

// paintRound draws a rod or a ball as a thick line with a highlight.
func (c canvas) paintRound(s *solid, marked bool) g.Node {
	const thinnestShaded = 4
	axis := c.project(s.corners[0], s.corners[len(s.corners)-1])
	if axis[0] == axis[1] {
		axis[1].x += shortestLine / c.scale
	}
	paint, width := s.paint, 2*s.radius*c.scale
	mark := g.If(marked, halo(c.trace(nil, axis), width))
	if width < thinnestShaded || paint.opacity < 1 {
		return g.Group{mark, stroke(c.trace(nil, axis), paint, max(width, 0.6))}
	}
	towardSun := c.project(sun)[0]
	layer := func(share float64, shade color) g.Node {
		shift := s.radius * (1 - share) * 0.9
		moved := make(polygon, len(axis))
		for i, p := range axis {
			moved[i] = point{p.x + shift*towardSun.x, p.y + shift*towardSun.y}
		}
		return stroke(c.trace(nil, moved), shade, width*share)
	}
	return g.Group{mark, layer(1, paint.lit(vector{})), layer(0.8, paint), layer(0.4, paint.lit(sun))}
}

// paintWheel draws a ring as a thick line around the middle of its box.
func (c canvas) paintWheel(s *solid, marked bool) g.Node {
	const smoothSides = 72
	at := mean(s.corners).minus(vector(s.shape.Size).times(0.5))
	diameter := max(math.Abs(s.shape.Size[(s.shape.Axis%3+4)%3]), tolerance)
	thickness := min(math.Abs(s.shape.Thickness), diameter/2)
	from, to := 0.0, 360.0
	if s.shape.Arc != [2]float64{} {
		from, to = s.shape.Arc[0], s.shape.Arc[1]
	}
	ring := func(sides int) polygon {
		near, far := ends(s.shape, at, arc(sides, 0.5-thickness/diameter/2, from, to))
		for i := range near {
			near[i] = near[i].plus(far[i]).times(0.5)
		}
		return c.project(near...)
	}
	hub := c.project(mean(s.corners))[0]
	var spokes []byte
	for _, end := range ring(min(max(s.shape.Spokes, 0), maxSpokes))[1:] {
		spokes = c.trace(spokes, polygon{hub, end})
	}
	steel, rim := color{vector{0.58, 0.61, 0.65}, s.paint.opacity}, c.trace(nil, ring(smoothSides))
	return g.Group{
		g.If(spokes != nil, stroke(spokes, steel, 1.2)),
		g.If(marked, halo(rim, thickness*c.scale)),
		stroke(rim, s.paint, thickness*c.scale),
	}
}

func stroke(data []byte, paint color, width float64) g.Node {
	return path(data, paint.opacity,
		g.Attr("fill", "none"), g.Attr("stroke", paint.hex()), g.Attr("stroke-width", number(width)))
}

// path returns a path. Clicks go through one that lets light through.
func path(data []byte, opacity float64, attributes ...g.Node) g.Node {
	attributes = append(attributes, g.Attr("d", string(data)))
	if opacity < 1 {
		attributes = append(attributes,
			g.Attr("opacity", strconv.FormatFloat(opacity, 'f', 2, 64)), g.Attr("pointer-events", "none"))
	}
	return g.El("path", attributes...)
}
