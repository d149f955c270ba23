package convert_test

import (
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/protocol"
)

func TestPSPLIBMakespan(t *testing.T) {
	shed := sample(t, "shed.mm")
	for name, test := range map[string]struct {
		old, new string
		want     int64
	}{
		"as it is":       {"", "", 7},
		"more of both":   {"    3    6\n", "    6   10\n", 4},
		"more workers":   {"    3    6\n", "    6    6\n", 6},
		"no horizon":     {"horizon                       :  20\n", "", 7},
		"a release date": {"3      0        9", "3      4        9", 11},
	} {
		model := imported(t, strings.Replace(shed, test.old, test.new, 1), convert.Options{})
		reply := ask(t, model, protocol.Request{Op: protocol.OpSolve, Minimize: protocol.TotalTime})
		if reply.Status != protocol.Optimal || reply.Objective != protocol.Int(test.want) {
			t.Errorf("%s: %s %s, want %d", name, reply.Status, reply.Objective, test.want)
		}
	}
}

func TestPSPLIBRefusals(t *testing.T) {
	shed := sample(t, "shed.mm")
	for want, change := range map[string][2]string{
		"5:1: the header counts 6 jobs":                   {"):  5", "):  6"},
		"10:1: a doubly constrained resource":             {":  0   D", ":  1   D"},
		"the file has 2 projects":                         {":  1\njobs", ":  2\njobs"},
		`no line that gives a whole number for "horizon"`: {":  20", ":  soon"},
		"18:1: job 1 should have 3 successors":            {"2           2   3", "3           2   3"},
		"must be another job from 1 to 5":                 {"2   3\n", "2   9\n"},
		"expected mode 2 of job 2":                        {"         2     5       1    1\n", ""},
		`"2.5" is not a whole number`:                     {"1     2       3", "1     2.5     3"},
		"the capacities of 2 resources":                   {"    3    6\n", "    3\n"},
		"RESOURCEAVAILABILITIES is missing":               {"RESOURCEAVAILABILITIES:\n  R 1  N 1\n    3    6\n", ""},
	} {
		t.Run(want, func(t *testing.T) {
			checkRefusal(t, strings.Replace(shed, change[0], change[1], 1), convert.Options{}, want)
		})
	}
}
