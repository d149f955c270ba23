package main

import (
	"strings"
	"testing"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

func TestContradictionsAreFound(t *testing.T) {
	solved := func(status protocol.Status, makespan, bound int64) protocol.Reply {
		return protocol.Reply{OK: true, Status: status, Objective: protocol.Int(makespan), Bound: protocol.Int(bound), Instance: protocol.Instance{}}
	}
	failed := func(code protocol.Code) protocol.Reply { return protocol.Reply{Error: &protocol.Error{Code: code}} }
	for name, test := range map[string]struct {
		reply     protocol.Reply
		published string
		want      verdict
	}{
		"the optimum":               {solved(protocol.Optimal, 43, 43), "43,43", proved},
		"within open bounds":        {solved(protocol.Optimal, 44, 44), "43,45", proved},
		"worse, and not claimed":    {solved(protocol.Feasible, 50, 40), "43,43", unproved},
		"worse, and called optimal": {solved(protocol.Optimal, 44, 44), "43,43", wrong},
		"below the lower bound":     {solved(protocol.Feasible, 42, 40), "43,43", wrong},
		"a bound that is too high":  {solved(protocol.Feasible, 50, 44), "43,43", wrong},
		"a schedule where none is":  {solved(protocol.Feasible, 50, 44), "infeasible,infeasible", wrong},
		"none where one is":         {failed(protocol.NoInstance), "43,43", wrong},
		"none where none is":        {failed(protocol.NoInstance), "infeasible,infeasible", proved},
		"out of time":               {failed(protocol.Undecided), "infeasible,infeasible", unproved},
	} {
		if got := compareMakespan(test.reply, strings.Split(test.published, ",")); got.verdict != test.want {
			t.Errorf("%s: %s, want %s", name, got.verdict, test.want)
		}
	}
}

func TestFeaturesAreCounted(t *testing.T) {
	file := []byte("features\n Lamp\n  optional\n   Shade\n   Gas\nconstraints\n !Gas\n")
	for published, want := range map[string]verdict{"3,1,1,2": proved, ",1,1,": proved, "3,2,1,2": wrong, "3,1,1,3": wrong} {
		got := importAndJudge(file, func(model []byte) outcome { return judgeFeatures(model, strings.Split(published, ","), time.Minute) })
		if got.verdict != want {
			t.Errorf("%s: %s (%s), want %s", published, got.verdict, got.found, want)
		}
	}
}
