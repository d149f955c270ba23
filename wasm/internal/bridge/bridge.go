//go:build js && wasm

// Package bridge is the boundary between a Go program and the JavaScript that
// runs it. The other half is web/host/runtime.js.
//
// A message has a kind and a payload, and crosses in one call: the kind, a line
// feed, the payload. [Serve] takes messages in, [Post] sends them out, and
// [Pause] lets the event loop deliver new ones during long work.
//
// An exception on the other side is a panic here, and ends the program: the boundary
// itself is broken, so no message could report it. The page notices, and starts a new one.
package bridge

import (
	"bytes"
	"sync"
	"syscall/js"
)

var (
	host  = js.Global().Get("prodproc")
	post  = host.Get("post")
	pause = host.Get("pause")

	// resumed has one token for each pause that the event loop has ended.
	resumed = make(chan struct{})
)

// Serve hands each message to handle, in order, and never returns. Messages
// wait in a queue, so handle may block.
func Serve(handle func(kind string, payload []byte)) {
	tuneCollector()
	var (
		lock    sync.Mutex
		queue   [][]byte
		arrived = make(chan struct{}, 1)
	)
	receive := js.FuncOf(func(_ js.Value, args []js.Value) any {
		message := make([]byte, args[1].Int())
		js.CopyBytesToGo(message, args[0])
		lock.Lock()
		defer lock.Unlock()
		queue = append(queue, message)
		select {
		case arrived <- struct{}{}:
		default:
		}
		return nil
	})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		resumed <- struct{}{}
		return nil
	})
	host.Call("start", receive, resume)

	for range arrived {
		lock.Lock()
		messages := queue
		queue = nil
		lock.Unlock()
		for _, message := range messages {
			kind, payload, _ := bytes.Cut(message, []byte("\n"))
			handle(string(kind), payload)
		}
	}
}

// Post sends a message whose payload is UTF-8.
func Post(kind string, payload []byte) {
	post.Invoke(kind + "\n" + string(payload))
}

// Pause returns after the event loop has had a turn. Go has no preemption under
// WebAssembly, and control goes back to JavaScript only when every goroutine
// waits.
func Pause() {
	pause.Invoke()
	<-resumed
}

// Conventions asks the browser how a language writes numbers, money and dates.
func Conventions(language, currency string) string {
	return host.Call("conventions", language, currency).String()
}
