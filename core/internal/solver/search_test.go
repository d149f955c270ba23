package solver

import (
	"slices"
	"testing"
)

// pigeons returns a solver that must seat n+1 pigeons in n holes, by clauses
// alone, while its literal holds.
func pigeons(n int) (*Solver, Lit) {
	s := New()
	crowded, seats := s.NewBool(), make([][]Lit, n+1)
	for p := range seats {
		for hole := range n {
			seats[p] = append(seats[p], s.NewBool())
			for _, other := range seats[:p] {
				s.AddClause(seats[p][hole].Not(), other[hole].Not())
			}
		}
		s.AddClause(append(slices.Clone(seats[p]), crowded.Not())...)
	}
	return s, crowded
}

func TestSearchResumesUntilItHasAProof(t *testing.T) {
	s, crowded := pigeons(8)
	query, pauses := Query{Assumptions: []Lit{crowded}, Work: 1_000_000}, 0
	outcome := s.Solve(query)
	for ; outcome == Unknown && pauses < 10_000; pauses++ {
		outcome = s.Solve(query)
	}
	if outcome != Refuted || pauses == 0 || s.Conflicts() < firstClauseLimit {
		t.Errorf("outcome %v after %d pauses and %d conflicts", outcome, pauses, s.Conflicts())
	}
	if got := s.Solve(Query{Work: Unlimited}); got != Satisfied {
		t.Errorf("without the assumption: %v", got)
	}
}

func TestInterruptProvesNothing(t *testing.T) {
	s, crowded := pigeons(12)
	s.Interrupt = func() bool { return s.Conflicts() > 100 }
	if got := s.Solve(Query{Assumptions: []Lit{crowded}, Work: Unlimited}); got != Unknown {
		t.Errorf("got %v", got)
	}
}

func TestPositiveCycleCostsNothingOnAWideDomain(t *testing.T) {
	s := New()
	a, b, gap := s.NewVar(0, 1e15), s.NewVar(0, 1e15), s.NewVar(0, 1e9)
	ordered := s.NewBool()
	s.AddDifference(True, b, a, gap)
	s.AddDifference(ordered, a, b, Constant(-5))
	assumptions := []Lit{a.AtLeast(1), ordered, gap.AtLeast(6)}
	if got := s.Solve(Query{Assumptions: assumptions, Work: 10_000}); got != Refuted {
		t.Fatalf("got %v", got)
	}
	if core := s.Core(); !slices.Equal(core, []int{1, 2}) {
		t.Errorf("core %v", core)
	}
}

func TestGuideGivesTheLexicographicBest(t *testing.T) {
	s := New()
	x, y, z := s.NewVar(0, 100), s.NewVar(0, 100), s.NewVar(0, 100)
	s.AddLinear(True, []Addend{{2, x.View}, {3, y.View}, {-1, z.View}}, 50)
	guide := Guide{Wishes: []Lit{z.AtMost(40), x.AtLeast(46)}, Steps: []Step{{x, 30}, {y, 99}, {z, Lowest}}}
	s.Solve(Query{Guide: guide, Patience: Unlimited, Work: Unlimited})
	if got := []int64{s.Min(x), s.Min(y), s.Min(z)}; !slices.Equal(got, []int64{30, 10, 40}) {
		t.Errorf("got %v", got)
	}
}

func TestLuby(t *testing.T) {
	var got []int64
	for i := range int64(15) {
		got = append(got, luby(i+1))
	}
	if want := []int64{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
