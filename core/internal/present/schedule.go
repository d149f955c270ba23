package present

import (
	"github.com/prodproc/prodproc/core/internal/critical"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// planner builds the activities of a schedule.
type planner struct {
	*outliner
	path critical.Path
	uses map[*verify.Item][]protocol.Use
}

func (o *outliner) schedule(usages []verify.Usage) *protocol.Schedule {
	p := planner{o, critical.Find(o.world, usages), map[*verify.Item][]protocol.Use{}}
	schedule := &protocol.Schedule{
		Unit: o.timeUnit(), Horizon: o.model.Process.Horizon, End: o.world.TotalTime(),
		Calendar: o.model.Presentation.Calendar, Items: o.workFields(o.world.Process),
		Timeline: timeline(o.model, o.world.TotalTime()), Bottleneck: o.bottleneck(o.world, p.path),
	}
	for _, usage := range usages {
		resource := o.course(usage)
		resource.Booked, resource.Off = o.booked(usage), spans(o.model.Off(usage.Resource), o.reach())
		schedule.Resources = append(schedule.Resources, resource)
		for _, effect := range usage.Effects {
			if !effect.Amount.IsZero() {
				p.uses[effect.Item] = append(p.uses[effect.Item], protocol.Use{
					Resource: resource.Name, Label: resource.Label, Unit: resource.Unit,
					Amount: effect.Amount.Abs().Protocol(), Produces: effect.Amount.Sign() > 0,
				})
			}
		}
	}
	schedule.Activities = p.activities(o.world.Process, "")
	return schedule
}

// activities returns the instances within one, which works on the given part.
func (p planner) activities(parent *verify.Item, part string) []protocol.Activity {
	var activities []protocol.Activity
	for _, instances := range parent.Children {
		for _, item := range instances {
			activity := protocol.Activity{
				Path: item.Path, Label: p.trails[item].last(), Help: p.text(item.Activity.Help),
				Start: item.Start, End: item.End, Critical: p.path.Activities[item], Part: part,
				Uses: p.uses[item], Items: p.workFields(item),
			}
			if item.Part != nil {
				activity.Part = item.Part.Path
			}
			if price, ok := p.prices[item]; ok {
				activity.Price = price.Protocol()
			}
			p.date(&activity, item)
			activity.Activities = p.activities(item, activity.Part)
			activities = append(activities, activity)
		}
	}
	return activities
}

// workFields returns what can be chosen in the process or in an activity instance.
func (o *outliner) workFields(owner *verify.Item) []protocol.Item {
	items := o.fields(owner)
	for _, activity := range owner.Activity.Activities {
		if activity.ForEach == nil && activity.Card.Least() < activity.Card.Most() {
			item := o.countItem(activity)
			item.Path = expr.JoinPath(owner.Path, activity.Name)
			items = append(items, item)
		}
	}
	return items
}

func (o *outliner) course(usage verify.Usage) protocol.Resource {
	declared := usage.Resource
	resource := protocol.Resource{
		Name: declared.Name, Label: o.name(&declared.Named), Help: o.text(declared.Help), Unit: o.text(declared.Unit),
		Stock: isStock(&o.model.Process.Activity, declared),
	}
	for _, effect := range usage.Effects {
		resource.Stock = resource.Stock || effect.Amount.Sign() > 0
	}
	switch {
	case !resource.Stock:
		resource.Limit = usage.Initial.Sub(declared.Min).Protocol()
	case declared.HasMax:
		resource.Limit = declared.Max.Protocol()
	}
	for _, level := range usage.Levels {
		if !resource.Stock {
			level.Amount = usage.Initial.Sub(level.Amount)
		}
		resource.Steps = append(resource.Steps, protocol.Step{Time: level.Time, Amount: level.Amount.Protocol()})
	}
	return resource
}
