package view

import (
	"io"
	"strings"

	g "maragu.dev/gomponents"
)

// Shown is what a page has been sent: by id, the markup of each element that can be
// updated on its own, with just the ids of such elements within it. A click changes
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
		r.pieces = append(outer, piece{id, from, r.Len(), r.pieces})
		return err
	})
}

// Update renders a region, and calls send with the id and the outer HTML of the
// smallest elements that turn what is shown into it.
func (p *Page) Update(region string, shown Shown, send func(id, html string)) {
	var r recorder
	_ = p.region(region).Render(&r) // A Builder never fails.
	shown.update(r.String(), r.pieces[0], send)
}

func (s Shown) update(markup string, outer piece, send func(id, html string)) {
	var own strings.Builder
	at := outer.from
	for _, inner := range outer.inner {
		own.WriteString(markup[at:inner.from])
		own.WriteString("<" + inner.id + ">")
		at = inner.to
	}
	own.WriteString(markup[at:outer.to])
	if s[outer.id] != own.String() {
		s[outer.id] = own.String()
		send(outer.id, markup[outer.from:outer.to])
		send = func(string, string) {} // What is within goes along.
	}
	for _, inner := range outer.inner {
		s.update(markup, inner, send)
	}
}

// block returns an element that is a piece.
//
//go:noinline
func block(selector, id string, children ...g.Node) g.Node {
	return separately(id, tag(selector, attrs("id", id), g.Group(children)))
}
