package search

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// catalogue returns a small model of walls with cabinets, in which the parts meet in
// every way that decomposition tells apart. All its sums run through the price or the rules.
func catalogue(random *rand.Rand) []byte {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	n := func(low, high int) int { return low + random.IntN(high-low+1) }
	kinds := make([]string, 3)
	for i := range kinds {
		kinds[i] = fmt.Sprintf(`{"value": "K%d", "attributes": {"eur": %d, "kg": %d}}`, i, n(-900, 3000), n(-1, 4))
	}
	return fmt.Appendf(nil, `{"prodproc": 1, "product": {"root": "Room", "nodes": {
		"Room": {"variables": {"Front": {"values": [2, 3, 7]}, "Rate": {"values": %s},
				"Goods": {"is": "sum(wall.Cost) + %s"}, "Kg": {"is": "sum(..Cabinet.Kind.kg)"}},
			"edges": {"wall": {"to": "Wall", "card": %s}}, "rules": ["%s"], "price": "%s"},
		"Wall": {"variables": {"Length": {"min": 2, "max": %d}, "Filler": {"min": 0, "max": 1}, "Cost": {"is": "sum(cabinet.Cost)"}},
			"edges": {"cabinet": {"to": "Cabinet", "card": %s}}, "rules": ["%s"], "price": "%s"},
		"Cabinet": {"variables": {"Kind": {"values": [%s]}, "Width": {"values": [1, 2, 5]}, "Cost": {"is": "%s"}},
			"rules": ["%s"], "price": "Cost"}}}}`,
		pick("[10, 35]", "[-20, 10, 35]"), pick("0", "Rate * sum(wall.Length)", "Rate * sum(..Cabinet.Width)"),
		pick("2", `{"min": 0, "max": 2}`, `{"min": 1, "max": 2}`),
		pick("sum(..Cabinet.Kind = 'K1') = 1", "Kg >= 4", "Kg <= 2", "Front = 3 -> Kg >= 6", "sum(..Cabinet.Kind = 'K2') = card(wall) - 1"),
		pick("0", "Goods - sum(wall.Cost)", "round(0.19 * Goods)", "-3 * Goods", "Rate * count(..Cabinet)"),
		n(4, 9), pick("2", `{"min": 0, "max": 4}`, `{"min": 1, "max": 4}`),
		pick("sum(cabinet.Width) + Filler = Length", "sum(cabinet.Width) >= Length", "sum(cabinet.Width) >= 4", "sum(cabinet.Width) != 3"),
		pick("0", "5 * Length"), strings.Join(kinds, ", "),
		pick("Kind.eur + 40 * Width", "(Kind.eur + Width) * Room.Front", "Kind.eur * Width"),
		pick("Kind = 'K0' -> Width > 1", "Width <= Wall.Length", "Width != Room.Front"))
}

// leastOf minimises a term with the solver alone.
func leastOf(s *Searcher, assumptions []solver.Lit, term solver.Term) int64 {
	return leastWithin(s, assumptions, term, solver.Unlimited)
}

// leastWithin returns the best so far once a query takes more than work.
func leastWithin(s *Searcher, assumptions []solver.Lit, term solver.Term, work int64) int64 {
	least, asked := int64(Beyond), assumptions
	for bound, _ := s.Engine.Bounds(term); bound < least; {
		target := bound + (least-1-bound)/2
		if least < Beyond {
			asked = With(assumptions, term.AtMost(target))
		}
		switch outcome := s.Engine.Solve(solver.Query{Assumptions: asked, Work: work}); {
		case outcome == solver.Satisfied:
			least = s.Engine.Min(term)
		case outcome == solver.Unknown:
			return least
		case least == Beyond:
			return least
		default:
			bound = target + 1
		}
	}
	return least
}

