package verify

import (
	"sort"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// maxItems bounds the parts and activity instances that given values can ask
// for. The engine unrolls no model to so many.
const maxItems = 1 << 19

// slotState says how much is known of the children along an edge or of an activity.
type slotState uint8

const (
	slotUnseen slotState = iota
	slotOpen
	slotKnown
)

func grow(m *model.Model, s source) *World {
	s.used = make([]string, 0, len(s.given))
	w := &World{Model: m, source: s, byNode: make([][]*Item, len(m.Nodes))}
	w.matches, w.aggregates = map[*expr.Step][]*Item{}, map[aggregateKey]result{}
	w.Root = &Item{Scope: &m.Root.Scope, Node: m.Root, Number: 1}
	w.growPart(w.Root)
	w.Process = &Item{Path: "process", Scope: &m.Process.Scope, Activity: &m.Process.Activity, Number: 1}
	w.times = model.Domain{Max: expr.Int(m.Process.Horizon), Step: expr.Int(1)}
	w.growActivity(w.Process)
	w.listActivities(w.Process)
	return w
}

func (w *World) growPart(part *Item) {
	part.first = len(w.Parts)
	w.Parts = append(w.Parts, part)
	w.byNode[part.Node.Index] = append(w.byNode[part.Node.Index], part)
	w.readVariables(part)
	part.makeSlots(len(part.Node.Edges))
	for slot, edge := range part.Node.Edges {
		w.readChildren(part, slot, Gap{Path: expr.JoinPath(part.Path, edge.Name), Domain: &edge.Card, OrZero: edge.When != nil, place: edge.Place})
		w.productIsOpen = w.productIsOpen || part.slots[slot] == slotOpen
		for _, child := range part.Children[slot] {
			child.Scope, child.Node, child.Edge = &edge.To.Scope, edge.To, edge
			w.growPart(child)
		}
	}
	part.last = len(w.Parts) - 1
}

// growActivity reads all of an activity instance but its for_each activities,
// which [World.children] finds once they are asked for.
func (w *World) growActivity(item *Item) {
	w.readVariables(item)
	item.makeSlots(len(item.Activity.Activities))
	for slot, activity := range item.Activity.Activities {
		if activity.ForEach != nil {
			continue
		}
		path := expr.JoinPath(item.Path, activity.Name)
		w.readChildren(item, slot, Gap{Path: path, Domain: &activity.Card, OrZero: activity.When != nil, place: activity.Place})
		for _, child := range item.Children[slot] {
			child.Scope, child.Activity = &activity.Scope, activity
			w.growActivity(child)
		}
	}
	if item != w.Process {
		w.readTimes(item)
	}
}

func (w *World) listActivities(item *Item) {
	for slot := range item.Children {
		for _, child := range w.children(item, slot) {
			w.Activities = append(w.Activities, child)
			w.listActivities(child)
		}
	}
}

func (item *Item) makeSlots(count int) {
	item.Children, item.slots = make([][]*Item, count), make([]slotState, count)
}

// readChildren makes as many blank children as a cardinality says.
func (w *World) readChildren(parent *Item, slot int, card Gap) {
	value, ok := w.read(card)
	if !ok || !w.reserve(value.Number.Numerator(), card) {
		parent.slots[slot], w.open = slotOpen, append(w.open, card.Path)
		return
	}
	children := make([]*Item, value.Number.Numerator())
	for i := range children {
		children[i] = &Item{Path: card.Path, Parent: parent, Number: i + 1}
		if i > 0 {
			children[i].previous = children[i-1]
		}
		if card.Domain.Most() > 1 {
			children[i].Path += "[" + strconv.Itoa(i+1) + "]"
		}
	}
	parent.Children[slot], parent.slots[slot] = children, slotKnown
}

func (w *World) reserve(count int64, card Gap) bool {
	if count > int64(maxItems-w.items) {
		w.refuse(card.Path, card.place, card.Path+" goes past the limit of "+strconv.Itoa(maxItems)+" parts and activities")
		return false
	}
	w.items += int(count)
	return true
}

// children returns the children along an edge or the instances of an activity.
func (w *World) children(item *Item, slot int) []*Item {
	if item.slots[slot] == slotUnseen {
		item.slots[slot] = slotOpen
		w.growEach(item, slot)
	}
	if item.slots[slot] == slotOpen {
		w.trouble |= unknown
	}
	return item.Children[slot]
}

// growEach makes the instances of a for_each.
func (w *World) growEach(parent *Item, slot int) {
	activity := parent.Activity.Activities[slot]
	card := Gap{Path: expr.JoinPath(parent.Path, activity.Name), place: activity.Place}
	children, ok := w.selectEach(parent, activity, card)
	if !ok {
		w.open = append(w.open, card.Path)
		return
	}
	for i, child := range children {
		if child.Number = i + 1; i > 0 {
			child.previous = children[i-1]
		}
		w.growActivity(child)
	}
	parent.Children[slot], parent.slots[slot] = children, slotKnown
}

// selectEach returns a blank instance for each part that a for_each takes.
func (w *World) selectEach(parent *Item, activity *model.Activity, card Gap) (children []*Item, ok bool) {
	parts := w.byNode[activity.ForEach.Index]
	for outer := parent; outer != nil; outer = outer.Parent {
		if outer.Part != nil {
			parts = w.below(outer.Part, activity.ForEach.Index)
			break
		}
	}
	if w.productIsOpen || !w.reserve(int64(len(parts)), card) {
		return nil, false
	}
	for _, part := range parts {
		child := &Item{Path: card.Path + "[" + part.Path + "]", Parent: parent, Scope: &activity.Scope, Activity: activity, Part: part}
		wanted := w.compute(child, activity.When)
		if wanted.trouble != 0 {
			if wanted.trouble&unknown == 0 {
				w.refuse(card.Path, activity.When.Place, "the condition of "+child.Path+" "+wanted.trouble.String())
			}
			return nil, false
		}
		if activity.When == nil || wanted.True() {
			children = append(children, child)
		}
	}
	return children, true
}

// below returns the parts of a node that are strictly below a part.
func (w *World) below(part *Item, node int) []*Item {
	parts := w.byNode[node]
	from := sort.Search(len(parts), func(i int) bool { return parts[i].first > part.first })
	to := sort.Search(len(parts), func(i int) bool { return parts[i].first > part.last })
	return parts[from:to]
}
