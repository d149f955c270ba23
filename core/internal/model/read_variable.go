package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// declare enters a name into a scope.
func (l *loader) declare(scope *Scope, v *jsontree.Value, m member) {
	key := text.Normalize(v.Key)
	if _, taken := scope.members[key]; taken {
		l.errorAtKey(v, text.Quote(v.Key)+" is already the name of a variable here", "")
		return
	}
	if scope.members == nil {
		scope.members = map[string]member{}
	}
	scope.members[key] = m
}

func (l *loader) readVariables(list *jsontree.Value, scope *Scope, at site) {
	for _, v := range l.declarations(list) {
		variable := l.readVariable(v, at)
		l.declare(scope, v, member{index: len(scope.Variables), variable: variable})
		scope.Variables = append(scope.Variables, variable)
	}
}

func (l *loader) readVariable(v *jsontree.Value, at site) *Variable {
	f := l.object(v, variableKeys)
	variable := &Variable{Named: l.named(v, f), Unit: l.text(f.get("unit")), Hidden: l.boolean(f.get("hidden"))}
	switch l.form(v, f, "is", "type", "values", "min", "max", "step") {
	case "is":
		l.readDefinition(variable, f, at)
	case "type":
		l.readType(variable, f)
	case "values":
		variable.Domain, variable.Type = l.readListed(f.get("values"))
	case "min":
		variable.Domain, variable.Type = l.readRange(v, f)
	default:
		if v.Kind() == jsontree.Object {
			l.errorAt(v, describe(v)+` needs "min" and "max", "values", "type" or "is"`, "")
		}
	}
	if variable.Is == nil {
		l.readValue(f.get("when"), at, expr.Boolean, &variable.When)
	}
	if variable.FreeText != nil {
		return variable
	}
	l.readDefault(f.get("default"), &variable.Domain, variable.Type)
	for _, key := range []string{"max_length", "required"} {
		if f.get(key) != nil && (variable.Type != expr.Unknown || variable.Is != nil) {
			l.errorAtKey(f.get(key), text.Quote(key)+` is only for "type": "text"`, "")
		}
	}
	return variable
}

// form returns the first of the keys that f has, and refuses any that do not go
// with it. The keys of a range count as "min".
func (l *loader) form(object *jsontree.Value, f fields, keys ...string) string {
	chosen := ""
	for _, key := range keys {
		v := f.get(key)
		if key == "max" || key == "step" {
			key = "min"
		}
		switch {
		case v == nil || key == chosen:
		case key == "type" && !slices.Contains(typeNames, v.Text()) && (f.get("values") != nil || f.get("min") != nil):
			l.errorAtKey(v, `"type" is only for "bool" and "text"; `+describe(object)+" needs none", "")
		case chosen == "":
			chosen = key
		default:
			l.errorAtKey(v, text.Quote(v.Key)+" does not go with "+text.Quote(chosen), "")
		}
	}
	return chosen
}

// booleans is the domain of every Boolean, but for its default.
var booleans = Domain{
	Options:   []Option{{Value: expr.BoolValue(false)}, {Value: expr.BoolValue(true)}},
	Max:       expr.Int(1),
	positions: map[expr.Value]int{expr.BoolValue(false): 0, expr.BoolValue(true): 1},
}

// texts is the domain of every text.
var texts = Domain{Options: []Option{{Value: expr.StringValue("")}}, positions: map[expr.Value]int{expr.StringValue(""): 0}}

var typeNames = []string{"bool", "text"}

func (l *loader) readType(variable *Variable, f fields) {
	switch name, ok := l.string(f.get("type")); {
	case name == "bool":
		variable.Domain, variable.Type = booleans, expr.Boolean
	case name == "text":
		variable.Domain, variable.Type, variable.FreeText = texts, expr.String, l.readFreeText(f)
	case ok:
		l.errorAtString(f.get("type"), `a type is "bool" or "text": a number has "min" and "max", and a list "values"`, meant(name, typeNames))
	}
}

func (l *loader) readFreeText(f fields) *FreeText {
	free := &FreeText{MaxLength: DefaultTextLength, Required: l.boolean(f.get("required"))}
	if length, ok := l.whole(f.get("max_length"), MaxTextLength); ok {
		if free.MaxLength = int(length); length == 0 {
			l.errorAt(f.get("max_length"), `"max_length" must be 1 or more`, "")
		}
	}
	if v := f.get("default"); v != nil {
		l.warnAt(v, `a text is empty until it is chosen, so its default is ignored; "help" can show an example`, "")
	}
	return free
}
