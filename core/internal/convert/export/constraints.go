package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// post adds a constraint that holds while all of its guard does.
func (p *program) post(guard []flat.Lit, body flat.Body) {
	guard, canHold := p.open(guard...)
	if !canHold {
		return
	}
	switch body := body.(type) {
	case flat.Clause:
		if !slices.ContainsFunc(body, p.always) {
			p.require(guard, p.anyOf(p.literals(slices.DeleteFunc(slices.Clone(body), p.never))))
		}
	case flat.Linear:
		p.require(guard, p.linear(body))
	case flat.Product:
		p.add(fmt.Sprintf("%s %s %s * %s", p.affine(flat.Of(body.Result)), p.relations[flat.Equal], p.factor(body.Left), p.factor(body.Right)))
	case flat.Quotient:
		low, _ := p.problem.Bounds(body.Dividend)
		p.add(p.dialect.quotient(p.affine(flat.Of(body.Result)), p.factor(body.Dividend), p.factor(body.Divisor), low < 0))
	case flat.Element:
		index := p.listed(flat.Affine{Coefficient: 1, Var: body.Index, Offset: 1})
		p.add(p.dialect.element(p.affine(flat.Of(body.Result)), index, spell(body.Options, p.listed)))
	case flat.Piecewise:
		p.piecewise(body)
	case flat.Lookup:
		p.lookup(body)
	case flat.Maximum:
		p.maximum(guard, body)
	case flat.AllDifferent:
		p.distinct(guard, body)
	case flat.Table:
		p.extension(guard, body)
	case flat.Resource:
		p.resource(guard, body)
	default:
		panic(fmt.Sprintf("export: unknown constraint %T", body))
	}
}

// require adds a condition that holds while all of its guard does.
func (p *program) require(guard []flat.Lit, condition string) {
	if len(guard) > 0 {
		condition = p.allOf(p.literals(guard)) + p.implies + condition
	}
	p.add(condition)
}

func (p *program) allOf(conditions []string) string { return strings.Join(conditions, p.and) }

func (p *program) anyOf(conditions []string) string {
	if len(conditions) == 0 {
		return p.falsehood
	}
	return strings.Join(conditions, p.or)
}

// present leaves out the values that never count.
func (p *program) present(values []flat.Optional) []flat.Optional {
	return slices.DeleteFunc(slices.Clone(values), func(o flat.Optional) bool { return p.never(o.Present) })
}

// floor returns a number below each of some values.
func (p *program) floor(values []flat.Optional) (floor int64) {
	for _, value := range values {
		low, _ := p.problem.Bounds(value.Value)
		floor = min(floor, low-1)
	}
	return floor
}

// maximum lets an absent argument count as less than all others.
func (p *program) maximum(guard []flat.Lit, m flat.Maximum) {
	arguments := p.present(m.Arguments)
	if len(arguments) == 0 {
		return
	}
	floor, someAlways := p.floor(arguments), false
	values := spell(arguments, func(argument flat.Optional) string {
		if p.always(argument.Present) {
			someAlways = true
			return p.affine(argument.Value)
		}
		return p.affine(p.either([]flat.Lit{argument.Present}, argument.Value, floor))
	})
	if someAlways && len(guard) == 0 {
		p.add(p.dialect.maximum(p.affine(m.Result), values))
		return
	}
	ceiling := floor
	for _, argument := range arguments {
		_, high := p.problem.Bounds(argument.Value)
		ceiling = max(ceiling, high)
	}
	greatest := p.problem.NewVar("", floor, ceiling)
	p.add(p.dialect.maximum(p.names.of(greatest), values))
	guard = append(guard, flat.Lit{Var: greatest, Relation: flat.AtLeast, Value: floor + 1})
	p.require(guard, p.compare(m.Result, flat.Equal, flat.Of(greatest)))
}

// distinct gives each value that does not count a number of its own.
func (p *program) distinct(guard []flat.Lit, all flat.AllDifferent) {
	values := p.present(all)
	spare := p.floor(values) + 1
	items := spell(values, func(value flat.Optional) string {
		condition, _ := p.open(append(slices.Clone(guard), value.Present)...)
		if len(condition) == 0 {
			return p.listed(value.Value)
		}
		spare--
		return p.affine(p.either(condition, value.Value, spare))
	})
	if len(items) > 1 {
		p.add(fmt.Sprintf(p.allDifferent, list(items)))
	}
}
