package web

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prodproc/prodproc/web/internal/view"
)

// screen is what the page has been sent, and what it is still owed.
type screen struct {
	layout   string                 // decides the region "app", but for what the others hold
	shown    map[string]view.Markup // by region
	sequence int

	allStale bool
	stale    []string
	effects  []Effect
	after    []func() // to be called once the frame is out
}

// touch marks regions as stale; with none named, all.
func (a *App) touch(regions ...string) {
	a.screen.allStale = a.screen.allStale || len(regions) == 0
	a.screen.stale = append(a.screen.stale, regions...)
}

// touchFields marks the regions that show domains.
func (a *App) touchFields() {
	a.touch("options", "targets", "status")
	if a.page.Activity != "" {
		a.touch("schedule")
	}
}

// hush holds a refinement's steps back for a moment, so that a quick one costs
// a single frame and makes nothing flicker.
func (a *App) hush() {
	const moment = 300 * time.Millisecond
	a.page.Hushed = true
	if a.hushing != nil {
		a.hushing.Reset(moment)
		return
	}
	a.hushing = time.AfterFunc(moment, func() {
		a.do(func() {
			a.page.Hushed = false
			a.touchFields()
		})
	})
}

func (a *App) effect(kind, text string) {
	a.screen.effects = append(a.screen.effects, Effect{Kind: kind, Text: text})
}

// flush emits what has changed, if anything has.
func (a *App) flush() {
	s := &a.screen
	frame := Frame{Regions: a.render(), Effects: s.effects, Sequence: a.sequence}
	if len(a.waiting) > 0 {
		frame.Sequence = max(a.waiting[0]-1, 0)
	}
	after := s.after
	s.effects, s.after = nil, nil
	if len(frame.Regions)+len(frame.Effects) > 0 || frame.Sequence != s.sequence {
		s.sequence = frame.Sequence
		a.emit(frame)
	}
	for _, call := range after {
		call()
	}
}

func (a *App) render() []Region {
	s, p := &a.screen, &a.page
	all, stale := s.allStale, s.stale
	if a.loading || p.State == nil && p.Failure == nil || !all && len(stale) == 0 {
		return nil
	}
	s.allStale, s.stale = false, nil
	p.Deciding, p.Refining = len(a.waiting) > 0, a.refining > 0
	names := p.Regions()
	if layout := p.Language + strconv.FormatBool(p.Kiosk) + strings.Join(names, " "); layout != s.layout || p.State == nil {
		s.layout, s.shown = layout, map[string]view.Markup{}
		return []Region{{"app", p.Render("app")}}
	}
	var regions []Region
	for _, name := range names {
		if !all && !slices.Contains(stale, name) {
			continue
		}
		markup := p.Markup(name)
		markup.Changes(name, s.shown[name], func(id, html string) { regions = append(regions, Region{id, html}) })
		s.shown[name] = markup
	}
	return regions
}
