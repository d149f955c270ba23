package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// effort is what solve --stats reports.
type effort struct {
	protocol.Statistics
	// Seconds holds the time on the clock that went to each of the stages.
	Seconds map[string]float64 `json:"seconds"`
}

var stages = []struct {
	name string
	op   protocol.Op
}{{"loading", protocol.OpLoad}, {"choosing", protocol.OpChoose}, {"solving", protocol.OpSolve}}

// effort is nil if the reply has no statistics.
func (s *session) effort(reply protocol.Reply) *effort {
	if reply.Statistics == nil {
		return nil
	}
	e := &effort{*reply.Statistics, map[string]float64{}}
	for _, stage := range stages {
		e.Seconds[stage.name] = s.spent[stage.op].Round(time.Microsecond).Seconds()
	}
	return e
}

func (p *printer) effort(e *effort) {
	if e == nil {
		return
	}
	count := func(label string, n int64) []string { return []string{label, fmt.Sprintf("%12d", n)} }
	rows := [][]string{
		{""}, count("Conflicts", e.Conflicts), count("Decisions", e.Decisions),
		count("Propagations", e.Propagations), count("Restarts", e.Restarts), {"Time"},
	}
	for _, stage := range stages {
		rows = append(rows, []string{"  " + stage.name, fmt.Sprintf("%12.3f s", e.Seconds[stage.name])})
	}
	var steps int64
	for _, work := range e.Work {
		steps += work
	}
	rows = append(rows, count("Steps of the solver", steps))
	byWork := func(a, b string) int { return cmp.Or(cmp.Compare(e.Work[b], e.Work[a]), cmp.Compare(a, b)) }
	for _, part := range slices.SortedFunc(maps.Keys(e.Work), byWork) {
		if work := e.Work[part]; work > 0 {
			rows = append(rows, []string{"  " + part, fmt.Sprintf("%12d %3.0f %%", work, 100*float64(work)/float64(steps))})
		}
	}
	p.table(rows)
}
