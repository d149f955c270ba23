package model

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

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

func (l *loader) readOptions(list *jsontree.Value) (Domain, expr.Type) {
	d, errors := Domain{positions: map[expr.Value]int{}}, l.errors
	for _, item := range l.list(list) {
		if option, v := l.readOption(item); v != nil && l.fits(&d, option.Value, v) {
			d.add(option)
		}
	}
	if d.Options == nil && l.errors == errors {
		l.errorAt(list, describe(list)+` is empty, so there is no value`, "")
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
		option.SKU, _ = l.string(f.get("sku"))
		option.Image = l.image(f.get("image"))
		for _, member := range l.members(f.get("attributes")) {
			if isExtension(member.Key) && (member.Kind() >= jsontree.Array || member.Kind() == jsontree.Null) {
				continue
			}
			if value, ok := l.scalar(member); ok {
				option.Attributes = append(option.Attributes, Attribute{l.spell(member.Key), value})
				l.noteAwkward(member.Key)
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
