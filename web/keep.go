package web

import (
	"cmp"
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/saved"
	"github.com/prodproc/prodproc/web/internal/sheet"
	"github.com/prodproc/prodproc/web/internal/view"
)

// loadPatience is the time limit of a load in milliseconds: on a slow device,
// a late product is better than none.
const loadPatience = 120_000.0

// load opens a model, and on it the last configuration, the saved one or the presets.
func (a *App) load(model []byte) {
	a.loads++
	a.model, a.loading = model, true
	loads, language := a.loads, a.settings.Language
	a.ask(protocol.Request{Op: protocol.OpLoad, Model: model, Refine: new(false), TimeLimitMS: new(loadPatience)}, func(reply protocol.Reply, _ bool) {
		if !reply.Final || loads != a.loads {
			return
		}
		if !reply.OK {
			a.fail(reply)
			return
		}
		a.page.Visit = view.NewVisit()
		a.page.SetStart("")
		a.resume(cmp.Or(a.stored, a.settings.Saved), func() {
			if loads == a.loads {
				a.ready(language)
			}
		})
	})
}

func (a *App) fail(reply protocol.Reply) {
	a.loading, a.page.State, a.page.Failure = false, nil, &reply
	a.touch()
	a.effect("failed", reply.Error.Message)
}

// ready shows a model whose loading began in a language.
func (a *App) ready(language string) {
	a.loading = false
	a.touch()
	a.publish("change")
	a.effect("ready", "")
	if language != a.settings.Language {
		a.ask(protocol.Request{Op: protocol.OpState}, nil)
	}
	a.refine()
}

// loadedFromOutside follows a load that was relayed. A refused one has changed
// nothing, so a model that is on screen stays.
func (a *App) loadedFromOutside(request protocol.Request, reply protocol.Reply) {
	switch {
	case reply.OK:
		a.model, a.stored, a.page.Visit = request.Model, "", view.NewVisit()
		a.page.SetStart("")
		a.publish("change")
		a.effect("ready", "")
	case a.page.State == nil:
		a.fail(reply)
	}
}

// reconfigure catches up with settings that have changed.
func (a *App) reconfigure(before Settings) {
	now := a.settings
	a.page.SetStart(a.page.Start)
	a.touch()
	switch {
	case now.Saved != before.Saved && now.Saved != "" && now.Saved != a.stored:
		a.openLink(now.Saved, func() {})
	case !slices.Equal(now.Presets, before.Presets):
		a.startOver()
	}
	if now.Language != before.Language {
		a.page.Remark, a.page.Notice = nil, nil
		a.ask(protocol.Request{Op: protocol.OpState}, nil)
	}
}

// resume restores a link or, failing that, the presets.
func (a *App) resume(link string, done func()) {
	switch {
	case link != "" && a.openLink(link, done):
	case len(a.settings.Presets) > 0:
		a.restore(a.presets(), done)
	default:
		done()
	}
}

func (a *App) presets() saved.Configuration {
	return saved.Configuration{Saved: protocol.Saved{Version: protocol.SavedVersion, Choices: a.settings.Presets}}
}

func (a *App) startOver() {
	a.page.Notice, a.page.Cursor, a.page.Part = nil, nil, nil
	if len(a.settings.Presets) > 0 {
		a.restore(a.presets(), func() {})
	} else {
		a.change(protocol.Request{Op: protocol.OpReset})
	}
}

// restart leaves the next customer nothing of the last, not even to undo.
func (a *App) restart() {
	a.stopSearches()
	a.stored, a.settings.Saved = "", ""
	a.effect("store", "")
	a.load(a.model)
	a.effect("top", "")
}

func (a *App) openLink(link string, done func()) bool {
	configuration, err := saved.ReadLink(link)
	if err != nil {
		a.unreadable(a.page.Say("The link could not be opened."), err)
		return false
	}
	a.restore(configuration, done)
	return true
}

func (a *App) openFile(encoded string) {
	data, _ := base64.StdEncoding.DecodeString(encoded) // What is cut short is refused as damaged.
	configuration, err := saved.ReadFile(data)
	if err != nil {
		a.unreadable(a.page.Say("The file could not be opened."), err)
		return
	}
	a.restore(configuration, func() { a.effect("announce", a.page.Announcement(nil)) })
}

