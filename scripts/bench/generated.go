package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// family writes models of any size. Its choice makes the proposal use all of one.
type family struct {
	name   string
	usual  int
	write  func(count int) string
	choice func(count int) protocol.Choice
}

var families = []family{
	{"stories", 3, tower, all("Stories")},
	{"parts", 100, rack, all("shelf")},
	{"activities", 50, works, func(int) protocol.Choice { return protocol.Choice{Path: "Large", Value: protocol.Bool(true)} }},
	{"table-rows", 226_000, catalogue, func(int) protocol.Choice { return protocol.Choice{Path: "V0", Min: protocol.Int(12)} }},
}

func all(path string) func(int) protocol.Choice {
	return func(count int) protocol.Choice { return protocol.Choice{Path: path, Value: protocol.Int(int64(count))} }
}

// joined writes count things with commas between them.
func joined(count int, write func(i int) string) string {
	things := make([]string, count)
	for i := range things {
		things[i] = write(i)
	}
	return strings.Join(things, ",")
}

// modelOf makes a model of its nodes, the root being Site, and any further keys.
func modelOf(nodes, rest string) string {
	return `{"prodproc": 1, "product": {"root": "Site", "nodes": {` + nodes + "}}" + rest + "}"
}

// tower is a building whose rules end its cycle of stories.
func tower(stories int) string {
	return modelOf(fmt.Sprintf(`
		"Site": {"variables": {"Stories": {"min": 1, "max": %[1]d}, "Width": {"min": 7, "max": 40}, "Area": {"is": "20 * Width"}},
			"edges": {"first": {"to": "Story"}}, "rules": ["first.Floor = 1"]},
		"Story": {"variables": {"Floor": {"min": 1, "max": %[1]d}, "Height": {"min": 3, "max": 5}, "Clad": {"type": "bool"}},
			"edges": {"upper": {"to": "Story", "card": {"min": 0, "max": 1}}, "roof": {"to": "Roof", "card": {"min": 0, "max": 1}}},
			"rules": ["upper.Floor = Floor + 1", "card(upper) = 1 <-> Floor < Site.Stories", "card(upper) != card(roof)", "upper.Height <= Height"],
			"price": "Site.Area * (300 + 40 * Height + 90 * Clad)"},
		"Roof": {"variables": {"Form": {"values": ["Flat", "Gable"]}}, "price": 9000}`, stories),
		`, "process": {"horizon": 100000, "resources": {"Workers": {"initial": 12}, "Cranes": {"initial": 1}}, "activities": {
			"Shell": {"for_each": "Story", "sequential": true, "variables": {"Crew": {"min": 4, "max": 10}},
				"duration": "ceil(Site.Area / (8 * Crew))", "uses": {"Workers": "Crew", "Cranes": 1}},
			"Finish": {"for_each": "Story", "rules": ["Walls precedes Floors", "Floors precedes Paint"], "activities": {
				"Walls": {"variables": {"Crew": {"min": 2, "max": 6}}, "duration": "ceil(Site.Area / (10 * Crew))", "uses": {"Workers": "Crew"}},
				"Floors": {"duration": "ceil(Site.Area / 60)", "uses": {"Workers": 3}},
				"Paint": {"duration": "Story.Height", "uses": {"Workers": 2}}}}},
			"rules": ["Finish.start >= max(Shell.end)"]}`)
}

// rack has many equal parts, which share a total.
func rack(shelves int) string {
	return modelOf(fmt.Sprintf(`
		"Site": {"variables": {"Depth": {"values": [30, 40, 60]}, "Load": {"is": "sum(shelf.Load)"}},
			"edges": {"shelf": {"to": "Shelf", "card": {"min": 1, "max": %d}}}, "rules": ["Load <= %d"]},
		"Shelf": {"variables": {"Load": {"min": 10, "max": 80, "step": 10}, "Lit": {"type": "bool"},
				"Finish": {"values": [{"value": "Glass", "attributes": {"rate": 3}}, {"value": "Steel", "attributes": {"rate": 2}}]}},
			"rules": ["Finish = 'Glass' -> Load <= 30 and Site.Depth < 60", "Lit -> Finish = 'Glass'"],
			"price": "Site.Depth * Finish.rate + 25 * Lit"}`, shelves, 40*shelves), "")
}

