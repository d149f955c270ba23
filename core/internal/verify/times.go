package verify

import (
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// Waiting returns the stretches of an activity instance in which it makes no
// progress, since a resource that it uses is off.
func (w *World) Waiting(item *Item) []calendar.Stretch {
	var waiting []calendar.Stretch
	for _, off := range w.off(item) {
		if off.From < item.End && off.To > item.Start && item.Start < item.End {
			waiting = append(waiting, calendar.Stretch{From: max(off.From, item.Start), To: min(off.To, item.End)})
		}
	}
	return waiting
}

// off returns the working time in which an activity instance cannot work.
func (w *World) off(item *Item) []calendar.Stretch {
	var resources []*model.Resource
	for _, effect := range item.Activity.Effects {
		if item.Activity.Duration != nil && effect.Resource.Off != nil && w.usesSome(item, effect) {
			resources = append(resources, effect.Resource)
		}
	}
	return w.Model.Off(resources...)
}

func (w *World) usesSome(item *Item, effect *model.Effect) bool {
	return effect.Uses && w.use(w.compute(item, effect.Amount)).Number.Sign() > 0
}

func (c *checker) checkTimes(item *Item) {
	activity, formula := item.Activity, item.Activity.Duration
	if activity.Elapsed != nil {
		formula = activity.Elapsed
	}
	length := c.compute(item, formula)
	hasLength, before := formula != nil && c.usable(length, item, formula), len(c.found)
	switch {
	case !item.hasStart || !item.hasEnd:
		return
	case item.End < item.Start:
		c.report(item.Path+".end", activity.Place, item.Path+" ends at "+digits(item.End)+", before it starts at "+digits(item.Start))
	case hasLength && activity.Elapsed != nil:
		c.checkElapsed(item, length.Number)
	case hasLength:
		c.checkDuration(item, length.Number)
	}
	if activity.Composite && len(c.found) == before {
		c.checkComposite(item)
	}
}

func (c *checker) checkElapsed(item *Item, elapsed expr.Number) {
	place := item.Activity.Elapsed.Place
	if !elapsed.IsInt() || elapsed.Sign() < 0 {
		c.report(item.Path+".end", place, "the elapsed time of "+item.Path+" is "+elapsed.String()+", but must be a whole number, 0 or more")
	} else if end := c.Model.Timeline.ElapsedEnd(item.Start, elapsed.Numerator()); end != item.End {
		c.report(item.Path+".end", place, runs(item)+", but its elapsed time of "+elapsed.String()+" ends at "+digits(end))
	}
}

func (c *checker) checkDuration(item *Item, duration expr.Number) {
	c.trouble = 0
	place, worked := item.Activity.Duration.Place, item.End-item.Start
	for _, off := range c.off(item) {
		switch {
		case c.trouble != 0:
			return
		case off.From <= item.Start && item.Start < off.To:
			c.report(item.Path+".start", place, item.Path+" starts at "+digits(item.Start)+", on "+c.Model.Timeline.FirstDay(item.Start).String()+", when a resource that it uses is off")
			return
		case off.From < item.End && item.End <= off.To && item.Start < item.End:
			c.report(item.Path+".end", place, runs(item)+", but a resource that it uses is off from "+digits(off.From)+" to "+digits(off.To)+", so it cannot end then")
			return
		case item.Start < off.From && off.To < item.End:
			worked -= off.To - off.From
		}
	}
	switch {
	case c.trouble != 0 || duration == expr.Int(worked):
	case worked == item.End-item.Start:
		c.report(item.Path+".end", place, runs(item)+", but its duration must be "+duration.String())
	default:
		c.report(item.Path+".end", place, runs(item)+" and works for "+digits(worked)+" of that, but must work for "+duration.String())
	}
}

func (c *checker) checkComposite(item *Item) {
	inner := span{Forever, 0}
	c.trouble = 0
	for slot := range item.Children {
		for _, child := range c.children(item, slot) {
			inner = span{min(inner.start, c.start(child)), max(inner.end, c.end(child))}
		}
	}
	switch {
	case c.trouble != 0:
	case inner.start == Forever && item.Start != item.End:
		c.report(item.Path+".end", item.Scope.Place, runs(item)+", but none of its activities is executed")
	case inner.start != Forever && inner != span{item.Start, item.End}:
		c.report(item.Path+".start", item.Scope.Place, runs(item)+", but its activities run from "+digits(inner.start)+" to "+digits(inner.end))
	}
}

// job is an activity instance on a resource with a setup.
type job struct {
	*Item
	by expr.Value
}

// checkSetup reports the first two activities that follow each other too closely.
func (c *checker) checkSetup(usage *Usage) {
	setup := usage.Resource.Setup
	if setup == nil {
		return
	}
	var jobs []job
	for _, effect := range usage.Effects {
		if item := effect.Item; effect.Source.Uses && effect.Amount.Sign() < 0 && item.hasStart && item.hasEnd {
			if by := c.Value(item, effect.Source.SetupBy); by.Type != expr.Unknown {
				jobs = append(jobs, job{item, by})
			}
		}
	}
	for i, a := range jobs {
		for _, b := range jobs[:i] {
			if c.bindings++; c.bindings > maxBindings {
				return
			}
			if (setup.Grid != nil || !a.by.Equal(b.by)) && !leavesTime(setup, a, b) && !leavesTime(setup, b, a) {
				c.reportSetup(usage.Resource, a, b)
				return
			}
		}
	}
}

func leavesTime(setup *model.Setup, earlier, later job) bool {
	time, possible := setup.Between(earlier.by, later.by)
	return possible && earlier.End+time <= later.Start
}

func (c *checker) reportSetup(resource *model.Resource, earlier, later job) {
	if later.Start < earlier.Start {
		earlier, later = later, earlier
	}
	change := " from " + show(earlier.by.Protocol()) + " to " + show(later.by.Protocol())
	message := resource.Name + " cannot change" + change
	if time, possible := resource.Setup.Between(earlier.by, later.by); possible {
		message = resource.Name + " takes " + digits(time) + " to change" + change
	}
	c.report(later.Path+".start", resource.Setup.Place, runs(earlier.Item)+" and "+runs(later.Item)+", but "+message)
}
