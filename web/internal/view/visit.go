package view

import (
	"maps"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// Visit is what one customer has done to the page, beside choosing.
type Visit struct {
	// Open and Pages hold, by key, what was folded or unfolded, and paged.
	Open  map[string]bool
	Pages map[string]int
	Query string
	// List is the path whose long list is open, and Filter what is typed in it.
	List, Filter string
	// Part is the one highlighted, and Activity the one being edited.
	Part     *string
	Activity string
	// Cursor is the time that the picture shows; nil is the finish.
	Cursor *int64
	// handle is where it was put on the chart, if it was: perhaps on a day off.
	handle int64
	// Step is where the customer is, and Raised whether the budget and the deadline
	// lie over it.
	Step   Step
	Raised bool
	// causes holds, by a recommendation's pointer, the path of the choice that broke it.
	causes map[string]string
	// Domains holds those that were asked for, which a state does not list.
	Domains map[string]protocol.Domain

	// Varying lets the frontier change the product, not just the work.
	Varying bool

	Changes  Changes
	Remark   *Remark
	Notice   *Notice
	Search   *Search
	Frontier *Search
}

// NewVisit returns the page as a new customer finds it.
func NewVisit() Visit {
	return Visit{Open: map[string]bool{}, Pages: map[string]int{}, causes: map[string]string{}}
}

// Search is an optimisation or a frontier, with its latest reply.
type Search struct {
	// Objective is the path of the total being minimised.
	Objective string
	protocol.Reply
	Stopped bool
	// Further is the same search with the product free to change.
	Further *Search
}

// Running reports whether there is a search, and it has not ended.
func (s *Search) Running() bool { return s != nil && !s.Final }

// Fold opens or closes a heading. The picture points at a part that opens.
func (p *Page) Fold(key string, open bool) {
	p.Open[key] = open
	if key == phasesKey {
		maps.DeleteFunc(p.Open, func(other string, _ bool) bool { return strings.HasPrefix(other, phasePrefix) })
	}
	if part, isPart := strings.CutPrefix(key, string(protocol.PartItem)+":"); isPart {
		p.Point(when(open, part))
	}
}

// Point highlights a part. The root is no part to point at.
func (p *Page) Point(part string) {
	p.Part = nil
	if part != "" {
		p.Part = &part
	}
}

// ChartKey is the target of the chart's time cursor, which counts days off too.
const ChartKey = "chart"

// SetCursor moves the time cursor. At the end, it stays with the end.
func (p *Page) SetCursor(written string, onChart bool) {
	p.Cursor, p.handle = nil, 0
	t, err := strconv.ParseInt(written, 10, 64)
	if onChart && p.Dates != nil {
		p.handle, t = t, p.Dates.Worked(t+p.Dates.Opening(0))
	}
	if err == nil && t >= 0 && p.scheduled() && t < p.Outline.Schedule.End {
		p.Cursor = &t
	} else {
		p.handle = 0
	}
}
