package present

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func (o *outliner) part(part *verify.Item) protocol.Item {
	label := o.name(&part.Node.Named)
	if part.Parent != nil {
		label = o.trails[part].last()
	}
	return protocol.Item{
		Kind: protocol.PartItem, Path: part.Path, Node: part.Node.Name, Label: label, Help: o.text(part.Node.Help),
		SKU: o.world.SKU(part), Image: part.Node.Image, Items: o.fields(part),
	}
}

// shows reports whether a variable is neither hidden nor without its condition.
func (o *outliner) shows(owner *verify.Item, variable *model.Variable) bool {
	return !variable.Hidden && (variable.When == nil || o.world.Applies(owner, slices.Index(owner.Scope.Variables, variable)))
}

// fields returns the variables and edges of a part or an activity, in their groups.
func (o *outliner) fields(owner *verify.Item) []protocol.Item {
	layout := o.model.Presentation.Layouts[owner.Scope]
	return o.appendFields(make([]protocol.Item, 0, len(layout)), owner, layout)
}

func (o *outliner) appendFields(items []protocol.Item, owner *verify.Item, fields []*model.Field) []protocol.Item {
	for _, field := range fields {
		var item protocol.Item
		switch {
		case field.Variable != nil && !o.shows(owner, field.Variable):
			items = o.appendFields(items, owner, field.Members)
			continue
		case field.Variable != nil:
			item = o.variableItem(field.Variable)
			item.Path = expr.JoinPath(owner.Path, field.Name)
		case field.Edge != nil:
			item = o.edgeItem(field.Edge)
			item.Path = expr.JoinPath(owner.Path, field.Name)
			for _, child := range owner.Children[field.Slot] {
				item.Items = append(item.Items, o.part(child))
			}
		default:
			item = protocol.Item{Kind: protocol.GroupItem, Path: owner.Path + "#" + field.Name, Label: o.name(field.Named), Help: o.text(field.Help)}
		}
		if len(field.Members) > 0 {
			item.Items = o.appendFields(make([]protocol.Item, 0, len(field.Members)), owner, field.Members)
		}
		if item.Kind != protocol.GroupItem || len(item.Items) > 0 {
			items = append(items, item)
		}
	}
	return items
}
