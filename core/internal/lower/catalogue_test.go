package lower

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// catalogue makes a problem in which all but the first few variables are defined by earlier
// ones, so that brute force need not range over prices.
type catalogue struct {
	generator
	digits  int
	choices int
	// definitions give the value of each defined variable in turn.
	definitions []func(assignment) int64
}

func (c *catalogue) price() int64 {
	scale := int64(math.Pow10(c.IntN(c.digits + 1)))
	return c.between(-scale, 3*scale)
}

func (c *catalogue) choice() flat.Var { return flat.Var(1 + c.IntN(c.choices)) }

func (c *catalogue) define(low, high int64, value func(assignment) int64) flat.Var {
	c.definitions = append(c.definitions, value)
	return c.NewVar("", low, high)
}

// attribute is an element whose options are prices, or multiples of a variable.
func (c *catalogue) attribute(index, of flat.Var) flat.Var {
	element := flat.Element{Index: index}
	low, high := int64(math.MaxInt64), int64(math.MinInt64)
	for range c.Variables[index].Max + 1 {
		option := flat.Affine{Coefficient: c.between(-2, 3), Var: of, Offset: c.price()}
		least, greatest := c.Bounds(option)
		element.Options, low, high = append(element.Options, option), min(low, least), max(high, greatest)
	}
	element.Result = c.define(low, high, func(a assignment) int64 { return a.value(element.Options[a[index]]) })
	c.Post(flat.Definition, element)
	return element.Result
}

func (c *catalogue) indicator() flat.Var {
	lit := c.lit()
	b := flat.Lit{Value: 1, Var: c.define(0, 1, func(a assignment) int64 {
		if a.holds(lit) {
			return 1
		}
		return 0
	})}
	c.Post(flat.Definition, flat.Clause{b.Not(), lit})
	c.Post(flat.Definition, flat.Clause{b, lit.Not()})
	return b.Var
}

func (c *catalogue) product(x, y flat.Var) flat.Var {
	a, b := c.Variables[x], c.Variables[y]
	corners := []int64{a.Min * b.Min, a.Min * b.Max, a.Max * b.Min, a.Max * b.Max}
	result := c.define(slices.Min(corners), slices.Max(corners), func(a assignment) int64 { return a[x] * a[y] })
	c.Post(flat.Definition, flat.Product{Result: result, Left: flat.Of(x), Right: flat.Of(y)})
	return result
}

func (c *catalogue) quotient(x flat.Var) flat.Var {
	by := c.between(2, 100)
	result := c.define(floorDivide(c.Variables[x].Min, by), floorDivide(c.Variables[x].Max, by),
		func(a assignment) int64 { return floorDivide(a[x], by) })
	c.Post(flat.Definition, flat.Quotient{Result: result, Dividend: flat.Of(x), Divisor: flat.Constant(by)})
	return result
}

func (c *catalogue) total(variables ...flat.Var) flat.Var {
	var terms []flat.Term
	var low, high int64
	for _, v := range variables {
		coefficient := []int64{1, 1, 1, 2, -1, -3}[c.IntN(6)]
		least, greatest := c.Bounds(flat.Affine{Coefficient: coefficient, Var: v})
		terms, low, high = append(terms, flat.Term{Coefficient: coefficient, Var: v}), low+least, high+greatest
	}
	result := c.define(low, high, func(a assignment) (sum int64) {
		for _, term := range terms {
			sum += term.Coefficient * a[term.Var]
		}
		return sum
	})
	c.Post(flat.Definition, flat.Linear{Terms: append(slices.Clone(terms), flat.Term{Coefficient: -1, Var: result}), Relation: flat.Equal})
	return result
}

// part returns something that depends on a choice, and often on more.
func (c *catalogue) part(choice flat.Var) flat.Var {
	own := c.attribute(choice, flat.Zero)
	switch c.IntN(8) {
	case 0:
		return c.attribute(c.choice(), own)
	case 1:
		return c.attribute(c.indicator(), c.total(own, c.old()))
	case 2:
		return c.product(c.total(own, c.old()), c.choice())
	case 3:
		return c.quotient(c.total(own, c.old()))
	case 4:
		return c.indicator()
	default:
		return own
	}
}

// completed returns every assignment of the choices, with what follows from it.
func (c *catalogue) completed() (all []assignment) {
	for values := range assignments(&flat.Problem{Variables: c.Variables[:1+c.choices]}) {
		values = slices.Clone(values)
		for _, definition := range c.definitions {
			values = append(values, definition(values))
		}
		all = append(all, values)
	}
	return all
}

// newCatalogue has three totals, of which the rules limit two to what some assignment has.
func newCatalogue(seed uint64) (c *catalogue, totals []flat.Var, solutions []assignment) {
	c = &catalogue{generator: generator{flat.New(), rand.New(rand.NewPCG(seed, 5))}, digits: int(seed % 11), choices: 5}
	for range c.choices {
		c.NewVar("", 0, c.between(1, 3))
	}
	for range 3 {
		var parts []flat.Var
		for choice := range flat.Var(c.choices) {
			parts = append(parts, c.part(1+choice))
		}
		totals = append(totals, c.total(parts...))
		c.Variables[len(c.Variables)-1].Name = "total"
	}
	all := c.completed()
	for _, total := range totals[1:] {
		limit := flat.Linear{Terms: []flat.Term{{Coefficient: 1, Var: total}}, Relation: flat.Relation(c.IntN(2)), Constant: all[c.IntN(len(all))][total]}
		c.Post(1, limit, c.guard()...)
	}
	c.Post(1, flat.Clause{c.lit(), c.lit(), c.lit()})
	return c, totals, slices.DeleteFunc(all, func(a assignment) bool { return !a.satisfies(c.Problem, true) })
}
