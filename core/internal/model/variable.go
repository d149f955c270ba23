package model

import (
	"strconv"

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
		f := l.object(v, variableKeys)
		variable := &Variable{Named: l.named(v, f), Unit: l.text(f.get("unit")), Hidden: l.boolean(f.get("hidden"))}
		l.declare(scope, v, member{index: len(scope.Variables), variable: variable})
		scope.Variables = append(scope.Variables, variable)
		switch l.form(v, f, "is", "type", "values", "min", "max", "step") {
		case "is":
			l.readDefinition(variable, f, at)
		case "type":
			variable.Domain, variable.Type = l.readBoolean(f.get("type"))
		case "values":
			variable.Domain, variable.Type = l.readListed(f.get("values"))
		case "min":
			variable.Domain, variable.Type = l.readRange(v, f)
		default:
			if v.Kind() == jsontree.Object {
				l.errorAt(v, describe(v)+` needs "min" and "max", "values", "type": "bool" or "is"`, "")
			}
		}
		l.readDefault(f.get("default"), &variable.Domain, variable.Type)
	}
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
		case key == "type" && v.Text() != "bool" && (f.get("values") != nil || f.get("min") != nil):
			l.errorAtKey(v, `"type" is only for "bool"; `+describe(object)+" needs none", "")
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

func (l *loader) readBoolean(v *jsontree.Value) (Domain, expr.Type) {
	name, ok := l.string(v)
	if name == "bool" {
		return booleans, expr.Boolean
	}
	if ok {
		l.errorAtString(v, `the only type is "bool": a number has "min" and "max", and a list "values"`, meant(name, []string{"bool"}))
	}
	return Domain{}, expr.Unknown
}

// readRange returns the type Unknown for a faulty domain, as readListed does.
func (l *loader) readRange(object *jsontree.Value, f fields) (Domain, expr.Type) {
	low, hasLow := l.number(l.required(object, f, "min"))
	high, hasHigh := l.number(l.required(object, f, "max"))
	step, hasStep := expr.Int(1), true
	if v := f.get("step"); v != nil {
		if step, hasStep = l.number(v); hasStep && step.Sign() <= 0 {
			l.errorAt(v, `"step" must be above 0`, "")
			hasStep = false
		}
	}
	last := low.Add(high.Sub(low).Div(step).Floor().Mul(step))
	switch {
	case !hasLow || !hasHigh || !hasStep:
	case low.Compare(high) > 0:
		l.errorAt(f.get("max"), `"max" is below "min", so there is no value`, "")
	case !last.Valid():
		l.errorAt(object, "the values of "+describe(object)+" are past the limit of "+strconv.Itoa(expr.MaxDigits)+" digits", "")
	default:
		if f.get("step") == nil && (!low.IsInt() || !high.IsInt()) {
			l.warnAt(object, `with no "step", the values advance by 1, from `+low.String()+" to "+last.String(), "")
		}
		return Domain{Min: low, Max: last, Step: step}, expr.Numeric
	}
	return Domain{}, expr.Unknown
}

func (l *loader) readListed(list *jsontree.Value) (Domain, expr.Type) {
	d, errors := Domain{positions: map[expr.Value]int{}}, l.errors
	for _, item := range l.list(list) {
		if option, v := l.readOption(item); v != nil && l.fits(&d, option.Value, v) {
			d.add(option)
		}
	}
	if d.Options == nil && l.errors == errors {
		l.errorAt(list, `"values" is empty, so there is no value`, "")
	}
	if d.Options == nil {
		return Domain{}, expr.Unknown
	}
	return d, d.Options[0].Value.Type
}

func (d *Domain) add(option Option) {
	n := option.Value.Number
	if d.Options == nil || n.Compare(d.Min) < 0 {
		d.Min = n
	}
	if d.Options == nil || n.Compare(d.Max) > 0 {
		d.Max = n
	}
	d.positions[normalized(option.Value)] = len(d.Options)
	d.Options = append(d.Options, option)
}

