// Package web is all that a customer sees and does inside the configurator.
//
// An [App] stands between an engine and a page, and knows neither: it is made
// with a function that sends requests and a function that takes frames.
//
//	app := web.New(engine.Send, post)
//	app.Configure(settings) // again whenever they change
//	app.Load(modelText)     // ends in a "ready" or a "failed" effect
//	app.Handle(event)       // for each event from host/interact.js
//	app.Request(r, reply)   // for element.request; the view follows
//
// Every method returns without waiting for the engine, and any goroutine may
// call it. [Static] renders the first frame natively, at build time. The styles
// are styles/index.css and what it imports.
//
// An App keeps a [view.Page]. events.go and entries.go change it or turn to the
// engine; follow.go applies the replies; keep.go loads, saves and restores; and
// frames.go renders what has changed.
package web

import (
	"errors"
	"sync"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/locale"
	"github.com/prodproc/prodproc/web/internal/view"
)

// Send queues a request, and calls reply for each of its replies.
type Send func(request protocol.Request, reply func(protocol.Reply))

// App is one configurator.
type App struct {
	send Send
	emit func(Frame)

	// All other fields belong to whoever is running the tasks.
	mutex   sync.Mutex
	tasks   []func()
	running bool

	settings Settings
	page     view.Page
	screen   screen

	model   []byte // kept for a kiosk's next customer
	loading bool   // until the saved choices are back, nothing is shown
	loads   int    // tells the replies for an earlier model from the present one
	stored  string // the text of the last "store" effect

	sequence int   // of the last event
	waiting  []int // the sequences of the choices without an answer yet
	inFlight int   // requests without a final reply
	refining int   // those of them that refine the state
	onIdle   func()
	hushing  *time.Timer
}

// New returns an App that has no model yet.
func New(send Send, emit func(Frame)) *App {
	return &App{send: send, emit: emit, page: view.Page{Locale: locale.For(""), Visit: view.NewVisit()}}
}

// do runs tasks one at a time and in order, with a frame whenever none is left.
// A task may cause others, even from within send or emit.
func (a *App) do(task func()) {
	a.mutex.Lock()
	a.tasks = append(a.tasks, task)
	if a.running {
		a.mutex.Unlock()
		return
	}
	a.running = true
	for len(a.tasks) > 0 {
		tasks := a.tasks
		a.tasks = nil
		a.mutex.Unlock()
		for _, task := range tasks {
			task()
		}
		a.flush()
		a.mutex.Lock()
	}
	a.running = false
	a.mutex.Unlock()
}

// Configure replaces the settings.
func (a *App) Configure(settings Settings) {
	a.do(func() {
		before := a.settings
		a.settings = settings
		p := &a.page
		p.Locale, p.Panels, p.Kiosk = locale.For(settings.Language), settings.Panels, settings.Kiosk
		p.CanSubmit, p.CanShare = settings.Submit, settings.LinkPrefix != "" && !settings.Kiosk
		p.Today = calendar.ParseDate(settings.Today)
		if p.State != nil && !a.loading {
			a.reconfigure(before)
		}
	})
}

// Load shows the model with this text, in any encoding that the engine reads.
// The choices made in an earlier model are kept where they fit.
func (a *App) Load(model string) { a.do(func() { a.load([]byte(model)) }) }

// Handle acts on an event. One that means nothing is ignored.
func (a *App) Handle(event Event) {
	a.do(func() {
		a.sequence = max(a.sequence, event.Sequence)
		if a.page.State != nil && !a.loading {
			a.handle(event)
		}
	})
}

// Request passes a request from outside to the engine. The page shows each
// reply before reply is called with it.
func (a *App) Request(request protocol.Request, reply func(protocol.Reply)) {
	a.do(func() { a.relay(request, reply) })
}

// Static returns the region "app" for a model, once its state is refined.
func Static(send Send, model string, settings Settings) (string, error) {
	var (
		markup string
		err    error
		done   = make(chan struct{})
		a      = New(send, func(Frame) {})
	)
	a.onIdle = func() {
		a.onIdle = nil
		if a.page.Failure != nil {
			err = errors.New(a.page.Failure.Error.Message)
		} else {
			markup = a.page.Render("app")
		}
		close(done)
	}
	a.Configure(settings)
	a.Load(model)
	<-done
	return markup, err
}
