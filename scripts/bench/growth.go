package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// cost is what a fresh Worker needs to load a model and to take one choice, each
// as far as the first proposal.
type cost struct {
	load, choice millis
	health
	reply protocol.Reply
}

// patience is a time limit that no row should reach.
const patience = 2 * time.Minute

func (b *bench) cost(model string, choice protocol.Choice) (c cost) {
	e := b.newWorker()
	defer e.close()
	accepted(e, load([]byte(tower(2))))
	e.health()
	loaded := ask(e, within(patience, unrefined(load([]byte(model)))))
	c.load, c.reply, c.health = loaded.Final, loaded.Reply, e.health()
	if loaded.Reply.OK {
		c.choice, c.Memory = accepted(e, within(patience, unrefined(choose(choice)))).Final, e.health().Memory
	}
	return c
}

// growth measures a family of models at its usual size and at ten times that.
func (b *bench) growth(f family) {
	line := func(count, load, choice, memory, stall any) {
		b.report("Growth, in WASM", "Model", f.name, "Size", count, "Load", load, "Choice", choice, "Memory", memory, "Longest stall in the load", stall)
	}
	// Workers share compiled code, so a first run spares the others the compiler's warm-up.
	b.cost(f.write(b.some(f.usual)), f.choice(b.some(f.usual)))
	var costs []cost
	for _, count := range []int{b.some(f.usual), 10 * b.some(f.usual)} {
		c := b.cost(f.write(count), f.choice(count))
		require(c.reply.OK, "size %d was refused: %v %v", count, c.reply.Error, c.reply.Diagnostics)
		costs = append(costs, c)
		line(count, c.load, c.choice, c.Memory, c.Stall)
	}
	line("10×", ratio(costs[1].load, costs[0].load), ratio(costs[1].choice, costs[0].choice), ratio(costs[1].Memory, costs[0].Memory), "")
}

// horizon shows that the length of the horizon costs nothing.
func (b *bench) horizon() {
	for _, rules := range []struct{ name, extra string }{
		{"no cycle", ""},
		{"a cycle under a condition", `, "Site.Rush -> W19 before W0"`},
		{"a contradictory cycle", `, "W19 before W0"`},
	} {
		for _, horizon := range []int{100, 1_000_000_000} {
			c := b.cost(chain(horizon, rules.extra), protocol.Choice{Path: "process.W0.start", Value: protocol.Int(int64(horizon / 2))})
			var choice any = c.choice
			if strings.Contains(rules.name, "contradictory") {
				require(!c.reply.OK && c.reply.Error.Code == protocol.NoInstance, "the contradiction was not found: %v", c.reply.Error)
				choice = "no instance"
			} else {
				require(c.reply.OK, "the model was refused: %v", c.reply.Error)
			}
			b.report("The horizon, in WASM", "Relations", rules.name, "Horizon", horizon, "Load", c.load, "Choice", choice, "Memory", c.Memory)
		}
	}
}

// memoryCap is what a Worker may grow to while it refuses a model.
const memoryCap = 512 << 20

// refusals sends models past the limits to a Worker whose memory is capped.
func (b *bench) refusals() {
	b.closeChromium()
	call[any](b.browser(), "capMemory", memoryCap)
	for _, excess := range excesses() {
		e := b.newWorker()
		a := e.exchange([]byte(`{"id":1,"op":"load","model":` + excess.model + "}"))
		require(!a.Reply.OK && a.Reply.Error.Code != protocol.Internal, "%s was not refused: %v", excess.name, a.Reply.Error)
		message := a.Reply.Error.Message
		if len(a.Reply.Diagnostics) > 0 {
			message = a.Reply.Diagnostics[0].Message
		}
		memory := e.health().Memory
		accepted(e, load([]byte(tower(2))))
		e.close()
		b.report(fmt.Sprintf("Refusals, in WASM capped at %d MiB", memoryCap>>20), "Model", excess.name, "Time", a.Final, "Memory", memory, "Message", message)
	}
	b.closeChromium()
}
