package present

import (
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
)

// event is what can be moved in a schedule: an atomic activity as a whole, or
// the start or the end of a composite one.
type event struct {
	item *verify.Item
	end  bool
}

func startOf(item *verify.Item) event { return event{item: item} }
func endOf(item *verify.Item) event   { return event{item, item.Activity.Composite} }

func (e event) shift(by int64) {
	if !e.end {
		e.item.Start += by
	}
	if e == endOf(e.item) {
		e.item.End += by
	}
}

// waiting records, for each event, those that keep it from happening sooner.
type waiting struct {
	world *verify.World
	on    map[event][]event
}

// critical returns the activities from which a chain of waiting leads to the
// finish, and the composites around them.
func critical(world *verify.World, usages []verify.Usage) map[*verify.Item]bool {
	// The world keeps what it has once computed, so it must do that before any time is shifted.
	world.Instance()
	w := waiting{world, map[event][]event{}}
	w.addRules(nil, world.Model.Coupling)
	w.addRules(world.Process, world.Process.Scope.Rules)
	var open []event
	for _, item := range world.Activities {
		w.addRules(item, item.Scope.Rules)
		w.addNesting(item)
		if item.End == world.TotalTime() && item.End > 0 {
			open = append(open, endOf(item))
		}
	}
	w.addSequences(world.Process)
	for _, usage := range usages {
		w.addResource(usage)
	}
	reached, marked := map[event]bool{}, map[*verify.Item]bool{}
	for len(open) > 0 {
		next := open[len(open)-1]
		if open = open[:len(open)-1]; reached[next] {
			continue
		}
		reached[next], open = true, append(open, w.on[next]...)
		for item := next.item; item != nil && !marked[item]; item = item.Parent {
			marked[item] = true
		}
	}
	return marked
}

func (w waiting) add(waiter, awaited event) { w.on[waiter] = append(w.on[waiter], awaited) }

// addNesting ties a composite to its first and last activities.
func (w waiting) addNesting(item *verify.Item) {
	w.addSequences(item)
	if parent := item.Parent; parent != w.world.Process {
		if item.Start == parent.Start {
			w.add(startOf(item), startOf(parent))
		}
		if item.End == parent.End {
			w.add(endOf(parent), endOf(item))
		}
	}
	if item.Activity.Composite && item.Start == item.End {
		w.add(endOf(item), startOf(item))
	}
}

func (w waiting) addSequences(parent *verify.Item) {
	for _, instances := range parent.Children {
		for i := 1; i < len(instances); i++ {
			if before, after := instances[i-1], instances[i]; after.Activity.Sequential && before.End == after.Start {
				w.add(startOf(after), endOf(before))
			}
		}
	}
}

// addResource makes an activity wait for those that free a resource just as it
// takes some, if there was not enough a moment sooner.
func (w waiting) addResource(usage verify.Usage) {
	at := func(effect verify.Effect, time int64) event {
		if time == effect.Item.End {
			return endOf(effect.Item)
		}
		return startOf(effect.Item)
	}
	freed := map[int64][]event{}
	for _, effect := range usage.Effects {
		if time := effect.From; effect.Amount.Sign() > 0 {
			freed[time] = append(freed[time], at(effect, time))
		} else if time = effect.To; effect.Amount.Sign() < 0 && effect.From < time {
			freed[time] = append(freed[time], at(effect, time))
		}
	}
	for _, effect := range usage.Effects {
		before := sort.Search(len(usage.Levels), func(i int) bool { return usage.Levels[i].Time >= effect.From }) - 1
		if before >= 0 && effect.From < effect.To && usage.Levels[before].Amount.Add(effect.Amount).Compare(usage.Resource.Min) < 0 {
			waiter := at(effect, effect.From)
			w.on[waiter] = append(w.on[waiter], freed[effect.From]...)
		}
	}
}

func (w waiting) addRules(scope *verify.Item, rules []*model.Rule) {
	for _, rule := range rules {
		if rule.Body == nil {
			continue
		}
		for _, condition := range conjuncts(rule.Body) {
			if steps := timedSteps(condition); len(steps) > 1 {
				w.world.Bind(scope, rule.Steps, func(binding []*verify.Item) {
					w.addCondition(eventsOf(binding, steps), func() bool {
						value, ok := w.world.EvalAt(scope, condition, binding)
						return ok && value.True()
					})
				})
			}
		}
	}
}

// addCondition finds waiting by trial, so that it works for a rule of any form.
// One event waits for another if the condition fails when it alone comes a
// moment sooner, and holds again when the other does too.
func (w waiting) addCondition(events []event, holds func() bool) {
	for _, waiter := range events {
		waiter.shift(-1)
		if !holds() {
			for _, awaited := range events {
				awaited.shift(-1)
				if awaited.item != waiter.item && holds() {
					w.add(waiter, awaited)
				}
				awaited.shift(+1)
			}
		}
		waiter.shift(+1)
	}
}

func conjuncts(e *expr.Expr) []*expr.Expr {
	if e.Op != expr.And {
		return []*expr.Expr{e}
	}
	var all []*expr.Expr
	for _, argument := range e.Args {
		all = append(all, conjuncts(argument)...)
	}
	return all
}

// timedSteps returns the steps whose times a condition reads outside aggregates.
func timedSteps(e *expr.Expr) []int {
	if e.Op == expr.Ref {
		if target := e.Reference.Target; target == expr.TargetStart || target == expr.TargetEnd || target == expr.TargetInstance {
			return []int{e.Reference.Step}
		}
	}
	var steps []int
	for _, argument := range e.Args {
		steps = append(steps, timedSteps(argument)...)
	}
	slices.Sort(steps)
	return slices.Compact(steps)
}

func eventsOf(binding []*verify.Item, steps []int) []event {
	var events []event
	for _, step := range steps {
		if item := binding[step]; item != nil && item.Activity != nil {
			events = append(events, startOf(item), endOf(item))
		}
	}
	return slices.Compact(events)
}
