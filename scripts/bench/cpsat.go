package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// duel is a problem as our model and as CP-SAT's.
type duel struct {
	Name, Minimize string
	Model, Proto   json.RawMessage
}

// optimum is what a solver made of one, with loading and solving timed together.
type optimum struct {
	Whole         millis
	Found, Proved bool
	Value, Bound  float64
}

func (o optimum) String() string {
	switch {
	case o.Proved:
		return fmt.Sprint(o.Value, " proved in ", o.Whole)
	case o.Found:
		return fmt.Sprint(o.Value, ", at least ", o.Bound)
	}
	return "nothing"
}

const duelLimit = 5 * time.Second

// duels gives each problem with an objective to both solvers in turn, after a warm-up on the first.
func (b *bench) duels(objective string, each func(name string, ours, theirs optimum)) {
	e, warm := b.newWorker(), false
	defer e.close()
	for line := range bytes.Lines(b.readShared("peers/cp-sat.jsonl")) {
		var d duel
		if check(json.Unmarshal(line, &d)); d.Minimize != objective {
			continue
		}
		if !warm {
			warm = true
			d.ours(e, time.Second)
			b.cpSat(d, time.Second)
		}
		ours, theirs := d.ours(e, b.limit(duelLimit)), b.cpSat(d, b.limit(duelLimit))
		require(!theirs.Found || ours.Bound <= theirs.Value && theirs.Bound <= ours.Value, "on %s we have %v, and CP-SAT has %v", d.Name, ours, theirs)
		each(d.Name, ours, theirs)
	}
}

func (d duel) ours(e engine, limit time.Duration) optimum {
	loaded := accepted(e, unrefined(load(d.Model)))
	a := accepted(e, within(limit, unrefined(protocol.Request{Op: protocol.OpSolve, Minimize: d.Minimize})))
	verified(e, a.Reply.Instance)
	return optimum{loaded.Final + a.Final, true, a.Reply.Status == protocol.Optimal, a.Reply.Objective.Float(), a.Reply.Bound.Float()}
}

func (b *bench) cpSat(d duel, limit time.Duration) optimum {
	theirs := call[optimum](b.browser(), "cpSat", b.browser().publish(d.Proto), limit.Milliseconds())
	theirs.Value, theirs.Bound = math.Round(theirs.Value), math.Round(theirs.Bound) // It reports whole numbers as floats.
	return theirs
}

func (b *bench) prices() {
	var ourTimes, theirTimes sample
	line := func(name string, ours, theirs any, faster string) {
		b.report("Lowest prices beside CP-SAT, in the browser", "Problem", name, "ProdProc", ours, "CP-SAT", theirs, "Faster by", faster)
	}
	b.duels(protocol.TotalPrice, func(name string, ours, theirs optimum) {
		ourTimes, theirTimes = append(ourTimes, ours.Whole), append(theirTimes, theirs.Whole)
		line(name, ours, theirs, ratio(theirs.Whole, ours.Whole))
	})
	line("geometric mean", ourTimes.geometricMean(), theirTimes.geometricMean(), ratio(theirTimes.geometricMean(), ourTimes.geometricMean()))
}

func (b *bench) schedules() {
	b.duels(protocol.TotalTime, func(name string, ours, theirs optimum) {
		b.report("Shortest schedules beside CP-SAT, in the browser", "Problem", name, "ProdProc", ours, "CP-SAT", theirs)
	})
}
