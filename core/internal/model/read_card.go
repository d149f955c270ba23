package model

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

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
