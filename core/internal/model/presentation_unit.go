package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// lengthUnits has metres first, which win a tie.
var lengthUnits = []string{"m", "mm", "cm", "in", "ft"}

// readLengthUnit falls back on the commonest unit of length among the variables
// that give shapes their size, then among all of the product's, and then on metres.
func (l *loader) readLengthUnit() {
	index, ok := l.oneOf(l.model.Source.Get("length_unit"), "a unit of length", lengthUnits)
	if !ok {
		var all []*Variable
		for _, node := range l.model.Nodes {
			all = append(all, node.Variables...)
		}
		if index, ok = commonestLengthUnit(l.sizingVariables()); !ok {
			index, _ = commonestLengthUnit(all)
		}
	}
	l.model.Presentation.LengthUnit = lengthUnits[index]
}

func (l *loader) sizingVariables() (found []*Variable) {
	for _, shapes := range l.model.Presentation.Shapes {
		for _, shape := range shapes {
			for _, size := range shape.Size {
				size.walk(func(e *expr.Expr) {
					if variable := l.variables[e.Reference]; variable != nil {
						found = append(found, variable)
					}
				})
			}
		}
	}
	return found
}

func commonestLengthUnit(variables []*Variable) (index int, found bool) {
	votes := make([]int, len(lengthUnits))
	for _, variable := range variables {
		for _, translation := range variable.Unit {
			if at := slices.Index(lengthUnits, translation.Text); at >= 0 {
				votes[at]++
				break
			}
		}
	}
	most := slices.Max(votes)
	return slices.Index(votes, most), most > 0
}
