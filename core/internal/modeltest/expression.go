package modeltest

import (
	"fmt"
	"slices"
	"strings"
)

var (
	comparisons = []string{"=", "!=", "!=", "<", "<=", "<=", ">", ">=", ">="}
	relations   = strings.Fields(`before after meets met_by overlaps overlapped_by starts started_by during
		contains finishes finished_by equals precedes precedes precedes
		not_coexistent_with coexistent_with requires succeeded_by preceded_by`)
)

// writer writes expressions in a scope. With single set, they have one value.
type writer struct {
	g      *generator
	scope  scope
	single bool
}

// rules returns some rules; each further one is less likely.
func (g *generator) rules(s scope, percent int) list {
	var rules list
	for w := (writer{g, s, false}); len(s.values)+len(s.slots) > 0 && g.chance(percent); percent = percent * 2 / 3 {
		switch {
		case len(s.values) > 0 && g.sometimes(5):
			rules = append(rules, append(w.table(), member{"soft", true}))
		case g.sometimes(25):
			rules = append(rules, draft("rule", w.condition(g.IntN(2)), "soft", true))
		case len(s.values) > 0 && g.chance(18):
			rules = append(rules, w.table())
		case g.chance(15):
			rules = append(rules, draft("rule", w.condition(2), "message", "A rule with a message."))
		case g.chance(50):
			// A way out keeps most models from having no instance.
			rules = append(rules, w.atom()+pick(g, " or ", " -> ")+w.condition(g.IntN(3)))
		default:
			rules = append(rules, w.condition(g.IntN(3)))
		}
	}
	return rules
}

// amount returns a number, or an expression with one value.
func (g *generator) amount(s scope) any {
	if g.chance(25) {
		return pick[any](g, 1, 2, -1, 0.5, 1.25)
	}
	return writer{g, s, true}.number(g.IntN(3))
}

func (w writer) table() Draft {
	g := w.g
	var columns, rows list
	var used []reference
	for range 1 + g.IntN(3) {
		column := pick(g, w.scope.values...)
		if g.chance(30) {
			column = reference{text: w.number(1), values: list{0, 1, 2}}
		}
		columns, used = append(columns, column.text), append(used, column)
	}
	for range 1 + g.IntN(4) {
		var row list
		for _, column := range used {
			one, another := pick(g, column.values...), pick(g, column.values...)
			row = append(row, pick[any](g, one, one, list{one, another}, nil))
		}
		rows = append(rows, row)
	}
	if g.chance(40) {
		return draft("columns", columns, "forbidden", rows[:(len(rows)+1)/2])
	}
	return draft("columns", columns, "allowed", rows)
}

// reference picks a usable reference of a kind.
func (w writer) reference(from []reference, k kind) (reference, bool) {
	usable := slices.DeleteFunc(slices.Clone(from), func(r reference) bool { return r.kind != k || w.single && !r.single })
	if len(usable) == 0 {
		return reference{}, false
	}
	return pick(w.g, usable...), true
}

// inAggregate returns the writer for the arguments of an aggregate.
func (w writer) inAggregate() writer { return writer{w.g, w.scope, false} }

func (w writer) condition(depth int) string {
	g := w.g
	if depth == 0 {
		return w.atom()
	}
	switch g.IntN(12) {
	case 0:
		return "not (" + w.condition(depth-1) + ")"
	case 1:
		return pick(g, "all(", "any(") + w.inAggregate().condition(depth-1) + ")"
	case 2:
		return w.allDifferent()
	case 3:
		return fmt.Sprintf("(if %s then %s else %s)", w.condition(depth-1), w.atom(), w.atom())
	case 4, 5, 6:
		return w.number(depth) + " " + pick(g, comparisons...) + " " + w.number(depth-1)
	default:
		operator := pick(g, "and", "or", "or", "->", "->", "<->")
		return "(" + w.condition(depth-1) + " " + operator + " " + w.condition(depth-1) + ")"
	}
}

func (w writer) allDifferent() string {
	inner := w.inAggregate()
	if first, ok := inner.reference(w.scope.values, text); ok && w.g.chance(40) {
		second, _ := inner.reference(w.scope.values, text)
		return "alldifferent(" + pick(w.g, first.text, first.text+", "+second.text) + ")"
	}
	return "alldifferent(" + pick(w.g, inner.leaf(), inner.leaf()+", "+inner.number(1)) + ")"
}

