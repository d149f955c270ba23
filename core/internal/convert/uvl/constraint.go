package uvl

import (
	"encoding/json"
	"slices"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/text"
)

// translator rewrites one constraint for a scope.
type translator struct {
	scope  *feature
	report *draft.Report
	// divisors are those of the comparison at hand, which is false if one is 0.
	divisors []formula
}

// fraction keeps a quotient apart, since a model divides by a variable only
// inside floor, ceil and round.
type fraction struct{ numerator, denominator formula }

func whole(f formula) fraction { return fraction{f, one} }

// scopeOf returns the innermost feature whose copies hold all that a constraint
// speaks of, or nil for the whole product.
func scopeOf(constraint *term) *feature {
	var named []*feature
	constraint.walk(func(t *term) {
		if t.feature != nil {
			named = append(named, t.feature)
		}
	})
	if len(named) == 0 {
		return nil
	}
	scope := named[0].home
	for slices.ContainsFunc(named, func(f *feature) bool { return !f.within(scope) }) {
		scope = scope.outer()
	}
	if !slices.ContainsFunc(named, func(f *feature) bool { return f != scope }) {
		return scope.outer()
	}
	return scope
}

// whenNothingIsSelected evaluates a constraint without comparisons.
func whenNothingIsSelected(t *term) (holds, isKnown bool) {
	values := make([]bool, len(t.operands))
	for i, operand := range t.operands {
		if values[i], isKnown = whenNothingIsSelected(operand); !isKnown {
			return false, false
		}
	}
	switch t.operator {
	case referenceLeaf, booleanLeaf:
		return t.text == "true", true
	case "!":
		return !values[0], true
	case "&":
		return !slices.Contains(values, false), true
	case "|":
		return slices.Contains(values, true), true
	case "=>":
		return !values[0] || values[1], true
	case "<=>":
		return values[0] == values[1], true
	}
	return false, false
}

func (x *translator) condition(t *term) formula {
	switch t.operator {
	case booleanLeaf:
		return atom(t.text)
	case "!":
		return not(x.condition(t.operands[0]))
	case "&":
		return and(x.conditions(t.operands)...)
	case "|":
		return or(x.conditions(t.operands)...)
	case "=>":
		return implies(x.condition(t.operands[0]), x.condition(t.operands[1]))
	case "<=>":
		return equivalent(x.condition(t.operands[0]), x.condition(t.operands[1]))
	case "==", "!=", "<", "<=", ">", ">=":
		return x.comparison(t)
	case referenceLeaf:
		if flag, isFlag := t.value.(bool); isFlag && !flag {
			return falsehood
		} else if isFlag || t.value == nil {
			return selected(t.feature, x.scope)
		}
	}
	x.report.Errorf(t.at, "this is not a condition; compare it with something")
	return truth
}

func (x *translator) conditions(terms []*term) []formula {
	formulas := make([]formula, len(terms))
	for i, t := range terms {
		formulas[i] = x.condition(t)
	}
	return formulas
}

var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<="}

// comparison multiplies both sides by the denominators, minding their signs.
func (x *translator) comparison(t *term) formula {
	operator := t.operator
	if operator == "==" {
		operator = "="
	}
	if result, isText := x.textComparison(t); isText {
		return result
	}
	inner := translator{scope: x.scope, report: x.report}
	a, b := inner.number(t.operands[0]), inner.number(t.operands[1])
	left, right := times(a.numerator, b.denominator), times(b.numerator, a.denominator)
	result := compare(left, operator, right)
	if factor := times(a.denominator, b.denominator); factor.signed && mirrored[operator] != "" {
		result = or(
			and(compare(factor, ">", zero), result),
			and(compare(factor, "<", zero), compare(left, mirrored[operator], right)))
	}
	var parts []formula
	for _, divisor := range inner.divisors {
		parts = append(parts, compare(divisor, "!=", zero))
	}
	return and(append(parts, result)...)
}

