package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// twoPhases returns a model of two groups of tasks for one crew, which may or may not be in sequence.
func twoPhases(random *rand.Rand) []byte {
	phase := func() string {
		tasks := make([]string, 4)
		for i := range tasks {
			tasks[i] = fmt.Sprintf(`"T%d": {"duration": %d, "uses": {"Crew": %d}}`, i, 1+random.IntN(5), 1+random.IntN(3))
		}
		return `{"activities": {` + strings.Join(tasks, ", ") + `}, "rules": ["T2 precedes T1"]}`
	}
	return fmt.Appendf(nil, `{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {}}},
		"process": {"horizon": 60, "resources": {"Crew": {"initial": 4}}, "activities": {"A": %s, "B": %s}, "rules": ["%s"]}}`,
		phase(), phase(), []string{"A precedes B", "A precedes B or B.T0.end < 6"}[random.IntN(2)])
}

// Small models are solved before a descent stalls, so this calls each of its remedies.
func TestRemediesForAStallKeepTheOptimum(t *testing.T) {
	for name, remedy := range map[string]func(*Descent, Allowance){
		"neighbourhoods": func(d *Descent, budget Allowance) { d.searchNeighbourhoods(budget.Left()) },
		"phases":         (*Descent).searchPhases,
		"lists":          func(d *Descent, budget Allowance) { d.searchLists(budget.Left()) },
		"probes":         (*Descent).probeBound,
	} {
		gains := 0
		for seed := range uint64(40) {
			random := rand.New(rand.NewPCG(seed, 6))
			text := [][]byte{twoPhases(random), workshop(random)}[seed%2]
			s, plain := openText(text), openText(text)
			makespan := s.Slots[s.Makespan].Term
			least := leastOf(plain, nil, plain.Slots[plain.Makespan].Term)
			late, _ := s.Ask(solver.Query{Assumptions: []solver.Lit{makespan.AtLeast(least + 3)}, Guide: s.GreedyGuide(nil), Work: solver.Unlimited})
			d := s.DescentFrom(nil, s.Makespan, late)
			gap := d.Value - d.Bound
			if remedy(d, s.Allow(Quantum)); d.Value-d.Bound < gap {
				gains++
			}
			if d.Run(solver.Unlimited); d.Value != least || d.Bound != least {
				t.Fatalf("%s, seed %d: from %d to %d, but the least makespan is %d", name, seed, d.Bound, d.Value, least)
			}
		}
		if gains < 8 {
			t.Errorf("%s narrowed only %d gaps", name, gains)
		}
	}
}

// twoMachines has jobs that are quicker on the second machine, and a rule or none.
func twoMachines(random *rand.Rand, rules string) []byte {
	var jobs []string
	for i := range 6 {
		jobs = append(jobs, fmt.Sprintf(`"J%d": {"variables": {"On": {"values": [{"value": 0, "attributes": {"d": %d}}, {"value": 1, "attributes": {"d": %d}}]}},
			"duration": "On.d", "uses": {"M0": "On = 0", "M1": "On = 1"}}`, i, 4+random.IntN(6), 1+random.IntN(5)))
	}
	return fmt.Appendf(nil, `{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {}}},
		"process": {"horizon": 60, "resources": {"M0": {"initial": 1}, "M1": {"initial": 1}}, "activities": {%s}, "rules": [%s]}}`, strings.Join(jobs, ", "), rules)
}

func TestListsMoveJobsToOtherMachinesUnlessARuleObjects(t *testing.T) {
	for seed := range uint64(20) {
		for _, rules := range []string{``, `"J0.On + J1.On + J2.On + J3.On + J4.On + J5.On <= 1"`} {
			text := twoMachines(rand.New(rand.NewPCG(seed, 7)), rules)
			s, plain := openText(text), openText(text)
			least := leastOf(plain, nil, plain.Slots[plain.Makespan].Term)
			allOnFirst, _ := s.Try(nil, solver.Guide{Steps: s.StepsLike(nil, nil, s.Modes), Times: s.timeTerms})
			d := s.DescentFrom(nil, s.Makespan, allOnFirst)
			d.searchLists(16 * Quantum)
			if hasRule := rules != ""; d.lists.keepsModes != hasRule || d.Value < least || d.Value > least && !hasRule {
				t.Errorf("seed %d, rules [%s]: lists reach %d of %d, and keep the modes: %v", seed, rules, d.Value, least, d.lists.keepsModes)
			}
		}
	}
}

