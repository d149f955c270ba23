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
		c.checkSetup(&usage)
	}
	c.checkBill()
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
		c.checkFallback(item, index, variable)
	}
	c.usable(c.compute(item, item.Scope.Price), item, item.Scope.Price)
	if item.Node != nil {
		c.checkQuantity(item)
		for slot, edge := range item.Node.Edges {
			c.checkCondition(item, slot, edge.Name, edge.When, &edge.Card)
			c.checkDepth(item, edge, len(item.Children[slot]))
			c.checkRules(item, edge.Rules)
		}
	} else {
		for slot, activity := range item.Activity.Activities {
			if activity.ForEach == nil {
				c.checkCondition(item, slot, activity.Name, activity.When, &activity.Card)
			}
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

// checkFallback checks the value of a variable whose condition is false.
func (c *checker) checkFallback(item *Item, index int, variable *model.Variable) {
	if variable.When == nil {
		return
	}
	wanted, fallback := c.compute(item, variable.When), variable.Domain.Fallback()
	if value, ok := item.values[index].known(); c.usable(wanted, item, variable.When) && ok && !wanted.True() && value != fallback {
		path := expr.JoinPath(item.Path, variable.Name)
		c.report(path, variable.When.Place, path+" is "+show(value.Protocol())+", but must be "+show(fallback.Protocol())+" unless "+subject(variable.When)+" holds")
	}
}

// checkCondition checks the number of children of an edge or an activity against its "when".
func (c *checker) checkCondition(parent *Item, slot int, name string, when *model.Formula, card *model.Domain) {
	if when == nil {
		return
	}
	wanted := c.compute(parent, when)
	if !c.usable(wanted, parent, when) || parent.slots[slot] != slotKnown {
		return
	}
	switch count := whole(int64(len(parent.Children[slot]))); {
	case wanted.True() && !card.Contains(count):
		path := expr.JoinPath(parent.Path, name)
		c.report(path, when.Place, path+" is 0, but must be "+describe(card)+" while "+subject(when)+" holds")
	case !wanted.True() && count.True():
		path := expr.JoinPath(parent.Path, name)
		c.report(path, when.Place, path+" is "+count.String()+", but must be 0 unless "+subject(when)+" holds")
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

// checkUsage reports the first time at which a resource is out of its limits.
func (c *checker) checkUsage(usage *Usage) {
	resource, levels := usage.Resource, usage.Levels
	if usage.Booked != nil {
		levels = usage.sweep(usage.Booked)
	}
	if usage.trouble == overflowed {
		c.report("", resource.Place, "the level of "+resource.Name+" "+usage.trouble.String())
	}
	if usage.trouble != 0 {
		return
	}
	for _, level := range levels {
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
			level.Amount.String()+", "+limit+c.inForce(usage, level.Time))
		return
	}
}
