//go:build js && wasm

// Configurator is the customer's WebAssembly program: an engine and its views.
//
// It takes these kinds of message:
//
//	settings   web.Settings
//	model      the bytes of a model's file
//	event      web.Event
//	request N  a protocol request that the views follow; its final reply goes out as "reply N"
//	engine     a protocol request for the engine alone; each reply goes out as "engine"
//
// The views' updates go out as "frame".
package main

import (
	"strings"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
	"github.com/prodproc/prodproc/wasm/internal/bridge"
	"github.com/prodproc/prodproc/web"
)

type program struct {
	engine *core.Engine
	app    *web.App
}

func main() {
	engine := core.NewEngine(core.Options{Pause: bridge.Pause})
	app := web.New(engine.Send, func(frame web.Frame) { bridge.Post("frame", codec.Marshal(frame)) })
	bridge.Serve(program{engine, app}.handle)
}

func (p program) handle(kind string, payload []byte) {
	switch kind, number, _ := strings.Cut(kind, " "); kind {
	case "settings":
		p.configure(payload)
	case "model":
		p.app.Load(string(payload))
	case "event":
		var event web.Event
		if codec.Unmarshal(payload, &event) == nil {
			p.app.Handle(event)
		}
	case "request":
		p.request("reply "+number, payload)
	case "engine":
		p.engine.SendJSON(payload, func(reply []byte) { bridge.Post("engine", reply) })
	}
}

func (p program) configure(payload []byte) {
	settings := web.Settings{Conventions: bridge.Conventions}
	if err := codec.Unmarshal(payload, &settings); err != nil {
		bridge.Post("refused", []byte(err.Error()))
		return
	}
	p.app.Configure(settings)
}

func (p program) request(replyKind string, payload []byte) {
	var request protocol.Request
	if codec.Unmarshal(payload, &request) != nil {
		// The engine words the refusal, so that it is the same everywhere.
		p.engine.SendJSON(payload, func(reply []byte) { bridge.Post(replyKind, reply) })
		return
	}
	p.app.Request(request, func(reply protocol.Reply) {
		if reply.Final {
			bridge.Post(replyKind, codec.Marshal(reply))
		}
	})
}
