package picture

import (
	"math"
	"strconv"
)

// The drawing fits a square of this size, with this margin around it.
const (
	canvasSize   = 1000
	canvasMargin = 30
)

// canvas maps the screen's points to the SVG's coordinates.
type canvas struct {
	camera
	// ground is the outline of what lies flush with z = 0, or nil if nothing does.
	ground polygon
	bounds frame
	scale  float64
}

// newCanvas returns the canvas that the solids and their shadows just fit.
func newCanvas(view camera, solids []*solid) canvas {
	c := canvas{camera: view, ground: view.groundOf(solids)}
	var extremes polygon
	for _, s := range solids {
		extremes = append(extremes, s.frame.low, s.frame.high)
		if c.ground == nil {
			extremes = append(extremes, c.shadowOf(s)...)
		}
	}
	c.bounds = extremes.frame()
	c.scale = canvasSize / max(c.bounds.high.x-c.bounds.low.x, c.bounds.high.y-c.bounds.low.y)
	return c
}

func (c canvas) viewBox() string {
	corner := number(-canvasMargin)
	return corner + " " + corner + " " +
		number((c.bounds.high.x-c.bounds.low.x)*c.scale+2*canvasMargin) + " " +
		number((c.bounds.high.y-c.bounds.low.y)*c.scale+2*canvasMargin)
}

// trace appends path data for a line through the points.
func (c canvas) trace(data []byte, points polygon) []byte {
	separator := byte('M')
	for _, p := range points {
		data = appendNumber(append(data, separator), (p.x-c.bounds.low.x)*c.scale)
		data = appendNumber(append(data, ' '), (p.y-c.bounds.low.y)*c.scale)
		separator = ' '
	}
	return data
}

// enclose appends path data for a closed polygon.
func (c canvas) enclose(data []byte, points polygon) []byte {
	if len(points) == 0 {
		return data
	}
	return append(c.trace(data, points), 'Z')
}

func number(value float64) string { return string(appendNumber(nil, value)) }

// appendNumber writes a coordinate to a tenth, which is finer than a pixel.
func appendNumber(data []byte, value float64) []byte {
	tenths := int64(math.Round(value * 10))
	if tenths < 0 {
		data, tenths = append(data, '-'), -tenths
	}
	data = strconv.AppendInt(data, tenths/10, 10)
	if tenths%10 != 0 {
		data = strconv.AppendInt(append(data, '.'), tenths%10, 10)
	}
	return data
}
