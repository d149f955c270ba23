package compile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/modeltest"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func TestFunctionsOverWideRanges(t *testing.T) {
	const angle, wide = `"x": {"min": -200, "max": 400, "step": 2.5}`, `"x": {"min": -3, "max": 4200}`
	const pair = `"x": {"min": -12, "max": 14}, "y": {"min": -9, "max": 11}`
	for is, variables := range map[string]string{
		"sin(x, 3)": angle, "cos(-x, 1)": angle, "sin(x * 100000007, 2)": angle, "tan(x, 2)": angle, "tan(x, 0)": `"x": {"min": 0, "max": 360}`, "asin(x / 150, 1)": angle, "acos(x / 150, 0)": angle,
		"if x mod 61 < 2 then sqrt(x / 7, 2) else 0": wide + `, "few": {"is": "x mod 61 < 2"}`,
		"sqrt(x / y, 1)": pair, "atan(x / y, 2)": pair, "asin(x / y, 3)": pair, "tan(45 * x / y, 1)": pair, "pow(x - y, 5)": pair,
		"x / y + 1 / (x - y) > y / 3": pair, "round(x / y, -1) + ceil(x / y, 2)": pair,
	} {
		rules := ""
		if strings.Contains(variables, "few") {
			rules = `"few"`
		}
		t.Run(is, func(t *testing.T) {
			agree(t, product(`"R": {"variables": {`+variables+`, "z": {"is": "`+is+`"}}, "rules": [`+rules+`]}`))
		})
	}
}

// priceGrid writes a grid of so many rows and columns, with no cells in its far corner.
func priceGrid(size, band int) string {
	var bounds, rows []string
	for i := range size {
		var cells []string
		for j := range size {
			if cells = append(cells, fmt.Sprint(100+7*i+5*j+i*j%3)); i+j > size*3/2 {
				cells[j] = "null"
			}
		}
		bounds, rows = append(bounds, fmt.Sprint(band*(i+1))), append(rows, "["+strings.Join(cells, ", ")+"]")
	}
	keys := "[" + strings.Join(bounds, ", ") + "]"
	return `"grids": {"G": {"axes": [{"up_to": ` + keys + `}, {"from": ` + keys + `}], "cells": [` + strings.Join(rows, ", ") + `]}}`
}

func TestCornersOfACatalogue(t *testing.T) {
	const gaps = `"R": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 2}}, "b": {"to": "A", "card": {"min": 1, "max": 2}}}},
		"A": {"variables": {"on": {"type": "bool"}}}`
	each := func(members, rest string) string {
		return product(gaps, `"process": {"horizon": 0, "activities": {"P": {"for_each": "A", `+members+`}}`+rest+`}`)
	}
	const places = `"variables": {"n": {"is": "position"}, "before": {"is": "sum(10 * previous.n + previous.previous.position)"}}`
	for name, source := range map[string]string{
		"a grid of many bands": product(`"R": {"variables": {"x": {"min": 0, "max": 150}}, "price": "lookup(G, x, 160 - x) + lookup(G, 2, x + 2)"}`, priceGrid(70, 2)),
		"a grid beyond its axes": product(`"R": {"variables": {"x": {"min": -1, "max": 12}, "y": {"min": -11, "max": 0},
			"cheap": {"is": "lookup(G, x, -y) < 120"}, "dear": {"is": "lookup(G, x, -y) >= 120"}}}`, priceGrid(5, 2)),
		"places in a for_each":          each(places, ""),
		"places behind a filter":        each(`"when": "A.on", `+places, `, "variables": {"second": {"is": "sum(P[2].n)"}}`),
		"the first of a for_each":       each(`"variables": {"v": {"is": "A.on"}}`, `, "variables": {"first": {"is": "P[1].v"}}`),
		"a numbered instance's absence": each(`"when": "A.on"`, `, "rules": ["P[2] must_be_executed and P[4] is_absent"]`),
		"the one before, where only what is below it is read": product(`"R": {"edges": {"a": {"to": "A", "card": {"min": 0, "max": 3}}}, "rules": ["a.previous.x = 1"]},
			"A": {"variables": {"x": {"min": 0, "max": 1}}}`),
		"quantities within quantities": product(`"R": {"variables": {"n": {"min": -1, "max": 2, "step": 0.5}}, "quantity": "n", "price": 0.5,
			"edges": {"a": {"to": "A", "card": {"min": 0, "max": 2}}, "b": {"to": "B"}}},
			"A": {"variables": {"k": {"min": 0, "max": 2}}, "quantity": "k", "price": 3, "edges": {"b": {"to": "B"}}}, "B": {"price": -7}`),
		"a wide factor of either sign": product(`"R": {"variables": {"n": {"min": -2, "max": 3}, "x": {"min": 0, "max": 20},
			"v": {"is": "min(x - 3, if x > 15 then -900000000 else 9)"}}, "rules": ["v * n != 6"], "price": "v * n + v * (v mod 5 - 1)"}`),
		"halves in charges": product(`"R": {"variables": {"x": {"min": -30, "max": 30}}, "price": "x * 0.125"}`, `"charges": {
			"Rebate": {"amount": "if subtotal > 1 then -subtotal / 4 else if subtotal < -2 then 0.5 * subtotal else 0.005"},
			"Shown": {"amount": "floor(1 / (R.x - 3))", "included": true}, "Tax": {"amount": "0.1 * subtotal"}}`),
	} {
		t.Run(name, func(t *testing.T) { agree(t, source) })
	}
}

