package view

import (
	"io"
	"strings"

	g "maragu.dev/gomponents"
)

// Markup is a region's outer HTML, with the places of the elements in it that can
// be updated on their own. A click changes few fields of many, and the main thread
// should not have to parse the others.
type Markup struct {
	HTML   string
	pieces []piece
}

type piece struct {
	id       string
	from, to int
}

// recorder is a writer that notes where the pieces fall.
type recorder struct {
	strings.Builder
	pieces []piece
}

// separately marks an element with an id as a piece. Pieces must not nest.
func separately(id string, element g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		r, recording := w.(*recorder)
		if !recording {
			return element.Render(w)
		}
		from := r.Len()
		err := element.Render(r)
		r.pieces = append(r.pieces, piece{id, from, r.Len()})
		return err
	})
}

// Markup is [Page.Render] for a region other than "app", with its pieces.
func (p *Page) Markup(name string) Markup {
	var r recorder
	_ = p.region(name).Render(&r) // A Builder never fails.
	return Markup{r.String(), r.pieces}
}

// Changes calls update with the id and the HTML of each element that turns an
// earlier markup of the region into this one: pieces if they are enough, or else the
// region itself.
func (m Markup) Changes(region string, earlier Markup, update func(id, html string)) {
	if !m.sameOutsidePieces(earlier) {
		update(region, m.HTML)
		return
	}
	for i, now := range m.pieces {
		if was := earlier.pieces[i]; m.HTML[now.from:now.to] != earlier.HTML[was.from:was.to] {
			update(now.id, m.HTML[now.from:now.to])
		}
	}
}

func (m Markup) sameOutsidePieces(other Markup) bool {
	if len(m.pieces) != len(other.pieces) {
		return false
	}
	at, otherAt := 0, 0
	for i, own := range m.pieces {
		theirs := other.pieces[i]
		if own.id != theirs.id || m.HTML[at:own.from] != other.HTML[otherAt:theirs.from] {
			return false
		}
		at, otherAt = own.to, theirs.to
	}
	return m.HTML[at:] == other.HTML[otherAt:]
}
