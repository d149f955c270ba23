package export_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/author"
	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/protocol"
)

// conditions has, for each operator, a condition in which it decides.
var conditions = map[expr.Op]string{
	expr.Literal: "true", expr.Ref: "On", expr.Not: "not On", expr.And: "On and X > 0", expr.Or: "On or X > 0",
	expr.Implies: "On -> X > 0", expr.Iff: "On <-> X > 0", expr.Equal: "X = Y", expr.NotEqual: "X != Y", expr.Less: "X < Y",
	expr.LessOrEqual: "X <= Y", expr.Greater: "X > Y", expr.GreaterOrEqual: "X >= Y", expr.In: "X in {0, Y}",
	expr.Temporal: "process.Saw precedes process.Sand", expr.Negate: "-X > Y", expr.Add: "X + Y > 1", expr.Multiply: "X * Y > 1",
	expr.Divide: "X / Y < 1", expr.Modulo: "X mod Y = 0", expr.Abs: "abs(X) > Y", expr.Floor: "floor(X / 3, 1) < -0.3",
	expr.Ceil: "ceil(X / Y) = 1", expr.Round: "round(X / 4, 1) = 0.3", expr.Min: "min(X, Y) = 0", expr.Max: "max(X, Y) = 0",
	expr.If: "(if On then X else Y) > 0", expr.Power: "pow(X, 3) > Y", expr.Lookup: "lookup(Rates, X, Y) > 2",
	expr.Sqrt: "sqrt(X / Y, 1) = 0.7", expr.Sin: "sin(30 * X, 2) = 0.87", expr.Cos: "cos(60 * X, 1) < 0", expr.Tan: "tan(45 * X, 0) < 1",
	expr.Asin: "asin(X / 2, 0) = 30", expr.Acos: "acos(X, 0) > 0", expr.Atan: "atan(X / Y, 1) = 26.6",
	expr.Sum: "sum(leg.Z) > 1", expr.Least: "min(leg.Z) = Y", expr.Greatest: "max(leg.Z) = Y", expr.All: "all(leg.Z > 1)",
	expr.Any: "any(leg.Z > 1)", expr.Count: "count(leg) = Y", expr.AllDifferent: "alldifferent(leg.Z, X, Y)",
}

// everyOperator writes a model that has each condition as a derived variable, or else as a rule.
func everyOperator(asRules bool) []byte {
	var variables, rules string
	for _, op := range expr.Ops() {
		switch {
		case op == expr.Temporal:
		case asRules:
			rules += fmt.Sprintf("%q,", conditions[op])
		default:
			variables += fmt.Sprintf(`"Is%d": {"is": %q},`, op, conditions[op])
		}
	}
	return []byte(`{"prodproc": 1, "grids": {"Rates": {"axes": [{"up_to": [0, 1]}, {"from": [0, 2]}], "cells": [[1, 3], [4, null]]}},
		"product": {"root": "Stool", "nodes": {"Leg": {"variables": {"Z": {"min": 1, "max": 2}}}, "Stool": {
			"variables": {` + variables + `"X": {"min": -1, "max": 2}, "Y": {"min": 0, "max": 2}, "On": {"type": "bool"}},
			"edges": {"leg": {"to": "Leg", "card": {"min": 0, "max": 1}}}, "rules": [` + rules + `]}}},
		"process": {"horizon": 2, "activities": {"Saw": {"duration": 1}, "Sand": {"duration": 1}}}, "coupling": ["` + conditions[expr.Temporal] + `"]}`)
}

func mustLoad(t *testing.T, text []byte) *model.Model {
	t.Helper()
	m, diagnostics := model.Load(text, nil)
	if m == nil {
		t.Fatal(diagnostics)
	}
	return m
}

// A new operator fails this until it has a condition above, and then until the parser,
// the sentences, the verifier, the encoder and both exports all know it.
func TestEveryOperatorGoesTheWholeWay(t *testing.T) {
	for _, op := range expr.Ops() {
		if conditions[op] == "" {
			t.Fatalf("the operator %v has no condition", op)
		}
	}
	worded := mustLoad(t, everyOperator(true))
	rules := slices.Insert(slices.Clone(worded.Root.Rules), int(expr.Temporal), worded.Coupling[0])
	for i, op := range expr.Ops() {
		parsed := false
		if rules[i].Body.Walk(func(x *expr.Expr) { parsed = parsed || x.Op == op }); !parsed {
			t.Errorf("%s has no %v", rules[i].Text, op)
		}
		origin := encode.Origin{Kind: encode.OriginRule, Rule: rules[i], Node: worded.Root}
		if op == expr.Temporal {
			origin.Node = nil
		}
		english, german := present.Sentence(worded, origin, "en"), present.Sentence(worded, origin, "de")
		if english == german || strings.ContainsAny(english+german, "<>=%") {
			t.Errorf("%s is worded %q and %q", rules[i].Text, english, german)
		}
	}

	text := everyOperator(false)
	space, _ := modeltest.Explore(mustLoad(t, text), 10_000)
	for _, instance := range space.Instances {
		maps.DeleteFunc(instance, func(path string, _ protocol.Value) bool {
			return strings.HasPrefix(path, "process.") || strings.HasPrefix(path, "total.")
		})
	}
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	engine.Do(protocol.Request{Op: protocol.OpLoad, Model: text, Refine: new(false)}, nil)
	listed := engine.Do(protocol.Request{Op: protocol.OpEnumerate, Limit: mostConfigurations}, nil)
	if got, want := sorted(listed.Configurations), sorted(space.Instances); len(want) != 4*3*2*3 || !slices.Equal(got, want) {
		t.Fatalf("the engine lists %d configurations, and the verifier %d", len(got), len(want))
	}
	compare(t, text, author.ExportOptions{})
}
