package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// outcome is the result of a search for the least makespan.
type outcome struct {
	// Whole is the whole call, and Solving leaves out loading and translating.
	Whole, Solving millis
	// Best is when the last improvement came.
	Best   millis
	Proved bool
	// Makespan is 0 if no schedule was found.
	Makespan int
	// Solution holds the variables of a MiniZinc model.
	Solution json.RawMessage
}

func (o outcome) String() string {
	switch {
	case o.Proved:
		return fmt.Sprint(o.Makespan, " proved in ", o.Whole)
	case o.Makespan == 0:
		return fmt.Sprint("nothing in ", o.Whole)
	default:
		return fmt.Sprint(o.Makespan, " after ", o.Best, ", unproved in ", o.Whole)
	}
}

// chuffed solves a MiniZinc model that gives its result in the variable "finish".
func (b *bench) chuffed(model string, limit time.Duration) outcome {
	const finish = "\nvar int: finish; constraint finish = makespan;\n"
	return call[outcome](b.browser(), "chuffed", b.browser().publish([]byte(model+finish)), limit.Milliseconds())
}

// minimize loads a model, makes choices and finds the least time.
func minimize(e engine, model []byte, choices []protocol.Choice, limit time.Duration) outcome {
	before := accepted(e, unrefined(load(model))).Final
	if len(choices) > 0 {
		request := unrefined(choose(choices[0]))
		request.With = choices[1:]
		before += accepted(e, request).Final
	}
	a := accepted(e, within(limit, protocol.Request{Op: protocol.OpSolve, Minimize: protocol.TotalTime}))
	verified(e, a.Reply.Instance)
	return outcome{
		Whole: before + a.Final, Solving: a.Final, Best: before + a.Best,
		Proved: a.Reply.Status == protocol.Optimal, Makespan: int(a.Reply.Instance[protocol.TotalTime].Float()),
	}
}

// consistent checks a result against bounds on the least makespan.
func consistent(who string, o outcome, lower, upper int) {
	require(o.Makespan == 0 || o.Makespan >= lower && (!o.Proved || o.Makespan <= upper),
		"%s has %v, but the least makespan is from %d to %d", who, o, lower, upper)
}

// plan is a building of the case study, with what is known of its least time.
type plan struct {
	name         string
	isOffice     bool
	stories      int64
	lower, upper int
	// ours and theirs are the time limits.
	ours, theirs time.Duration
}

var plans = []plan{
	{"warehouse", false, 1, 559, 559, time.Minute, time.Minute},
	{"one-story", true, 1, 689, 689, time.Minute, time.Minute},
	{"two-stories", true, 2, 1039, 1039, time.Minute, time.Minute},
	{"three-stories", true, 3, 1039, 1478, 15 * time.Second, 150 * time.Second},
}

func (p plan) choices() []protocol.Choice {
	kind := "warehouse"
	if p.isOffice {
		kind = "office_building"
	}
	return []protocol.Choice{
		{Path: "BuildingType", Value: protocol.Text(kind)}, {Path: "StoryNum", Value: protocol.Int(p.stories)},
		{Path: "Width", Value: protocol.Int(20)}, {Path: "Length", Value: protocol.Int(30)},
	}
}

func (b *bench) caseStudyForPeer(choices []protocol.Choice, goal string) string {
	model := string(b.readShared("peers/case-study.mzn")) + "\nH = 50000;\n"
	for _, choice := range choices {
		if choice.Path == "BuildingType" {
			model += fmt.Sprintf("constraint Office = %t;\n", choice.Value != protocol.Text("warehouse"))
		} else {
			model += fmt.Sprintf("constraint %s = %s;\n", choice.Path, choice.Value)
		}
	}
	return model + "solve :: plan " + goal + ";"
}

