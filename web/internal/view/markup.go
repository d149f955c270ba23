package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// The helpers here are kept out of line: inlined at every use, they would add
// much to the customer's download.

// tag returns the element for a selector such as "div.card.wide".
//
//go:noinline
func tag(selector string, children ...g.Node) g.Node {
	name, classes, classed := strings.Cut(selector, ".")
	if !classed {
		return g.El(name, all(children...))
	}
	return g.El(name, g.Attr("class", strings.ReplaceAll(classes, ".", " ")), all(children...))
}

// all returns nodes as one. It copies them, so that each caller can build its list
// on the stack, which takes much less code.
//
//go:noinline
func all(nodes ...g.Node) g.Node { return append(g.Group(nil), nodes...) }

// attrs returns attributes from names and values in turn, but for empty values.
//
//go:noinline
func attrs(pairs ...string) g.Node {
	group := make(g.Group, 0, len(pairs)/2)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		if pairs[1] != "" {
			group = append(group, g.Attr(pairs[0], pairs[1]))
		}
	}
	return group
}

// text returns an element that holds a text, or nothing for an empty one.
//
//go:noinline
func text(selector, content string) g.Node {
	if content == "" {
		return nil
	}
	return tag(selector, g.Text(content))
}

// when returns a string or, if the condition fails, the empty one.
func when(condition bool, s string) string {
	if condition {
		return s
	}
	return ""
}

// does names the event that an element causes.
//
//go:noinline
func does(action, target string) g.Node { return attrs("data-action", action, "data-target", target) }

//go:noinline
func button(classes, action, target string, children ...g.Node) g.Node {
	return tag("button"+classes, attrs("type", "button", "id", ID(action, target)), does(action, target), all(children...))
}

// command is a button with an icon and a text.
func command(classes, action, target, glyph, label string) g.Node {
	return button(".button"+classes, action, target, attrs("part", "button"), icon(glyph), text("span", label))
}

// iconButton stays focusable when it can do nothing, so that focus survives.
func iconButton(action, target, glyph, label string, enabled bool) g.Node {
	return button(".icon-button", action, target,
		attrs("aria-label", label, "title", label, "aria-disabled", when(!enabled, "true")), icon(glyph))
}

func bullets(lines []string, attributes ...g.Node) g.Node {
	return tag("ul.rules", all(attributes...), g.Map(lines, func(line string) g.Node { return text("li", line) }))
}

// image renders a model's picture. host/interact-images.js resolves its address.
func image(class, address string) g.Node {
	if address == "" {
		return nil
	}
	return tag("img."+class, g.Attr("alt", ""), attrs("data-image", address, "loading", "lazy"))
}

// ID returns the id of the element that has a role for a path. Updates keep an
// element, and so its focus, by its id.
func ID(role, path string) string {
	const offset, prime = 14695981039346656037, 1099511628211 // FNV-1a
	hash := uint64(offset)
	for i := range len(path) {
		hash = (hash ^ uint64(path[i])) * prime
	}
	return role + "-" + strconv.FormatUint(hash>>12, 36)
}

// emphasised writes a phrase with its fillings in bold.
func (p *Page) emphasised(english string, fillings ...string) g.Node {
	var group g.Group
	for i, piece := range p.Pieces(english, fillings...) {
		if i%2 == 1 {
			group = append(group, text("strong", piece))
		} else {
			group = append(group, g.Text(piece))
		}
	}
	return group
}

func decimal(number float64) string {
	return strings.TrimSuffix(strconv.FormatFloat(number, 'f', 2, 64), ".00")
}

// percent writes a share from 0 to 1 as an SVG length.
func percent(share float64) string { return decimal(100*min(max(share, 0), 1)) + "%" }

// Icons are strokes on a grid of 24.
const (
	iconChevron  = "m9 6 6 6-6 6"
	iconBack     = "m15 6-6 6 6 6"
	iconClose    = "m6 6 12 12M18 6 6 18"
	iconPlus     = "M12 5v14M5 12h14"
	iconMinus    = "M5 12h14"
	iconLock     = "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3"
	iconUndo     = "M8 5 4 9l4 4M4 9h10.5a5 5 0 0 1 0 10H10"
	iconRedo     = "m16 5 4 4-4 4m4-4H9.5a5 5 0 0 0 0 10H14"
	iconRestart  = "M4.5 13a7.5 7.5 0 1 0 2-6L4 9.5m0-5v5h5"
	iconShare    = "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7"
	iconDownload = "M12 4v11m-4-4 4 4 4-4M5 20h14"
	iconOpen     = "M3 19V5h6l2 3h10v11z"
	iconPrint    = "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z"
	iconSearch   = "M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 0 0-13 0m11.3 4.8L20 20"
	iconPlay     = "M8 5v14l11-7z"
	iconPause    = "M9 5v14M15 5v14"
	iconPrice    = "M4 4h8l9 9-8 8-9-9zm4.5 4.5h.01"
	iconSpeed    = "M13 3 5 14h6l-1 7 9-11h-6z"
	iconChart    = "M4 4v16h16M8 7c1 5 4 8 11 9"
	iconCheck    = "m5 12.5 4.5 4.5L19 7.5"
	iconUp       = "M12 19V5m-6 6 6-6 6 6"
	iconDown     = "M12 5v14m-6-6 6 6 6-6"
	iconCopy     = "M9 9h11v11H9zM15 5V4H4v11h1"
	iconRemove   = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"
	iconTarget   = "M4 7h9m4 0h3M4 17h3m4 0h9M13 4.5h4v5h-4zm-6 10h4v5H7z"
	iconIdea     = "M10 20h4m-5-3.5v-2a6 6 0 1 1 6 0v2z"
	iconPin      = "M12 21v-6m-6 0h12l-3-5V4H9v6z"
)

//go:noinline
func icon(strokes string) g.Node {
	if strokes == "" {
		return nil
	}
	return g.Raw(`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="` + strokes + `"/></svg>`)
}

func spinner() g.Node { return g.Raw(`<span class="spinner" aria-hidden="true"></span>`) }
