package solver

import (
	"math"
	"testing"
)

// givenRows is a relaxation that was written beforehand.
type givenRows struct {
	Relaxation
	isTight bool
	asked   int
}

func (g *givenRows) IsTight() bool { return g.isTight }

func (g *givenRows) Relax() Relaxation {
	g.asked++
	return g.Relaxation
}

func (g *givenRows) post(s *Solver, addends []Addend, limit int64) {
	s.AddLinear(True, addends, limit)
	g.Rows = append(g.Rows, Row{addends, -Unlimited, limit})
}

func TestRelaxation(t *testing.T) {
	ForceRelaxation = true
	defer func() { ForceRelaxation = false }()
	compareWithBruteForce(t, func(r *trial) func() {
		terms, scale := r.terms(5, -2, 2), int64(math.Pow10(r.IntN(16)))
		return func() {
			rows := &givenRows{Relaxation: Relaxation{Totals: []View{terms[0].View, terms[1].View}}}
			for range 4 {
				addends, limit := make([]Addend, len(terms)), r.between(0, 5*scale)
				for i, term := range terms {
					addends[i] = Addend{r.between(-4*scale, 4*scale), term.View}
					limit -= addends[i].Coefficient * term.Offset
				}
				rows.post(r.Solver, addends, limit)
				r.require(func(w world) bool {
					total := int64(0)
					for _, addend := range addends {
						total += addend.Coefficient * w.value(Term{View: addend.View})
					}
					return total <= limit
				})
			}
			r.SetRelaxer(rows)
		}
	})
}

// crowdedSums has two sums that contradict each other, which clauses cannot show in time.
func crowdedSums(isTight bool) (*Solver, *givenRows) {
	s, rows := New(), &givenRows{isTight: isTight}
	var weights, worths []Addend
	for i := range int64(60) {
		view := s.NewBool().View
		weights, worths = append(weights, Addend{100 + i, view}), append(worths, Addend{-100 - i + i%2, view})
	}
	rows.post(s, weights, 3000)
	rows.post(s, worths, -3001)
	s.SetRelaxer(rows)
	return s, rows
}

func TestATightRelaxationWakesSoonAndALooseOneLate(t *testing.T) {
	for _, isTight := range []bool{true, false} {
		s, rows := crowdedSums(isTight)
		outcome := s.Solve(Query{Work: 1e9})
		if outcome != Refuted || rows.asked != 1 || (s.Conflicts() < 100) != isTight {
			t.Errorf("tight %v: outcome %v after %d conflicts and %d relaxations", isTight, outcome, s.Conflicts(), rows.asked)
		}
	}
}

func TestTheRelaxationIsNotBuiltWhereItCannotHelp(t *testing.T) {
	s, crowded := pigeons(6)
	rows := &givenRows{isTight: true}
	s.SetRelaxer(rows)
	if outcome := s.Solve(Query{Assumptions: []Lit{crowded}, Work: Unlimited}); outcome != Refuted || rows.asked > 0 {
		t.Errorf("with clauses alone: outcome %v and %d relaxations", outcome, rows.asked)
	}
	s, rows = crowdedSums(true)
	s.NoRelaxation = true
	if outcome := s.Solve(Query{Work: 1e6}); outcome != Unknown || rows.asked > 0 {
		t.Errorf("when barred: outcome %v and %d relaxations", outcome, rows.asked)
	}
}
