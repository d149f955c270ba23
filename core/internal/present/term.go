package present

import (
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
	case expr.StepChild:
		parent, _ := r.owner(step.From)
		if parent.node != nil {
			edge := parent.node.Edges[step.Index]
			return owner{node: edge.To}, r.edgeLabel(edge)
		}
		found.activity = parent.activity.Activities[step.Index]
	case expr.StepAncestor, expr.StepBelow, expr.StepEvery:
		return r.ranging(step)
	}
	if found.node != nil {
		return found, r.name(&found.node.Named)
	}
	return found, r.name(&found.activity.Named)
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
		label = r.say(phrase{"previous %1", "%1 davor"}, label)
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
	switch reference.Target {
	case expr.TargetTotalPrice:
		return r.say(phrase{"the total price", "der Gesamtpreis"})
	case expr.TargetTotalTime:
		return r.say(phrase{"the total time", "die Gesamtdauer"})
	}
	found, qualifier := r.owner(reference.Step)
	var label string
	switch reference.Target {
	case expr.TargetInstance:
		return qualifier
	case expr.TargetStart:
		return r.say(phrase{"the start of %1", "der Beginn von %1"}, qualifier)
	case expr.TargetEnd:
		return r.say(phrase{"the end of %1", "das Ende von %1"}, qualifier)
	case expr.TargetDuration:
		return r.say(phrase{"the duration of %1", "die Dauer von %1"}, qualifier)
	case expr.TargetCardinality:
		label, _ = r.counted(reference)
	default:
		label = r.name(&found.variables()[reference.Index].Named)
	}
	return r.qualified(label, qualifier, found)
}

func (r reader) qualified(label, qualifier string, found owner) string {
	inProcess := found.activity == &r.model.Process.Activity
	switch {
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

var numberOf = phrase{"the number of %1", "die Anzahl von %1"}

var functionWords = map[expr.Op]phrase{
	expr.Negate:   {"−%1", "−%1"},
	expr.Abs:      {"the magnitude of %1", "der Betrag von %1"},
	expr.Floor:    {"%1 rounded down", "%1 abgerundet"},
	expr.Ceil:     {"%1 rounded up", "%1 aufgerundet"},
	expr.Round:    {"%1 rounded", "%1 gerundet"},
	expr.Min:      {"the least of %1", "das Minimum von %1"},
	expr.Max:      {"the greatest of %1", "das Maximum von %1"},
	expr.Sum:      {"the sum of all %1", "die Summe über %1"},
	expr.Least:    {"the least %1", "das Minimum über %1"},
	expr.Greatest: {"the greatest %1", "das Maximum über %1"},
	expr.Count:    numberOf,
	expr.Multiply: {"%1 × %2", "%1 × %2"},
	expr.Divide:   {"%1 / %2", "%1 / %2"},
	expr.Modulo:   {"the remainder of %1 / %2", "der Rest von %1 / %2"},
}

// term words an expression as a thing.
func (r reader) term(e *expr.Expr) string {
	switch e.Op {
	case expr.Literal:
		return r.literal(&model.Variable{}, e.Value)
	case expr.Ref:
		return r.reference(e.Reference)
	case expr.Add:
		return r.sum(e.Args)
	case expr.Multiply, expr.Divide, expr.Modulo:
		return r.say(functionWords[e.Op], r.factor(e.Args[0]), r.operand(e.Args[1]))
	case expr.Negate, expr.Abs, expr.Floor, expr.Ceil, expr.Round:
		return r.say(functionWords[e.Op], r.operand(e.Args[0]))
	case expr.Min, expr.Max:
		return r.say(functionWords[e.Op], r.list(r.terms(e.Args), andWord))
	case expr.Sum, expr.Least, expr.Greatest, expr.Count:
		inner, body := r.over(e.Over[0]), e.Over[0].Body
		if e.Op == expr.Sum && body.Type == expr.Boolean {
			return r.say(phrase{"the number of cases where %1", "die Zahl der Fälle, in denen %1,"}, inner.word(inner.claim(body), condition))
		}
		return r.say(functionWords[e.Op], inner.operand(body))
	case expr.If:
		return r.say(phrase{"(%2 if %1, otherwise %3)", "(%2, wenn %1, sonst %3)"},
			r.word(r.claim(e.Args[0]), condition), r.term(e.Args[1]), r.term(e.Args[2]))
	default:
		return r.say(phrase{"(1 if %1)", "(1, wenn %1)"}, r.word(r.claim(e), condition))
	}
}

func (r reader) terms(all []*expr.Expr) []string {
	words := make([]string, len(all))
	for i, e := range all {
		words[i] = r.term(e)
	}
	return words
}

func (r reader) reference(reference *expr.Reference) string {
	switch label := r.plainLabel(reference); reference.Target {
	case expr.TargetCardinality:
		return r.say(numberOf, label)
	case expr.TargetAttribute:
		return r.say(phrase{"%1 of %2", "%1 von %2"}, humanize(reference.Attribute), label)
	default:
		return label
	}
}

// literal words a constant that is compared with a variable.
func (r reader) literal(variable *model.Variable, value expr.Value) string {
	if value.Type == expr.String {
		return r.say(phrase{"“%1”", "„%1“"}, r.value(variable, value))
	}
	return r.value(variable, value)
}

func (r reader) sum(terms []*expr.Expr) string {
	var words strings.Builder
	for i, e := range terms {
		switch {
		case i == 0:
			words.WriteString(r.term(e))
		case e.Op == expr.Negate:
			words.WriteString(" − " + r.factor(e.Args[0]))
		default:
			words.WriteString(" + " + r.term(e))
		}
	}
	return words.String()
}

// factor is a term in brackets if it binds less tightly than a product.
func (r reader) factor(e *expr.Expr) string {
	if e.Op == expr.Multiply || e.Op == expr.Divide {
		return r.term(e)
	}
	return r.operand(e)
}

// operand is a term in brackets if it has operators of its own.
func (r reader) operand(e *expr.Expr) string {
	switch e.Op {
	case expr.Add, expr.Multiply, expr.Divide, expr.Modulo, expr.Min, expr.Max:
		return "(" + r.term(e) + ")"
	default:
		return r.term(e)
	}
}