func TestAGridCostsNothingForACell(t *testing.T) {
	order := func(size int) *flat.Problem {
		return mustCompile(t, product(`"R": {"edges": {"line": {"to": "W", "card": 20}}},
			"W": {"variables": {"x": {"min": 60, "max": 2400}, "y": {"min": 60, "max": 2400}}, "price": "lookup(G, x, y)"}`, priceGrid(size, 2400/size))).Problem
	}
	coarse, fine := order(10), order(40)
	if len(fine.Variables) != len(coarse.Variables) || len(fine.Constraints) > 5*len(coarse.Constraints) {
		t.Errorf("16 times the cells take %d variables against %d, and %d constraints against %d",
			len(fine.Variables), len(coarse.Variables), len(fine.Constraints), len(coarse.Constraints))
	}
}

func TestABudgetWorksBackwardsWithoutASearch(t *testing.T) {
	u := mustCompile(t, product(`"R": {"variables": {"x": {"min": 0, "max": 100000}, "member": {"type": "bool"}}, "price": "x"}`,
		`"charges": {"Rebate": {"amount": "if R.member then -0.2 * subtotal else -0.1 * subtotal"}, "Tax": {"amount": "0.25 * subtotal"}}`))
	price, x := lookUpEntry(t, u, "total.price"), lookUpEntry(t, u, "x")
	_, budget := price.Between(protocol.Value{}, protocol.Int(1000))
	engine := lower.New(u.Problem)
	limits := []flat.Lit{{Var: price.Var, Relation: flat.AtMost, Value: budget}, {Var: lookUpEntry(t, u, "member").Var, Value: 1}}
	if engine.Refutes(limits...) || engine.Max(engine.Term(x.Var)) != 1000 {
		t.Errorf("propagation leaves x at most %d, want 1000", engine.Max(engine.Term(x.Var)))
	}
}

func TestARecommendationIsKeptExactlyWhereTheVerifierSays(t *testing.T) {
	checked := 0
	for seed := range *seeds {
		m, _ := model.Load(modeltest.Rich(seed).Text(), nil)
		if m == nil || m.SoftRules == nil {
			continue
		}
		u, _ := Model(m, nil)
		if _, small := modeltest.Explore(m, 1000); u == nil || !small {
			continue
		}
		// Each of these is there exactly where its recommendation is broken.
		var flags []*paths.Entry
		for i, r := range u.Recommendations {
			flags = append(flags, &paths.Entry{Path: fmt.Sprint("!", i), Present: r.Kept.Not()})
		}
		for _, instance := range solutions(u, flags...) {
			var got, want []*model.Rule
			for i, flag := range flags {
				if _, broken := instance[flag.Path]; broken {
					got = append(got, u.Recommendations[i].Rule)
				}
				delete(instance, flag.Path)
			}
			for _, broken := range verify.Evaluate(m, instance).Advice("") {
				want = append(want, broken.Rule.Rule)
			}
			if checked += len(want); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %d are broken, want %d, in %v", seed, len(got), len(want), instance)
			}
		}
	}
	if checked == 0 {
		t.Error("no recommendation was broken")
	}
}

func TestAnOverflowOfDecimalPlacesNamesWhatToRound(t *testing.T) {
	const belt = `"R": {"variables": {"Length": {"min": 1, "max": 70, "step": 0.05}, "Load": {"min": 1, "max": 300, "step": 0.5},
		"Speed": {"min": 0.05, "max": 4, "step": 0.01}, "Friction": {"values": [0.031, 0.2906747]}, "Half": {"is": "Length / 2"},
		"Pull": {"is": "%s"}, "Power": {"is": "round(1.15 * Pull * Speed / 0.87)"}}}`
	const pull = "9.81 * Length * (Load + 4.35) * Friction"
	_, diagnostics := Model(mustLoad(t, product(fmt.Sprintf(belt, pull))), nil)
	_, advice, _ := strings.Cut(diagnostics[0].Message, `round "Pull" to `)
	places, _, found := strings.Cut(advice, " ")
	if !found {
		t.Fatal(diagnostics)
	}
	mustCompile(t, product(fmt.Sprintf(belt, "round("+pull+", "+places+")")))
}
