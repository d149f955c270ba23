package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/protocol"
)

// Presentation is how a model is shown. It never changes what a model means.
type Presentation struct {
	// Languages holds the tags that labels are written in, as they first appear.
	Languages []string
	// Layouts holds the fields of each node, each activity and the process.
	Layouts map[*Scope][]*Field
	// Colors holds the colours of listed values, as [ParseColor] returns them.
	Colors     map[*Option]string
	Shapes     map[*Node][]*Shape
	Placements map[*Edge]Placement
	Camera     *protocol.Camera
	Calendar   *protocol.Calendar
	// LengthUnit is that of the shapes: mm, cm, m, in or ft.
	LengthUnit string
	// Seller is nil where the model names none.
	Seller *Seller
}

// maxLanguages keeps the list of languages one that a menu can show.
const maxLanguages = 64

var cameraKeys = keys{"the camera", []string{"turn", "tilt"}}

// readPresentation runs last, on faulty models too.
func (l *loader) readPresentation() {
	m := l.model
	m.Presentation = Presentation{
		Layouts: map[*Scope][]*Field{}, Colors: map[*Option]string{},
		Shapes: map[*Node][]*Shape{}, Placements: map[*Edge]Placement{},
		Camera: l.readCamera(m.Source.Get("camera")), Calendar: l.presentCalendar(),
	}
	m.Presentation.Seller = l.readSeller(m.Source.Get("seller"))
	l.noteLanguages(&m.Named)
	for _, list := range m.Lists {
		l.presentOptions(list.Domain.Options)
	}
	for _, node := range m.Nodes {
		l.presentScope(&node.Scope, node.Edges)
		l.readPicture(node)
	}
	m.Process.each(func(a *Activity) { l.presentScope(&a.Scope, nil) })
	for _, charge := range m.Charges {
		l.noteLanguages(&charge.Named)
	}
	l.readLengthUnit()
}

func (l *loader) presentScope(scope *Scope, edges []*Edge) {
	l.pause()
	l.noteLanguages(&scope.Named)
	l.readLayout(scope, edges)
	for _, variable := range scope.Variables {
		if namesList := variable.Source.Get("values").Kind() == jsontree.String; !namesList {
			l.presentOptions(variable.Domain.Options)
		}
	}
}

func (l *loader) presentOptions(options []Option) {
	for i := range options {
		option := &options[i]
		l.noteLanguages(&option.Named)
		if color := l.color(option.Source.Get("color"), false); color != "" {
			l.model.Presentation.Colors[option] = color
		}
	}
}

func (l *loader) noteLanguages(named *Named) {
	languages := &l.model.Presentation.Languages
	for _, translation := range named.Label {
		if tag := translation.Language; tag != "" && len(*languages) < maxLanguages && !slices.Contains(*languages, tag) {
			*languages = append(*languages, tag)
		}
	}
}

// ParseColor turns #rgb, #rgba, #rrggbb or #rrggbbaa into one of the last two,
// in lower case. Nothing else is a colour, so a colour is safe in any markup.
func ParseColor(written string) (color string, ok bool) {
	digits, ok := strings.CutPrefix(written, "#")
	if !ok || strings.Trim(digits, "0123456789abcdefABCDEF") != "" {
		return "", false
	}
	switch digits = strings.ToLower(digits); len(digits) {
	case 3, 4:
		for _, digit := range digits {
			color += string(digit) + string(digit)
		}
		return "#" + color, true
	case 6, 8:
		return "#" + digits, true
	default:
		return "", false
	}
}

func (l *loader) color(v *jsontree.Value, translucent bool) string {
	written, ok := l.string(v)
	if !ok {
		return ""
	}
	color, ok := ParseColor(written)
	if ok && (translucent || len(color) == len("#rrggbb")) {
		return color
	}
	meant, _ := ParseColor("#" + strings.TrimPrefix(strings.TrimSpace(written), "#"))
	l.errorAtString(v, `a colour is written #rgb or #rrggbb, such as "#1b8590"`, meant[:min(len(meant), len("#rrggbb"))])
	return ""
}

func (l *loader) readCamera(v *jsontree.Value) *protocol.Camera {
	if v == nil {
		return nil
	}
	f := l.object(v, cameraKeys)
	return &protocol.Camera{Turn: l.degrees(l.required(v, f, "turn"), -180, 180), Tilt: l.degrees(l.required(v, f, "tilt"), 1, 89)}
}

func (l *loader) degrees(v *jsontree.Value, low, high int64) float64 {
	n, ok := l.number(v)
	if ok && (n.Compare(expr.Int(low)) < 0 || n.Compare(expr.Int(high)) > 0) {
		l.errorAt(v, describe(v)+" must be from "+strconv.FormatInt(low, 10)+" to "+strconv.FormatInt(high, 10)+" degrees", "")
	}
	return n.Float()
}

// oneOf reads a string from a fixed list, and returns its position there.
func (l *loader) oneOf(v *jsontree.Value, what string, names []string) (index int, ok bool) {
	name, ok := l.string(v)
	if index = slices.Index(names, name); ok && index < 0 {
		l.errorAtString(v, what+" is one of "+strings.Join(names, ", "), meant(strings.ToLower(name), names))
	}
	return index, index >= 0
}
