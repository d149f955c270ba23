package order

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/model"
)

const (
	// maxBytes bounds the text of an order.
	maxBytes = 8 << 20
	// cyclicValues bounds the values in an order of a model with a cycle, whose end
	// only a solver knows.
	cyclicValues = 100_000
)

// oversize says why a text is larger than any order of a model, if it is. Asking
// first keeps a hostile order from costing much more than an honest one.
func oversize(m *model.Model, text []byte) string {
	if len(text) > maxBytes {
		return "an order may have at most " + strconv.Itoa(maxBytes>>20) + " MiB"
	}
	if most := mostValues(m); hasMoreValues(text, most) {
		return "an order of this model may have at most " + strconv.Itoa(most) + " values"
	}
	return ""
}

// hasMoreValues counts the commas and opening brackets outside strings.
func hasMoreValues(text []byte, most int) bool {
	quoted := false
	for at := 0; at < len(text) && most >= 0; at++ {
		switch c := text[at]; {
		case c == '\\':
			at++
		case c == '"':
			quoted = !quoted
		case !quoted && (c == ',' || c == '[' || c == '{'):
			most--
		}
	}
	return most < 0
}

func mostValues(m *model.Model) int {
	// An entry is a path with its choice, a line, a charge or a booking. The spare
	// values are for the order's own keys, and let a few strays be named.
	const valuesPerEntry, spare = 8, 1000
	c := census{nodes: map[*model.Node]int64{}}
	c.product = c.node(m.Root)
	entries := c.product + c.activity(&m.Process.Activity) + int64(len(m.Charges)+len(m.Process.Resources))
	most := spare + valuesPerEntry*int(min(entries, maxBytes))
	if c.cyclic {
		return max(most, cyclicValues)
	}
	return most
}

// census bounds the entries that a part or an activity brings, with all below it.
// It counts no further than an order has bytes.
type census struct {
	nodes   map[*model.Node]int64
	product int64
	cyclic  bool
}

func (c *census) node(node *model.Node) int64 {
	entries, known := c.nodes[node]
	if known {
		return entries
	}
	c.nodes[node] = 0 // A cycle is gone round once.
	entries = int64(1 + len(node.Variables))
	for _, edge := range node.Edges {
		c.cyclic = c.cyclic || edge.Cyclic
		entries = min(entries+1+int64(edge.Card.Most())*c.node(edge.To), maxBytes)
	}
	c.nodes[node] = entries
	return entries
}

func (c *census) activity(activity *model.Activity) int64 {
	// It has three times and a line, and an effect begins and ends a booking.
	entries := int64(4 + len(activity.Variables) + 2*len(activity.Effects))
	for _, inner := range activity.Activities {
		instances := c.product
		if inner.ForEach == nil {
			instances = int64(inner.Card.Most())
		}
		entries = min(entries+1+instances*c.activity(inner), maxBytes)
	}
	return entries
}