func (b *bench) leastTime(p plan) {
	model, e := caseStudy.read(b), b.newWorker()
	defer e.close()
	minimize(e, model, nil, time.Second)
	ours := minimize(e, model, p.choices(), b.limit(p.ours))
	theirs := b.chuffed(b.caseStudyForPeer(p.choices(), "minimize makespan"), b.limit(p.theirs))
	consistent("ProdProc", ours, p.lower, p.upper)
	consistent("Chuffed", theirs, p.lower, p.upper)
	checkPeerSchedule(model, p.choices(), theirs)
	gain := "–"
	if ours.Proved && theirs.Proved {
		gain = ratio(theirs.Whole, ours.Whole)
	} else if ours.Proved {
		gain = "over " + ratio(theirs.Whole, ours.Whole)
	}
	b.report("Case study: the least time on a 20 × 30 base", "Building", p.name, "ProdProc", ours, "ProdProc, solving", ours.Solving,
		"Chuffed", theirs, "Chuffed, solving", theirs.Solving, "Proved faster by", gain)
}

// firstSchedule goes from a warehouse to a three-story office, choice by choice.
func (b *bench) firstSchedule() {
	model, e := caseStudy.read(b), b.newWorker()
	defer e.close()
	minimize(e, model, nil, time.Second)
	accepted(e, unrefined(load(model)))
	warehouse := plans[0].choices()
	clicks := []protocol.Choice{warehouse[0], warehouse[2], warehouse[3], plans[1].choices()[0], plans[2].choices()[1], plans[3].choices()[1]}
	var ours, whole, solving sample
	for _, click := range clicks[:b.some(len(clicks))] {
		a := accepted(e, unrefined(choose(click)))
		verified(e, a.Reply.State.Proposal)
		theirs := b.chuffed(b.caseStudyForPeer(a.Reply.State.Choices, "satisfy"), time.Minute)
		require(theirs.Makespan > 0, "Chuffed found no schedule under %v", a.Reply.State.Choices)
		checkPeerSchedule(model, a.Reply.State.Choices, theirs)
		ours, whole, solving = append(ours, a.First), append(whole, theirs.Whole), append(solving, theirs.Solving)
	}
	b.report("Case study: from a choice to the first schedule (median / 95th percentile)", "ProdProc", ours,
		"Chuffed, whole call", whole, "Chuffed, solving", solving, "Faster by", ratio(whole.median(), ours.median()))
}

// checkPeerSchedule pins Chuffed's times in our engine, which accepts them only
// with an instance that its verifier has passed.
func checkPeerSchedule(model []byte, choices []protocol.Choice, theirs outcome) {
	if theirs.Makespan == 0 {
		return
	}
	e := newNative()
	defer e.close()
	accepted(e, unrefined(load(model)))
	request := unrefined(choose(protocol.Choice{Path: protocol.TotalTime, Value: protocol.Int(int64(theirs.Makespan))}))
	request.With = slices.Concat(choices, pins(model, theirs.Solution))
	a := ask(e, request)
	require(a.Reply.OK, "Chuffed's schedule is refused: %v %v", a.Reply.Error, a.Reply.Explanation)
}

// pins turns the starts and durations of Chuffed's executed activities into choices.
func pins(model, solution []byte) (choices []protocol.Choice) {
	var source struct {
		Process struct {
			Activities map[string]struct{ Activities map[string]any }
		}
	}
	var values map[string]protocol.Value
	check(json.Unmarshal(model, &source))
	check(json.Unmarshal(solution, &values))
	pin := func(path, name string) {
		if start, ok := values["s_"+name]; ok && values["x_"+name] != protocol.Bool(false) {
			choices = append(choices, protocol.Choice{Path: path + ".start", Value: start},
				protocol.Choice{Path: path + ".duration", Value: values["d_"+name]})
		}
	}
	for _, phase := range slices.Sorted(maps.Keys(source.Process.Activities)) {
		for _, name := range slices.Sorted(maps.Keys(source.Process.Activities[phase].Activities)) {
			pin("process."+phase+"."+name, name)
			for story := range int(values["StoryNum"].Float()) {
				pin(fmt.Sprintf("process.%s[%d].%s", phase, story+1, name), fmt.Sprint(name, "_", story+1))
			}
		}
	}
	return choices
}
