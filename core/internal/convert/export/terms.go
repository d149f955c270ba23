package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// sum spells terms and a constant.
func (p *program) sum(terms []flat.Term, constant int64) string {
	var text strings.Builder
	write := func(coefficient int64, name string) {
		switch {
		case coefficient < 0 && text.Len() == 0:
			text.WriteString("-")
		case coefficient < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		switch size := strconv.FormatInt(max(coefficient, -coefficient), 10); {
		case name == "":
			text.WriteString(size)
		case size == "1":
			text.WriteString(name)
		default:
			text.WriteString(size + "*" + name)
		}
	}
	for _, term := range terms {
		if term.Var != flat.Zero && term.Coefficient != 0 {
			write(term.Coefficient, p.names.of(term.Var))
		}
	}
	if constant != 0 || text.Len() == 0 {
		write(constant, "")
	}
	return text.String()
}

func (p *program) affine(a flat.Affine) string {
	return p.sum([]flat.Term{{Coefficient: a.Coefficient, Var: a.Var}}, a.Offset)
}

// factor spells a value as an operand of a multiplication or a division.
func (p *program) factor(a flat.Affine) string {
	text := p.affine(a)
	if strings.ContainsAny(text, " *-") {
		return "(" + text + ")"
	}
	return text
}

// listed spells a value as an item in the list of a global constraint.
func (p *program) listed(a flat.Affine) string {
	if low, high := p.problem.Bounds(a); p.listsVariables && low < high && a != flat.Of(a.Var) {
		a = p.either(nil, a, 0)
	} else if low == high {
		a = flat.Constant(low)
	}
	return p.affine(a)
}

// either returns a new variable that is a value while some literals hold, and a
// constant while they do not.
func (p *program) either(condition []flat.Lit, value flat.Affine, otherwise int64) flat.Affine {
	low, high := p.problem.Bounds(value)
	if len(condition) > 0 {
		low, high = min(low, otherwise), max(high, otherwise)
	}
	result := p.problem.NewVar("", low, high)
	p.require(condition, p.compare(flat.Of(result), flat.Equal, value))
	for _, literal := range condition {
		p.post([]flat.Lit{literal.Not()}, flat.Clause{{Var: result, Relation: flat.Equal, Value: otherwise}})
	}
	return flat.Of(result)
}

func (p *program) compare(left flat.Affine, relation flat.Relation, right flat.Affine) string {
	return p.affine(left) + " " + p.relations[relation] + " " + p.affine(right)
}

// linear puts negative terms on the right, as people write them.
func (p *program) linear(l flat.Linear) string {
	var left, right []flat.Term
	for _, term := range l.Terms {
		if term.Coefficient > 0 {
			left = append(left, term)
		} else {
			right = append(right, flat.Term{Coefficient: -term.Coefficient, Var: term.Var})
		}
	}
	return p.sum(left, 0) + " " + p.relations[l.Relation] + " " + p.sum(right, l.Constant)
}

// always reports whether a literal holds over its variable's whole domain.
func (p *program) always(l flat.Lit) bool {
	v := p.problem.Variables[l.Var]
	if l.Relation == flat.NotEqual {
		return l.Value < v.Min || l.Value > v.Max
	}
	return l.Holds(v.Min) && l.Holds(v.Max)
}

func (p *program) never(l flat.Lit) bool { return p.always(l.Not()) }

// open returns the literals of a conjunction that may fail, and whether it can hold.
func (p *program) open(literals ...flat.Lit) (rest []flat.Lit, canHold bool) {
	return slices.DeleteFunc(slices.Clone(literals), p.always), !slices.ContainsFunc(literals, p.never)
}

func (p *program) literal(l flat.Lit) string {
	switch {
	case p.always(l):
		return p.truth
	case p.never(l):
		return p.falsehood
	default:
		return p.compare(flat.Of(l.Var), l.Relation, flat.Constant(l.Value))
	}
}

func (p *program) literals(literals []flat.Lit) []string {
	return spell(literals, p.literal)
}

func spell[T any](items []T, one func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = one(item)
	}
	return texts
}

func list(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

// members spells ascending values as a set, with runs as ranges.
func (p *program) members(values []int64) string {
	var ranges []string
	start := 0
	for i, value := range values {
		if i+1 == len(values) || values[i+1] != value+1 {
			ranges, start = append(ranges, interval(values[start], value)), i+1
		}
	}
	return p.dialect.set(ranges)
}

// interval keeps a minus sign apart from the dots, with which Prolog would join it.
func interval(low, high int64) string {
	if high < 0 {
		return fmt.Sprintf("%d..(%d)", low, high)
	}
	return fmt.Sprintf("%d..%d", low, high)
}

func decimal(n int64) string { return strconv.FormatInt(n, 10) }

// wrapped joins items with commas, and with a line break after every few.
func wrapped(items []string, lineBreak string) string {
	const perLine = 6
	var lines []string
	for start := 0; start < len(items); start += perLine {
		lines = append(lines, strings.Join(items[start:min(len(items), start+perLine)], ", "))
	}
	return strings.Join(lines, lineBreak)
}
