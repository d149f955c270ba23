package verify

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxViolations is where a list of violations is cut off.
const maxViolations = 100

// checker gathers violations, up to a limit.
type checker struct {
	*World
	language string
	limit    int
	found    []protocol.Violation
	// cells is room for matching the cells of a table.
	cells []match
}

// Violations lists the ways in which the values fail to be an instance, with
// the messages of rules in a language.
func (w *World) Violations(language string) []protocol.Violation {
	c := &checker{World: w, language: language, limit: maxViolations + 1, found: []protocol.Violation{}}
	c.checkPaths()
	c.checkModel()
	if c.full() {
		c.found[maxViolations] = protocol.Violation{Message: "only the first " + strconv.Itoa(maxViolations) + " violations are listed"}
	}
	return c.found
}

// Refuted reports whether the free values break the model, whatever fills their
// gaps. It takes no notice of the values that follow from them.
func (w *World) Refuted() bool {
	c := &checker{World: w, limit: 1}
	c.checkModel()
	return c.full()
}

func (c *checker) full() bool { return len(c.found) >= c.limit }

func (c *checker) report(path string, place protocol.Place, message string) {
	if !c.full() {
		c.found = append(c.found, protocol.Violation{Message: message, Path: path, Place: place})
	}
}

// usable reports whether a result has a value, and says why not where no other
// violation does.
func (c *checker) usable(r result, item *Item, formula *model.Formula) bool {
	if r.trouble != 0 && r.trouble&unknown == 0 {
		c.report(pathOf(item), formula.Place, subject(formula)+within(item)+" "+r.trouble.String())
	}
	return r.trouble == 0
}

func (c *checker) checkModel() {
	for _, fault := range c.faults {
		c.report(fault.Path, fault.Place, fault.Message)
	}
	c.eachItem(c.checkItem)
	c.checkRules(nil, c.Model.Rules)
	if c.full() {
		return
	}
	for _, usage := range c.usages(func(item *Item, formula *model.Formula, r result) { c.usable(r, item, formula) }) {
		c.checkUsage(&usage)
	}
	if total := c.apart(c.totalPrice); total.trouble == overflowed {
		c.report(protocol.TotalPrice, protocol.Place{}, protocol.TotalPrice+" "+total.trouble.String())
	}
	c.checkRules(nil, c.Model.Coupling)
	if c.bindings > maxBindings {
		c.report("", protocol.Place{}, "checking these values goes past the limit of "+strconv.Itoa(maxBindings)+" bindings")
	}
}

func (c *checker) checkItem(item *Item) {
	if c.full() {
		return
	}
	for index, variable := range item.Scope.Variables {
		if variable.Is != nil {
			c.Value(item, index)
			c.usable(item.values[index], item, variable.Is)
		}
	}
	c.usable(c.compute(item, item.Scope.Price), item, item.Scope.Price)
	if item.Node != nil {
		for slot, edge := range item.Node.Edges {
			c.checkDepth(item, edge, len(item.Children[slot]))
			c.checkRules(item, edge.Rules)
		}
	} else {
		for slot, activity := range item.Activity.Activities {
			c.checkCondition(item, slot, activity)
			c.checkSequence(activity, item.Children[slot])
		}
		c.checkTimes(item)
	}
	c.checkRules(item, item.Scope.Rules)
}

func (c *checker) checkDepth(part *Item, edge *model.Edge, children int) {
	if !edge.HasMaxDepth || children == 0 {
		return
	}
	depth := 1
	for at := part; at.Parent != nil; at = at.Parent {
		if at.Edge.Name == edge.Name {
			depth++
		}
	}
	if depth > edge.MaxDepth {
		path := expr.JoinPath(part.Path, edge.Name)
		c.report(path, edge.Place, path+" must be 0, since max_depth is "+strconv.Itoa(edge.MaxDepth))
	}
}

func (c *checker) checkCondition(parent *Item, slot int, activity *model.Activity) {
	if activity.When == nil || activity.ForEach != nil {
		return
	}
	wanted := c.compute(parent, activity.When)
	if !c.usable(wanted, parent, activity.When) || parent.slots[slot] != slotKnown {
		return
	}
	switch count := whole(int64(len(parent.Children[slot]))); {
	case wanted.True() && !activity.Card.Contains(count):
		path := expr.JoinPath(parent.Path, activity.Name)
		c.report(path, activity.When.Place, path+" is 0, but must be "+describe(&activity.Card)+" while "+subject(activity.When)+" holds")
	case !wanted.True() && count.True():
		path := expr.JoinPath(parent.Path, activity.Name)
		c.report(path, activity.When.Place, path+" is "+count.String()+", but must be 0 unless "+subject(activity.When)+" holds")
	}
}

func (c *checker) checkSequence(activity *model.Activity, instances []*Item) {
	for i := 1; activity.Sequential && i < len(instances); i++ {
		if earlier, later := instances[i-1], instances[i]; earlier.hasEnd && later.hasStart && earlier.End > later.Start {
			c.report(later.Path+".start", activity.Place,
				later.Path+" starts at "+digits(later.Start)+", but must wait for "+earlier.Path+" to end at "+digits(earlier.End))
		}
	}
}

func (c *checker) checkTimes(item *Item) {
	activity := item.Activity
	duration := c.compute(item, activity.Duration)
	hasDuration := activity.Duration != nil && c.usable(duration, item, activity.Duration)
	switch {
	case !item.hasStart || !item.hasEnd:
	case item.End < item.Start:
		c.report(item.Path+".end", activity.Place, item.Path+" ends at "+digits(item.End)+", before it starts at "+digits(item.Start))
	case hasDuration && duration.Number != expr.Int(item.End-item.Start):
		c.report(item.Path+".end", activity.Duration.Place, runs(item)+", but its duration must be "+duration.Number.String())
	case activity.Composite:
		c.checkComposite(item)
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

// checkUsage reports the first time at which a resource is out of its limits.
func (c *checker) checkUsage(usage *Usage) {
	resource := usage.Resource
	if usage.trouble == overflowed {
		c.report("", resource.Place, "the level of "+resource.Name+" "+usage.trouble.String())
	}
	if usage.trouble != 0 {
		return
	}
	for _, level := range usage.Levels {
		var limit string
		switch {
		case level.Amount.Compare(resource.Min) < 0:
			limit = "below its minimum of " + resource.Min.String()
		case resource.HasMax && level.Amount.Compare(resource.Max) > 0:
			limit = "above its maximum of " + resource.Max.String()
		default:
			continue
		}
		c.report("", resource.Place, "at time "+digits(level.Time)+" the resource "+resource.Name+" is at "+
			level.Amount.String()+", "+limit+inForce(usage, level.Time))
		return
	}
}