// works is a project in which each activity follows two of the twenty before it.
func works(count int) string {
	random := rand.New(rand.NewPCG(1, 1))
	activities := joined(count, func(i int) string {
		return fmt.Sprintf(`"W%d": {"duration": "%d + Site.Large", "uses": {"R%d": %d}}`, i, 1+random.IntN(9), random.IntN(3), 1+random.IntN(6))
	})
	rules := joined(2*(count-1), func(i int) string {
		later := 1 + i/2
		return fmt.Sprintf(`"W%d precedes W%d"`, later-1-random.IntN(min(later, 20)), later)
	})
	return modelOf(`"Site": {"variables": {"Large": {"type": "bool", "default": false}}}`, fmt.Sprintf(`, "process": {"horizon": %d,
		"resources": {"R0": {"initial": 8}, "R1": {"initial": 8}, "R2": {"initial": 8}}, "activities": {%s}, "rules": [%s]}`, 10*count, activities, rules))
}

// catalogue is a chain of 20 tables, each sharing a variable with the next. Its
// rows are random, so they do not compress.
func catalogue(rows int) string {
	const tables, width, values = 20, 5, 24
	random := rand.New(rand.NewPCG(1, 1))
	variables := joined(tables*(width-1)+1, func(i int) string { return fmt.Sprintf(`"V%d": {"min": 0, "max": %d}`, i, values-1) })
	rules := joined(tables, func(table int) string {
		columns := joined(width, func(i int) string { return fmt.Sprintf(`"V%d"`, table*(width-1)+i) })
		return `{"columns": [` + columns + `], "allowed": [` + joined(max(100, rows/tables), func(int) string {
			return "[" + joined(width, func(int) string { return fmt.Sprint(random.IntN(values)) }) + "]"
		}) + "]}"
	})
	return modelOf(`"Site": {"variables": {`+variables+`}, "rules": [`+rules+`]}`, "")
}

// chain is twenty activities in a row, with any further rules.
func chain(horizon int, extra string) string {
	activities := joined(20, func(i int) string { return fmt.Sprintf(`"W%d": {"duration": 1, "uses": {"Crew": 1}}`, i) })
	rules := joined(19, func(i int) string { return fmt.Sprintf(`"W%d before W%d"`, i, i+1) })
	return modelOf(`"Site": {"variables": {"Rush": {"type": "bool", "default": true}}}`, fmt.Sprintf(
		`, "process": {"horizon": %d, "resources": {"Crew": {"initial": 1}}, "activities": {%s}, "rules": [%s%s]}`, horizon, activities, rules, extra))
}

type excess struct{ name, model string }

// excesses are models past each of the limits.
func excesses() []excess {
	const leaf = `"Leaf": {"variables": {"X": {"min": 0, "max": 9}}}`
	edge := func(label, to string, most int) string {
		return fmt.Sprintf(`%q: {"to": %q, "card": {"min": 0, "max": %d}}`, label, to, most)
	}
	six := joined(6, func(i int) string { return edge(string(rune('a'+i)), "Leaf", 100) })
	return []excess{
		{"a cardinality of a million", modelOf(`"Site": {"edges": {`+edge("a", "Leaf", 1_000_000)+`}}, `+leaf, "")},
		{"10,000 parts of 10,000 parts", modelOf(`"Site": {"edges": {`+edge("a", "Twig", 10_000)+`}}, "Twig": {"edges": {`+edge("b", "Leaf", 10_000)+`}}, `+leaf, "")},
		{"a cycle that multiplies", modelOf(`"Site": {"edges": {`+edge("a", "Twig", 1)+`}},
			"Twig": {"edges": {"b": {"to": "Twig", "card": {"min": 0, "max": 10}, "max_depth": 30}}}`, "")},
		{"a cycle without end", modelOf(`"Site": {"edges": {`+edge("a", "Twig", 1)+`}}, "Twig": {"edges": {`+edge("b", "Twig", 3)+`}}`, "")},
		{"10,000 activities of 10,000", modelOf(`"Site": {}`, `, "process": {"horizon": 9, "activities": {"A": {"card": 10000, "activities": {"B": {"card": 10000}}}}}`)},
		{"a rule over six references", modelOf(`"Site": {"edges": {`+six+`}, "rules": ["a.X + b.X + c.X != d.X + e.X + f.X"]}, `+leaf, "")},
		{"10,000 brackets in a rule", modelOf(`"Site": {"rules": ["`+strings.Repeat("(", 10_000)+"true"+strings.Repeat(")", 10_000)+`"]}`, "")},
		{"10,000 brackets in the JSON", fmt.Sprintf("%q", modelOf(`"Site": {}`, `, "x-deep": `+strings.Repeat("[", 10_000)+strings.Repeat("]", 10_000)))},
		{"a number of 1,000 digits", modelOf(`"Site": {"price": `+strings.Repeat("9", 1000)+`}`, "")},
		{"a file of 100 MB", modelOf(`"Site": {}`, `, "x-long": "`+strings.Repeat("a", 100_000_000)+`"`)},
	}
}
