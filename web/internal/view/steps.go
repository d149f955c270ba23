package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Step is the step that the customer is at. Its number stands in if its key is gone.
type Step struct {
	key    string
	number int
}

const (
	stepsKey  = "steps"
	reviewKey = "review"
)

// steps parts the options: each group and each edge with parts is a step, and so
// is each run of what lies between them. The last step is the review.
func (p *Page) steps() []*protocol.Item {
	x := p.indexed()
	if x.steps != nil {
		return x.steps
	}
	root := &p.Outline.Product
	var loose *protocol.Item // the step of the present run, which began at from
	from := 0
	for i := range root.Items {
		item := &root.Items[i]
		step := &protocol.Item{Kind: protocol.GroupItem, Path: "step " + key(item), Label: item.Label, Items: root.Items[i : i+1]}
		isEdge := item.Kind == protocol.CardinalityItem
		switch {
		case isEdge && isConstant(item) && len(item.Items) == 0:
		case item.Kind == protocol.GroupItem:
			x.steps, loose = append(x.steps, item), nil
		case isEdge && !isOptionalPart(item) || !isEdge && len(item.Items) > 0:
			x.steps, loose = append(x.steps, step), nil
		case loose != nil:
			loose.Items = root.Items[from : i+1]
			loose.Label = p.Say("More options")
		default:
			x.steps, loose, from = append(x.steps, step), step, i
		}
		if loose != nil && len(x.steps) == 1 {
			loose.Label = p.Say("Basics")
		}
	}
	if process := p.processGroup(); len(process.Items) > 0 {
		x.steps = append(x.steps, process)
	}
	x.steps = append(x.steps, &protocol.Item{Path: reviewKey, Label: p.Say("Review")})
	return x.steps
}

func (p *Page) stepNumber() int {
	steps := p.steps()
	if number := slices.IndexFunc(steps, func(step *protocol.Item) bool { return step.Path == p.Step.key }); number >= 0 {
		return number
	}
	return min(p.Step.number, len(steps)-1)
}

// Turn goes to the step with a number.
func (p *Page) Turn(written string) {
	if number, err := strconv.Atoi(written); err == nil && number >= 0 && number < len(p.steps()) {
		p.Step, p.Query, p.Raised = Step{p.steps()[number].Path, number}, "", false
		delete(p.Open, stepsKey)
	}
}

// turnTo goes to the step that holds an entry of the root, or the process's group.
func (p *Page) turnTo(top *protocol.Item) {
	for number, step := range p.steps() {
		at := slices.IndexFunc(step.Items, func(item protocol.Item) bool { return item.Kind == top.Kind && item.Path == top.Path })
		if at >= 0 {
			p.Pages[key(step)] = at / pageSize
		}
		if at >= 0 || key(step) == key(top) {
			p.Step = Step{step.Path, number}
		}
	}
}

func turnButton(classes, role string, number int, children ...g.Node) g.Node {
	return button(classes, "turn", role, attrs("data-value", strconv.Itoa(number)), all(children...))
}

// stepHead names the step and the progress, and unfolds into the list of all steps.
func (t tree) stepHead() g.Node {
	steps, number := t.steps(), t.stepNumber()
	count := t.Say("Step {1} of {2}", t.Count(int64(number+1)), t.Count(int64(len(steps))))
	open := t.isOpen(stepsKey, false)
	var list g.Group
	for i := 0; open && i < len(steps); i++ {
		list = append(list, tag("li", turnButton(".link", "list "+steps[i].Path, i, attrs("aria-current", when(i == number, "step")), g.Text(steps[i].Label))))
	}
	return block("div.step-head", "step-head", attrs("part", "steps"),
		tag("h3", foldButton("", stepsKey, open, tag("span.name", text("span.help", count), g.Text(" "+steps[number].Label)))),
		tag("progress", attrs("max", strconv.Itoa(len(steps)), "value", strconv.Itoa(number+1), "aria-label", count)),
		g.If(open, tag("ol", list)))
}

// step renders the options of the present step, and the way on.
func (t tree) step() g.Node {
	steps, number := t.steps(), t.stepNumber()
	var content, back, next g.Node
	if number == len(steps)-1 {
		content = t.review(steps[:number])
	} else {
		content = all(text("p.help.intro", steps[number].Help), g.If(number == 0, t.adviceAt("", "")), t.items(steps[number], &t.Outline.Product, 0))
		next = turnButton(".button.primary", "next", number+1, attrs("part", "button"), text("span", t.Say("Next: {1}", steps[number+1].Label)), icon(iconChevron))
	}
	if number > 0 {
		back = turnButton(".button", "back", number-1, attrs("part", "button"), icon(iconBack), text("span", t.Say("Back")))
	}
	return all(content, tag("div.buttons.turns", back, next))
}

// review sums each step up, and repeats the advice that is not followed.
func (t tree) review(steps []*protocol.Item) g.Node {
	const mostLines = 12
	var nodes g.Group
	for i := range t.State.Advice {
		nodes = append(nodes, t.note(i, reviewKey))
	}
	for number, step := range steps {
		lines := t.reviewLines(step.Items)
		if len(lines) > mostLines {
			lines = append(lines[:mostLines], tag("div", text("dt", "…"), text("dd", t.Say("{1} more", t.Count(int64(len(lines)-mostLines))))))
		}
		change := turnButton(".link", step.Path, number, attrs("aria-label", t.Say("Change {1}", step.Label)), g.Text(t.Say("Change")))
		nodes = append(nodes, tag("div.reviewed", tag("div.card-head", text("h4", step.Label), change), tag("dl.values", lines)))
	}
	return nodes
}

// reviewLines gives a line for each field, and for each part with its gist.
func (t tree) reviewLines(items []protocol.Item) (lines g.Group) {
	for _, item := range fieldsOf(items) {
		if item.Text != nil && !item.Text.Required && t.State.Proposal[item.Path].String() == "" {
			continue
		}
		if item.Kind == protocol.VariableItem || len(item.Items) == 0 && !isConstant(item) {
			lines = append(lines, t.valueLine(item.Label, item))
			continue
		}
		for i := range item.Items {
			part := &item.Items[i]
			fields := fieldsOf(part.Items)
			lines = append(lines, tag("div", text("dt", part.Label), tag("dd", g.Text(t.gist(fields, 8)))))
			for _, inner := range fields {
				if continues(inner, part) || inner.Kind == protocol.CardinalityItem && len(inner.Items) > 0 && !isOptionalPart(inner) {
					lines = append(lines, t.reviewLines([]protocol.Item{*inner})...)
				}
			}
		}
	}
	return lines
}
