package encode

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// coding numbers the values of a domain, for all of its instances.
type coding struct {
	// entry holds what all entries of the domain have in common.
	entry paths.Entry
	// options and table are by code, and nil for a range.
	options    []*model.Option
	table      []expr.Value
	attributes map[string][]expr.Value
}

func (e *encoder) coding(d *model.Domain) *coding {
	c := e.codings[d]
	if c == nil {
		c = e.newCoding(d)
		e.codings[d] = c
	}
	return c
}

func (e *encoder) newCoding(d *model.Domain) *coding {
	c := &coding{}
	if d.Options != nil {
		c.list(d.Options)
	} else {
		// Where it can, the code is the value itself, or a multiple of it.
		c.entry.Stride, c.entry.Base = d.Step, d.Min.Mod(d.Step)
		c.entry.Low = e.whole(d.Min.Sub(c.entry.Base).Div(d.Step))
		c.entry.High = e.whole(d.Max.Sub(c.entry.Base).Div(d.Step))
		e.checkReportable(&c.entry)
	}
	if d.Default.Type != expr.Unknown {
		if code, ok := c.entry.Code(d.Default.Protocol()); ok {
			c.entry.Default = &code
		}
	}
	return c
}

// checkReportable refuses a range in which working out a value could overflow.
func (e *encoder) checkReportable(entry *paths.Entry) {
	unit := expr.Int(e.valid(entry.Stride.GCD(entry.Base)).Denominator())
	farthest := expr.Int(max(entry.High, -entry.Low))
	e.valid(entry.Stride.Mul(unit).Mul(farthest).Add(entry.Base.Abs().Mul(unit)))
}

func (c *coding) list(options []model.Option) {
	for i := range options {
		c.options = append(c.options, &options[i])
	}
	sort.SliceStable(c.options, func(i, j int) bool { return c.options[i].Value.Number.Compare(c.options[j].Value.Number) < 0 })
	for _, option := range c.options {
		c.table = append(c.table, option.Value)
	}
	c.entry.Values, c.entry.High = reported(c.table), int64(len(options)-1)
}

func reported(table []expr.Value) []protocol.Value {
	values := make([]protocol.Value, len(table))
	for i, v := range table {
		values[i] = v.Protocol()
	}
	return values
}

func (c *coding) attribute(name string) []expr.Value {
	if c.attributes == nil {
		c.attributes = map[string][]expr.Value{}
	}
	if c.attributes[name] == nil {
		for _, option := range c.options {
			c.attributes[name] = append(c.attributes[name], option.Attribute(name))
		}
	}
	return c.attributes[name]
}

// firstFrom returns the first code of a cardinality that stands for n or more.
func (c *coding) firstFrom(n int) int64 {
	code, _ := c.entry.Between(protocol.Int(int64(n)), protocol.Value{})
	return code
}

// countCoding is coding for the cardinality of an edge or an activity, which is 0
// while its "when" is false, whatever its "card".
func (e *encoder) countCoding(card *model.Domain, when *model.Formula) *coding {
	if e.codings[card] != nil || when == nil || card.Least() == 0 {
		return e.coding(card)
	}
	widened := model.Domain{Max: card.Max, Step: card.Step, Default: card.Default}
	switch {
	case card.Options != nil:
		widened.Options = append([]model.Option{{Value: expr.NumberValue(expr.Int(0))}}, card.Options...)
	case card.Min != card.Step:
		widened.Options = []model.Option{{Value: expr.NumberValue(expr.Int(0))}}
		for n := card.Min; n.Compare(card.Max) <= 0; n = n.Add(card.Step) {
			widened.Options = append(widened.Options, model.Option{Value: expr.NumberValue(n)})
		}
	}
	e.codings[card] = e.newCoding(&widened)
	return e.codings[card]
}
