package modeltest

import (
	"fmt"
	"strings"
)

// This file adds what a catalogue needs: grids, functions, neighbours, conditions,
// quantities and charges.

// sometimes is chance in a rich model. In any other it is false, and draws no number.
func (g *generator) sometimes(percent int) bool { return g.rich && g.chance(percent) }

func (g *generator) cells(count int, values ...any) list {
	cells := make(list, count)
	for i := range cells {
		cells[i] = pick(g, values...)
	}
	return cells
}

// grids declares those that [writer.function] and a setup read.
func (g *generator) grids() Draft {
	prices := list{0, 1, 2, 2, 3, -1, 1.5, 7, nil}
	times := list{0, 0, 1, 1, 2, nil}
	colours := list{"blue", "red", "green"}
	return draft(
		"Breaks", draft("axes", list{draft(pick(g, "from", "up_to"), pick(g, list{0, 1, 3}, list{-1, 0.5, 700}))}, "cells", g.cells(3, prices...)),
		"Sizes", draft("axes", list{draft("up_to", list{0, 2, 5}), pick(g, draft("from", list{-1, 1}), draft("values", list{1, 0}))},
			"cells", list{g.cells(2, prices...), g.cells(2, prices...), g.cells(2, 1, 2)}),
		"Paints", draft("axes", list{draft("values", colours), draft("from", list{-2, 1})},
			"cells", list{g.cells(2, prices...), g.cells(2, prices...), g.cells(2, 1, 2)}),
		"Changes", draft("axes", list{draft("values", list{2, 1}), draft("values", list{1, 2})}, "cells", list{g.cells(2, times...), g.cells(2, 0, 1)}))
}

// function returns a call of one of the functions that the first release lacked.
func (w writer) function(depth int) string {
	g, x, y := w.g, w.number(depth-1), w.leaf()
	places := pick(g, "0", "1", "1", "2")
	switch g.IntN(10) {
	case 0:
		return "lookup(Breaks, " + x + ")"
	case 1, 2:
		return "lookup(Sizes, " + x + ", " + y + ")"
	case 3:
		if colour, ok := w.reference(w.scope.values, text); ok {
			return "lookup(Paints, " + colour.text + ", " + x + ")"
		}
		return "lookup(Sizes, " + y + ", " + x + ")"
	case 4:
		return "pow(" + x + ", " + pick(g, "0", "1", "2", "2", "3") + ")"
	case 5, 6:
		return pick(g, "round(", "floor(", "ceil(") + x + " / " + pick(g, y, "3", "0.07") + ", " + pick(g, places, "-1") + ")"
	case 7:
		return pick(g, "sin(", "cos(", "tan(") + pick(g, x, "45 * "+x, "90 * "+x+" / "+y) + ", " + places + ")"
	default:
		return pick(g, "sqrt(", "sqrt(", "asin(", "acos(", "atan(") + x + pick(g, "", " / 2", " / "+y) + ", " + places + ")"
	}
}

// dividingComparison returns a comparison that divides by a variable.
func (w writer) dividingComparison() string {
	side := func() string {
		return strings.NewReplacer("a", w.leaf(), "b", w.leaf(), "c", w.leaf()).Replace(
			pick(w.g, "a / b", "a / b", "a", "1", "-(a / b)", "a / b * 2 + c", "a / (b / c)", "1 / a - 1 / b"))
	}
	if w.g.chance(15) {
		return fmt.Sprintf("%s in {%s, 0.5}", side(), side())
	}
	return side() + " " + pick(w.g, comparisons...) + " " + side()
}

// amongSiblings returns what a part or an activity can name by its place.
func amongSiblings(own scope) scope {
	own.values = append(own.values[:len(own.values):len(own.values)], reference{"position", number, list{1, 2}, true})
	return scope{values: own.values[len(own.values)-1:]}.with(scope{values: own.values, slots: own.slots}.below("previous", false))
}

// numbered returns the step to a child by its number.
func (g *generator) numbered(step string) string { return step + pick(g, "[1]", "[2]") }

// addConditions gives some of the declared variables a "when", which reads the others.
func (g *generator) addConditions(variables Draft, s scope) {
	for i, m := range variables {
		if declaration, _ := m.value.(Draft); declaration[0].key != "is" && g.sometimes(20) {
			declaration.set("when", writer{g, s.without([]reference{{text: quoted(m.key)}}), true}.condition(g.IntN(2)))
			variables[i].value = declaration
		}
	}
}

// addSale adds to a node what is sold.
func (g *generator) addSale(declaration *Draft, s scope) {
	if w := (writer{g, s, true}); g.sometimes(25) {
		declaration.set("quantity", pick[any](g, 2, w.leaf(), "1 + abs(floor("+w.leaf()+"))", "abs(ceil("+w.number(1)+"))"))
	}
	if g.sometimes(10) {
		declaration.set("sku", "N-{"+writer{g, s, true}.number(1)+"}")
	}
}

// price returns a price which, in a rich model, often has many digits and either sign.
func (g *generator) price(s scope) any {
	if !g.sometimes(50) {
		return g.amount(s)
	}
	w, digits := writer{g, s, true}, func() string { return fmt.Sprintf("%.3f", (g.Float64()-0.3)*pick(g, 10., 1e4, 1e7)) }
	return pick(g, digits()+" * "+w.leaf()+" + "+digits()+" * "+w.leaf(), "if "+w.atom()+" then "+digits()+" else "+digits()+" * "+w.leaf())
}

func (g *generator) charges(s scope) (charges Draft) {
	w := writer{g, s, true}
	for _, name := range []string{"Rebate", "Tax"}[g.IntN(2):] {
		charge := draft("amount", pick(g, "0.19 * subtotal", "subtotal / 3", "-lookup(Breaks, "+w.leaf()+") * subtotal / 20",
			"if subtotal >= 2 then -0.125 * subtotal else 0.495", "max(1, 0.07 * subtotal)", w.number(1)))
		if g.chance(20) {
			charge.set("included", true)
		}
		charges.set(name, charge)
	}
	return charges
}
