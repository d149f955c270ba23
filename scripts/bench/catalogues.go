package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// scenario times the steps of a case of budgets.jsonl in WebAssembly.
func (b *bench) scenario(name string) {
	var c struct {
		Name  string
		Steps []protocol.Request
	}
	for line := range bytes.Lines(b.readShared("cases/budgets.jsonl")) {
		if c.Name != name {
			c.Steps = nil
			check(json.Unmarshal(line, &c))
		}
	}
	require(c.Name == name, "there is no case %s", name)
	e := b.newWorker()
	defer e.close()
	var first, final sample
	loaded, unfinished := accepted(e, c.Steps[0]), 0
	for _, request := range c.Steps[1:] {
		if request.Op != protocol.OpChoose {
			continue
		}
		a := ask(e, within(b.limit(10*time.Second), request))
		if first, final = append(first, a.First), append(final, a.Final); a.Reply.OK && !isExact(a.Reply.State) {
			unfinished++
		}
		require(a.Reply.OK || a.Reply.Error.Code == protocol.Conflict, "%s was refused: %v", request.Path, a.Reply.Error)
	}
	b.report("Catalogues under a budget, in WASM (median / 95th percentile)", "Case", name, "Load to exact", loaded.Final,
		"Click to proposal", first, "Click to exact", final, "Out of time", unfinished, "Memory", e.health().Memory)
}

// besideBuilding times a walk in WebAssembly, and in turn one on the plain building.
func (b *bench) besideBuilding(name string, loading protocol.Request, steps []step) {
	measure := func(loading protocol.Request, steps []step) replay {
		e := b.newWorker()
		defer e.close()
		return repeat(e, loading, steps)
	}
	plain := building.loading(b)
	usual, r := measure(plain, b.walk(building, plain, b.some(24))), measure(loading, steps)
	b.report("Beside the building, in WASM (median / 95th percentile)", "Model", name,
		"Click to proposal", r.first, "The building's", usual.first, "Ratio", ratio(r.first.median(), usual.first.median()),
		"Click to exact", r.exact, "The building's", usual.exact, "Ratio", ratio(r.exact.median(), usual.exact.median()), "Out of time", r.unfinished)
}

// grid sets the sizes of an order of 20 lines, each priced by a grid of 40 × 40 cells.
func (b *bench) grid() {
	const lines, cells, smallest, pitch = 20, 40, 400, 50
	random := rand.New(rand.NewPCG(b.seed, 1))
	axis := `{"up_to": [` + joined(cells, func(i int) string { return strconv.Itoa(smallest + pitch*(i+1)) }) + "]}"
	prices := joined(cells, func(row int) string {
		return "[" + joined(cells, func(column int) string { return strconv.Itoa(90 + (row+8)*(column+8)/3 + random.IntN(9)) }) + "]"
	})
	model := modelOf(fmt.Sprintf(`"Site": {"edges": {"line": {"to": "Window", "card": %d}}},
		"Window": {"variables": {"Width": {"min": %[2]d, "max": %[3]d}, "Height": {"min": %[2]d, "max": %[3]d}, "Count": {"min": 1, "max": 20}},
			"quantity": "Count", "price": "lookup(Sash, Width, Height)"}`, lines, smallest, smallest+pitch*cells),
		fmt.Sprintf(`, "grids": {"Sash": {"axes": [%[1]s, %[1]s], "cells": [%s]}}`, axis, prices))
	var steps []step
	for i := range b.some(24) {
		path := fmt.Sprintf("line[%d].%s", 1+i/2%lines, []string{"Width", "Height"}[i%2])
		steps = append(steps, step{choose(protocol.Choice{Path: path, Value: protocol.Int(smallest + random.Int64N(pitch*cells))}), true})
	}
	b.besideBuilding("a grid in 20 lines", load([]byte(model)), steps)
}

// bookings walks through the building with a year's order book of 500 bookings.
func (b *bench) bookings() {
	random, start := rand.New(rand.NewPCG(b.seed, 2)), must(time.Parse(time.DateOnly, today))
	crews := []string{"Workers", "Workers", "Workers", "Electricians", "Fitters", "Drywallers", "Painters", "FloorLayers", "Excavators", "Cranes"}
	book := map[string][]map[string]any{}
	for i := range 500 {
		crew, from := crews[i%len(crews)], start.AddDate(0, 0, random.IntN(365))
		book[crew] = append(book[crew], map[string]any{"from": from.Format(time.DateOnly), "to": from.AddDate(0, 0, random.IntN(7)).Format(time.DateOnly), "amount": 1})
	}
	loading := building.loading(b)
	steps := b.walk(building, loading, b.some(24))
	loading.Bookings = must(json.Marshal(book))
	b.besideBuilding("the building with 500 bookings", loading, steps)
}

// preview asks for the effects of every option of the building's root, which is more than its first screen shows.
func (b *bench) preview() {
	e, loading := b.newWorker(), building.loading(b)
	defer e.close()
	var model struct {
		Product struct {
			Root  string
			Nodes map[string]struct{ Edges map[string]any }
		}
	}
	check(json.Unmarshal(loading.Model, &model))
	var times sample
	state, effects := accepted(e, loading).Reply.State, 0
	for _, path := range slices.Sorted(maps.Keys(state.Variables)) {
		_, isEdge := model.Product.Nodes[model.Product.Root].Edges[path]
		isListed := state.Variables[path].Values != nil && !strings.Contains(path, ".")
		if options := len(listed(state.Variables[path])); options > 1 && (isEdge || isListed) {
			a := accepted(e, protocol.Request{Op: protocol.OpPreview, Choice: protocol.Choice{Path: path}})
			require(len(a.Reply.Effects) == options, "%s has %d effects for %d options", path, len(a.Reply.Effects), options)
			times, effects = append(times, a.Final), effects+options
		}
	}
	b.report("Effects of options, in WASM", "Model", building.name, "Variables", len(times), "Effects", effects, "In all", times.sum(), "Slowest variable", slices.Max(times))
}
