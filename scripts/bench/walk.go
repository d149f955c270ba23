package main

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
)

// clicksInVisit is how many choices a customer makes before the next one starts over.
const clicksInVisit = 8

// step is one request of a walk. Only clicks are measured.
type step struct {
	Request protocol.Request `json:"request"`
	IsClick bool             `json:"isClick"`
}

// walk records seeded clicks on the native engine, for any engine to repeat.
// Each picks an unchosen variable, and a value that it offers but does not propose.
func (b *bench) walk(s subject, loading protocol.Request, clicks int) (steps []step) {
	e, random := newNative(), rand.New(rand.NewPCG(b.seed, 0))
	defer e.close()
	state := accepted(e, loading).Reply.State
	deadline := protocol.Int(int64(state.Proposal[protocol.TotalTime].Float() * 3 / 2))
	take := func(request protocol.Request, isClick bool) {
		steps, state = append(steps, step{request, isClick}), accepted(e, request).Reply.State
	}
	for made := 0; made < clicks; {
		if made > 0 {
			take(protocol.Request{Op: protocol.OpReset}, false)
		}
		if s.deadline {
			take(choose(protocol.Choice{Path: protocol.TotalTime, Max: deadline}), false)
		}
		require(len(offers(state)) > 0, "there is nothing to choose")
		for end := min(clicks, made+clicksInVisit); made < end; made++ {
			open := offers(state)
			if len(open) == 0 {
				break
			}
			choices := open[random.IntN(len(open))]
			take(choose(choices[random.IntN(len(choices))]), true)
		}
	}
	return steps
}

// offers lists, for each unchosen path with exact values, the choices that
// would change the proposal.
func offers(state *protocol.State) (open [][]protocol.Choice) {
	for _, path := range slices.Sorted(maps.Keys(state.Variables)) {
		var choices []protocol.Choice
		for _, value := range listed(state.Variables[path]) {
			if value != state.Proposal[path] {
				choices = append(choices, protocol.Choice{Path: path, Value: value})
			}
		}
		if len(choices) > 0 && !isChosen(state, path) {
			open = append(open, choices)
		}
	}
	return open
}

func isChosen(state *protocol.State, path string) bool {
	return slices.ContainsFunc(state.Choices, func(choice protocol.Choice) bool { return choice.Path == path })
}

// listed returns the values of a domain in which each is possible.
func listed(domain protocol.Domain) []protocol.Value {
	if domain.Proof != protocol.ProofValues {
		return nil
	}
	values, stride := slices.Clone(domain.Values), 1.0
	if !domain.Step.IsZero() {
		stride = domain.Step.Float()
	}
	for _, between := range domain.Ranges {
		for x := between[0].Float(); x < between[1].Float()+stride/2; x += stride {
			values = append(values, must(protocol.ParseNumber(strconv.FormatFloat(x, 'f', 6, 64))))
		}
	}
	return values
}

func isExact(state *protocol.State) bool {
	for _, domain := range state.Variables {
		if domain.Proof == protocol.ProofPending {
			return false
		}
	}
	return true
}

// replay is how an engine fared on a walk.
type replay struct {
	load         answer
	first, exact sample
	// states has the final state of each click, and unfinished counts the inexact ones.
	states     []*protocol.State
	unfinished int
}

func repeat(e engine, loading protocol.Request, steps []step) (r replay) {
	r.load = accepted(e, loading)
	for _, s := range steps {
		if a := accepted(e, s.Request); s.IsClick {
			r.first, r.exact, r.states = append(r.first, a.First), append(r.exact, a.Final), append(r.states, a.Reply.State)
			if !isExact(a.Reply.State) {
				r.unfinished++
			}
		}
	}
	return r
}

// clicks measures loading and choosing, natively and in WebAssembly.
func (b *bench) clicks(s subject) {
	loading := s.loading(b)
	steps := b.walk(s, loading, b.some(24))
	measure := func(build string, e engine) {
		defer e.close()
		r := repeat(e, loading, steps)
		b.report("Loading and choosing (median / 95th percentile)", "Model", s.name, "Build", build,
			"Load to proposal", r.load.First, "Load to exact", r.load.Final, "Click to proposal", r.first, "Click to exact", r.exact,
			"Out of time", r.unfinished, "Memory", e.health().Memory)
	}
	measure("native", newNative())
	measure("WASM", b.newWorker())
}

// page measures a walk through the real element, on a processor that is slowed by a factor.
func (b *bench) page(s subject, slowdown int) {
	steps := b.walk(s, s.loading(b), b.some(40))
	result := call[struct {
		Paint, Exact, LongTasks sample
		Unfinished              int
		Slowdown                float64
		Memory                  size
	}](b.browser(), "clickThrough", "models/building.json", steps, slowdown)
	longest := "none"
	if len(result.LongTasks) > 0 {
		longest = strconv.Itoa(len(result.LongTasks)) + ", up to " + slices.Max(result.LongTasks).String()
	}
	b.report("In the page (median / 95th percentile)", "Model", s.name, "Slowed by", ratio(result.Slowdown, 1),
		"Click to paint", result.Paint, "Click to exact", result.Exact, "Out of time", result.Unfinished,
		"Tasks over 50 ms", longest, "Memory", result.Memory)
}
