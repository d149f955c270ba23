package web

import (
	"cmp"
	"encoding/base64"
	"errors"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/saved"
	"github.com/prodproc/prodproc/web/internal/sheet"
	"github.com/prodproc/prodproc/web/internal/timeline"
	"github.com/prodproc/prodproc/web/internal/view"
)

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
	a.page.Notice, a.page.Cursor, a.page.Part, a.page.Step = nil, nil, nil, view.Step{}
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
	a.load(a.model, view.NewVisit())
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
	a.restore(configuration, func() { a.effect("announce", a.page.Announcement()) })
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
	dated := configuration.Dated(a.page.State.Dates, a.page.Outline.Schedule)
	a.ask(protocol.Request{Op: protocol.OpRestore, Saved: dated}, func(reply protocol.Reply, first bool) {
		if first {
			a.restored(dated.Choices, reply)
			done()
		}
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

// save hands the present configuration to use. The embedder's replies wait for it.
func (a *App) save(use func(saved.Configuration)) {
	loads := a.loads
	a.results.owed++
	a.ask(protocol.Request{Op: protocol.OpSave}, func(reply protocol.Reply, _ bool) {
		if reply.Saved != nil && loads == a.loads {
			use(saved.Configuration{Saved: *reply.Saved})
		}
		a.paid()
	})
}

// storeChoices keeps what a click must never lose, and costs the engine nothing.
// The proposed values follow with store, once the customer pauses.
func (a *App) storeChoices() {
	a.keep(saved.Configuration{Saved: protocol.Saved{Model: a.page.Outline.Name, Choices: a.page.State.Choices}})
}

func (a *App) store() {
	if a.unsaved {
		a.unsaved = false
		a.save(a.keep)
	}
}

func (a *App) keep(configuration saved.Configuration) {
	if link := saved.WriteLink(configuration); link != a.stored {
		a.stored = link
		a.effect("store", link)
	}
}

// link returns the address that opens a configuration, if the embedder has one.
func (a *App) link(configuration saved.Configuration) string {
	if !a.page.CanShare {
		return ""
	}
	return a.settings.LinkPrefix + saved.WriteLink(configuration) + a.settings.LinkSuffix
}

func (a *App) share() {
	a.save(func(configuration saved.Configuration) {
		link := a.link(configuration)
		a.effect("copy", link)
		a.notify(&view.Notice{Title: a.page.Say("This link opens your configuration."), Link: link})
	})
}

// paper hands the quote over, in the effect "paper" to keep or "print" to print.
func (a *App) paper(kind string) {
	offer := func(configuration saved.Configuration) {
		effect := Effect{Kind: kind, Name: a.page.PaperTitle(), Text: a.page.Paper(a.link(configuration))}
		a.screen.effects = append(a.screen.effects, effect)
	}
	if a.page.CanShare {
		a.save(offer)
	} else {
		offer(saved.Configuration{})
	}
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
		offer("-schedule.csv", "text/csv", sheet.Schedule(p.Outline.Schedule, p.TimeUnit(), p.Dates != nil, p.Locale))
	case what == "configuration":
		a.save(func(configuration saved.Configuration) {
			if p.State.Dates != nil {
				configuration.Start = timeline.Day(p.State.Dates.Start)
			}
			offer("-configuration.json", "application/json", saved.WriteFile(configuration, p.State.Proposal))
		})
	}
}

// fileName keeps the letters and digits of a model's name.
func fileName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return cmp.Or(strings.Join(words[:min(len(words), 8)], "-"), "product")
}
