package view

import (
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// pageSize is how many entries of one list are shown at a time.
const pageSize = 40

// place is an item with its spot in the tree.
type place struct {
	*protocol.Item
	parent   *place
	position int
	// activity is the path of the one that has the item, which then has no parent.
	activity string
}

// index finds the items and activities of an outline.
type index struct {
	locale     *locale.Locale // of the labels that are not the model's
	fields     []*place       // the variables and cardinalities under the options
	byPath     map[string]*place
	parts      map[string]*place
	activities map[string]*protocol.Activity
	required   []*place // the texts that an order needs
	steps      []*protocol.Item
}

// inTree reports whether a path is a field of the options, not of the chart.
func (x *index) inTree(path string) bool {
	at := x.byPath[path]
	return at != nil && at.parent != nil
}

func key(item *protocol.Item) string { return string(item.Kind) + ":" + item.Path }

// processGroup holds the process's own options.
func (p *Page) processGroup() *protocol.Item {
	group := &protocol.Item{Kind: protocol.GroupItem, Path: "process", Label: p.Say("Production")}
	if p.scheduled() {
		group.Items = p.Outline.Schedule.Items
	}
	return group
}

func (p *Page) indexed() *index {
	if p.index != nil && p.index.locale == p.Locale {
		return p.index
	}
	x := &index{
		locale:     p.Locale,
		byPath:     make(map[string]*place, len(p.State.Variables)),
		parts:      map[string]*place{},
		activities: map[string]*protocol.Activity{},
	}
	x.add(&place{Item: &p.Outline.Product})
	x.add(&place{Item: p.processGroup()})
	if p.scheduled() {
		x.addActivities(p.Outline.Schedule.Activities)
	}
	p.index = x
	return x
}

func (x *index) add(at *place) {
	switch at.Kind {
	case protocol.PartItem:
		x.parts[at.Path] = at
	case protocol.VariableItem, protocol.CardinalityItem:
		x.addField(at)
		x.fields = append(x.fields, at)
	case protocol.GroupItem:
	}
	for i := range at.Items {
		x.add(&place{Item: &at.Items[i], parent: at, position: i})
	}
}

func (x *index) addField(at *place) {
	x.byPath[at.Path] = at
	if at.Text != nil && at.Text.Required {
		x.required = append(x.required, at)
	}
}

func (x *index) addActivities(activities []protocol.Activity) {
	for i := range activities {
		activity := &activities[i]
		x.activities[activity.Path] = activity
		for _, item := range fieldsOf(activity.Items) {
			x.addField(&place{Item: item, activity: activity.Path})
		}
		x.addActivities(activity.Activities)
	}
}

// fieldsOf returns the variables and cardinalities among items and in their groups.
func fieldsOf(items []protocol.Item) []*protocol.Item {
	var fields []*protocol.Item
	for i := range items {
		item := &items[i]
		if item.Kind != protocol.GroupItem {
			fields = append(fields, item)
		}
		if item.Kind != protocol.CardinalityItem {
			fields = append(fields, fieldsOf(item.Items)...)
		}
	}
	return fields
}

// countFields counts what a tree would show, and gives up at a limit.
func countFields(items []protocol.Item, limit int) int {
	count := 0
	for i := 0; i < len(items) && count < limit; i++ {
		count += 1 + countFields(items[i].Items, limit-count-1)
	}
	return count
}

// Item returns the variable or cardinality at a path, or nil.
func (p *Page) Item(path string) *protocol.Item {
	if at := p.indexed().byPath[path]; at != nil {
		return at.Item
	}
	return nil
}

// ActivityPaths lists what can be pinned of the activity being edited.
func (p *Page) ActivityPaths() []string {
	activity := p.indexed().activities[p.Activity]
	if activity == nil {
		return nil
	}
	var paths []string
	for _, item := range fieldsOf(activity.Items) {
		if !item.Derived {
			paths = append(paths, item.Path)
		}
	}
	return append(paths, activity.Path+".start")
}

// ownerPlace returns the part that an item belongs to, or the top of its tree.
func (at *place) ownerPlace() *place {
	for at.Kind != protocol.PartItem && at.parent != nil {
		at = at.parent
	}
	return at
}

func (at *place) owner() *protocol.Item { return at.ownerPlace().Item }

// fullLabel tells a field from those of other parts.
func (at *place) fullLabel() string {
	if owner := at.ownerPlace(); owner.Kind == protocol.PartItem && owner.Path != "" {
		return owner.Label + " › " + at.Label
	}
	return at.Label
}

// trail names what is above an item, but for the root.
func (at *place) trail() string {
	var labels []string
	for above := at.parent; above != nil && above.parent != nil && len(labels) < 3; above = above.parent {
		if above.Kind != protocol.CardinalityItem {
			labels = append(labels, above.Label)
		}
	}
	slices.Reverse(labels)
	return strings.Join(labels, " › ")
}
