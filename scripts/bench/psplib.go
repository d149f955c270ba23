package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// projectSet is a folder of PSPLIB, with the time limit for each instance.
type projectSet struct {
	name  string
	limit time.Duration
}

var projectSets = []projectSet{{"j30", time.Minute}, {"j60", 10 * time.Second}}

// projects solves each instance of a set with our engine and then with Chuffed.
func (b *bench) projects(set projectSet) {
	folder, peerModel := "data/psplib/"+set.name+"/", string(b.readShared("peers/rcpsp.mzn"))
	known := must(csv.NewReader(bytes.NewReader(b.readShared(folder + "optimum.csv"))).ReadAll())[1:]
	e := b.newWorker()
	defer e.close()
	minimize(e, imported(b.readShared(folder+known[0][0])), nil, time.Second)
	var ours, theirs []outcome
	for i, count := 0, min(len(known), b.some(len(known))); i < count; i++ {
		record := known[i*len(known)/count]
		// Some instances have no published lower bound.
		text, lower, upper := b.readShared(folder+record[0]), must(strconv.Atoi(cmp.Or(record[1], "0"))), must(strconv.Atoi(record[2]))
		p := readProject(string(text))
		ours = append(ours, minimize(e, imported(text), nil, b.limit(set.limit)))
		theirs = append(theirs, b.chuffed(peerModel+p.data(), b.limit(set.limit)))
		consistent("on "+record[0]+", ProdProc", ours[i], lower, upper)
		consistent("on "+record[0]+", Chuffed", theirs[i], lower, upper)
		p.check(theirs[i])
	}
	b.reportProjects("PSPLIB", set, ours, "Chuffed", theirs)
}

func (b *bench) reportProjects(title string, set projectSet, ours []outcome, peer string, theirs []outcome) {
	line := func(solver string, proved, makespan, whole, solving any) {
		b.report(title, "Set", set.name, "Solver", solver, "Proved", proved, "Mean makespan", makespan,
			"Whole call, geometric mean", whole, "Solving, in all", solving)
	}
	summarize := func(solver string, outcomes []outcome) (whole, solving sample) {
		proved, makespans := 0, 0
		for _, o := range outcomes {
			whole, solving, makespans = append(whole, o.Whole), append(solving, o.Solving), makespans+o.Makespan
			if o.Proved {
				proved++
			}
		}
		mean := fmt.Sprintf("%.2f", float64(makespans)/float64(len(outcomes)))
		line(solver, fmt.Sprint(proved, " of ", len(outcomes)), mean, whole.geometricMean(), solving.sum())
		return whole, solving
	}
	ourWhole, ourSolving := summarize("ProdProc", ours)
	theirWhole, theirSolving := summarize(peer, theirs)
	line("faster by", "", "", ratio(theirWhole.geometricMean(), ourWhole.geometricMean()), ratio(theirSolving.sum(), ourSolving.sum()))
}

// project is a single-mode instance. It is read here apart from our importer,
// so that the peer's answers check that too.
type project struct {
	capacities, durations []int
	// successors count from 1. Both they and demands go by job.
	successors, demands [][]int
}

func readProject(text string) (p project) {
	for _, job := range section(text, "PRECEDENCE RELATIONS") {
		p.successors = append(p.successors, job[3:])
	}
	for _, job := range section(text, "REQUESTS/DURATIONS") {
		p.durations, p.demands = append(p.durations, job[2]), append(p.demands, job[3:])
	}
	p.capacities = section(text, "RESOURCEAVAILABILITIES")[0]
	return p
}

// section returns the lines of numbers under a heading.
func section(text, heading string) (lines [][]int) {
	_, text, _ = strings.Cut(text, heading)
	text, _, _ = strings.Cut(text, "*")
	for line := range strings.Lines(text) {
		var numbers []int
		if json.Unmarshal([]byte("["+strings.Join(strings.Fields(line), ",")+"]"), &numbers) == nil && len(numbers) > 0 {
			lines = append(lines, numbers)
		}
	}
	require(len(lines) > 0, "the section %s is missing", heading)
	return lines
}

// data assigns the parameters of the peer's model.
func (p project) data() string {
	commas := func(numbers []int) string {
		return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
	}
	var horizon int
	var successors []string
	demands := make([][]int, len(p.capacities))
	for job, duration := range p.durations {
		horizon, successors = horizon+duration, append(successors, "{"+commas(p.successors[job])+"}")
		for resource, demand := range p.demands[job] {
			demands[resource] = append(demands[resource], demand)
		}
	}
	return fmt.Sprintf("\nn = %d; horizon = %d; capacity = [%s]; duration = [%s]; successors = [%s]; demand = array2d(1..%d, 1..n, [%s]);",
		len(p.durations), horizon, commas(p.capacities), commas(p.durations), strings.Join(successors, ","),
		len(p.capacities), commas(slices.Concat(demands...)))
}

// check makes sure that the peer's schedule is one.
func (p project) check(theirs outcome) {
	require(theirs.Makespan > 0, "Chuffed found no schedule")
	var solution struct{ Start []int }
	check(json.Unmarshal(theirs.Solution, &solution))
	for job, start := range solution.Start {
		end := start + p.durations[job]
		require(start >= 0 && end <= theirs.Makespan, "Chuffed's job %d is outside the makespan", job+1)
		for _, next := range p.successors[job] {
			require(end <= solution.Start[next-1], "Chuffed's job %d ends after %d starts", job+1, next)
		}
		for resource, left := range p.capacities {
			for other, from := range solution.Start {
				if from <= start && start < from+p.durations[other] {
					left -= p.demands[other][resource]
				}
			}
			require(left >= 0, "Chuffed overloads resource %d at %d", resource+1, start)
		}
	}
}
