package view

import (
	"io"
	"strings"

	g "maragu.dev/gomponents"
)

// Shown is what a page has been sent: by id, the markup of each element that can be
// updated on its own, with stubs for such elements within it. A click changes
// few fields of many, and the main thread should not have to parse the others.
type Shown map[string]string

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
// has there is a stub with data-kept.
func (p *Page) Update(region string, shown Shown, send func(id, html string)) {
	var r recorder
	_ = p.region(region).Render(&r) // A Builder never fails.
	shown.update(r.String(), r.pieces[0], send)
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

func (s Shown) update(markup string, outer piece, send func(id, html string)) {
	before := s[outer.id]
	if s[outer.id] = outer.with(markup, stub); s[outer.id] != before {
		send(outer.id, outer.with(markup, func(inner piece) string {
			if strings.Contains(before, stub(inner)) {
				return stub(inner)
			}
			s.record(markup, inner)
			return markup[inner.from:inner.to]
		}))
	}
	for _, inner := range outer.inner {
		s.update(markup, inner, send)
	}
}

// record notes a piece that is sent whole.
func (s Shown) record(markup string, outer piece) {
	s[outer.id] = outer.with(markup, stub)
	for _, inner := range outer.inner {
		s.record(markup, inner)
	}
}

// block returns an element that is a piece.
//
//go:noinline
func block(selector, id string, children ...g.Node) g.Node {
	return separately(id, tag(selector, attrs("id", id), all(children...)))
}
