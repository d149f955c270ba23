package compile

import (
	"os"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
)

func readText(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestThePageOfLimitsHasTheTrueNumbers(t *testing.T) {
	page := readText(t, "../../../docs/limits.md")
	for start, limit := range map[string]int64{
		"Objects and lists": jsontree.MaxDepth, "Keys and list": model.MaxItems, "A name": model.MaxName, "Digits": expr.MaxDigits,
		"A cardinality": model.MaxCardinality, "The horizon": model.MaxHorizon, "Words and signs": expr.MaxTokens, "Brackets": expr.MaxNesting,
		"Operators inside": expr.MaxHeight, "Labels": expr.MaxPattern, "Operators and operands": model.MaxTerms, "Derived": model.MaxChain,
		"Rows": model.MaxTableRows, "Cells": model.MaxTableCells, "Values in cells": model.MaxTableValues, "Errors": model.MaxDiagnostics,
		"Parts |": limit.MaxParts, "Parts unrolled": limit.MaxCycleParts, "Edges": limit.MaxDepth, "Activity": limit.MaxActivities, "Paths": limit.MaxPaths,
		"Values of one": limit.MaxSteps, "Variables": limit.MaxVariables, "Bindings": limit.MaxBindings, "Terms": limit.MaxSize, "Steps of work": limit.MaxWork, "Operators that": model.MaxRecursion,
	} {
		_, rest, _ := strings.Cut(page, "\n| "+start)
		if row, _, _ := strings.Cut(rest, "\n"); !strings.HasSuffix(row, " "+text.Count(limit)+" |") {
			t.Errorf("the row %q should give %d", start+row, limit)
		}
	}
	if flat.MaxMagnitude != 1<<58 || model.MaxFileSize != 64<<20 {
		t.Error("the page and the messages give 2^58 and 64 MiB")
	}
}

func TestTheExampleOfTheFormatMeansWhatTheVerifierSays(t *testing.T) {
	_, rest, _ := strings.Cut(readText(t, "../../../docs/model-format.md"), "```json\n")
	example, _, _ := strings.Cut(rest, "```")
	agree(t, strings.Replace(example, `"horizon": 7`, `"horizon": 4`, 1))
}

func TestAVersionOneModelKeepsItsMeaning(t *testing.T) {
	u := mustCompile(t, readText(t, "../model/testdata/version1.json"))
	for path, value := range map[string]string{"Width": "2.5", "total.time": "5", "process.Deliver.start": "0", "step.Rise": "15"} {
		entry := lookUpEntry(t, u, path)
		code, _ := entry.Code(number(value))
		u.Problem.Post(flat.Definition, flat.Clause{{Var: entry.Var, Relation: flat.Equal, Value: code}})
	}
	// A day to deliver, three for two joiners to lay the deck, and one for the one step.
	instances := solutions(u)
	for _, instance := range instances {
		if instance["total.price"] != number("800") || instance["process.Build.Steps[step].start"] != number("4") {
			t.Errorf("got %v", instance)
		}
	}
	if litOrNot := 2; len(instances) != litOrNot {
		t.Errorf("%d instances", len(instances))
	}
}
