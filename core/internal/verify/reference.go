package verify

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
)

func (w *World) reference(r *expr.Reference, f frame) expr.Value {
	switch r.Target {
	case expr.TargetTotalPrice:
		return w.use(w.apart(w.totalPrice))
	case expr.TargetTotalTime:
		return w.totalTime()
	case expr.TargetVariable:
		return w.variable(f.binding[r.Step], r.Index)
	case expr.TargetAttribute:
		return w.attribute(f.binding[r.Step], r)
	case expr.TargetCardinality:
		return whole(int64(len(w.children(f.binding[r.Step], r.Index))))
	case expr.TargetStart:
		return whole(w.start(f.binding[r.Step]))
	case expr.TargetEnd:
		return whole(w.end(f.binding[r.Step]))
	case expr.TargetDuration:
		return w.duration(f.binding[r.Step])
	case expr.TargetPosition:
		return whole(int64(f.binding[r.Step].Number))
	case expr.TargetSubtotal:
		return w.use(w.bill.subtotal)
	case expr.TargetInstance:
	}
	panic("verify: a reference that has no value")
}

func (w *World) variable(item *Item, index int) expr.Value {
	value := &item.values[index]
	if !value.done {
		// Going from the first sibling on keeps a recursion through "previous" shallow.
		var pending []*Item
		for earlier := item.previous; earlier != nil && !earlier.values[index].done; earlier = earlier.previous {
			pending = append(pending, earlier)
		}
		for _, earlier := range slices.Backward(pending) {
			w.derive(earlier, index)
		}
		w.derive(item, index)
	}
	return w.use(*value)
}

func (w *World) derive(item *Item, index int) {
	item.values[index] = result{trouble: unknown, done: true}
	item.values[index] = w.compute(item, item.Scope.Variables[index].Is)
}

func (w *World) attribute(item *Item, r *expr.Reference) expr.Value {
	if option := item.Scope.Variables[r.Index].Domain.Option(w.variable(item, r.Index)); option != nil {
		return option.Attribute(r.Attribute)
	}
	return expr.Value{}
}

func (w *World) start(item *Item) int64 {
	if !item.hasStart {
		w.trouble |= unknown
	}
	return item.Start
}

func (w *World) end(item *Item) int64 {
	if !item.hasEnd {
		w.trouble |= unknown
	}
	return item.End
}

func (w *World) duration(item *Item) expr.Value { return whole(w.end(item) - w.start(item)) }

func (w *World) totalTime() expr.Value {
	if !w.time.done {
		w.time = w.apart(func() expr.Value {
			var latest int64
			w.needEverything()
			for _, item := range w.Activities {
				latest = max(latest, w.end(item))
			}
			return whole(latest)
		})
	}
	return w.use(w.time)
}

// needEverything marks a value as unknown if some items are.
func (w *World) needEverything() {
	if len(w.open) > 0 {
		w.trouble |= unknown
	}
}
