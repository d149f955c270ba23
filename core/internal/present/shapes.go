package present

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// plainColor is for a shape that names none.
const plainColor = "#b8bec6"

// maxCount bounds the copies in a row and the spokes of a wheel.
const maxCount = 1000

// sculptor evaluates the shapes of one part.
type sculptor struct {
	world *verify.World
	part  *verify.Item
	// failed is set when a formula has no value, as when it divides by zero.
	failed bool
}

func (o *outliner) shapes() []protocol.Shape {
	presentation := &o.model.Presentation
	if len(presentation.Shapes) == 0 {
		return nil
	}
	var shapes []protocol.Shape
	sites := newSites(o.world)
	origins := map[*verify.Item]protocol.Vector{}
	for _, part := range o.world.Parts {
		for slot, children := range part.Children {
			placement := presentation.Placements[part.Node.Edges[slot]]
			origin := add(origins[part], (&sculptor{world: o.world, part: part}).vector(placement.At), 1)
			for _, child := range children {
				origins[child] = origin
				origin = add(origin, (&sculptor{world: o.world, part: child}).vector(placement.Step), 1)
			}
		}
		label := o.label(part)
		for _, declared := range presentation.Shapes[part.Node] {
			shape, ok := (&sculptor{world: o.world, part: part}).shape(declared)
			shape.At, shape.Part, shape.Label = add(shape.At, origins[part], 1), part.Path, label
			shape.Build = sites.build(declared, part)
			if ok && (shape.Build != nil || !declared.Temporary) {
				shapes = append(shapes, shape)
			}
		}
	}
	return shapes
}

// add returns v + factor · w.
func add(v, w protocol.Vector, factor float64) protocol.Vector {
	return protocol.Vector{v[0] + factor*w[0], v[1] + factor*w[1], v[2] + factor*w[2]}
}

// shape is not ok when there is nothing to draw.
func (s *sculptor) shape(declared *model.Shape) (shape protocol.Shape, ok bool) {
	if declared.When != nil && !s.value(declared.When).True() {
		return shape, false
	}
	shape = protocol.Shape{
		Form: declared.Form, Axis: declared.Axis, Arc: declared.Arc, At: s.vector(declared.At), Size: s.vector(declared.Size),
		Thickness: s.value(declared.Thickness).Number.Float(), Spokes: s.count(declared.Spokes), Color: s.color(declared), Material: declared.Material,
	}
	if declared.Form == protocol.Rod {
		shape.Size = add(s.vector(declared.To), shape.At, -1)
	}
	for _, repeat := range declared.Repeats {
		count, step := s.count(repeat.Count), s.vector(repeat.Step)
		if count == 0 {
			return shape, false
		}
		if repeat.Spans {
			step = add(protocol.Vector{}, step, 1/float64(max(count-1, 1)))
		}
		shape.Repeat = append(shape.Repeat, protocol.Repeat{Count: count, Step: step})
	}
	return shape, !s.failed
}

func (s *sculptor) value(formula *model.Formula) expr.Value {
	if formula == nil {
		return expr.Value{}
	}
	value, ok := s.world.Eval(s.part, formula)
	s.failed = s.failed || !ok
	return value
}

func (s *sculptor) vector(formulas model.Vector) (v protocol.Vector) {
	for axis, formula := range formulas {
		v[axis] = s.value(formula).Number.Float()
	}
	return v
}

func (s *sculptor) count(formula *model.Formula) int {
	return int(min(max(math.Floor(s.value(formula).Number.Float()), 0), maxCount))
}

// color returns the colour of the value that the shape's variable has, or else
// the colour that its formula spells.
func (s *sculptor) color(declared *model.Shape) string {
	if declared.Color != "" {
		return declared.Color
	}
	if declared.ColorFrom == nil {
		return plainColor
	}
	color := plainColor
	s.world.Bind(s.part, declared.ColorFrom.Steps, func(binding []*verify.Item) {
		e := declared.ColorFrom.Body
		for e.Op == expr.If {
			test, _ := s.world.EvalAt(s.part, e.Args[0], binding)
			e = e.Args[2-test.Number.Sign()]
		}
		value, _ := s.world.EvalAt(s.part, e, binding)
		text := value.Text
		if e.Op == expr.Ref && e.Reference.Target == expr.TargetVariable {
			option := binding[e.Reference.Step].Scope.Variables[e.Reference.Index].Domain.Option(value)
			if own, ok := s.world.Model.Presentation.Colors[option]; ok {
				text = own
			}
		}
		if parsed, ok := model.ParseColor(text); ok {
			color = parsed
		}
	})
	return color
}

// site is an activity as it concerns a part. With no part, it stands for all instances.
type site struct {
	activity *model.Activity
	part     *verify.Item
}

// sites holds when the instances of each activity run.
type sites map[site]protocol.Build

func newSites(world *verify.World) sites {
	all := sites{}
	for _, item := range world.Activities {
		run := protocol.Build{Activity: item.Path, Start: item.Start, End: item.End}
		all.extend(site{activity: item.Activity}, run)
		for around := item; around != nil; around = around.Parent {
			if around.Part != nil {
				all.extend(site{item.Activity, around.Part}, run)
			}
		}
	}
	return all
}

func (s sites) extend(at site, run protocol.Build) {
	if known, ok := s[at]; ok {
		run = spanning(known, run)
	}
	s[at] = run
}

func spanning(first, second protocol.Build) protocol.Build {
	first.Start, first.End = min(first.Start, second.Start), max(first.End, second.End)
	return first
}

// build returns when a part's shape is worked on, or nil if that never happens.
// Of each activity it takes the instances for the part or for its nearest
// ancestor that has some, and otherwise all of them.
func (s sites) build(declared *model.Shape, part *verify.Item) *protocol.Build {
	var build *protocol.Build
	for _, activity := range declared.Activities {
		run, ok := s[site{activity, part}]
		for around := part; !ok && around != nil; around = around.Parent {
			run, ok = s[site{activity, around.Parent}]
		}
		if !ok {
			continue
		}
		if run.Temporary = declared.Temporary; build != nil {
			run = spanning(*build, run)
		}
		build = &run
	}
	return build
}
