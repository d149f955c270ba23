package uvl

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// formula is an expression of the model format, with as few brackets as it needs.
type formula struct {
	text    string
	binding binding
	// signed is set where a number may be negative.
	signed bool
}

// binding orders the model format's operators from the loosest to the tightest.
type binding uint8

const (
	equivalence binding = iota
	implication
	disjunction
	conjunction
	negation
	comparison
	addition
	multiplication
	atomic
)

var (
	truth     = atom("true")
	falsehood = atom("false")
	zero      = atom("0")
	one       = atom("1")
)

func atom(text string) formula { return formula{text: text, binding: atomic} }

func literal(number string) formula {
	return formula{text: number, binding: atomic, signed: strings.HasPrefix(number, "-")}
}

func call(function string, argument formula) formula {
	return formula{function + "(" + argument.text + ")", atomic, argument.signed}
}

// inside writes a formula as an operand that must bind at least so tightly. One
// past the limit on length stays just past it, so that memory stays bounded.
func (f formula) inside(least binding) string {
	text := f.text[:min(len(f.text), maxRuleLength+1)]
	if f.binding < least {
		return "(" + text + ")"
	}
	return text
}

// overlong stands for a formula that is past the limit on length.
func overlong() formula { return atom(strings.Repeat("0", maxRuleLength+1)) }

// chain joins operands by an operator that groups to the left.
func chain(operator string, level binding, operands ...formula) formula {
	if len(operands) == 1 {
		return operands[0]
	}
	var text strings.Builder
	signed := operator == "-"
	for i, operand := range operands {
		least := level + 1
		if i > 0 {
			text.WriteString(" " + operator + " ")
		} else if level >= disjunction && level != comparison {
			least = level
		}
		if text.Len() <= maxRuleLength {
			text.WriteString(operand.inside(least))
		}
		signed = signed || operand.signed
	}
	return formula{text.String(), level, signed && level >= addition}
}

func not(f formula) formula { return formula{text: "not " + f.inside(atomic), binding: negation} }

func or(operands ...formula) formula  { return chain("or", disjunction, operands...) }
func and(operands ...formula) formula { return chain("and", conjunction, operands...) }

func implies(condition, consequence formula) formula {
	if condition == truth {
		return consequence
	}
	return chain("->", implication, condition, consequence)
}

func equivalent(left, right formula) formula {
	if left == truth {
		return right
	}
	return chain("<->", equivalence, left, right)
}

func compare(left formula, operator string, right formula) formula {
	return chain(operator, comparison, left, right)
}

func plus(operands ...formula) formula {
	if len(operands) == 0 {
		return zero
	}
	return chain("+", addition, operands...)
}

func times(left, right formula) formula {
	switch {
	case left == one || left == truth:
		return right
	case right == one || right == truth:
		return left
	}
	return chain("*", multiplication, left, right)
}

// route writes the edges from a scope down to a home, each followed by a dot.
func route(scope, home *feature) string {
	if home == scope || home == nil {
		return ""
	}
	return route(scope, home.outer()) + expr.QuoteName(home.variable) + "."
}

// selected says, in a scope, that some copy of a feature is selected.
func selected(f, scope *feature) formula {
	if f == nil || f == scope {
		return truth
	}
	if f.follows() {
		return selected(f.parent, scope)
	}
	found, isDirect := own(f, scope)
	if f.copies != nil {
		found = compare(found, ">", zero)
	}
	if !isDirect {
		return call("any", found)
	}
	return found
}

// tally counts the selected copies of a feature in a scope.
func tally(f, scope *feature) formula {
	if f == nil || f == scope {
		return one
	}
	if f.follows() {
		return tally(f.parent, scope)
	}
	found, isDirect := own(f, scope)
	if !isDirect {
		return call("sum", found)
	}
	return found
}

// follows reports whether a feature has no switch but that of its parent.
func (f *feature) follows() bool { return f.hasValue() && f.selector == "" && f.copies == nil }

// own refers to a feature's switch or cardinality, and reports whether that
// belongs to the scope itself.
func own(f, scope *feature) (reference formula, isDirect bool) {
	name := f.variable
	if f.selector != "" {
		name = f.selector
	}
	reference = atom(route(scope, f.outer()) + expr.QuoteName(name))
	if f.copies != nil {
		reference = call("card", reference)
	}
	return reference, f.outer() == scope
}

// amount refers to the value of an Integer feature.
func amount(f, scope *feature) formula {
	return formula{route(scope, f.home) + expr.QuoteName(f.variable), atomic, true}
}
