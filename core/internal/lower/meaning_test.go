package lower

import (
	"iter"
	"math"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// assignment evaluates flat constraints by their definitions.
type assignment []int64

func assignments(problem *flat.Problem) iter.Seq[assignment] {
	return func(yield func(assignment) bool) {
		values := make(assignment, len(problem.Variables))
		for v, variable := range problem.Variables {
			values[v] = variable.Min
		}
		for v := 0; v >= 0 && yield(values); {
			for v = len(values) - 1; v >= 0 && values[v] == problem.Variables[v].Max; v-- {
				values[v] = problem.Variables[v].Min
			}
			if v >= 0 {
				values[v]++
			}
		}
	}
}

func (a assignment) holds(lit flat.Lit) bool { return lit.Holds(a[lit.Var]) }

func (a assignment) value(term flat.Affine) int64 { return term.Coefficient*a[term.Var] + term.Offset }

func (a assignment) present(optionals []flat.Optional) (values []int64) {
	for _, optional := range optionals {
		if a.holds(optional.Present) {
			values = append(values, a.value(optional.Value))
		}
	}
	slices.Sort(values)
	return values
}

func (a assignment) satisfies(problem *flat.Problem, withOrigins bool) bool {
	return !slices.ContainsFunc(problem.Constraints, func(c flat.Constraint) bool {
		guarded := !slices.ContainsFunc(c.Guard, func(lit flat.Lit) bool { return !a.holds(lit) })
		return guarded && (withOrigins || c.Origin == flat.Definition) && !a.meets(problem, c.Body)
	})
}

func (a assignment) meets(problem *flat.Problem, body flat.Body) bool {
	switch c := body.(type) {
	case flat.Clause:
		return slices.ContainsFunc(c, a.holds)
	case flat.Linear:
		total := int64(0)
		for _, term := range c.Terms {
			total += term.Coefficient * a[term.Var]
		}
		return flat.Lit{Relation: c.Relation, Value: c.Constant}.Holds(total)
	case flat.Product:
		return a[c.Result] == a.value(c.Left)*a.value(c.Right)
	case flat.Quotient:
		return float64(a[c.Result]) == math.Floor(float64(a.value(c.Dividend))/float64(a.value(c.Divisor)))
	case flat.Element:
		return a[c.Result] == a.value(c.Options[a[c.Index]])
	case flat.Maximum:
		values := a.present(c.Arguments)
		return len(values) == 0 || a.value(c.Result) == values[len(values)-1]
	case flat.AllDifferent:
		return len(slices.Compact(a.present(c))) == len(a.present(c))
	case flat.Table:
		return a.listed(c) != c.Forbidden
	case flat.Resource:
		return a.withinLimits(problem, c)
	}
	panic("unknown constraint")
}

func (a assignment) listed(table flat.Table) bool {
	for row := range slices.Chunk(table.Rows.Cells, len(table.Columns)) {
		matches := true
		for c, cell := range row {
			set := table.Rows.Sets[cell]
			matches = matches && (set == nil || slices.Contains(set, a[table.Columns[c]]))
		}
		if matches {
			return true
		}
	}
	return false
}

func (a assignment) withinLimits(problem *flat.Problem, resource flat.Resource) bool {
	for t := range int64(5) {
		level := a.value(resource.Initial)
		for _, effect := range resource.Effects {
			task := problem.Tasks[effect.Task]
			start, end := a[task.Start], a[task.End]
			if inForce := []bool{start <= t && t < end, t >= start, t >= end, t < start, t < end, true}; a.holds(task.Present) && inForce[effect.Extent] {
				level += a.value(effect.Amount)
			}
		}
		if level < resource.Min || resource.HasMax && level > resource.Max {
			return false
		}
	}
	return true
}
