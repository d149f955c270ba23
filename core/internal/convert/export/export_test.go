package export_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/protocol"
)

var all = flag.Bool("all", false, "try every conformance model, and many random ones")

const mostConfigurations = 3000

var pastGecode = regexp.MustCompile(`var .*\d{10}.*:`)

// target says how to run an exported program, as its header does.
type target struct {
	language, tool, extension string
	best, configurations      []string
}

var targets = []target{
	{"prolog", "swipl", ".pl", []string{"-g", "main", "-t", "halt"}, []string{"-g", "configurations", "-t", "halt"}},
	{"minizinc", "minizinc", ".mzn", nil, []string{"-a", "-D", "only_product=true"}},
}

func (target target) run(t *testing.T, model []byte, options author.ExportOptions, arguments []string) (found []protocol.Instance) {
	t.Helper()
	program, err := author.Export(model, target.language, options)
	if err != nil {
		t.Fatal(err)
	}
	if target.language == "minizinc" && pastGecode.Match(program) {
		t.Skip("Gecode counts in 32 bits")
	}
	file := filepath.Join(t.TempDir(), "model"+target.extension)
	if err := os.WriteFile(file, program, 0o600); err != nil {
		t.Fatal(err)
	}
	limited, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	command, complaints := exec.CommandContext(limited, target.tool, append(slices.Clone(arguments), file)...), &bytes.Buffer{}
	command.Stderr, command.WaitDelay = complaints, time.Second
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	output, err := command.Output()
	if err != nil || target.language == "prolog" && complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s\nof\n%s", target.tool, err, complaints, model)
	}
	for line := range bytes.Lines(output) {
		if line[0] == '{' {
			var instance protocol.Instance
			if err := json.Unmarshal(line, &instance); err != nil {
				t.Fatalf("%v in %s", err, line)
			}
			found = append(found, instance)
		}
	}
	return found
}

func sorted(instances []protocol.Instance) []string {
	texts := make([]string, len(instances))
	for i, instance := range instances {
		text, _ := json.Marshal(instance)
		texts[i] = string(text)
	}
	slices.Sort(texts)
	return texts
}

// compare holds each target's configurations, and its best instance, against the engine's.
func compare(t *testing.T, model []byte, options author.ExportOptions) {
	t.Helper()
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	reply := engine.Do(protocol.Request{Op: protocol.OpLoad, Model: model, Today: options.Today, Bookings: options.Bookings, Refine: new(false)}, nil)
	for _, choice := range options.Choices {
		if reply.OK {
			reply = engine.Do(protocol.Request{Op: protocol.OpChoose, Choice: choice, Refine: new(false)}, nil)
		}
	}
	var want []string
	var best protocol.Reply
	if reply.OK {
		listed := engine.Do(protocol.Request{Op: protocol.OpEnumerate, Limit: mostConfigurations, TimeLimitMS: new(120_000.0)}, nil)
		if want = sorted(listed.Configurations); len(want) == mostConfigurations {
			t.Skip("the model has too many configurations to list")
		}
		best = engine.Do(protocol.Request{Op: protocol.OpSolve, Minimize: options.Minimize, Maximize: options.Maximize}, nil)
	} else if reply.Error.Code == protocol.InvalidModel {
		t.Skip("the model is not valid")
	}
	for _, target := range targets {
		t.Run(target.language, func(t *testing.T) {
			if _, err := exec.LookPath(target.tool); err != nil {
				t.Skipf("%s is not installed", target.tool)
			}
			if got := sorted(target.run(t, model, author.ExportOptions{Choices: options.Choices, Today: options.Today, Bookings: options.Bookings}, target.configurations)); !slices.Equal(got, want) {
				t.Fatalf("%d configurations, want %d\n%.600s\n%.600s\nof\n%s", len(got), len(want), fmt.Sprint(got), fmt.Sprint(want), model)
			}
			if len(want) > 0 {
				checkBest(t, engine, target.run(t, model, options, target.best), cmp.Or(options.Minimize, options.Maximize), best.Objective)
			}
		})
	}
}

