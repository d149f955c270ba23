// Package core is the ProdProc engine. It loads a model, takes choices and
// answers with what remains, why the rest does not, and a priced, scheduled
// proposal. It does no I/O.
//
// An [Engine] speaks the messages of package protocol:
//
//	engine := core.NewEngine(core.Options{})
//	defer engine.Close()
//	engine.Do(protocol.Request{Op: protocol.OpLoad, Model: text}, nil)
//	reply := engine.Do(protocol.Request{Op: protocol.OpSolve, Minimize: "total.time"}, nil)
package core

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/protocol"
)

// Options are the settings of an [Engine].
type Options struct {
	// Pause, if set, is called every few milliseconds of work. Under WebAssembly,
	// where nothing is preempted, it should let the event loop run.
	Pause func()
}

// Engine serves requests about one model at a time, in order, on a goroutine of
// its own. Its methods may be called from any goroutine. Replies share their
// maps and slices, which must not be changed.
type Engine struct {
	options Options

	mutex   sync.Mutex
	waiting []*job
	working bool      // whether the goroutine runs
	idle    sync.Cond // signalled when it ends
	// These count the waiting requests, those of them that change the choices,
	// and the cancel requests so far.
	requests, changes, cancels atomic.Int64

	// The rest belongs to the goroutine.
	session   *configure.Session
	paths     []string // of the model, in order
	language  string
	today     *calendar.Date
	running   *job
	lastPause time.Time
	outlines  outlineCache
	orders    orderCache
}

// NewEngine returns an engine with no model.
func NewEngine(options Options) *Engine {
	e := &Engine{options: options}
	e.idle.L = &e.mutex
	return e
}

// Send queues a request and returns at once. reply is called, from the engine's
// goroutine, with any early replies and then with the final one.
//
// The Model of a load request may also be the bytes of a file as they are.
func (e *Engine) Send(request protocol.Request, reply func(protocol.Reply)) {
	e.enqueue(&job{Request: request, send: reply})
}

// SendJSON is [Engine.Send] for messages as JSON text. One that cannot be read
// gets an error reply in its turn, with its id if that can be made out.
func (e *Engine) SendJSON(message []byte, reply func([]byte)) {
	j := &job{send: func(r protocol.Reply) { reply(writeReply(r, e.paths)) }}
	j.Request, j.fault = readRequest(message)
	e.enqueue(j)
}

// Do sends a request and waits for its final reply. early may be nil.
func (e *Engine) Do(request protocol.Request, early func(protocol.Reply)) protocol.Reply {
	final := make(chan protocol.Reply, 1)
	e.enqueue(&job{Request: request, wantsOnlyFinal: early == nil, send: func(reply protocol.Reply) {
		if reply.Final {
			final <- reply
		} else {
			early(reply)
		}
	}})
	return <-final
}

// Close waits until every request has had its final reply.
func (e *Engine) Close() {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	for e.working {
		e.idle.Wait()
	}
}

func (e *Engine) enqueue(j *job) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if j.Op == protocol.OpCancel {
		e.cancels.Add(1)
	}
	j.cancelsBefore = e.cancels.Load()
	e.waiting = append(e.waiting, j)
	e.count(j, 1)
	if !e.working {
		e.working = true
		go e.work()
	}
}

func (e *Engine) count(j *job, by int64) {
	e.requests.Add(by)
	if j.supersedes() {
		e.changes.Add(by)
	}
}

// next takes the first waiting request, or returns nil for the goroutine to end.
func (e *Engine) next() *job {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if len(e.waiting) == 0 {
		e.working = false
		e.idle.Broadcast()
		return nil
	}
	j := e.waiting[0]
	e.waiting = slices.Delete(e.waiting, 0, 1)
	e.count(j, -1)
	return j
}

// work serves the requests. A refinement runs only while none is waiting: it
// stands aside for a question, and ends when a change comes.
func (e *Engine) work() {
	var refining *job
	for {
		if refining != nil && (e.changes.Load() > 0 || e.requests.Load() == 0) {
			if e.refine(refining) {
				refining = nil
			}
			continue
		}
		j := e.next()
		if j == nil {
			return
		}
		if refining != nil && j.supersedes() {
			e.finishRefining(refining)
			refining = nil
		}
		if e.serve(j) {
			refining = j
		}
	}
}