// A survey takes over refutations from the one before it, which must be only those that still hold.
func TestSurveysAgreeWithAQueryForEachValue(t *testing.T) {
	for seed := range uint64(90) {
		random := rand.New(rand.NewPCG(seed, 7))
		ForceDecomposition, ForceSymmetry = seed%2 == 0, seed%4 < 2
		t.Cleanup(func() { ForceDecomposition, ForceSymmetry = false, false })
		text := [][]byte{modeltest.Random(seed).Text(), modeltest.Rich(seed).Text(), workshop(random)}[seed%3]
		s, plain := openText(text), openText(text)
		var survey *Survey
		for click := 0; s != nil && len(s.Design) > 0 && click < 5; click++ {
			limits := anyLimits(s, random)
			start, _ := s.Find(s.Assume(nil, limits...), solver.Unlimited)
			if start == nil {
				continue
			}
			survey = s.NewSurvey(limits, start, survey)
			for survey.Track(append([]int{s.Cost, s.Makespan}, s.Design...)); !survey.Round(); {
				continue
			}
			for _, c := range survey.tracked {
				if c != nil && !agrees(plain, limits, c) {
					t.Fatalf("seed %d: the domain of slot %d is wrong under %v in %s", seed, c.slot, limits, text)
				}
			}
		}
	}
}

// The work of a larger shed is sometimes shorter, or tied to the end of other work, so its starts do not serve a smaller one.
func TestSweepsOfWideRangesAgreeWithAQueryForEachValue(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 8))
		text := fmt.Appendf(nil, `{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {"variables": {"W": {"min": 1, "max": 20}, "L": {"min": 1, "max": 12}}}}},
			"process": {"horizon": 90, "resources": {"Crew": {"initial": 1}}, "rules": ["A %s B"], "activities": {
			"A": {"duration": "ceil(R.W * R.L / %d)", "uses": {"Crew": 1}}, "B": {"duration": "%s"}, "C": {"duration": "R.L", "uses": {"Crew": 1}}}}}`,
			[]string{"precedes", "meets"}[seed%2], 4+random.IntN(6), []string{"R.W", "21 - R.W", "3"}[seed%3])
		s, plain := openText(text), openText(text)
		limits := []Limit{{Slot: s.Makespan, High: 14 + random.Int64N(50)}}
		start, _ := s.Find(s.Assume(nil, limits...), solver.Unlimited)
		survey := s.NewSurvey(limits, start, nil)
		for survey.Track(slices.Clone(s.Design)); !survey.Round(); {
			continue
		}
		for _, i := range s.Design {
			if c := survey.Of(i); c.verdicts == nil || !agrees(plain, limits, c) {
				t.Fatalf("seed %d: the domain of slot %d is wrong under %v", seed, i, limits)
			}
		}
	}
}

func anyLimits(s *Searcher, random *rand.Rand) (limits []Limit) {
	for _, i := range s.Design[:min(len(s.Design), 3)] {
		if slot := &s.Slots[i]; random.IntN(2) == 0 {
			a, b := random.Int64N(slot.High-slot.Low+1), random.Int64N(slot.High-slot.Low+1)
			limits = append(limits, Limit{Slot: i, Low: slot.Low + min(a, b), High: slot.Low + max(a, b)})
		}
	}
	return limits
}

func agrees(plain *Searcher, limits []Limit, c *Candidates) bool {
	slot := &plain.Slots[c.slot]
	others := []solver.Lit{slot.Exists}
	for _, limit := range limits {
		if limit.Slot != c.slot {
			others = plain.Assume(others, limit)
		}
	}
	for i, known := range c.verdicts {
		code := slot.Low + int64(i)
		if (known == possible) != (solve(plain, slot.AssumeBetween(With(others), code, code)) == solver.Satisfied) {
			return false
		}
	}
	return c.verdicts != nil || c.ends[0].Value == leastOf(plain, others, slot.Term) && c.ends[1].Value == leastOf(plain, others, slot.Term.Negated())
}
