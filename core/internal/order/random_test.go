package order_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/protocol"
)

// randomChoice may well be refused.
func randomChoice(random *rand.Rand, state *protocol.State) protocol.Choice {
	paths := append(slices.Sorted(maps.Keys(state.Proposal)), protocol.TotalStart)
	path := paths[random.IntN(len(paths))]
	date := protocol.Text("2027-03-0" + protocol.Int(1+random.Int64N(9)).String() + []string{"", "", "T12:00"}[random.IntN(3)])
	value := []protocol.Value{state.Proposal[path], protocol.Int(random.Int64N(4)), date}[random.IntN(3)]
	return []protocol.Choice{{Path: path, Value: value}, {Path: path, Min: value}, {Path: path, Max: value}}[random.IntN(3)]
}

func TestEveryOrderOfARandomModelIsHonest(t *testing.T) {
	verified := 0
	for seed := range uint64(150) {
		s, random := shop{t, core.NewEngine(core.Options{})}, rand.New(rand.NewPCG(seed, 5))
		state := s.engine.Do(protocol.Request{Op: protocol.OpLoad, Model: modeltest.Rich(seed).Text(), Today: today, Refine: new(false)}, nil).State
		for tries := 0; state != nil && tries < 12; tries++ {
			chosen := s.engine.Do(protocol.Request{Op: protocol.OpChoose, Choice: randomChoice(random, state), Refine: new(false)}, nil)
			if !chosen.OK {
				continue
			}
			state = chosen.State
			if placed := s.engine.Do(protocol.Request{Op: protocol.OpOrder}, nil); placed.OK {
				if verified++; s.faults(marshal(placed.Order)) != "" {
					t.Fatalf("seed %d: %s\n%s", seed, s.faults(marshal(placed.Order)), marshal(placed.Order))
				}
			} else if placed.Error.Code != protocol.Incomplete {
				t.Fatalf("seed %d: %v", seed, placed.Error)
			}
		}
	}
	if verified < 150 {
		t.Errorf("only %d orders were verified", verified)
	}
}
