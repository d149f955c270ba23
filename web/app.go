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
// An App keeps a [view.Page]. events.go, entries.go, drag.go, parts.go and
// optimise.go change it or turn to the engine, and follow.go applies the replies.
// frames.go renders what has changed, and results.go tells the embedder. What can
// wait for a pause is in rest.go. load.go opens a model, and keep.go saves and
// restores.
package web

import (
	"errors"
	"sync"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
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

	model    []byte // kept for a kiosk's next customer, and for new bookings
	loading  bool   // until the saved choices are back, nothing is shown
	loads    int    // tells the replies for an earlier model from the present one
	currency string // of the page's locale
	stored   string // the text of the last "store" effect
	unsaved  bool   // whether that lacks the proposed values

	turns []turn // held back while composing
	// composing is set while a load or an event takes several requests, between which no
	// other change may come.
	composing bool
	sequence  int   // of the last event
	waiting   []int // the sequences of the choices without an answer yet
	inFlight  int   // requests without a final reply
	refining  int   // those of them that refine the state
	changing  int   // all such requests so far
	onIdle    func()

	drag    *drag
	results results
	pause   pause
}

// New returns an App that has no model yet.
func New(send Send, emit func(Frame)) *App {
	a := &App{send: send, emit: emit, page: view.Page{Visit: view.NewVisit()}}
	a.pause.restart = a.restLater()
	a.localise()
	return a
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
		p.Panels, p.Kiosk, p.Steps, p.Solid = settings.Panels, settings.Kiosk, settings.Steps, settings.Solid
		p.CanSubmit, p.CanShare = settings.Submit, settings.LinkPrefix != "" && !settings.Kiosk
		p.Today = settings.Today
		a.localise()
		if p.State != nil && !a.loading {
			a.reconfigure(before)
		}
	})
}

func (a *App) localise() {
	s := &a.settings
	a.page.Locale = locale.For(s.Language, a.currency, s.Texts)
	if s.Conventions != nil {
		// What cannot be read stays as it is without a browser.
		_ = codec.Unmarshal([]byte(s.Conventions(s.Language, a.currency)), &a.page.Conventions)
	}
}

// Load shows the model with this text, in any encoding that the engine reads.
// The choices made in an earlier model are kept where they fit.
func (a *App) Load(model string) { a.do(func() { a.load([]byte(model), view.NewVisit()) }) }

// Handle acts on an event. One that means nothing is ignored.
func (a *App) Handle(event Event) {
	a.do(func() {
		if !a.observe(event) {
			a.queue(turn{event: event})
		}
	})
}

// Request passes a request from outside to the engine. The page shows each
// reply before reply is called with it.
func (a *App) Request(request protocol.Request, reply func(protocol.Reply)) {
	a.do(func() { a.queue(turn{other: func() { a.relay(request, reply) }}) })
}

// Static returns the region "app" for a model, once its state is refined.
func Static(send Send, model string, settings Settings) (string, error) {
	var (
		markup string
		err    error
		done   = make(chan struct{})
		a      = New(send, func(Frame) {})
	)
	a.pause.restart = func() {}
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
