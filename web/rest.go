package web

import (
	"slices"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// restAfter is how long after a change the customer is taken to have paused.
const restAfter = 250 * time.Millisecond

// previewPatience is the time limit of a preview in milliseconds. A change cuts
// one short, but a question waits for it.
const previewPatience = 2500.0

// previewBatch is how long the effects of quick previews gather, to be painted together.
const previewBatch = 250 * time.Millisecond

// pause holds the work that a click does not wait for.
type pause struct {
	// busy is set from a change until rest, whose timer restart winds up.
	busy    bool
	restart func()

	// unseen names the regions that are out of sight, and inSight the fields that are not.
	unseen, inSight []string
	slider          string // the path of the one that has the focus
	previewed       map[protocol.Choice]bool
	proposals       int // tells the previews for an earlier proposal from the present one
	paperStale      bool
	// unshownSince is when the first preview was asked for whose effects the options still lack.
	unshownSince time.Time
}

func (a *App) restLater() func() {
	var timer *time.Timer
	return func() {
		if timer == nil {
			timer = time.AfterFunc(restAfter, func() { a.do(a.rest) })
		} else {
			timer.Reset(restAfter)
		}
	}
}

// stir puts off the work of a pause.
func (a *App) stir() {
	a.pause.busy = true
	a.pause.restart()
}

// rest marks what is still pending, renders what is out of sight, and sets the
// engine to what nobody has asked for yet.
func (a *App) rest() {
	a.pause.busy = false
	if a.page.State == nil || a.loading {
		return
	}
	if a.page.Fresh {
		a.page.Fresh = false
		a.touchFields()
	}
	if a.drag != nil {
		return
	}
	a.store()
	a.preview()
	if a.pause.paperStale {
		a.pause.paperStale = false
		a.paper("paper")
	}
}

// observe takes note of an event that tells how the page stands, and reports whether it is one.
func (a *App) observe(event Event) bool {
	switch event.Action {
	case "sight":
		a.pause.unseen, a.pause.inSight = strings.Fields(event.Path), strings.Split(event.Value, "\n")
	case "slider":
		a.pause.slider = event.Path
	case "lag":
		// The main thread is still painting. On a device with few cores, the work of a pause would slow it.
		if a.pause.busy {
			a.pause.restart()
		}
	default:
		return false
	}
	a.preview()
	return true
}

func (a *App) forgetPreviews() {
	a.page.Effects, a.pause.previewed = map[protocol.Choice]protocol.Effect{}, map[protocol.Choice]bool{}
	a.pause.proposals++
	if !a.pause.paperStale {
		a.pause.paperStale = true
		a.effect("paper", "")
	}
	a.stir()
}

// preview asks what the next option in sight would cost, if the engine has nothing
// to do but refine. The end of each request calls it again.
func (a *App) preview() {
	p, pause := &a.page, &a.pause
	if pause.busy || a.inFlight > a.refining || len(a.waiting) > 0 || a.drag != nil || a.loading || p.State == nil {
		return
	}
	wanted := slices.DeleteFunc(p.Previews(pause.inSight, pause.slider), func(c protocol.Choice) bool { return pause.previewed[c] })
	if !pause.unshownSince.IsZero() && (len(wanted) == 0 || time.Since(pause.unshownSince) > previewBatch) {
		pause.unshownSince = time.Time{}
		a.touch("options")
	}
	if len(wanted) == 0 {
		return
	}
	asked, proposals, changing := wanted[0], pause.proposals, a.changing
	pause.previewed[asked] = true
	began := time.Now()
	a.ask(protocol.Request{Op: protocol.OpPreview, Choice: asked, Idle: true, TimeLimitMS: new(previewPatience)}, func(reply protocol.Reply, _ bool) {
		if proposals != pause.proposals {
			return
		}
		if changing != a.changing {
			delete(pause.previewed, asked) // It was cut short, by a request that may change nothing.
			return
		}
		for _, effect := range reply.Effects {
			p.Effects[protocol.Choice{Path: asked.Path, Value: effect.Value}] = effect
		}
		if pause.unshownSince.IsZero() && asked.Path != pause.slider { // A slider shows no effects.
			pause.unshownSince = began
		}
	})
}
