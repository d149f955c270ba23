package model

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// Domain holds the values of a variable or a cardinality: those of Options or,
// where that is nil, the numbers from Min to Max that advance by Step.
type Domain struct {
	// Options are in written order. Those of a Boolean are false and true.
	Options []Option
	// Min and Max are the least and the greatest value, of listed numbers too.
	Min, Max, Step expr.Number
	// Default is in the domain, or unset.
	Default expr.Value

	// positions indexes Options by normalised value.
	positions map[expr.Value]int
}

// Option is a listed value. Its Name is empty, and it has a Source only if it
// is written as an object.
type Option struct {
	Named
	Value expr.Value
	// Attributes are in written order. One that an expression reads is in every option.
	Attributes []Attribute
	// SKU is an article number, and Image an address. Either may be empty.
	SKU, Image string
}

// Attribute is a constant that goes with a listed value.
type Attribute struct {
	Name  string
	Value expr.Value
}

// Attribute returns the value of an attribute, which is unset if there is none.
// The article number counts as one, by the name "sku".
func (o *Option) Attribute(name string) expr.Value {
	for _, attribute := range o.Attributes {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	if name == "sku" && o.SKU != "" {
		return expr.StringValue(o.SKU)
	}
	return expr.Value{}
}

// Option returns the listed option that has the value, or nil.
func (d *Domain) Option(value expr.Value) *Option {
	if at, ok := d.positions[normalized(value)]; ok {
		return &d.Options[at]
	}
	return nil
}

// Contains reports whether the domain has the value. Here true is not 1.
func (d *Domain) Contains(value expr.Value) bool {
	if d.Options != nil {
		return d.Option(value) != nil
	}
	n := value.Number
	return value.Type == expr.Numeric && n.Valid() && n.Compare(d.Min) >= 0 && n.Compare(d.Max) <= 0 &&
		n.Sub(d.Min).Div(d.Step).IsInt()
}

// Fallback returns the default, or else the first listed value or the lowest of a range.
func (d *Domain) Fallback() expr.Value {
	switch {
	case d.Default.Type != expr.Unknown:
		return d.Default
	case d.Options != nil:
		return d.Options[0].Value
	default:
		return expr.NumberValue(d.Min)
	}
}

// Least returns the lowest value of a cardinality.
func (d *Domain) Least() int { return int(d.Min.Numerator()) }

// Most returns the highest value of a cardinality. Paths number the children
// where it is above 1.
func (d *Domain) Most() int { return int(d.Max.Numerator()) }

func normalized(value expr.Value) expr.Value {
	value.Text = text.Normalize(value.Text)
	return value
}

// Spelling returns a string value as the model spells it, if it differs from
// one of the model's only in Unicode normalisation.
func (m *Model) Spelling(s string) string {
	if spelling, ok := m.spellings[text.Normalize(s)]; ok {
		return spelling
	}
	return s
}
