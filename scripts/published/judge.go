package main

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/protocol"
)

type verdict string

const (
	proved   verdict = "proved"
	unproved verdict = "unproved"
	wrong    verdict = "WRONG"
)

// infeasible stands in a table of makespans where there is no schedule.
const infeasible = "infeasible"

type outcome struct {
	verdict verdict
	found   string
	// gap is how far a makespan lies above the best published one, as a share of that.
	gap float64
}

func importAndJudge(file []byte, judge func(model []byte) outcome) outcome {
	imported := author.Import(file, author.ImportOptions{})
	if imported.JSON == nil {
		return outcome{verdict: wrong, found: fmt.Sprint(imported.Diagnostics)}
	}
	return judge(imported.JSON)
}

// timed is an engine whose requests share a time limit.
type timed struct {
	*core.Engine
	deadline time.Time
}

func newTimed(limit time.Duration) timed {
	return timed{core.NewEngine(core.Options{}), time.Now().Add(limit)}
}

func (t timed) ask(request protocol.Request) protocol.Reply {
	request.TimeLimitMS = new(max(0, time.Until(t.deadline).Seconds()*1000))
	return t.Do(request, nil)
}

func refused(reply protocol.Reply) outcome {
	if reply.Error.Code == protocol.Undecided {
		return outcome{verdict: unproved, found: "no instance in time"}
	}
	return outcome{verdict: wrong, found: fmt.Sprint(reply.Error, reply.Diagnostics)}
}

// judgeMakespan reads a row of a lower and an upper bound.
func judgeMakespan(model []byte, published []string, limit time.Duration) outcome {
	engine := newTimed(limit)
	defer engine.Close()
	reply := engine.ask(protocol.Request{Op: protocol.OpLoad, Model: model, Refine: new(false)})
	if reply.OK {
		reply = engine.ask(protocol.Request{Op: protocol.OpSolve, Minimize: protocol.TotalTime})
	}
	return compareMakespan(reply, published)
}

func compareMakespan(reply protocol.Reply, published []string) outcome {
	switch {
	case !reply.OK && reply.Error.Code == protocol.NoInstance && published[0] == infeasible:
		return outcome{verdict: proved, found: infeasible}
	case !reply.OK:
		return refused(reply)
	case reply.Instance == nil:
		return outcome{verdict: unproved, found: "no instance in time"}
	}
	result := outcome{verdict: unproved, found: fmt.Sprintf("%s, bound %s", reply.Objective, reply.Bound)}
	makespan, bound := reply.Objective.Float(), reply.Bound.Float()
	if reply.Status == protocol.Optimal {
		result.verdict, bound = proved, makespan
	}
	lower, _ := strconv.ParseFloat(published[0], 64) // Where none is published, it is 0.
	upper, noUpper := strconv.ParseFloat(published[1], 64)
	if published[0] == infeasible || makespan < lower || noUpper == nil && bound > upper {
		result.verdict = wrong
	} else if noUpper == nil && upper > 0 {
		result.gap = makespan/upper - 1
	}
	return result
}

// judgeFeatures reads a row of the numbers of features, core features, dead
// features and configurations, any of which may be empty.
func judgeFeatures(model []byte, published []string, limit time.Duration) outcome {
	engine := newTimed(limit)
	defer engine.Close()
	reply := engine.ask(protocol.Request{Op: protocol.OpLoad, Model: model})
	if !reply.OK {
		return refused(reply)
	}
	counts, isExact := countFeatures(reply.State)
	if published[3] != "" {
		if reply = engine.ask(protocol.Request{Op: protocol.OpEnumerate, Limit: 100_000}); !reply.OK {
			return refused(reply)
		}
		counts[3], isExact = len(reply.Configurations), isExact && *reply.Complete
	}
	result := outcome{verdict: proved, found: fmt.Sprintf("%d features, %d core, %d dead", counts[0], counts[1], counts[2])}
	if published[3] != "" {
		result.found += fmt.Sprintf(", %d configurations", counts[3])
	}
	for i, want := range published {
		if !isExact {
			result.verdict = unproved
		} else if want != "" && want != strconv.Itoa(counts[i]) {
			result.verdict = wrong
		}
	}
	return result
}

func countFeatures(state *protocol.State) (counts [4]int, isExact bool) {
	isExact = true
	for path, domain := range state.Variables {
		if path == protocol.TotalPrice || path == protocol.TotalTime {
			continue
		}
		counts[0]++
		if !slices.Contains(domain.Values, protocol.Bool(false)) {
			counts[1]++
		}
		if !slices.Contains(domain.Values, protocol.Bool(true)) {
			counts[2]++
		}
		isExact = isExact && domain.Proof == protocol.ProofValues
	}
	return counts, isExact
}
