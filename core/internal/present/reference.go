package present

import (
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// owner is the node or the activity that declares something.
type owner struct {
	node     *model.Node
	activity *model.Activity
}

// reader words the expressions that share one scope and one list of steps.
type reader struct {
	speaker
	scope owner
	steps []expr.Step
}

func (r reader) over(bound expr.Bound) reader {
	r.steps = bound.Steps
	return r
}

// owner returns what the instances of a step are, and a label for them.
func (r reader) owner(index int) (owner, string) {
	step, found := r.steps[index], owner{activity: &r.model.Process.Activity}
	switch step.Kind {
	case expr.StepScope, expr.StepOwnPart:
		if r.scope != (owner{}) {
			found = r.scope
		}
		for range step.Up {
			found.activity = found.activity.Parent
		}
		if step.Kind == expr.StepOwnPart {
			found = owner{node: found.activity.ForEach}
		}
	case expr.StepProcess:
	case expr.StepChild, expr.StepNumbered:
		return r.descending(step)
	case expr.StepPrevious:
		sibling, label := r.owner(step.From)
		return sibling, r.say(previousOne, label)
	case expr.StepAncestor, expr.StepBelow, expr.StepEvery:
		return r.ranging(step)
	}
	if found.node != nil {
		return found, r.name(&found.node.Named)
	}
	return found, r.name(&found.activity.Named)
}

var previousOne = phrase{"previous %1", "%1 davor"}

// descending words a step to the children of an earlier one, or to one of them.
func (r reader) descending(step expr.Step) (owner, string) {
	parent, _ := r.owner(step.From)
	number := ""
	if step.Kind == expr.StepNumbered {
		number = strconv.Itoa(step.Number)
	}
	if parent.node == nil {
		activity := parent.activity.Activities[step.Index]
		return owner{activity: activity}, joinWords(r.name(&activity.Named), number)
	}
	edge := parent.node.Edges[step.Index]
	if number != "" {
		return owner{node: edge.To}, r.child(trail{}, edge, step.Number).last()
	}
	return owner{node: edge.To}, r.edgeLabel(edge)
}

// ranging words a step over a node, so that it differs from others over the same node.
func (r reader) ranging(step expr.Step) (owner, string) {
	node := r.model.Nodes[step.Node]
	label := r.name(&node.Named)
	if step.Kind == expr.StepEvery && len(step.Pattern) > 1 {
		for _, from := range r.model.Nodes {
			for _, edge := range from.Edges {
				if edge.To == node && edge.Name == step.Pattern[len(step.Pattern)-1] {
					label = r.edgeLabel(edge)
				}
			}
		}
	}
	switch {
	case node == r.scope.node && step.Kind == expr.StepAncestor:
		label = r.say(previousOne, label)
	case node == r.scope.node && step.Kind == expr.StepBelow:
		label = r.say(phrase{"following %1", "%1 danach"}, label)
	}
	return owner{node: node}, label
}

// variable returns the variable whose value an expression is, or nil.
func (r reader) variable(e *expr.Expr) *model.Variable {
	if e.Op != expr.Ref || e.Reference.Target != expr.TargetVariable {
		return nil
	}
	found, _ := r.owner(e.Reference.Step)
	return found.variables()[e.Reference.Index]
}

func (o owner) variables() []*model.Variable {
	if o.node != nil {
		return o.node.Variables
	}
	return o.activity.Variables
}

// plainLabel names what a reference reads, be it a value, an attribute of that
// or a cardinality. The owner follows in brackets, unless it goes without saying.
func (r reader) plainLabel(reference *expr.Reference) string {
	if reference.Step < 0 {
		return r.say(targetWords[reference.Target])
	}
	found, qualifier := r.owner(reference.Step)
	switch reference.Target {
	case expr.TargetVariable, expr.TargetAttribute:
		return r.qualified(r.name(&found.variables()[reference.Index].Named), qualifier, found, reference)
	case expr.TargetCardinality:
		label, _ := r.counted(reference)
		return r.qualified(label, qualifier, found, reference)
	case expr.TargetInstance, expr.TargetStart, expr.TargetEnd, expr.TargetDuration, expr.TargetPosition,
		expr.TargetTotalPrice, expr.TargetTotalTime, expr.TargetSubtotal:
	}
	return r.say(targetWords[reference.Target], qualifier)
}

var targetWords = map[expr.Target]phrase{
	expr.TargetInstance:   {"%1", "%1"},
	expr.TargetStart:      {"the start of %1", "der Beginn von %1"},
	expr.TargetEnd:        {"the end of %1", "das Ende von %1"},
	expr.TargetDuration:   {"the duration of %1", "die Dauer von %1"},
	expr.TargetPosition:   {"the position of %1", "die Position von %1"},
	expr.TargetTotalPrice: {"the total price", "der Gesamtpreis"},
	expr.TargetTotalTime:  {"the total time", "die Gesamtdauer"},
	expr.TargetSubtotal:   {"the subtotal", "die Zwischensumme"},
}

func (r reader) qualified(label, qualifier string, found owner, reference *expr.Reference) string {
	inProcess := found.activity == &r.model.Process.Activity
	switch kind := r.steps[reference.Step].Kind; {
	case kind == expr.StepPrevious || kind == expr.StepNumbered:
		return label + " (" + qualifier + ")"
	case inProcess && r.scope == owner{}:
		return r.say(phrase{"%1 (schedule)", "%1 (Ablaufplan)"}, label)
	case inProcess, found.node == r.model.Root, found.activity != nil && found == r.scope,
		strings.HasPrefix(label+" ", qualifier+" "):
		return label
	default:
		return label + " (" + qualifier + ")"
	}
}

// counted returns the label of what card(…) counts, and whether there can be several.
func (r reader) counted(reference *expr.Reference) (label string, several bool) {
	found, _ := r.owner(reference.Step)
	if found.node != nil {
		edge := found.node.Edges[reference.Index]
		return r.edgeLabel(edge), edge.Card.Most() > 1
	}
	activity := found.activity.Activities[reference.Index]
	return r.name(&activity.Named), activity.ForEach != nil || activity.Card.Most() > 1
}