func checkBest(t *testing.T, engine *core.Engine, found []protocol.Instance, objective string, want protocol.Value) {
	t.Helper()
	if len(found) != 1 {
		t.Fatalf("%d best instances", len(found))
	}
	verdict := engine.Do(protocol.Request{Op: protocol.OpVerify, Instance: found[0]}, nil)
	if !verdict.OK || len(verdict.Violations) > 0 || found[0][objective] != want {
		t.Errorf("%v %v, or %s is not %s, in %v", verdict.Error, verdict.Violations, objective, want, found[0])
	}
}

func sample(t *testing.T, name string) []byte {
	t.Helper()
	model, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestTextStaysText(t *testing.T) { compare(t, sample(t, "awkward.json"), author.ExportOptions{}) }

func TestWorkOfNoDurationUsesNothing(t *testing.T) {
	compare(t, []byte(`{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {"variables": {"At": {"min": 0, "max": 2}}}}},
		"process": {"horizon": 2, "resources": {"Saw": {"initial": 1}},
			"activities": {"Long": {"duration": 2, "uses": {"Saw": 1}}, "Free": {"uses": {"Saw": 1}}}},
		"coupling": ["process.Free.start = R.At"]}`), author.ExportOptions{})
}

func TestChoicesAndObjectives(t *testing.T) {
	model := sample(t, "globals.json")
	compare(t, model, author.ExportOptions{Maximize: protocol.TotalPrice})
	compare(t, model, author.ExportOptions{Minimize: protocol.TotalTime, Choices: []protocol.Choice{
		{Path: "Wood", Value: protocol.Text("Pine")},
		{Path: "shelf[2].Slot", Min: protocol.Int(2)},
		{Path: "Wood", Value: protocol.Text("Oak")},
	}})
	compare(t, model, author.ExportOptions{Choices: []protocol.Choice{{Path: protocol.TotalTime, Max: protocol.Int(0)}}})
}

func TestCataloguesAndDates(t *testing.T) {
	compare(t, sample(t, "joinery.json"), author.ExportOptions{
		Minimize: protocol.TotalTime, Today: "2027-03-01", Bookings: []byte(`{"Booth": [{"from": "2027-03-04", "to": "2027-03-05"}]}`),
		Choices: []protocol.Choice{
			{Path: protocol.TotalStart, Value: protocol.Text("2027-03-04")},
			{Path: protocol.TotalTime, Max: protocol.Text("2027-03-14")},
			{Path: "process.Dry.start", Min: protocol.Text("2027-03-10")},
			{Path: "door[1].Gloss", Min: protocol.Int(1)},
		},
	})
}

func TestGlobalsAndNamesAreKept(t *testing.T) {
	for language, wanted := range map[string][]string{
		"prolog":   {"all_different([", "in_table([", "resource([", "Process_Fit_shelf_2_start in ", "% Wood: 0 is Pine, 1 is Oak, 2 is Ash"},
		"minizinc": {"all_different([", "table([", "cumulative(", ": Process_Fit_shelf_2_start :: of_process;  % process.Fit[shelf[2]].start", "% Line 12: alldifferent(shelf.Slot)"},
	} {
		program, err := author.Export(sample(t, "globals.json"), language, author.ExportOptions{})
		for _, text := range wanted {
			if !strings.Contains(string(program), text) {
				t.Errorf("%s has no %q (%v)", language, text, err)
			}
		}
	}
}

func TestRandomModels(t *testing.T) {
	count := uint64(8)
	if *all {
		count = 300
	}
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			generate := []func(uint64) modeltest.Draft{modeltest.Random, modeltest.Rich}[seed%2]
			compare(t, generate(seed).Text(), author.ExportOptions{Minimize: protocol.TotalTime})
		})
	}
}

func TestConformanceModels(t *testing.T) {
	cases, err := os.ReadFile(filepath.Join(cmp.Or(os.Getenv("PRODPROC_SHARED"), "../../../../../shared"), "conformance", "cases.jsonl"))
	if err != nil {
		t.Skipf("the conformance cases are absent; PRODPROC_SHARED names their folder: %v", err)
	}
	const quickShare = 15
	for i, line := range slices.Collect(bytes.Lines(cases)) {
		var c struct {
			Name  string
			Model json.RawMessage
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		if *all || i%quickShare == 0 {
			t.Run(c.Name, func(t *testing.T) { compare(t, c.Model, author.ExportOptions{Minimize: protocol.TotalTime}) })
		}
	}
}
