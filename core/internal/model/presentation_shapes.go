package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// Vector holds formulas for x, y and z. Nil stands for 0.
type Vector [3]*Formula

// Placement puts the children along an edge into the picture. The first has its
// origin At, read in the parent. Each next one is a Step further, read in the
// child before it.
type Placement struct{ At, Step Vector }

// Shape is a [protocol.Shape] with formulas, read in its part, for numbers.
type Shape struct {
	Form              protocol.Form
	Axis              int
	Arc               [2]float64
	At, Size, To      Vector
	Thickness, Spokes *Formula
	When              *Formula
	Repeats           []Repeat

	// At most one of Color and ColorFrom is set.
	Color     string
	ColorFrom *Formula
	// Material is matte, glass, metal, wood, concrete or gloss, or empty if none is named.
	Material string

	// Activities build the shape or, if it is Temporary, are when it is there.
	Activities []*Activity
	Temporary  bool
}

// Repeat makes a row of a shape. Step leads to the next copy or, if it Spans
// the row, to the last.
type Repeat struct {
	Count *Formula
	Step  Vector
	Spans bool
}

// maxRepeats is a row, a grid and a block.
const maxRepeats = 3

var (
	formNames     = []string{"box", "gable", "wedge", "panel", "cylinder", "ball", "wheel", "rod"}
	axisNames     = []string{"x", "y", "z"}
	materialNames = []string{"matte", "gloss", "metal", "glass", "wood", "concrete"}
	repeatKeys    = keys{"a repeat", []string{"count", "step", "over"}}
)

// shapeKeys returns the keys of a form, and those of them that it needs.
func shapeKeys(form protocol.Form) (known keys, needed []string) {
	own, needed := []string{"size", "axis"}, []string{"size"}
	switch form {
	case protocol.Box, protocol.Gable, protocol.Wedge, protocol.Panel, protocol.Cylinder, protocol.Ball:
	case protocol.Rod:
		own, needed = []string{"to", "thickness"}, []string{"to", "thickness"}
	case protocol.Wheel:
		own, needed = append(own, "thickness", "spokes", "arc"), append(needed, "thickness")
	}
	return keys{"a " + string(form), slices.Concat([]string{"form", "at"}, own, []string{"color", "material", "when", "repeat", "built_by", "during"})}, needed
}

func (l *loader) readPicture(node *Node) {
	p := &l.model.Presentation
	for _, v := range l.list(node.Source.Get("shapes")) {
		p.Shapes[node] = append(p.Shapes[node], l.readShape(v, site{node: node, isDrawn: true}))
	}
	for _, edge := range node.Edges {
		if edge.To != nil {
			p.Placements[edge] = Placement{
				At:   l.vector(edge.Source.Get("at"), site{node: node, isDrawn: true}),
				Step: l.vector(edge.Source.Get("step"), site{node: edge.To, isDrawn: true}),
			}
		}
	}
}

func (l *loader) readShape(v *jsontree.Value, at site) *Shape {
	s := &Shape{Form: protocol.Box, Axis: 1}
	if index, ok := l.oneOf(v.Get("form"), "a form", formNames); ok {
		s.Form = protocol.Form(formNames[index])
	} else if v.Get("form") != nil {
		return s
	}
	known, needed := shapeKeys(s.Form)
	f := l.object(v, known)
	for _, key := range needed {
		l.required(v, f, key)
	}
	if axis, ok := l.oneOf(f.get("axis"), "an axis", axisNames); ok {
		s.Axis = axis
	} else if s.Form == protocol.Cylinder {
		s.Axis = 2
	}
	s.At, s.Size, s.To = l.vector(f.get("at"), at), l.vector(f.get("size"), at), l.vector(f.get("to"), at)
	s.Thickness, s.Spokes = l.value(f.get("thickness"), at, expr.Numeric), l.value(f.get("spokes"), at, expr.Numeric)
	s.When, s.Repeats = l.value(f.get("when"), at, expr.Boolean), l.readRepeats(f.get("repeat"), at)
	for i, angle := range l.tuple(f.get("arc"), 2, "the angles from and to") {
		s.Arc[i] = l.degrees(angle, -360, 360)
	}
	l.readShapeColor(f.get("color"), at, s)
	if material, ok := l.oneOf(f.get("material"), "a material", materialNames); ok {
		s.Material = materialNames[material]
	}
	l.readBuilders(f, s)
	return s
}

