package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// checkStrings refuses a comparison of a variable with a string that it cannot have.
func (c *compiler) checkStrings(e *expr.Expr) {
	if e.Op != expr.Equal && e.Op != expr.NotEqual && e.Op != expr.In {
		return
	}
	for _, other := range e.Args[1:] {
		subject := e.Args[0]
		if subject.Op == expr.Literal {
			subject, other = other, subject
		}
		if other.Op != expr.Literal || other.Type != expr.String || c.halted {
			continue
		}
		if message, closest := c.strangerTo(subject, other.Value.Text); message != "" {
			fault := expr.Fault{Span: other.Span, Message: message, Warning: subject.Reference.Target == expr.TargetAttribute}
			if closest != "" {
				fault.Suggestion = expr.StringValue(closest).String()
			}
			c.report(fault)
		}
	}
}

// strangerTo returns a complaint if subject reads a variable, or an attribute,
// that never has the value s.
func (c *compiler) strangerTo(subject *expr.Expr, s string) (message, closest string) {
	if subject.Op != expr.Ref || subject.Type != expr.String {
		return "", ""
	}
	variable := c.variables[subject.Reference]
	if subject.Reference.Target == expr.TargetVariable && variable.Domain.Option(expr.StringValue(s)) != nil {
		return "", ""
	}
	possible := c.possibleStrings(subject)
	if possible == nil || slices.Contains(possible, s) {
		return "", ""
	}
	name := variable.Name
	if subject.Reference.Target == expr.TargetAttribute {
		name += "." + subject.Reference.Attribute
	}
	closest = text.Closest(s, possible)
	return text.Quote(s) + " is not a value of " + name + orOneOf(closest, possible), closest
}

// orOneOf ends a message with a suggestion or else with the choices, if they are few.
func orOneOf(closest string, choices []string) string {
	const few = 8
	if closest != "" || len(choices) == 0 || len(choices) > few {
		return text.DidYouMean(closest)
	}
	listed := "; there is only "
	if len(choices) > 1 {
		listed = "; there are "
	}
	for i, choice := range choices {
		if i > 0 {
			listed += ", "
		}
		listed += text.Quote(choice)
	}
	return listed
}

// possibleStrings returns the values that a string may have, or nil if unknown.
func (c *compiler) possibleStrings(e *expr.Expr) []string {
	switch {
	case e.Type != expr.String:
		return nil
	case e.Op == expr.Literal:
		return []string{e.Value.Text}
	case e.Op == expr.If:
		yes, no := c.possibleStrings(e.Args[1]), c.possibleStrings(e.Args[2])
		if yes == nil || no == nil {
			return nil
		}
		return distinct(slices.Concat(yes, no))
	}
	variable := c.variables[e.Reference]
	if e.Reference.Target == expr.TargetAttribute {
		var found []string
		for i := range variable.Domain.Options {
			found = append(found, variable.Domain.Options[i].Attribute(e.Reference.Attribute).Text)
		}
		return distinct(found)
	}
	if variable.Is != nil {
		return variable.strings
	}
	return variable.Domain.strings()
}

func distinct(words []string) []string {
	seen := make(map[string]bool, len(words))
	return slices.DeleteFunc(words, func(word string) bool {
		repeated := seen[word]
		seen[word] = true
		return repeated
	})
}
