package web

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// loadPatience is the time limit of a load in milliseconds: on a slow device,
// a late product is better than none.
const loadPatience = 120_000.0

// load opens a model, and on it the last configuration, the saved one or the presets.
func (a *App) load(model []byte, visit view.Visit) {
	a.loads++
	a.model, a.loading, a.composing = model, true, true
	a.drag, a.page.Drag = nil, nil
	loads, settings := a.loads, a.settings
	a.open(func(reply protocol.Reply) {
		if !reply.OK {
			a.fail(reply)
			return
		}
		a.page.Visit = visit
		a.resume(cmp.Or(a.stored, a.settings.Saved), func() {
			if loads == a.loads {
				a.ready(settings)
			}
		})
	})
}

// open gives the engine the model and the bookings. If it takes the model only
// without them, the page goes on and promises no date.
func (a *App) open(opened func(protocol.Reply)) {
	loads := a.loads
	attempt := func(bookings []byte, then func(protocol.Reply)) {
		request := protocol.Request{Op: protocol.OpLoad, Model: a.model, Bookings: bookings, Refine: new(false), TimeLimitMS: new(loadPatience)}
		a.ask(request, func(reply protocol.Reply, _ bool) {
			if reply.Final && loads == a.loads {
				then(reply)
			}
		})
	}
	a.page.Undated = a.settings.BookingsFailed
	if a.settings.Bookings == "" {
		attempt(nil, opened)
		return
	}
	attempt([]byte(a.settings.Bookings), func(booked protocol.Reply) {
		if booked.OK {
			opened(booked)
			return
		}
		a.page.Undated = true
		attempt(nil, func(bare protocol.Reply) {
			if bare.OK {
				a.effect("bookings_refused", booked.Error.Message)
			}
			opened(bare)
		})
	})
}

func (a *App) fail(reply protocol.Reply) {
	a.loading, a.page.State, a.page.Failure = false, nil, &reply
	a.touch()
	a.effect("failed", reply.Error.Message)
	a.composed()
}

// ready shows a model, and catches up with the settings since its loading began.
func (a *App) ready(began Settings) {
	a.loading = false
	if !sameBookings(began, a.settings) {
		a.load(a.model, a.page.Visit)
		return
	}
	a.announceModel()
	if began.Language != a.settings.Language || began.Today != a.settings.Today {
		a.ask(protocol.Request{Op: protocol.OpState}, nil)
	}
	a.refine()
	a.composed()
}

// announceModel sends all that the page and the embedder need of a new model.
func (a *App) announceModel() {
	a.screen.catchUp, a.screen.said = true, nil
	a.touch()
	a.forgetPreviews()
	a.publish("change", func() {
		a.effect("ready", "")
		a.pause.paperStale = false
		a.paper("paper")
	})
}

func sameBookings(a, b Settings) bool {
	return a.Bookings == b.Bookings && a.BookingsFailed == b.BookingsFailed
}

// loadedFromOutside follows a load that was relayed. A refused one has changed
// nothing, so a model that is on screen stays.
func (a *App) loadedFromOutside(request protocol.Request, reply protocol.Reply) {
	switch {
	case reply.OK:
		a.model, a.stored, a.page.Visit = request.Model, "", view.NewVisit()
		a.announceModel()
	case a.page.State == nil:
		a.fail(reply)
	}
}

// reconfigure catches up with settings that have changed.
func (a *App) reconfigure(before Settings) {
	now := a.settings
	a.touch()
	a.stir()
	a.pause.paperStale = true
	switch {
	case now.Saved != before.Saved && now.Saved != "" && now.Saved != a.stored:
		a.openLink(now.Saved, func() {})
	case !slices.Equal(now.Presets, before.Presets):
		a.startOver()
	}
	if now.Language != before.Language {
		a.page.Remark, a.page.Notice, a.page.Changes = nil, nil, view.Changes{}
		a.results.published = nil // An order has its labels in the language.
	}
	if !sameBookings(before, now) {
		a.queue(turn{other: a.rebook})
	} else if now.Language != before.Language || now.Today != before.Today {
		a.drag, a.page.Drag = nil, nil
		a.ask(protocol.Request{Op: protocol.OpState}, nil)
	}
}

// rebook loads the model with other bookings. The customer stays where they are,
// with the choices that still fit.
func (a *App) rebook() {
	a.stopSearches()
	a.composing, a.unsaved = true, true
	a.store()
	a.afterResults(func() {
		a.do(func() {
			p := &a.page
			p.Remark, p.Search, p.Frontier, p.Domains, p.Changes = nil, nil, nil, nil, view.Changes{}
			a.load(a.model, p.Visit)
		})
	})
}
