package picture

import (
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
)

// planned returns every shape that the picture may come to hold. Temporary
// ones count only while a time is shown.
func planned(shapes []protocol.Shape, time *int64) []protocol.Shape {
	if time != nil {
		return shapes
	}
	return slices.DeleteFunc(slices.Clone(shapes), func(shape protocol.Shape) bool {
		return shape.Build != nil && shape.Build.Temporary
	})
}

// standingAt returns the shapes as far as they are built at a time.
func standingAt(shapes []protocol.Shape, time int64) []protocol.Shape {
	var standing []protocol.Shape
	for _, shape := range shapes {
		switch build := shape.Build; {
		case build == nil:
			standing = append(standing, shape)
		case build.Temporary:
			if build.Start <= time && time < build.End {
				standing = append(standing, shape)
			}
		case time >= build.End:
			standing = append(standing, shape)
		case time > build.Start:
			standing = append(standing, partly(shape, float64(time-build.Start)/float64(build.End-build.Start)))
		}
	}
	return standing
}

// partly returns a share of a shape. A row gains copies, a wall rises, a slab
// or a roof lengthens, and what comes in one piece fades in.
func partly(shape protocol.Shape, share float64) protocol.Shape {
	if last := len(shape.Repeat) - 1; last >= 0 && shape.Repeat[last].Count > 1 {
		shape.Repeat = slices.Clone(shape.Repeat)
		shape.Repeat[last].Count = int(math.Ceil(share * float64(shape.Repeat[last].Count)))
		return shape
	}
	switch shape.Form {
	case protocol.Wheel, protocol.Ball:
		paint := parseColor(shape.Color)
		shape.Color = paint.hex() + hexByte(paint.opacity*share)
	case protocol.Rod:
		shape.Size = protocol.Vector(vector(shape.Size).times(share))
	case protocol.Box:
		shape.Size[growingAxis(shape.Size)] *= share
	case protocol.Gable, protocol.Wedge, protocol.Panel, protocol.Cylinder:
		shape.Size[min(max(shape.Axis, 0), 2)] *= share
	}
	return shape
}

func growingAxis(size protocol.Vector) int {
	if math.Abs(size[2]) < min(math.Abs(size[0]), math.Abs(size[1])) {
		return 1
	}
	return 2
}
