package configure

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/prodproc/prodproc/core/internal/compile"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/protocol"
)

var models = flag.Uint64("models", 250, "how many random models to try")

func never() bool { return false }

// sample is a random model that has instances, all of which are listed.
type sample struct {
	modeltest.Space
	*rand.Rand
	t     *testing.T
	seed  uint64
	text  []byte
	model *model.Model
}

var samples = sync.OnceValue(func() (found []sample) {
	for seed := range *models {
		text := modeltest.Rich(seed).Text()
		m, _ := model.Load(text, nil)
		if m == nil {
			continue
		}
		space, ok := modeltest.Explore(m, 1500)
		if unrolled, _ := compile.Model(m, nil); ok && len(space.Instances) > 1 && unrolled != nil {
			found = append(found, sample{Space: space, seed: seed, text: text, model: m})
		}
	}
	return found
})

// eachSample runs a test on the samples among the first so many random models.
func eachSample(t *testing.T, count uint64, test func(sample)) {
	if uint64(len(samples())) < *models/8 {
		t.Errorf("only %d of %d models can be tried", len(samples()), *models)
	}
	for _, m := range samples() {
		if m.t, m.Rand = t, rand.New(rand.NewPCG(m.seed, 7)); m.seed < count {
			test(m)
		}
	}
}

func (m sample) open(interrupt func() bool) *Session {
	unrolled, _ := compile.Model(m.model, nil)
	s, _ := Open(m.model, unrolled, "", interrupt)
	return s
}

func (m sample) expect(holds bool, details ...any) {
	if m.t.Helper(); !holds {
		m.t.Fatalf("seed %d: %v\n%s", m.seed, details, m.text)
	}
}

// choice returns one that some instance honours.
func (m sample) choice() *protocol.Request {
	instance := m.Instances[m.IntN(len(m.Instances))]
	all := slices.Sorted(maps.Keys(instance))
	path := all[m.IntN(len(all))]
	if strings.HasPrefix(path, "total.") {
		return &protocol.Request{Choice: protocol.Choice{Path: path, Max: instance[path]}}
	}
	return &protocol.Request{Choice: protocol.Choice{Path: path, Value: instance[path]}}
}

// remaining returns the instances that honour a session's choices.
func (m sample) remaining(s *Session) []protocol.Instance {
	return slices.DeleteFunc(m.Honouring(asAsked(s.current().choices)...), func(instance protocol.Instance) bool {
		return !s.problem.witnessOf(instance).Honours(limitsOf(s.current().choices))
	})
}

func productOf(instance protocol.Instance) protocol.Instance {
	product := maps.Clone(instance)
	maps.DeleteFunc(product, func(path string, _ protocol.Value) bool {
		return strings.HasPrefix(path, "process.") || strings.HasPrefix(path, "total.")
	})
	return product
}

// compareTotals compares the prices, and the times.
func compareTotals(a, b protocol.Instance) (price, days int) {
	return expr.CompareDecimals(a[protocol.TotalPrice], b[protocol.TotalPrice]), expr.CompareDecimals(a[protocol.TotalTime], b[protocol.TotalTime])
}