func (a *App) unreadable(title string, err error) {
	p := &a.page
	cause := p.Say("It is incomplete, or holds no saved configuration.")
	switch line, located := errors.AsType[saved.LineError](err); {
	case located:
		cause = p.Say("Line {1} is not as this configurator writes it.", p.Count(int64(line)))
	case errors.Is(err, saved.ErrDate):
		cause = p.Say("Its start date must be written like 2027-03-01.")
	case errors.Is(err, saved.ErrTooLarge):
		cause = p.Say("It is too large: a link may have 1 MB, and a file 8 MB.")
	case errors.Is(err, saved.ErrNewer):
		cause = p.Say("It was made by a newer version of this configurator.")
	case errors.Is(err, saved.ErrEncoding):
		cause = p.Say("Its text is not Unicode. Save it as UTF-8.")
	}
	a.notify(&view.Notice{Title: title, Lines: []string{cause}})
}

func (a *App) notify(notice *view.Notice) {
	a.page.Notice = notice
	a.touch("notice")
	a.effect("reveal", "notice")
}

func (a *App) restore(configuration saved.Configuration, done func()) {
	start := a.catchUp(&configuration)
	a.ask(protocol.Request{Op: protocol.OpRestore, Saved: &configuration.Saved}, func(reply protocol.Reply, first bool) {
		if !first {
			return
		}
		if reply.OK && start != "" {
			a.page.SetStart(start)
			a.publish("change")
		}
		a.restored(configuration.Choices, reply)
		done()
	})
}

func (a *App) restored(asked []protocol.Choice, reply protocol.Reply) {
	switch p := &a.page; {
	case p.State == nil:
	case !reply.OK:
		a.notify(&view.Notice{Title: p.Say("The configuration could not be restored."), Lines: []string{reply.Error.Message}})
	case len(reply.Dropped) > 0:
		a.notify(p.Dropped(asked, reply))
	}
}

// catchUp returns the start for a configuration. Where the saved one has passed,
// the deadline keeps its date, and so allows fewer days.
func (a *App) catchUp(configuration *saved.Configuration) calendar.Date {
	p := &a.page
	if p.Dates == nil || configuration.Start == "" || configuration.Start >= p.EarliestStart() {
		return configuration.Start
	}
	rules := p.Outline.Schedule.Calendar
	passed := calendar.New(rules, configuration.Start).Morning(p.EarliestStart())
	for i, choice := range configuration.Choices {
		if choice.Path == protocol.TotalTime && choice.Max.Kind() == protocol.Number {
			configuration.Choices[i].Max = protocol.Int(max(int64(choice.Max.Float())-passed, 0))
		}
	}
	return calendar.New(rules, p.EarliestStart()).Start(0)
}

// save hands the present configuration to use.
func (a *App) save(use func(saved.Configuration)) {
	loads := a.loads
	a.ask(protocol.Request{Op: protocol.OpSave}, func(reply protocol.Reply, _ bool) {
		if reply.Saved == nil || loads != a.loads {
			return
		}
		configuration := saved.Configuration{Saved: *reply.Saved}
		if a.page.Dates != nil {
			configuration.Start = a.page.Dates.Start(0)
		}
		use(configuration)
	})
}

func (a *App) store() {
	a.save(func(configuration saved.Configuration) {
		a.stored = saved.WriteLink(configuration)
		a.effect("store", a.stored)
	})
}

func (a *App) share() {
	a.save(func(configuration saved.Configuration) {
		link := a.settings.LinkPrefix + saved.WriteLink(configuration)
		a.effect("copy", link)
		a.notify(&view.Notice{Title: a.page.Say("This link opens your configuration."), Link: link})
	})
}

func (a *App) download(what string) {
	p := &a.page
	offer := func(suffix, kind, text string) {
		a.screen.effects = append(a.screen.effects, Effect{Kind: "download", Name: fileName(p.Outline.Name) + suffix, Type: kind, Text: text})
	}
	switch {
	case what == "materials":
		offer("-materials.csv", "text/csv", sheet.Materials(p.Outline, p.Locale))
	case what == "schedule" && p.Outline.Schedule != nil:
		offer("-schedule.csv", "text/csv", sheet.Schedule(p.Outline.Schedule, p.Dates, p.Locale))
	case what == "configuration":
		a.save(func(configuration saved.Configuration) {
			offer("-configuration.json", "application/json", saved.WriteFile(configuration, p.State.Proposal))
		})
	}
}

// fileName keeps the letters and digits of a model's name.
func fileName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return cmp.Or(strings.Join(words[:min(len(words), 8)], "-"), "product")
}
