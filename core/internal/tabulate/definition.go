package tabulate

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

func alwaysHolds(constraint flat.Constraint) bool {
	return constraint.Origin == flat.Definition && len(constraint.Guard) == 0
}

// Defined returns the variable that a constraint determines from earlier ones, whatever
// rules are in force.
func Defined(constraint flat.Constraint) (result flat.Var, found bool) {
	if !alwaysHolds(constraint) {
		return 0, false
	}
	switch body := constraint.Body.(type) {
	case flat.Linear:
		for _, term := range body.Terms {
			result = max(result, term.Var)
		}
		coefficient := coefficientOf(body, result)
		return result, body.Relation == flat.Equal && (coefficient == 1 || coefficient == -1)
	case flat.Maximum:
		result = body.Result.Var
		if body.Result != flat.Of(result) || slices.ContainsFunc(body.Arguments, func(a flat.Optional) bool { return a.Present != flat.True }) {
			return 0, false
		}
	case flat.Product, flat.Quotient, flat.Element, flat.Piecewise, flat.Lookup:
		result = flat.Result(body)
	case flat.Clause, flat.AllDifferent, flat.Table, flat.Resource:
		return 0, false
	default:
		panic(unknownBody)
	}
	operands := Operands(constraint.Body, result)
	return result, len(operands) > 0 && slices.Max(operands) < result
}

const unknownBody = "tabulate: unknown kind of constraint"

func coefficientOf(linear flat.Linear, v flat.Var) (coefficient int64) {
	for _, term := range linear.Terms {
		if term.Var == v {
			coefficient += term.Coefficient
		}
	}
	return coefficient
}

// Operands returns the variables from which a definition determines its result.
func Operands(definition flat.Body, result flat.Var) (operands []flat.Var) {
	add := func(affines ...flat.Affine) {
		for _, affine := range affines {
			operands = append(operands, affine.Var)
		}
	}
	switch body := definition.(type) {
	case flat.Linear:
		for _, term := range body.Terms {
			if term.Var != result {
				operands = append(operands, term.Var)
			}
		}
	case flat.Maximum:
		for _, argument := range body.Arguments {
			add(argument.Value)
		}
	case flat.Product:
		add(body.Left, body.Right)
	case flat.Quotient:
		add(body.Dividend, body.Divisor)
	case flat.Element:
		add(flat.Of(body.Index))
		add(body.Options...)
	case flat.Piecewise:
		add(body.Argument)
	case flat.Lookup:
		add(body.Indices...)
	default:
		panic(unknownBody)
	}
	return slices.Compact(operands)
}

func evaluate(definition flat.Body, result flat.Var, valueOf func(flat.Var) int64) (value int64) {
	at := func(a flat.Affine) int64 { return a.Coefficient*valueOf(a.Var) + a.Offset }
	switch body := definition.(type) {
	case flat.Linear:
		for _, term := range body.Terms {
			if term.Var != result {
				value += term.Coefficient * valueOf(term.Var)
			}
		}
		return (body.Constant - value) / coefficientOf(body, result)
	case flat.Maximum:
		value = at(body.Arguments[0].Value)
		for _, argument := range body.Arguments[1:] {
			value = max(value, at(argument.Value))
		}
	case flat.Product:
		value = at(body.Left) * at(body.Right)
	case flat.Quotient:
		dividend, divisor := at(body.Dividend), at(body.Divisor)
		if value = dividend / divisor; dividend%divisor < 0 {
			value--
		}
	case flat.Element:
		value = at(body.Options[valueOf(body.Index)])
	case flat.Piecewise:
		value = body.Function.At(at(body.Argument))
	case flat.Lookup:
		cell := int64(0)
		for axis, index := range body.Indices {
			cell = cell*int64(body.Array.Sizes[axis]) + at(index)
		}
		value = body.Array.Cells[cell]
	default:
		panic(unknownBody)
	}
	return value
}
