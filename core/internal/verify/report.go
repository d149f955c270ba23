package verify

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// mostListed is how many things a message lists.
const mostListed = 8

func digits(n int64) string { return strconv.FormatInt(n, 10) }

func list(things []string) string {
	if len(things) > mostListed {
		things = append(things[:mostListed:mostListed], "…")
	}
	return strings.Join(things, ", ")
}

func aside(things []string) string {
	if len(things) == 0 {
		return ""
	}
	return " (" + list(things) + ")"
}

func show(value protocol.Value) string {
	if value.Kind() == protocol.String {
		return text.Quote(value.String())
	}
	return value.String()
}

func describe(domain *model.Domain) string {
	var options []string
	for _, option := range domain.Options[:min(len(domain.Options), mostListed+1)] {
		options = append(options, show(option.Value.Protocol()))
	}
	between := "from " + domain.Min.String() + " to " + domain.Max.String()
	switch {
	case len(options) > 2:
		return "one of " + list(options)
	case len(options) > 0:
		return strings.Join(options, " or ")
	case domain.Min == domain.Max:
		return domain.Min.String()
	case domain.Step == expr.Int(1) && domain.Min.IsInt():
		return "a whole number " + between
	default:
		return "a number " + between + " in steps of " + domain.Step.String()
	}
}

func pathOf(item *Item) string {
	if item == nil {
		return ""
	}
	return item.Path
}

func within(item *Item) string {
	if pathOf(item) == "" {
		return ""
	}
	return " in " + item.Path
}

func subject(formula *model.Formula) string {
	switch {
	case formula.Body == nil:
		return "a column of the table"
	case formula.Text == "":
		return formula.Body.Value.String()
	default:
		return text.Quote(formula.Text)
	}
}

func runs(item *Item) string {
	return item.Path + " runs from " + digits(item.Start) + " to " + digits(item.End)
}

// inForce lists the effects on a resource at a time.
func (c *checker) inForce(usage *Usage, time int64) string {
	var effects []string
	for _, booked := range usage.Booked {
		if line := c.Model.Timeline; booked.From <= time && time < booked.To {
			effects = append(effects, "booked from "+line.FormatStart(booked.From)+" to "+line.FormatEnd(booked.To)+": "+booked.Amount.Neg().String())
		}
	}
	for _, effect := range usage.Effects {
		if effect.From <= time && time < effect.To && !effect.Amount.IsZero() && len(effects) <= mostListed {
			effects = append(effects, effect.Item.Path+": "+effect.Amount.String())
		}
	}
	return aside(effects)
}

// reportRule words a broken rule, with the values that it was given.
func (c *checker) reportRule(rule *model.Rule, f frame) {
	message, expressions := Translate(rule.Message, c.language), []*expr.Expr{rule.Body}
	if rule.Table != nil {
		expressions = rule.Table.Columns
	}
	switch {
	case message != "":
	case rule.Table == nil:
		message = "the rule " + subject(&rule.Formula) + " does not hold" + within(f.scope)
	case rule.Table.Forbidden:
		message = "the table of " + list(rule.Table.Headings) + " forbids these values"
	default:
		message = "the table of " + list(rule.Table.Headings) + " does not allow these values"
	}
	var facts []string
	for _, e := range expressions {
		facts = c.appendFacts(facts, rule, e, f)
	}
	c.report(concerned(f), rule.Place, message+aside(facts))
}

// concerned returns the path of a rule's scope or, where that says nothing, of
// the last item that it is bound to.
func concerned(f frame) string {
	if f.scope == nil || f.scope.Parent == nil {
		for _, item := range slices.Backward(f.binding) {
			if item != nil && item.Parent != nil {
				return item.Path
			}
		}
	}
	return pathOf(f.scope)
}

func (c *checker) appendFacts(facts []string, rule *model.Rule, e *expr.Expr, f frame) []string {
	if len(facts) > mostListed {
		return facts
	}
	for _, arg := range e.Args {
		facts = c.appendFacts(facts, rule, arg, f)
	}
	var fact string
	switch {
	case e.Op == expr.Ref:
		fact = c.fact(e, f)
	case e.Op.IsAggregate() && e.Type == expr.Numeric && rule.Table == nil:
		if value, ok := c.EvalAt(f.scope, e, f.binding); ok {
			fact = rule.Text[e.Span.Start:e.Span.End] + " = " + value.String()
		}
	}
	if fact == "" || slices.Contains(facts, fact) {
		return facts
	}
	return append(facts, fact)
}

// fact says what a reference stands for, and its value.
func (c *checker) fact(e *expr.Expr, f frame) string {
	r := e.Reference
	name := r.Written[len(r.Written)-1].Name
	if r.Target == expr.TargetInstance {
		if item := f.binding[r.Step]; item == nil {
			return name + " is not executed"
		} else if item.hasStart && item.hasEnd {
			return runs(item)
		}
		return ""
	}
	value, ok := c.EvalAt(f.scope, e, f.binding)
	if !ok {
		return ""
	}
	holder := "total"
	if r.Step >= 0 {
		holder = f.binding[r.Step].Path
	}
	if r.Target == expr.TargetAttribute {
		holder = expr.JoinPath(holder, f.binding[r.Step].Scope.Variables[r.Index].Name)
	}
	return expr.JoinPath(holder, name) + " = " + show(value.Protocol())
}
