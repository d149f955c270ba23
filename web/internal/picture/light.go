package picture

import (
	"math"
	"strconv"
)

// sun points to the light, which is high up, in front and to the left.
var sun = vector{-0.32, -0.5, 1}.unit()

// color holds red, green and blue, and the opacity, each from 0 to 1.
type color struct {
	channels vector
	opacity  float64
}

// parseColor reads #rrggbb or #rrggbbaa. Anything else is grey, so no text of a
// shape ever reaches an attribute.
func parseColor(text string) color {
	grey := color{vector{0.7, 0.7, 0.7}, 1}
	if len(text) == len("#rrggbb") {
		text += "ff"
	}
	if len(text) != len("#rrggbbaa") || text[0] != '#' {
		return grey
	}
	bits, err := strconv.ParseUint(text[1:], 16, 32)
	if err != nil {
		return grey
	}
	channel := func(shift int) float64 { return float64(bits>>shift&0xff) / 0xff }
	return color{vector{channel(24), channel(16), channel(8)}, channel(0)}
}

// lit returns the colour of a face that points along normal: a little lighter
// in the sun, darker and cooler away from it.
func (c color) lit(normal vector) color {
	const neutral = 0.55 // how much sun leaves a colour as it is
	exposure := normal.dot(sun) - neutral
	if exposure > 0 {
		return c.mixed(vector{1, 0.99, 0.95}, 0.42*exposure)
	}
	return c.mixed(vector{0.06, 0.09, 0.18}, -0.33*exposure)
}

func (c color) mixed(other vector, share float64) color {
	return color{c.channels.times(1 - share).plus(other.times(share)), c.opacity}
}

func (c color) hex() string {
	return "#" + hexByte(c.channels[0]) + hexByte(c.channels[1]) + hexByte(c.channels[2])
}

func hexByte(share float64) string {
	return strconv.FormatInt(0x100+int64(math.Round(0xff*min(max(share, 0), 1))), 16)[1:]
}
