package solver

import (
	"math/rand/v2"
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
	if got := s.Solve(Query{Assumptions: []Lit{ordered, gap.AtLeast(5)}, Work: 10_000}); got != Satisfied {
		t.Errorf("a cycle of length 0: %v", got)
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

// A system of differences has a solution exactly when it has no positive cycle.
func TestCyclesAgreeWithLongestPaths(t *testing.T) {
	const nodes = 5
	for seed := range uint64(300) {
		random, s := rand.New(rand.NewPCG(seed, 3)), New()
		times := make([]Term, nodes)
		for i := range times {
			times[i] = s.NewVar(0, 1e12)
		}
		var assumptions []Lit
		var edges [][3]int64
		for range 7 {
			from, to := random.IntN(nodes), random.IntN(nodes-1)
			to = (from + 1 + to) % nodes
			gap, guard, length := s.NewVar(-9, 9), s.NewBool(), random.Int64N(12)-7
			s.AddDifference(guard, times[to], times[from], gap)
			assumptions, edges = append(assumptions, guard, gap.AtLeast(length)), append(edges, [3]int64{int64(from), int64(to), length})
		}
		for ; len(edges) > 0; edges, assumptions = edges[1:], assumptions[2:] {
			got := s.Solve(Query{Assumptions: assumptions, Work: 1_000_000})
			if got == Unknown || (got == Refuted) != hasPositiveCycle(nodes, edges) {
				t.Fatalf("seed %d: %v for %v", seed, got, edges)
			}
		}
	}
}

func hasPositiveCycle(nodes int, edges [][3]int64) (rising bool) {
	longest := make([]int64, nodes)
	for range nodes + 1 {
		rising = false
		for _, edge := range edges {
			if reach := longest[edge[0]] + edge[2]; reach > longest[edge[1]] {
				longest[edge[1]], rising = reach, true
			}
		}
	}
	return rising
}

func TestTasksTiedTogetherAreRefutedWhateverTheHorizon(t *testing.T) {
	for count := int64(2); count <= 4; count++ {
		s := New()
		tied, tasks := s.NewBool(), make([]Task, count)
		for i := range tasks {
			start := s.NewVar(0, 1e12)
			tasks[i] = Task{Start: start, End: start.Plus(3), Duration: Constant(3), Demand: Constant(1)}
			for _, other := range tasks[:i] {
				s.AddDifference(tied, start, other.Start, Constant(-1))
				s.AddDifference(tied, other.Start, start, Constant(-1))
			}
		}
		s.AddCumulative(tasks, Constant(count-1))
		if got := s.Solve(Query{Assumptions: []Lit{tied}, Work: 5_000_000}); got != Refuted {
			t.Errorf("%d tasks that must overlap: %v", count, got)
		}
		if got := s.Solve(Query{Work: 5_000_000}); got != Satisfied {
			t.Errorf("%d tasks that need not: %v", count, got)
		}
	}
}

func TestALeapThatFailsIsTakenStepByStep(t *testing.T) {
	s := New()
	x, y := s.NewVar(0, 9), s.NewVar(0, 9)
	s.AddLinear(True, []Addend{{2, x.View}, {1, y.View}}, 12)
	got := s.Solve(Query{Guide: Guide{Steps: []Step{{x, 5}, {y, 8}}, Leap: 2}, Patience: 5, Work: Unlimited})
	if got != Satisfied || s.Min(x) != 5 || s.Min(y) != 2 {
		t.Errorf("%v: x = %d, y = %d", got, s.Min(x), s.Min(y))
	}
}

// Both y >= 3 and z >= 5 come from one event of x, of which a >= 3 accounts only for the first.
func TestMinimizingKeepsWhatNeedsAStrongerBound(t *testing.T) {
	for _, bounds := range [][2]int64{{3, 5}, {5, 3}} {
		s := New()
		a, x, y, z := s.NewVar(0, 9), s.NewVar(0, 9), s.NewVar(0, 9), s.NewVar(0, 9)
		trigger, other := s.NewBool(), s.NewBool()
		for _, pair := range [][2]Term{{x, a}, {y, x}, {z, x}} {
			s.AddDifference(True, pair[0], pair[1], Term{})
		}
		for _, side := range []Lit{other, other.Not()} {
			s.AddClause(a.AtMost(2), y.AtMost(bounds[0]-1), z.AtMost(bounds[1]-1), trigger.Not(), side)
		}
		s.Solve(Query{Guide: Guide{Wishes: []Lit{a.AtLeast(5), trigger}}, Patience: 9, Work: Unlimited})
		if got := s.Solve(Query{Assumptions: []Lit{a.AtLeast(3), trigger}, Work: Unlimited}); got != Satisfied || s.Conflicts() == 0 {
			t.Errorf("%v: %v after %d conflicts", bounds, got, s.Conflicts())
		}
	}
}

func TestAnOverfullWindowSparesTheShortestThatFits(t *testing.T) {
	s := New()
	deadline, tasks := s.NewVar(0, 100), make([]Task, 6)
	for i := range tasks {
		start := s.NewVar(0, 100)
		tasks[i] = Task{Start: start, End: start.Plus(3), Duration: Constant(3), Demand: Constant(1)}
		s.AddDifference(True, deadline, tasks[i].End, Term{})
	}
	s.AddCumulative(tasks, Constant(1))
	tooSoon := s.Solve(Query{Assumptions: []Lit{deadline.AtMost(12)}, Work: Unlimited})
	if tooSoon != Refuted || s.Conflicts() > 2 {
		t.Errorf("by 12: %v after %d conflicts", tooSoon, s.Conflicts())
	}
	if got := s.Solve(Query{Assumptions: []Lit{deadline.AtMost(18)}, Work: Unlimited}); got != Satisfied {
		t.Errorf("by 18: %v", got)
	}
}
