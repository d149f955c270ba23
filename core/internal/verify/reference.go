package verify

import "github.com/prodproc/prodproc/core/internal/expr"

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
	default:
		return w.duration(f.binding[r.Step])
	}
}

func (w *World) variable(item *Item, index int) expr.Value {
	value := &item.values[index]
	if !value.done {
		*value = result{trouble: unknown, done: true}
		*value = w.compute(item, item.Scope.Variables[index].Is)
	}
	return w.use(*value)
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

func (w *World) totalPrice() expr.Value {
	if !w.price.done {
		w.price = w.apart(func() expr.Value {
			sum := whole(0)
			w.needEverything()
			w.eachItem(func(item *Item) { sum = w.number(sum.Number.Add(w.use(w.compute(item, item.Scope.Price)).Number)) })
			return sum
		})
	}
	w.trouble |= w.price.trouble
	return w.price.Value
}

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
