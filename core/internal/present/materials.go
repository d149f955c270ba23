package present

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// detail gives the options and the derived values of a part or an activity. Of the
// Booleans it names those that are true, and of the texts those that are filled in.
func (o *outliner) detail(item *verify.Item) string {
	var options []string
	for index, variable := range item.Scope.Variables {
		if !o.shows(item, variable) {
			continue
		}
		label, value := o.name(&variable.Named), o.world.Value(item, index)
		switch option := variable.Domain.Option(value); {
		case value.Type == expr.Boolean && !value.True(), variable.FreeText != nil && value.Text == "":
		case value.Type == expr.Boolean:
			options = append(options, label)
		case variable.FreeText != nil:
			options = append(options, label+": "+o.quoted(value.Text))
		case option != nil && option.SKU != "":
			options = append(options, label+": "+o.value(variable, value)+" ("+option.SKU+")")
		default:
			options = append(options, label+": "+o.value(variable, value))
		}
	}
	return strings.Join(options, "; ")
}

// partMaterials counts the parts that agree in their node, values, article number and price.
func (o *outliner) partMaterials() []protocol.Material {
	var materials []protocol.Material
	var amounts, quantities []expr.Number
	positions := map[string]int{}
	for _, part := range o.world.Parts {
		quantity := o.world.Quantity(part)
		if quantity.IsZero() {
			continue
		}
		key := o.likeness(part)
		at, known := positions[key]
		if !known {
			at = len(materials)
			positions[key], amounts, quantities = at, append(amounts, expr.Number{}), append(quantities, expr.Number{})
			materials = append(materials, protocol.Material{Name: part.Node.Name, Label: o.name(&part.Node.Named), Detail: o.detail(part), SKU: o.world.SKU(part)})
		}
		material := &materials[at]
		amounts[at], quantities[at] = amounts[at].Add(o.prices[part]), quantities[at].Add(quantity)
		material.Paths = append(material.Paths, part.Path)
		material.Quantity, material.Amount = quantities[at].Protocol(), amounts[at].Protocol()
	}
	return materials
}

func (o *outliner) likeness(part *verify.Item) string {
	if part.Parent == nil {
		return ""
	}
	key := []string{expr.QuoteName(part.Node.Name), expr.StringValue(o.world.SKU(part)).String(), o.world.Price(part).String()}
	for index := range part.Node.Variables {
		key = append(key, o.world.Value(part, index).String())
		if !o.world.Applies(part, index) {
			key[len(key)-1] = "-"
		}
	}
	return strings.Join(key, " ")
}

// stockMaterials lists what the activities take for good.
func (o *outliner) stockMaterials(usages []verify.Usage) []protocol.Material {
	var materials []protocol.Material
	for _, usage := range usages {
		var consumed expr.Number
		for _, effect := range usage.Effects {
			if effect.To == verify.Forever && effect.Amount.Sign() < 0 {
				consumed = consumed.Sub(effect.Amount)
			}
		}
		if named := &usage.Resource.Named; !consumed.IsZero() {
			materials = append(materials, protocol.Material{Name: named.Name, Label: o.name(named), Quantity: consumed.Protocol(), Unit: o.text(usage.Resource.Unit)})
		}
	}
	return materials
}