func (w writer) atom() string {
	g := w.g
	if len(w.scope.activities) > 0 && !w.single && g.chance(55) {
		return w.temporal()
	}
	if g.sometimes(8) {
		return w.dividingComparison()
	}
	r, ok := w.reference(w.scope.values, pick(g, number, boolean, text))
	switch {
	case !ok || r.kind == number && g.chance(40):
		return w.leaf() + " " + pick(g, comparisons...) + " " + pick(g, w.leaf(), "0", "1", "1")
	case r.kind == boolean:
		return pick(g, r.text, r.text, "not "+r.text, r.text+" = false")
	case g.chance(25):
		return fmt.Sprintf("%s in {%s, %s}", r.text, w.literal(r), pick(g, w.literal(r), w.like(r)))
	case r.kind == text && g.chance(15):
		return fmt.Sprintf("(if %s then %s else %s) = %s", w.atom(), r.text, w.like(r), w.like(r))
	case r.kind == text:
		return r.text + pick(g, " = ", " != ") + pick(g, w.literal(r), w.literal(r), w.like(r))
	default:
		return r.text + " " + pick(g, comparisons...) + " " + w.literal(r)
	}
}

func (w writer) temporal() string {
	g := w.g
	left, right := pick(g, w.scope.activities...), pick(g, w.scope.activities...)
	for tries := 0; left.text == right.text && tries < 2; tries++ {
		right = pick(g, w.scope.activities...)
	}
	if g.chance(15) || left.text == right.text && g.chance(70) {
		return left.text + pick(g, " must_be_executed", " is_absent")
	}
	return left.text + " " + pick(g, relations...) + " " + right.text
}

// like returns a reference of the same kind as one that is usable.
func (w writer) like(r reference) string {
	other, _ := w.reference(w.scope.values, r.kind)
	return other.text
}

func (w writer) literal(r reference) string {
	value := pick(w.g, r.values...)
	if s, ok := value.(string); ok {
		return "'" + strings.ReplaceAll(s, "'", "''") + "'"
	}
	return fmt.Sprint(value)
}

func (w writer) number(depth int) string {
	g := w.g
	if depth == 0 {
		return w.leaf()
	}
	if g.sometimes(30) {
		return w.function(depth)
	}
	left, right := w.number(depth-1), pick(g, w.number(depth-1), w.leaf(), w.constant())
	switch g.IntN(14) {
	case 0:
		return pick(g, "abs(", "-(", "floor(", "ceil(", "round(") + left + ")"
	case 1:
		return pick(g, "min(", "max(") + left + ", " + right + pick(g, ")", ", 1)")
	case 2, 3:
		return pick(g, "floor(", "ceil(", "round(") + left + " / " + pick(g, right, right, "3") + ")"
	case 4:
		return "(" + left + " / " + pick(g, "2", "-4", "0.5", "5") + ")"
	case 5:
		return "(" + left + " mod " + pick(g, right, "2", "-2", "1.5") + ")"
	case 6:
		return fmt.Sprintf("(if %s then %s else %s)", w.condition(depth-1), left, right)
	case 7, 8:
		return pick(g, "sum(", "sum(", "min(", "max(") + w.inAggregate().number(depth-1) + ")"
	case 9:
		return "(" + left + " + (" + w.condition(depth-1) + "))"
	default:
		return "(" + left + pick(g, " + ", " - ", " * ") + right + ")"
	}
}

func (w writer) leaf() string {
	g := w.g
	if len(w.scope.items) > 0 && g.chance(8) {
		return "count(" + pick(g, w.scope.items...).text + ")"
	}
	slot, hasSlot := w.reference(w.scope.slots, number)
	value, hasValue := w.reference(w.scope.values, number)
	flag, hasFlag := w.reference(w.scope.values, boolean)
	switch {
	case hasSlot && g.chance(20):
		return "card(" + slot.text + ")"
	case hasFlag && (!hasValue || g.chance(10)):
		return "(0 + " + flag.text + ")"
	case hasValue:
		return value.text
	case hasSlot:
		return "card(" + slot.text + ")"
	default:
		return w.constant()
	}
}

func (w writer) constant() string { return pick(w.g, "1", "2", "3", "0.5", "-1") }