// readOption also returns the JSON of the value itself, or nil if that is faulty.
func (l *loader) readOption(item *jsontree.Value) (option Option, v *jsontree.Value) {
	v = item
	if item.Kind() == jsontree.Object {
		f := l.object(item, optionKeys)
		option.Named, v = l.named(item, f), l.required(item, f, "value")
		for _, member := range l.members(f.get("attributes")) {
			if isExtension(member.Key) && (member.Kind() >= jsontree.Array || member.Kind() == jsontree.Null) {
				continue
			}
			if value, ok := l.scalar(member); ok {
				option.Attributes = append(option.Attributes, Attribute{l.spell(member.Key), value})
			}
		}
	}
	var ok bool
	if option.Value, ok = l.scalar(v); !ok {
		return option, nil
	}
	return option, v
}

// fits reports whether a value can join those listed before it.
func (l *loader) fits(d *Domain, value expr.Value, v *jsontree.Value) bool {
	switch {
	case value.Type == expr.Boolean:
		l.errorAt(v, `listed values are strings or numbers; for true and false write "type": "bool"`, "")
	case d.Options != nil && d.Options[0].Value.Type != value.Type:
		if !l.quoted(v, jsontree.Number) {
			l.errorAt(v, "listed values are all strings or all numbers, and the first is "+d.Options[0].Value.Type.String(), "")
		}
	case d.Option(value) != nil:
		message := "the value " + text.Quote(v.Text()) + " is listed twice"
		if value.Type == expr.String {
			message += otherForm(value.Text, v.Text())
		}
		l.errorAt(v, message, "")
	default:
		return true
	}
	return false
}

// readDefault only warns of a default outside the domain, since it is no constraint.
func (l *loader) readDefault(v *jsontree.Value, d *Domain, of expr.Type) {
	if v == nil || of == expr.Unknown || of != expr.String && l.quoted(v, jsonKind(of)) {
		return
	}
	value, ok := l.scalar(v)
	switch {
	case !ok:
	case d.Contains(value):
		d.Default = value
	default:
		closest := text.Closest(v.Text(), d.strings())
		l.warnAt(v, "the default "+text.Quote(v.Text())+" is not one of the values, and is ignored"+text.DidYouMean(closest), asJSON(closest))
	}
}

func jsonKind(of expr.Type) jsontree.Kind {
	if of == expr.Boolean {
		return jsontree.Boolean
	}
	return jsontree.Number
}

func (d *Domain) strings() []string {
	var found []string
	for i := range d.Options {
		if value := d.Options[i].Value; value.Type == expr.String {
			found = append(found, value.Text)
		}
	}
	return found
}

var exactlyOne = Domain{Min: expr.Int(1), Max: expr.Int(1), Step: expr.Int(1)}

// readCard returns the default, exactly one, in place of a faulty cardinality.
func (l *loader) readCard(v *jsontree.Value) Domain {
	if v.Kind() != jsontree.Object {
		if v.Kind() == jsontree.Array || v.Kind() == jsontree.String && unquoted(v, jsontree.Number) == "" {
			l.errorAt(v, `"card" must be a number, {"min": …, "max": …} or {"values": […]}`, "")
		} else if n, ok := l.whole(v, MaxCardinality); ok {
			return Domain{Min: expr.Int(n), Max: expr.Int(n), Step: expr.Int(1)}
		}
		return exactlyOne
	}
	f, errors := l.object(v, cardKeys), l.errors
	var d Domain
	var of expr.Type
	if l.form(v, f, "values", "min", "max", "step") == "values" {
		d, of = l.readListed(f.get("values"))
	} else {
		d, of = l.readRange(v, f)
	}
	l.checkCard(v, &d, of)
	if l.errors > errors || of == expr.Unknown {
		return exactlyOne
	}
	l.readDefault(f.get("default"), &d, of)
	return d
}

func (l *loader) checkCard(v *jsontree.Value, d *Domain, of expr.Type) {
	whole := of != expr.String && d.Min.Sign() >= 0 && d.Min.IsInt() && d.Step.IsInt()
	for i := range d.Options {
		whole = whole && d.Options[i].Value.Number.IsInt()
	}
	if !whole {
		l.errorAt(v, "a cardinality takes whole numbers, 0 or more, without quotes", "")
	} else if d.Max.Compare(expr.Int(MaxCardinality)) > 0 {
		l.errorAt(v, `"card" is above the limit of `+text.Count(MaxCardinality), "")
	}
}