// question returns some random limits, most often with one on the cost, and a term to minimise.
func question(s *Searcher, random *rand.Rand) (assumptions []solver.Lit, term solver.Term) {
	for range random.IntN(3) {
		slot := &s.Slots[random.IntN(len(s.Slots))]
		code := slot.Low + random.Int64N(slot.High-slot.Low+1)
		ends := [][2]int64{{code, code}, {slot.Low, code}, {code, slot.High}}[random.IntN(3)]
		assumptions = slot.AssumeBetween(assumptions, ends[0], ends[1])
	}
	cost := s.Slots[s.Cost].Term
	if term = cost; random.IntN(2) == 0 {
		if least := leastWithin(s, assumptions, cost, Quantum); least < Beyond {
			assumptions = append(assumptions, cost.AtMost(least-1+random.Int64N(1<<random.IntN(12))))
		}
		slot := &s.Slots[random.IntN(len(s.Slots))]
		assumptions, term = AppendOpen(assumptions, slot.Exists), slot.Term
	}
	if random.IntN(2) == 0 {
		term = term.Negated()
	}
	return assumptions, term
}

// compare puts random questions to the parts, and counts those that they answer, and answer exactly.
func compare(t *testing.T, text []byte, random *rand.Rand) (answered, exact int) {
	t.Helper()
	force(t, &ForceDecomposition)
	s := openText(text)
	for i := 0; s != nil && i < 12; i++ {
		assumptions, term := question(s, random)
		found := s.consult(assumptions, term, 0, random.IntN(2) == 0)
		if found.bound == -Beyond || term.View == 0 {
			continue
		}
		least := leastWithin(s, assumptions, term, Quantum)
		if found.bound > least {
			t.Fatalf("the parts prove %d for %v under %v, but there is %d in %s", found.bound, term, assumptions, least, text)
		}
		if answered++; found.bound < least {
			continue
		}
		if least == Beyond {
			exact++
		} else if w, _ := s.Try(With(assumptions, term.AtMost(least)), found.ahead(solver.Guide{})); w != nil {
			exact++
		}
	}
	return answered, exact
}

func TestPartsProveOnlyTrueBounds(t *testing.T) {
	for name, c := range map[string]struct {
		text  func(seed uint64, random *rand.Rand) []byte
		seeds uint64
	}{
		"catalogues":  {func(_ uint64, random *rand.Rand) []byte { return catalogue(random) }, 24},
		"rich models": {func(seed uint64, _ *rand.Rand) []byte { return modeltest.Rich(seed).Text() }, 200},
	} {
		t.Run(name, func(t *testing.T) {
			answered, exact := 0, 0
			for seed := range c.seeds {
				random := rand.New(rand.NewPCG(seed, 13))
				a, e := compare(t, c.text(seed, random), random)
				answered, exact = answered+a, exact+e
			}
			t.Logf("%d of %d answers were exact", exact, answered)
			if answered < 150 || 3*exact < answered {
				t.Error("that is too few")
			}
		})
	}
}

// With rules that can be turned off, the parts must neither assume one that is off, nor
// leave one that they used out of the grounds.
func TestPartsRefuteOnlyByTheRulesThatTheyName(t *testing.T) {
	force(t, &ForceDecomposition)
	refuted := 0
	for seed := range uint64(14) {
		random := rand.New(rand.NewPCG(seed, 14))
		plain := openText(catalogue(random))
		s, cost := New(plain.Engine.Switchable(), plain.space), plain.Slots[plain.Cost].Term
		least := leastWithin(plain, nil, cost, Quantum)
		for i := 0; least < Beyond && i < 4; i++ {
			assumptions := []solver.Lit{s.Slots[s.Cost].Term.AtMost(least - 1)}
			for origin := range flat.Origin(len(s.space.Problem.Constraints)) {
				if random.IntN(8) > 0 {
					assumptions = AppendOpen(assumptions, s.Engine.Switch(origin))
				}
			}
			if found := s.consult(assumptions, solver.Term{}, mostWorkForParts, false); found.bound == Beyond {
				if refuted++; s.Engine.Solve(solver.Query{Assumptions: found.grounds, Work: solver.Unlimited}) != solver.Refuted {
					t.Fatalf("seed %d: the grounds have a solution", seed)
				}
			}
		}
	}
	if refuted < 5 {
		t.Errorf("only %d queries were refuted", refuted)
	}
}