// textComparison decides an equation between strings. These are constants, but
// the attribute of a feature that is not selected equals nothing.
func (x *translator) textComparison(t *term) (result formula, isText bool) {
	var texts []string
	var present []formula
	for _, operand := range t.operands {
		if text, isAttribute := operand.value.(string); isAttribute {
			texts, present = append(texts, text), append(present, selected(operand.feature, x.scope))
		} else if operand.operator == stringLeaf {
			texts = append(texts, operand.text)
		}
	}
	if len(texts) != 2 || mirrored[t.operator] != "" {
		return truth, false
	}
	switch {
	case texts[0] != texts[1]:
		result = falsehood
	case len(present) == 0:
		result = truth
	default:
		result = and(present...)
	}
	if t.operator == "!=" {
		result = not(result)
	}
	return result, true
}

func (x *translator) number(t *term) fraction {
	switch t.operator {
	case numberLeaf:
		return whole(literal(t.text))
	case stringLeaf:
		x.report.Errorf(t.at, "a string can only be compared with a string or an attribute, by == or !=")
		return whole(zero)
	case referenceLeaf:
		return whole(x.reference(t))
	case "sum", "avg":
		return x.aggregate(t)
	case "floor", "ceil":
		value := x.number(t.operands[0])
		if value.denominator != one {
			value.numerator = chain("/", multiplication, value.numerator, value.denominator)
		}
		return whole(call(t.operator, value.numerator))
	case "+", "-", "*", "/":
		return x.arithmetic(t)
	default:
		return whole(x.condition(t))
	}
}

func (x *translator) reference(t *term) formula {
	switch value := t.value.(type) {
	case json.Number:
		return times(literal(string(value)), selected(t.feature, x.scope))
	case nil, bool:
		if value == nil && t.feature.kind == "Integer" {
			return amount(t.feature, x.scope)
		}
		if value == nil && t.feature.kind == "String" {
			x.report.Errorf(t.at, "the value of the String feature %s cannot be constrained, since no rule of a model reads a text; list its values as an alternative group",
				text.Quote(t.feature.source))
		}
		return x.condition(t)
	default:
		x.report.Errorf(t.at, "%s is not a number", text.Quote(t.name.String()))
		return zero
	}
}

func (x *translator) arithmetic(t *term) fraction {
	operands := make([]fraction, len(t.operands))
	for i, operand := range t.operands {
		operands[i] = x.number(operand)
	}
	a, b := operands[0], operands[1]
	switch {
	case t.operator == "*":
		return fraction{times(a.numerator, b.numerator), times(a.denominator, b.denominator)}
	case t.operator == "/" && t.operands[1].operator == numberLeaf && b.numerator != zero && b.numerator.text != "-0":
		return fraction{chain("/", multiplication, a.numerator, b.numerator), a.denominator}
	case t.operator == "/":
		x.divisors = append(x.divisors, b.numerator)
		return fraction{times(a.numerator, b.denominator), times(a.denominator, b.numerator)}
	}
	return combine(t.operator, operands)
}

// combine adds or subtracts fractions over their common denominator.
func combine(operator string, operands []fraction) fraction {
	var numerators []formula
	common, length := one, 0
	for _, next := range operands {
		if next.denominator != one && len(numerators) > 0 {
			numerators = []formula{times(chain(operator, addition, numerators...), next.denominator)}
		}
		numerators = append(numerators, times(next.numerator, common))
		if length += len(numerators[len(numerators)-1].text); length > maxRuleLength {
			return whole(overlong())
		}
		common = times(common, next.denominator)
	}
	return fraction{chain(operator, addition, numerators...), common}
}

func (x *translator) aggregate(t *term) fraction {
	var total, count []formula
	if t.text == "" {
		value := amount(t.feature, x.scope)
		if t.feature.home != x.scope {
			value = call("sum", value)
		}
		total, count = []formula{value}, []formula{tally(t.feature, x.scope)}
	} else {
		t.feature.walk(func(f *feature) {
			if value, has := f.attribute(t.text).(json.Number); has {
				count = append(count, tally(f, x.scope))
				total = append(total, times(literal(string(value)), tally(f, x.scope)))
			}
		})
	}
	if t.operator == "sum" {
		return whole(plus(total...))
	}
	x.divisors = append(x.divisors, plus(count...))
	return fraction{plus(total...), plus(count...)}
}
