package search

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// workshop returns a model of like parts that each pass the same two crews.
func workshop(random *rand.Rand) []byte {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	return fmt.Appendf(nil, `{"prodproc": 1, "product": {"root": "Order", "nodes": {
		"Order": {"edges": {"part": {"to": "Part", "card": %s}}, "rules": ["%s"]},
		"Part": {"variables": {"Size": {"min": 1, "max": 3}, "Coated": {"type": "bool"}}, "price": "7 * Coated - 3 * Size"}}},
		"process": {"horizon": 30, "resources": {"Saw": {"initial": %s}, "Booth": {"initial": 1}},
			"activities": {"Make": {"for_each": "Part", "activities": {
				"Cut": {"duration": "%s", "uses": {"Saw": 1}, "when": "%s"}, "Dry": {"duration": "4 - Part.Size"},
				"Coat": {"duration": %s, "uses": {"Booth": 1}, "when": "Part.Coated"}},
				"rules": ["Cut precedes Dry", "Dry precedes Coat"]}}}}`,
		pick("3", `{"min": 1, "max": 3}`), pick("sum(part.Size) >= 5", "sum(part.Coated) = 2", "alldifferent(part.Size)"),
		pick("1", "2"), pick("2", "Part.Size + 1", "Part.Size - 1"), pick("true", "Part.Size > 1"), pick("1", "2"))
}

func solve(s *Searcher, assumptions []solver.Lit) solver.Outcome {
	return s.Engine.Solve(solver.Query{Assumptions: assumptions, Work: solver.Unlimited})
}

// anyLiterals returns some about random slots: their values, their presence alone, or a
// literal of the solver's own.
func anyLiterals(s *Searcher, random *rand.Rand, count int) (literals []solver.Lit) {
	for range count {
		slot := &s.Slots[random.IntN(len(s.Slots))]
		switch code := slot.Low + random.Int64N(slot.High-slot.Low+1); random.IntN(8) {
		case 0:
			literals = append(literals, slot.Exists)
		case 1:
			literals = append(literals, s.Engine.Lit(flat.Lit{Var: slot.Var, Relation: flat.Equal, Value: code}))
		default:
			literals = slot.AssumeBetween(literals, code, code)
		}
	}
	return literals
}

// Small models are never hard enough for a search to sort their parts, so this asks for it.
func TestSortingSiblingsChangesNoAnswer(t *testing.T) {
	sorted := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 4))
		s := openText([][]byte{modeltest.Random(seed).Text(), modeltest.Rich(seed).Text(), workshop(random)}[seed%3])
		for i := 0; s != nil && i < 30; i++ {
			assumptions := anyLiterals(s, random, 1+random.IntN(3))
			sorting := s.sorting(assumptions)
			sorted += min(len(sorting), 1)
			if plain, got := solve(s, assumptions), solve(s, With(assumptions, sorting...)); got != plain {
				t.Fatalf("seed %d: %v with sorted siblings, %v without", seed, got, plain)
			}
		}
	}
	if sorted < 1000 {
		t.Errorf("only %d queries had siblings to sort", sorted)
	}
}

func TestSortingByArrivalKeepsTheLeastMakespan(t *testing.T) {
	byArrival := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 5))
		s := openText([][]byte{workshop(random), workshop(random), modeltest.Rich(seed).Text()}[seed%3])
		if s == nil {
			continue
		}
		if random.IntN(4) == 0 { // With its switches open, no resource need hold.
			s = New(s.Engine.Switchable(), s.space)
		}
		assumptions, makespan := anyLiterals(s, random, random.IntN(2)), s.Slots[s.Makespan].Term
		if least := leastOf(s, assumptions, makespan); least < Beyond {
			assumptions = append(assumptions, makespan.AtMost(least))
			if solve(s, With(assumptions, s.sorting(assumptions)...)) != solver.Satisfied {
				t.Fatalf("seed %d: sorting loses the makespan %d", seed, least)
			}
			byArrival += min(len(s.symmetry.arrivals), 1)
		}
	}
	if byArrival < 50 {
		t.Errorf("only %d queries sorted by arrival", byArrival)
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

// Each of these has a solution that one guard of the sorting keeps.
func TestSortingKeepsTheOnlySolution(t *testing.T) {
	const walls = `"product": {"root": "R", "nodes": {"R": {"edges": {"wall": {"to": "W", "card": {"min": 1, "max": 3}}}, "rules": [%s]},
		"W": {"edges": {"unit": {"to": "U", "card": {"min": %d, "max": 2}}}}, "U": {"variables": {"X": {"type": "bool"}}}}}`
	const sawn = `"product": {"root": "R", "nodes": {"R": {"edges": {"p": {"to": "P", "card": 2}}}, "P": {"variables": {"X": {"type": "bool"}}}}},
		"process": {"horizon": %d, "resources": {"Saw": {"initial": 1}}, "activities": {"Cut": {"for_each": "P", %s"duration": 2, "uses": {"Saw": 1}}}}`
	for name, c := range map[string]struct {
		model, exists string
		switchable    bool
	}{
		"a part is picked out by its presence alone": {model: fmt.Sprintf(walls, `"card(wall) = 3", "count(..U) = 4"`, 1), exists: "wall[2].unit[2].X"},
		"the later sibling does not exist":           {model: fmt.Sprintf(walls, `"card(wall) = 1", "count(..U) = 1"`, 0)},
		"a task on the busiest resource is not done": {model: fmt.Sprintf(sawn, 2, `"when": "P.X", `)},
		"the busiest resource is switched off":       {model: fmt.Sprintf(sawn, 4, ""), switchable: true},
	} {
		s := openText([]byte(`{"prodproc": 1, ` + c.model + `}`))
		if c.switchable {
			s = New(s.Engine.Switchable(), s.space)
		}
		var assumptions []solver.Lit
		for _, slot := range s.Slots {
			if c.exists != "" && s.space.Problem.Variables[slot.Var].Name == c.exists {
				assumptions = append(assumptions, slot.Exists)
			}
		}
		assumptions = append(assumptions, s.Slots[s.Makespan].Term.AtMost(2))
		if sorting := s.sorting(assumptions); len(sorting) == 0 || solve(s, With(assumptions, sorting...)) != solver.Satisfied {
			t.Errorf("%s: sorting by %v leaves no solution, or sorts nothing", name, sorting)
		}
	}
}
