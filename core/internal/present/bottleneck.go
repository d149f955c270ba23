package present

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/critical"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

const mostPhases = 3

// Bottleneck says what decides the finish of an instance. It is nil if there is no work.
func Bottleneck(m *model.Model, instance protocol.Instance, language string) *protocol.Bottleneck {
	world := verify.Evaluate(m, instance)
	return newSpeaker(m, language).bottleneck(world, critical.Find(world, world.Usages()))
}

func (s speaker) bottleneck(world *verify.World, path critical.Path) *protocol.Bottleneck {
	if world.TotalTime() == 0 {
		return nil
	}
	bottleneck := &protocol.Bottleneck{}
	for _, phase := range longest(phases([]*verify.Item{world.Process}, path)) {
		bottleneck.Phases = append(bottleneck.Phases, s.name(&phase.activity.Named))
	}
	if shortage, found := worst(path.Shortages); found {
		bottleneck.Resource = s.name(&shortage.Resource.Named)
		if shortage.BookedUntil > 0 && s.model.Dated {
			bottleneck.BookedUntil = s.model.Timeline.LastDay(shortage.BookedUntil).String()
		}
	}
	return bottleneck
}

// phase is the instances of an activity that lie on the critical path.
type phase struct {
	activity  *model.Activity
	instances []*verify.Item
	// start is that of the first, and time is for how long any of them runs.
	start, time int64
}

// phases returns those within some instances. In place of a composite that is the
// only one, it returns those within that.
func phases(parents []*verify.Item, path critical.Path) (found []phase) {
	for slot, activity := range parents[0].Activity.Activities {
		p := phase{activity: activity}
		for _, parent := range parents {
			for _, item := range parent.Children[slot] {
				if path.Activities[item] && item.Start < item.End {
					p.instances = append(p.instances, item)
				}
			}
		}
		if p.instances != nil {
			p.measure()
			found = append(found, p)
		}
	}
	if len(found) == 1 {
		if inner := phases(found[0].instances, path); inner != nil {
			return inner
		}
	}
	return found
}

func (p *phase) measure() {
	sort.SliceStable(p.instances, func(i, j int) bool { return p.instances[i].Start < p.instances[j].Start })
	p.start = p.instances[0].Start
	var reached int64
	for _, item := range p.instances {
		p.time += max(0, item.End-max(item.Start, reached))
		reached = max(reached, item.End)
	}
}

// longest returns the phases that take the most time, in the order of their starts.
func longest(all []phase) []phase {
	sort.SliceStable(all, func(i, j int) bool { return all[i].time > all[j].time })
	all = all[:min(len(all), mostPhases)]
	sort.SliceStable(all, func(i, j int) bool { return all[i].start < all[j].start })
	return all
}

// worst returns the last wait for a booking, since no change to the work before it
// would help. With none, it returns one for the resource that is waited for longest.
func worst(shortages []critical.Shortage) (found critical.Shortage, ok bool) {
	lengths := map[*model.Resource]int64{}
	for _, shortage := range shortages {
		lengths[shortage.Resource] += shortage.Length
	}
	for _, shortage := range shortages {
		if shortage.BookedUntil > found.BookedUntil || found.BookedUntil == 0 && lengths[shortage.Resource] > lengths[found.Resource] {
			found = shortage
		}
	}
	return found, found.Resource != nil
}
