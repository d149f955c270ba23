package view

import (
	"cmp"
	"maps"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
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
	// Start and Deadline are the dates as entered, which may be days off.
	Start, Deadline calendar.Date
	// Domains holds those that were asked for, which a state does not list.
	Domains map[string]protocol.Domain

	// Varying lets the frontier change the product, not just the work.
	Varying bool

	Remark   *Remark
	Notice   *Notice
	Search   *Search
	Frontier *Search
}

// NewVisit returns the page as a new customer finds it.
func NewVisit() Visit { return Visit{Open: map[string]bool{}, Pages: map[string]int{}} }

// Search is an optimisation or a frontier, with its latest reply.
type Search struct {
	// Objective is the path of the total being minimised.
	Objective string
	protocol.Reply
}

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

// SetCursor moves the time cursor. At the end, it stays with the end.
func (p *Page) SetCursor(written string) {
	p.Cursor = nil
	if t, err := strconv.ParseInt(written, 10, 64); err == nil && t >= 0 && p.scheduled() && t < p.Outline.Schedule.End {
		p.Cursor = &t
	}
}

// SetStart sets the first day. With none, it is the model's, or else today.
func (p *Page) SetStart(start calendar.Date) {
	p.Start, p.Dates = start, nil
	if !p.scheduled() || p.Outline.Schedule.Calendar == nil {
		return
	}
	rules := p.Outline.Schedule.Calendar
	if first := cmp.Or(start, calendar.ParseDate(rules.Start), p.Today); first != "" {
		if dates := calendar.New(rules, first); dates.Start(0) != "" {
			p.Dates = dates
		}
	}
}

// EarliestStart is today, unless the model's own start is before it.
func (p *Page) EarliestStart() calendar.Date {
	if fixed := calendar.ParseDate(p.Outline.Schedule.Calendar.Start); fixed != "" {
		return min(fixed, p.Today)
	}
	return p.Today
}

// DeadlineDate returns the date of the customer's deadline, or none.
func (p *Page) DeadlineDate() calendar.Date {
	if limit := p.limit(protocol.TotalTime); p.Dates != nil && !limit.IsZero() {
		return p.deadlineDate(whole(limit))
	}
	return ""
}
