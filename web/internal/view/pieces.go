package view

import (
	"io"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
)

// largePiece is how many bytes of markup a slow phone takes in without a stutter.
const largePiece = 6000

// Shown is what a page has been sent: by id, each element that can be updated on its
// own. A click changes few fields of many, and the main thread should not have to
// parse the others.
type Shown map[string]shell

// shell is the markup of such an element, with stubs for those within it.
type shell struct {
	Markup string
	inner  []string
}

// piece is the place of such an element in a markup.
type piece struct {
	id       string
	from, to int
	inner    []piece
}

// recorder is a writer that notes where the pieces fall.
type recorder struct {
	strings.Builder
	pieces []piece
}

// separately marks an element with an id as a piece.
func separately(id string, element g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		r, recording := w.(*recorder)
		if !recording {
			return element.Render(w)
		}
		from, outer := r.Len(), r.pieces
		r.pieces = nil
		err := element.Render(r)
		outer = append(outer, piece{id, from, r.Len(), r.pieces})
		r.pieces = outer
		return err
	})
}

// Update renders a region, and calls send with the id and the outer HTML of each
// piece that differs from what is shown. In that HTML, a piece that the page already
// has there is a stub with data-kept. If gradual is set, a large piece leaves places
// for the innermost ones that are new to the page, and those follow one by one.
func (p *Page) Update(region string, shown Shown, gradual bool, send func(id, html string)) {
	var r recorder
	_ = p.region(region).Render(&r) // A Builder never fails.
	u := update{shown: shown, markup: r.String(), send: send}
	if gradual {
		u.present = map[string]bool{}
		shown.collect(region, u.present)
	}
	u.compare(r.pieces[0])
}

// collect adds the ids of a piece and of all within it to a set.
func (s Shown) collect(id string, ids map[string]bool) {
	ids[id] = true
	for _, inner := range s[id].inner {
		s.collect(inner, ids)
	}
}

func stub(inner piece) string { return `<i data-kept id="` + inner.id + `"></i>` }

// with returns a piece's markup, with what fill gives in place of each inner piece.
func (outer piece) with(markup string, fill func(piece) string) string {
	var text strings.Builder
	at := outer.from
	for _, inner := range outer.inner {
		text.WriteString(markup[at:inner.from])
		text.WriteString(fill(inner))
		at = inner.to
	}
	text.WriteString(markup[at:outer.to])
	return text.String()
}

func (outer piece) shell(markup string) shell {
	ids := make([]string, len(outer.inner))
	for i, inner := range outer.inner {
		ids[i] = inner.id
	}
	return shell{outer.with(markup, stub), ids}
}

// update brings what is shown in line with a region's new markup.
type update struct {
	shown  Shown
	markup string
	send   func(id, html string)
	// present holds the ids that the region had, if the update is gradual. These never
	// leave the page for a moment, since one of them may have the focus.
	present map[string]bool
}

func (u update) compare(outer piece) {
	before, now := u.shown[outer.id], outer.shell(u.markup)
	if u.shown[outer.id] = now; now.Markup != before.Markup {
		gradual := u.present != nil && outer.to-outer.from > largePiece
		u.send(outer.id, outer.with(u.markup, func(inner piece) string {
			if slices.Contains(before.inner, inner.id) {
				return stub(inner)
			}
			return u.insert(inner, gradual)
		}))
	}
	for _, inner := range outer.inner {
		u.compare(inner)
	}
}

// insert returns the markup of a piece that is new in its place, and notes it as shown.
func (u update) insert(outer piece, gradual bool) string {
	if gradual && len(outer.inner) == 0 && !u.present[outer.id] {
		delete(u.shown, outer.id)
		return `<i hidden id="` + outer.id + `"></i>`
	}
	u.shown[outer.id] = outer.shell(u.markup)
	return outer.with(u.markup, func(inner piece) string { return u.insert(inner, gradual) })
}

// block returns an element that is a piece.
//
//go:noinline
func block(selector, id string, children ...g.Node) g.Node {
	return separately(id, tag(selector, attrs("id", id), all(children...)))
}
