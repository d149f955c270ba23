package core

import (
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

const (
	defaultTimeLimit = 10 * time.Second
	longestTimeLimit = 365 * 24 * time.Hour
	pauseInterval    = 6 * time.Millisecond
	// A search that a later request would cut short first gets this long, so that
	// a script of easy requests gives the same answers however fast it is fed.
	grace = 200 * time.Millisecond
	// Early replies come at most this often, and take at most a tenth of the time.
	replyInterval = 100 * time.Millisecond
)

// job is a request that is being served.
type job struct {
	protocol.Request
	send           func(protocol.Reply)
	wantsOnlyFinal bool
	// fault is set if the request could not be read.
	fault *protocol.Error

	cancelsBefore     int64
	started, deadline time.Time
	// news builds an early reply that is waiting for nextReply.
	news      func() protocol.Reply
	nextReply time.Time

	// While the job is refining, result holds the fields of its replies but the state.
	refining bool
	result   protocol.Reply
}

// supersedes reports whether the job ends the refinement of an earlier one.
func (j *job) supersedes() bool {
	switch j.Op {
	case protocol.OpLoad, protocol.OpChoose, protocol.OpRetract, protocol.OpUndo, protocol.OpRedo,
		protocol.OpReset, protocol.OpRestore, protocol.OpPropose, protocol.OpFollow, protocol.OpState:
		return j.fault == nil
	case protocol.OpDomain, protocol.OpWhy, protocol.OpSolve, protocol.OpFrontier, protocol.OpEnumerate, protocol.OpPreview,
		protocol.OpVerify, protocol.OpSave, protocol.OpOrder, protocol.OpCancel:
	}
	return false
}

func (j *job) begin() {
	limit := defaultTimeLimit
	if j.TimeLimitMS != nil {
		limit = time.Duration(min(*j.TimeLimitMS*float64(time.Millisecond), float64(longestTimeLimit)))
	}
	j.started = time.Now()
	j.deadline = j.started.Add(limit)
}

func (j *job) reply(reply protocol.Reply, final bool) {
	reply.ID, reply.OK, reply.Final = j.ID, reply.Error == nil, final
	j.send(reply)
}

// replyEarly sends what build returns, as soon as the last early reply is not too recent.
func (j *job) replyEarly(build func() protocol.Reply) {
	if !j.wantsOnlyFinal {
		j.news = build
		j.sendNews(time.Now())
	}
}

func (j *job) sendNews(now time.Time) {
	if build := j.news; build != nil && !now.Before(j.nextReply) {
		j.news = nil
		j.reply(build(), false)
		j.nextReply = time.Now().Add(max(replyInterval, 10*time.Since(now)))
	}
}

// expired reports whether a job's time is over, by the clock or by a later request.
func (e *Engine) expired(j *job, now time.Time) bool {
	cancelled, superseded := e.cancels.Load() > j.cancelsBefore, e.changes.Load() > 0
	if j.refining {
		return cancelled || superseded || now.After(j.deadline)
	}
	if j.Op == protocol.OpPreview && j.Idle && (cancelled || superseded) {
		return true
	}
	improves := j.Op == protocol.OpSolve || j.Op == protocol.OpFrontier || j.Op == protocol.OpDomain || j.Op == protocol.OpPreview
	return now.After(j.deadline) || (cancelled || superseded && improves) && now.Sub(j.started) > grace
}

// interrupt is polled by all that takes time.
func (e *Engine) interrupt() bool {
	now := time.Now()
	e.running.sendNews(now)
	if e.options.Pause != nil && now.Sub(e.lastPause) >= pauseInterval {
		e.options.Pause()
		now = time.Now()
		e.lastPause = now
	}
	return e.expired(e.running, now) || e.running.refining && e.requests.Load() > 0
}
