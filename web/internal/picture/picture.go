// Package picture draws the shapes of an outline as an SVG in parallel
// projection, isometric unless the model names a camera.
//
// [Render] works in four steps. progress.go cuts each shape down to what stands
// at the time asked for. solid.go and copies.go make convex solids. order.go
// sorts those from back to front by the planes that separate them, and
// hidden.go drops the ones that nobody can see. paint.go writes the rest, in
// the colours of light.go, over the shadows of shadow.go.
//
// The markup has no ids and no style attributes, so pictures can share a page
// under a strict Content Security Policy. Its classes are in styles/picture.css.
package picture

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Options says what to show of an outline.
type Options struct {
	// Title names the picture for a screen reader.
	Title string
	// Selected is the path of the part to highlight, or nil. Whatever hides
	// that part becomes transparent.
	Selected *string
	// Time shows the product as it stands then. Nil shows it finished.
	Time *int64
}

// Render returns the picture, or nil when the outline has no shapes. What
// belongs to a part lies in groups with the part's path as data-part, and the
// first of them is a button that the keyboard reaches.
func Render(outline *protocol.Outline, options Options) g.Node {
	if outline == nil {
		return nil
	}
	view := newCamera(outline.Camera)
	whole := view.solids(planned(outline.Shapes, options.Time))
	if len(whole) == 0 {
		return nil
	}
	sheet := newCanvas(view, whole)
	view.findFronts(whole)
	markHidden(whole, options.Selected)
	standing, plan := whole, g.Node(nil)
	if options.Time != nil {
		standing, plan = view.solids(standingAt(outline.Shapes, *options.Time)), sheet.plan(whole, *options.Time)
		view.findFronts(standing)
		markHidden(standing, options.Selected)
	}
	sorted := backToFront(standing)
	below := slices.DeleteFunc(slices.Clone(sorted), (*solid).aboveGround)
	above := slices.DeleteFunc(sorted, func(s *solid) bool { return !s.aboveGround() })

	groups := grouper{canvas: sheet, selected: options.Selected, reached: map[string]bool{}}
	return g.El("svg",
		g.Attr("class", "picture"), g.Attr("viewBox", sheet.viewBox()),
		g.Attr("role", "group"), g.Attr("aria-label", options.Title),
		groups.draw(below), sheet.shadow(above), plan, groups.draw(above),
	)
}

// grouper wraps each run of solids of one part in a group.
type grouper struct {
	canvas   canvas
	selected *string
	reached  map[string]bool // the parts that have their button
}

func (r grouper) draw(solids []*solid) g.Node {
	solids = slices.DeleteFunc(slices.Clone(solids), func(s *solid) bool { return s.hidden })
	var groups g.Group
	for len(solids) > 0 {
		first := solids[0]
		group := r.attributes(first)
		for len(solids) > 0 && solids[0].shape.Part == first.shape.Part && solids[0].faded == first.faded {
			group = append(group, r.canvas.paint(solids[0], r.marks(first.shape.Part)))
			solids = solids[1:]
		}
		groups = append(groups, g.El("g", group...))
	}
	return groups
}

// marks reports whether a part is highlighted. The root is the whole picture,
// so marking it would say nothing.
func (r grouper) marks(part string) bool {
	return r.selected != nil && *r.selected == part && part != ""
}

func (r grouper) attributes(first *solid) []g.Node {
	part := first.shape.Part
	selected := r.selected != nil && *r.selected == part
	classes := []string{"picture-part"}
	if r.marks(part) {
		classes = append(classes, "picture-selected")
	}
	if first.faded {
		classes = append(classes, "picture-faded")
	}
	nodes := []g.Node{
		g.Attr("class", strings.Join(classes, " ")), g.Attr("data-part", part),
		g.El("title", g.Text(first.shape.Label)),
	}
	if r.reached[part] {
		return append(nodes, g.Attr("aria-hidden", "true"))
	}
	r.reached[part] = true
	return append(nodes,
		g.Attr("role", "button"), g.Attr("tabindex", "0"),
		g.Attr("aria-label", first.shape.Label), g.Attr("aria-pressed", strconv.FormatBool(selected)),
	)
}
