// Package critical finds the critical path of a schedule: the activities from
// which a chain of waiting leads to the finish.
//
// An event waits for another if it could not come a step sooner while the other
// stays where it is. The cause is the nesting or the sequence of activities (this
// file), a resource (resource.go) or a rule (rule.go), whose numbers are followed
// to the times that they depend on (slope.go).
package critical

import (
	"github.com/prodproc/prodproc/core/internal/verify"
)

// Path is what decides the finish.
type Path struct {
	// Activities holds those on the path, and the composites around them.
	Activities map[*verify.Item]bool
	// Shortages holds the links of the path at which a resource is waited for.
	Shortages []Shortage
}

// event is what can be moved in a schedule: an atomic activity as a whole, or
// the start or the end of a composite one.
type event struct {
	item *verify.Item
	end  bool
}

func startOf(item *verify.Item) event { return event{item: item} }
func endOf(item *verify.Item) event   { return event{item, item.Activity.Composite} }

// waits holds, for each event that cannot come sooner, those that keep it from that.
type waits map[event][]event

func (w waits) add(waiter event, awaited ...event) { w[waiter] = append(w[waiter], awaited...) }

// merge adds all of other.
func (w waits) merge(other waits) {
	for waiter, awaited := range other {
		w.add(waiter, awaited...)
	}
}

// finder gathers the waiting in one schedule.
type finder struct {
	world     *verify.World
	waits     waits
	shortages []Shortage
	// timeOff holds how much time off lies just before an activity's start.
	timeOff map[*verify.Item]int64

	// derivesTimes tells whether a variable may depend on a time.
	derivesTimes bool
	// These keep what has been worked out for a derived variable or an aggregate.
	knownWaits  map[scoped]waits
	knownSlopes map[scoped]slopes
}

// Find returns the critical path of an instance, given its [verify.World.Usages].
func Find(world *verify.World, usages []verify.Usage) Path {
	f := &finder{
		world: world, waits: waits{}, timeOff: timeOff(world.Model, usages),
		knownWaits: map[scoped]waits{}, knownSlopes: map[scoped]slopes{},
	}
	f.derivesTimes = f.derivesTime(&world.Model.Process.Activity)
	f.addRules(nil, world.Model.Coupling)
	f.addRules(world.Process, world.Process.Scope.Rules)
	f.addSequences(world.Process)
	for _, item := range world.Activities {
		f.addRules(item, item.Scope.Rules)
		f.addSequences(item)
		f.addNesting(item)
	}
	for i := range usages {
		f.addLevels(&usages[i])
		f.addSetups(&usages[i])
	}
	return f.trace()
}

// step returns by how much an event would have to come sooner, at the least.
func (f *finder) step(e event) int64 { return 1 + f.timeOff[e.item] }

// last returns the ends that lie at the finish.
func (f *finder) last() (ends []event) {
	for _, item := range f.world.Activities {
		if item.End == f.world.TotalTime() && item.End > 0 {
			ends = append(ends, endOf(item))
		}
	}
	return ends
}

// trace follows the waiting back from the finish.
func (f *finder) trace() Path {
	path, reached := Path{Activities: map[*verify.Item]bool{}}, map[event]bool{}
	for open := f.last(); len(open) > 0; {
		next := open[len(open)-1]
		if open = open[:len(open)-1]; reached[next] {
			continue
		}
		reached[next], open = true, append(open, f.waits[next]...)
		for item := next.item; item != nil && !path.Activities[item]; item = item.Parent {
			path.Activities[item] = true
		}
	}
	for _, shortage := range f.shortages {
		if reached[shortage.waiter] {
			path.Shortages = append(path.Shortages, shortage)
		}
	}
	return path
}

// addNesting ties a composite to its first and last activities.
func (f *finder) addNesting(item *verify.Item) {
	if parent := item.Parent; parent != f.world.Process {
		if item.Start-f.step(startOf(item)) < parent.Start {
			f.waits.add(startOf(item), startOf(parent))
		}
		if item.End == parent.End {
			f.waits.add(endOf(parent), endOf(item))
		}
	}
	if item.Activity.Composite && item.Start == item.End {
		f.waits.add(endOf(item), startOf(item))
	}
}

func (f *finder) addSequences(parent *verify.Item) {
	for _, instances := range parent.Children {
		for i := 1; i < len(instances); i++ {
			if before, after := instances[i-1], instances[i]; after.Activity.Sequential && after.Start-f.step(startOf(after)) < before.End {
				f.waits.add(startOf(after), endOf(before))
			}
		}
	}
}
