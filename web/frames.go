package web

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// screen is what the page has been sent, and what it is still owed.
type screen struct {
	layout   string // decides the region "app", but for what the others hold
	shown    view.Shown
	said     map[string]string // the last text of each effect that is sent only when it differs
	sceneOf  *protocol.Outline
	sequence int

	allStale bool
	stale    []string
	urgent   bool // the totals have changed
	catchUp  bool // even what is out of sight is wanted now
	effects  []Effect
	after    []func() // to be called once the frame is out
}

// touch marks regions as stale; with none named, all.
func (a *App) touch(regions ...string) {
	a.screen.allStale = a.screen.allStale || len(regions) == 0
	for _, name := range regions {
		if !slices.Contains(a.screen.stale, name) {
			a.screen.stale = append(a.screen.stale, name)
		}
	}
}

// touchFields marks the regions that show domains.
func (a *App) touchFields() {
	a.touch("options", "targets", "status")
	if a.page.Activity != "" {
		a.touch("schedule")
	}
}

func (a *App) effect(kind, text string) {
	a.screen.effects = append(a.screen.effects, Effect{Kind: kind, Text: text})
}

// say is effect for a text that stands until another is sent.
func (a *App) say(kind, text string) {
	s := &a.screen
	if last, said := s.said[kind]; !said || last != text {
		if s.said == nil {
			s.said = map[string]string{}
		}
		s.said[kind] = text
		a.effect(kind, text)
	}
}

// flush emits what has changed, if anything has.
func (a *App) flush() {
	s := &a.screen
	var frame Frame
	if !a.loading {
		frame.Regions = a.render()
		a.describe()
		s.urgent, s.catchUp = false, false
	}
	frame.Effects, frame.Shown, frame.Sequence = s.effects, a.answered(), a.answered()
	if a.results.owed > 0 {
		frame.Sequence = s.sequence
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

// answered returns the sequence of the last event up to which all have their answer.
func (a *App) answered() int {
	if len(a.waiting) > 0 {
		return max(a.waiting[0]-1, 0)
	}
	return a.sequence
}

// render returns the elements that differ from what the page has. After a change
// it emits the totals and then the options by themselves, ahead of the slower rest.
func (a *App) render() []Region {
	s, p := &a.screen, &a.page
	if p.State == nil && p.Failure == nil || !s.allStale && len(s.stale) == 0 {
		return nil
	}
	p.Deciding, p.Refining = len(a.waiting) > 0, a.refining > 0
	names := p.Regions()
	if s.allStale {
		s.allStale, s.stale = false, names
	}
	layout := p.Language + strconv.FormatBool(p.Kiosk) + strconv.FormatBool(p.Steps) + strings.Join(names, " ")
	if layout != s.layout || p.State == nil {
		s.layout, s.shown, s.stale = layout, view.Shown{}, nil
		return a.changes("app")
	}
	if s.urgent {
		a.emitAhead(a.renderStale(names, "summary"), true)
		a.emitAhead(a.renderStale(names, "options", "targets", "changes", "choices", "header"), false)
	}
	regions := a.renderStale(names, names...)
	s.stale = slices.DeleteFunc(s.stale, func(name string) bool { return !slices.Contains(names, name) })
	return regions
}

func (a *App) emitAhead(regions []Region, urgent bool) {
	if len(regions) > 0 {
		a.emit(Frame{Regions: regions, Sequence: a.screen.sequence, Shown: a.answered(), Urgent: urgent})
	}
}

// renderStale renders those of some regions that are stale. One that is out of sight
// stays so while the customer is busy, unless an effect is about to lead there.
func (a *App) renderStale(present []string, names ...string) (regions []Region) {
	s := &a.screen
	leads := slices.ContainsFunc(s.effects, func(effect Effect) bool { return effect.Kind == "reveal" || effect.Kind == "focus" })
	for _, name := range names {
		at := slices.Index(s.stale, name)
		if at < 0 || !slices.Contains(present, name) || a.pause.busy && !s.catchUp && !leads && slices.Contains(a.pause.unseen, name) {
			continue
		}
		s.stale = slices.Concat(s.stale[:at], s.stale[at+1:])
		regions = append(regions, a.changes(name)...)
	}
	return regions
}

func (a *App) changes(name string) (regions []Region) {
	a.page.Update(name, a.screen.shown, a.screen.urgent && name != "app", func(id, html string) { regions = append(regions, Region{id, html}) })
	return regions
}

// describe sends what the main thread takes as data. Shapes are urgent only to a 3D
// view that is already showing.
func (a *App) describe() {
	s, p := &a.screen, &a.page
	if p.State == nil {
		return
	}
	_, message := p.Invalid()
	a.say("validity", message)
	regions := p.Regions()
	if slices.Contains(regions, "summary") {
		a.say("forecasts", p.Forecasts())
	}
	if !slices.Contains(regions, "stage") {
		return
	}
	if (s.sceneOf != p.Outline || s.said["scene"] == "") && (p.Solid || !a.pause.busy || s.catchUp) {
		s.sceneOf = p.Outline
		a.say("scene", p.Scene())
	}
	a.say("viewpoint", p.Viewpoint())
}
