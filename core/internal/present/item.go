package present

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

func (s speaker) variableItem(variable *model.Variable) protocol.Item {
	item := protocol.Item{
		Kind: protocol.VariableItem, Label: s.name(&variable.Named), Help: s.text(variable.Help),
		Unit: s.text(variable.Unit), Boolean: variable.Type == expr.Boolean, Derived: variable.Is != nil,
	}
	if text := variable.FreeText; text != nil {
		item.Text = &protocol.FreeText{MaxLength: text.MaxLength, Required: text.Required}
	} else if !item.Boolean && !item.Derived {
		s.declare(&item, &variable.Domain)
	}
	return item
}

func (s speaker) edgeItem(edge *model.Edge) protocol.Item {
	item := protocol.Item{Kind: protocol.CardinalityItem, Label: s.edgeLabel(edge), Help: s.text(edge.Help)}
	s.declare(&item, &edge.Card)
	return item
}

// countItem is for the number of an activity's instances. Under for_each the
// product decides that.
func (s speaker) countItem(activity *model.Activity) protocol.Item {
	item := protocol.Item{
		Kind: protocol.CardinalityItem, Label: s.name(&activity.Named), Help: s.text(activity.Help),
		Derived: activity.ForEach != nil,
	}
	if !item.Derived {
		s.declare(&item, &activity.Card)
	}
	return item
}

func (s speaker) declare(item *protocol.Item, domain *model.Domain) {
	if domain.Options == nil {
		item.Range = &protocol.Range{Min: domain.Min.Protocol(), Max: domain.Max.Protocol(), Step: domain.Step.Protocol()}
		return
	}
	item.Options = make([]protocol.Option, len(domain.Options))
	for i := range domain.Options {
		option := &domain.Options[i]
		item.Options[i] = protocol.Option{
			Value: option.Value.Protocol(), Label: s.optionLabel(option), Help: s.text(option.Help),
			Color: s.model.Presentation.Colors[option], SKU: option.SKU, Image: option.Image,
		}
	}
}
