package audit

import (
	"encoding/json"
	"math/rand/v2"
	"time"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/protocol"
)

const (
	// sampleTime bounds the search for each sample.
	sampleTime = 30 * time.Second
	// patience is how many draws in a row may repeat a known instance. It grows
	// with their number, since the last few of many are slow to turn up.
	patience, patienceForEach = 64, 8
)

// Sample draws up to count distinct instances. The report holds the model's
// faults, and is not complete if a search ran out of time.
func Sample(data []byte, count int, seed uint64, today *calendar.Date) (instances []protocol.Instance, report Report) {
	a := &auditor{Report: Report{Complete: true}, Options: Options{Today: today}, deadline: time.Now().Add(sampleTime)}
	a.guarded(func() {
		if a.open(data) {
			instances = a.draw(count, rand.New(rand.NewPCG(seed, 0)))
		}
	})
	return instances, a.Report
}

func (a *auditor) draw(count int, random *rand.Rand) (instances []protocol.Instance) {
	known := map[string]bool{}
	for repeats := 0; len(instances) < count && repeats < patience+patienceForEach*len(instances); repeats++ {
		a.deadline = time.Now().Add(sampleTime)
		instance := a.session.Sample(random)
		if instance == nil {
			a.Complete = false
			break
		}
		key, _ := json.Marshal(instance) // Values always have an encoding.
		if !known[string(key)] {
			instances, known[string(key)], repeats = append(instances, instance), true, 0
		}
	}
	return instances
}
