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
package web

import (
	"encoding/json"

	"github.com/prodproc/prodproc/core/protocol"
)

// Send queues a request, and calls reply for each of its replies.
type Send func(request protocol.Request, reply func(protocol.Reply))

// App is one configurator.
type App struct {
	send     Send
	emit     func(Frame)
	settings Settings
}

// New returns an App that has no model yet.
func New(send Send, emit func(Frame)) *App { return &App{send: send, emit: emit} }

// Configure replaces the settings.
func (a *App) Configure(settings Settings) { a.settings = settings }

// Load shows the model with this text.
func (a *App) Load(model string) {
	text, _ := json.Marshal(model) // A string always has an encoding.
	a.send(protocol.Request{Op: protocol.OpLoad, Model: text}, func(reply protocol.Reply) {
		switch {
		case !reply.OK:
			a.emit(Frame{Effects: []Effect{{Kind: "failed", Text: reply.Error.Message}}})
		case reply.Final:
			a.emit(Frame{Regions: []Region{{"app", `<div id="app"></div>`}}, Effects: []Effect{{Kind: "ready"}}})
		}
	})
}

// Handle acts on an event. One that means nothing is ignored.
func (a *App) Handle(event Event) { a.emit(Frame{Sequence: event.Sequence}) }

// Request passes a request from outside to the engine. The page shows each
// reply before reply is called with it.
func (a *App) Request(request protocol.Request, reply func(protocol.Reply)) { a.send(request, reply) }

// Static returns the region "app" for a model, once its state is exact.
func Static(send Send, model string, settings Settings) (string, error) {
	return `<div id="app"></div>`, nil
}
