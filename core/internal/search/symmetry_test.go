package search

import (
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Small models are never hard enough for a search to sort their parts, so this
// asks for it.
func TestSortingSiblingsChangesNoAnswer(t *testing.T) {
	sorted := 0
	for seed := range uint64(600) {
		s := openText(modeltest.Random(seed).Text())
		if s == nil {
			continue
		}
		random := rand.New(rand.NewPCG(seed, 4))
		for range 40 {
			var assumptions []solver.Lit
			for range 1 + random.IntN(3) {
				slot := &s.Slots[random.IntN(len(s.Slots))]
				code := slot.Low + random.Int64N(slot.High-slot.Low+1)
				assumptions = slot.AssumeBetween(assumptions, code, code)
			}
			sorting := s.sorting(assumptions)
			sorted += min(len(sorting), 1)
			plain := s.Engine.Solve(solver.Query{Assumptions: assumptions, Work: solver.Unlimited})
			if got := s.Engine.Solve(solver.Query{Assumptions: With(assumptions, sorting...), Work: solver.Unlimited}); got != plain {
				t.Fatalf("seed %d: %v with sorted siblings, %v without", seed, got, plain)
			}
		}
	}
	if sorted < 1000 {
		t.Errorf("only %d queries had siblings to sort", sorted)
	}
}

func TestPartsBuiltInSequenceAreNotSorted(t *testing.T) {
	s := openText([]byte(`{"prodproc": 1, "product": {"root": "R", "nodes": {
		"R": {"edges": {"p": {"to": "P", "card": 2}}}, "P": {"variables": {"Size": {"min": 1, "max": 2}}}}},
		"process": {"horizon": 9, "activities": {"Make": {"for_each": "P", "sequential": true, "duration": "P.Size"}}}}`))
	if sorting := s.sorting(nil); len(sorting) > 0 {
		t.Errorf("got %v", sorting)
	}
}