// tuple reads a list of a fixed length.
func (l *loader) tuple(v *jsontree.Value, length int, what string) []*jsontree.Value {
	items := l.list(v)
	if v.Kind() == jsontree.Array && len(items) != length {
		l.errorAt(v, describe(v)+" must list "+what, "")
		return nil
	}
	return items
}

func (l *loader) vector(v *jsontree.Value, at site) (vector Vector) {
	for axis, item := range l.tuple(v, len(vector), "x, y and z") {
		vector[axis] = l.value(item, at, expr.Numeric)
	}
	return vector
}

func (l *loader) readRepeats(list *jsontree.Value, at site) []Repeat {
	var repeats []Repeat
	for i, v := range l.list(list) {
		f := l.object(v, repeatKeys)
		step, over := f.get("step"), f.get("over")
		switch {
		case i == maxRepeats:
			l.errorAt(v, "a shape has at most "+strconv.Itoa(maxRepeats)+" repeats", "")
		case over == nil:
			l.required(v, f, "step")
		case step != nil:
			l.errorAtKey(over, `"over" does not go with "step"`, "")
		default:
			step = over
		}
		repeats = append(repeats, Repeat{l.value(l.required(v, f, "count"), at, expr.Numeric), l.vector(step, at), over != nil})
	}
	return repeats
}

func (l *loader) readShapeColor(v *jsontree.Value, at site, s *Shape) {
	written, ok := l.string(v)
	switch {
	case !ok:
	case strings.HasPrefix(written, "#"):
		s.Color = l.color(v, true)
	default:
		if s.ColorFrom = l.value(v, at, expr.Unknown); s.ColorFrom != nil {
			l.checkColorSource(s.ColorFrom, s.ColorFrom.Body)
		}
	}
}

// checkColorSource refuses an expression that can be seen to give no colour.
func (l *loader) checkColorSource(formula *Formula, e *expr.Expr) {
	_, isColor := ParseColor(e.Value.Text)
	switch {
	case e.Op == expr.If:
		l.checkColorSource(formula, e.Args[1])
		l.checkColorSource(formula, e.Args[2])
	case e.Op == expr.Ref && (e.Type == expr.String || e.Reference.Target == expr.TargetVariable):
	case !isColor:
		l.add(formula.ErrorIn(e.Span, "this is no colour; write one such as '#1b8590', or a variable whose values have colours"))
	}
}

func (l *loader) readBuilders(f fields, s *Shape) {
	v, during := f.get("built_by"), f.get("during")
	if v != nil && during != nil {
		l.errorAtKey(during, `"during" does not go with "built_by"`, "")
	}
	if s.Temporary = during != nil; s.Temporary {
		v = during
	}
	names := []*jsontree.Value{v}
	if v.Kind() == jsontree.Array {
		names = l.list(v)
	}
	for _, name := range names {
		if activity := l.activityNamed(name); activity != nil {
			s.Activities = append(s.Activities, activity)
		}
	}
}

// activityNamed follows names with dots between them down from the process.
func (l *loader) activityNamed(v *jsontree.Value) *Activity {
	written, ok := l.string(v)
	if !ok {
		return nil
	}
	activity := &l.model.Process.Activity
	for start := len(written) - len(strings.TrimPrefix(written, "process.")); start <= len(written); {
		end := start + nameLength(written[start:])
		activity = activity.members[text.Normalize(strings.Trim(written[start:end], "`"))].activity
		if activity == nil {
			l.errorAtString(v, "there is no activity "+text.Quote(written), l.closestActivity(written))
			return nil
		}
		l.mention(Mention{Source: v, Span: expr.Span{Start: start, End: end}, InExpression: true, Declaration: activity.Source})
		start = end + 1
	}
	return activity
}

// nameLength returns the number of bytes before the first dot outside backticks.
func nameLength(path string) int {
	quoted := false
	for at, c := range path {
		if quoted = quoted != (c == '`'); c == '.' && !quoted {
			return at
		}
	}
	return len(path)
}

// closestActivity suggests a path that ends as written, or else one that is spelt alike.
func (l *loader) closestActivity(written string) string {
	var paths []string
	var collect func(path string, parent *Activity)
	collect = func(path string, parent *Activity) {
		for _, activity := range parent.Activities {
			paths = append(paths, expr.JoinPath(path, activity.Name))
			collect(paths[len(paths)-1], activity)
		}
	}
	collect("", &l.model.Process.Activity)
	if at := slices.IndexFunc(paths, func(path string) bool { return strings.HasSuffix(path, "."+written) }); at >= 0 {
		return paths[at]
	}
	return text.Closest(written, paths)
}
