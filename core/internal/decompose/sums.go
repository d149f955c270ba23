package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// sum stands in a part's constraints for terms that belong to the parts below it.
// Each contribution is counted from its least value, so none is negative, and a limit
// on the whole is one on every partial sum.
type sum struct {
	// total is the sum of the contributions.
	total flat.Var
	// least is the value of the terms where total is 0.
	least         int64
	contributions map[*part]flat.Affine
}

// cutter separates the parts at their sums. Proportional terms share a sum or a variable.
type cutter struct {
	*Tree
	constraints []constraint
	sums        map[string]*sum
	defined     map[string]flat.Var
}

// cutSums returns constraints that each read only one part and those above it. Of those
// that fork, it rewrites the linear ones, and leaves out the rest.
func (t *Tree) cutSums(constraints []constraint) []constraint {
	c := &cutter{Tree: t, sums: map[string]*sum{}, defined: map[string]flat.Var{}}
	undefined := map[flat.Var]bool{}
	for _, whole := range constraints {
		home, forked := t.home(whole.defines, whole.reads)
		isBelow := func(v flat.Var) bool { return t.variables[v].size() > 1 && !t.variables[v].owner.contains(home) }
		linear, isLinear := whole.Body.(flat.Linear)
		switch {
		case !forked:
			c.constraints = append(c.constraints, whole)
		case !isLinear || isBelow(whole.defines) || slices.ContainsFunc(whole.Guard, func(l flat.Lit) bool { return isBelow(l.Var) }):
			undefined[whole.defines] = whole.defines != flat.Zero
		case t.magnitude(form{linear.Terms, linear.Constant}) < 2*safeMagnitude:
			c.cut(whole, linear, home, isBelow)
		}
	}
	// The rest of a definition would only tie the parts to a variable that says nothing.
	return slices.DeleteFunc(c.constraints, func(rest constraint) bool { return undefined[rest.defines] })
}

func (c *cutter) cut(whole constraint, linear flat.Linear, home *part, isBelow func(flat.Var) bool) {
	terms := merged(slices.Clone(linear.Terms))
	below := slices.DeleteFunc(slices.Clone(terms), func(t flat.Term) bool { return !isBelow(t.Var) })
	linear.Terms = slices.DeleteFunc(terms, func(t flat.Term) bool { return isBelow(t.Var) })
	whole.reads = slices.DeleteFunc(whole.reads, isBelow)
	if len(below) > 0 {
		factor, id := factorOut(below)
		id = id.ints(int64(home.depth))
		if c.sums[string(id)] == nil {
			c.sums[string(id)] = c.newSum(home, below)
		}
		s := c.sums[string(id)]
		linear.Terms = append(linear.Terms, flat.Term{Coefficient: factor, Var: s.total})
		linear.Constant -= factor * s.least
		whole.reads = append(whole.reads, s.total)
	}
	whole.Body = linear
	c.constraints = append(c.constraints, whole)
}

// factorOut divides terms by their common factor, which has the sign of the first.
// It returns that, and a key for what is left.
func factorOut(terms []flat.Term) (factor int64, id key) {
	for _, term := range terms {
		for rest := max(term.Coefficient, -term.Coefficient); rest != 0; {
			factor, rest = rest, factor%rest
		}
	}
	if terms[0].Coefficient < 0 {
		factor = -factor
	}
	for i := range terms {
		terms[i].Coefficient /= factor
		id = id.ints(terms[i].Coefficient, int64(terms[i].Var))
	}
	return factor, id
}

func (c *cutter) newSum(home *part, terms []flat.Term) *sum {
	whole := c.bounds(form{terms: terms})
	s := &sum{total: c.newVar(interval{0, whole.high - whole.low}, home), least: whole.low, contributions: map[*part]flat.Affine{}}
	c.variables[s.total].collective, home.sums = true, append(home.sums, s)
	var owners []*part
	owned := map[*part][]flat.Term{}
	for _, term := range terms {
		owner := c.variables[term.Var].owner
		if owned[owner] == nil {
			owners = append(owners, owner)
		}
		owned[owner] = append(owned[owner], term)
	}
	for _, owner := range owners {
		least := c.bounds(form{terms: owned[owner]}).low
		contribution := c.single(owner, owned[owner])
		contribution.Offset = -least
		s.contributions[owner] = contribution
		c.variables[s.total].inputs = append(c.variables[s.total].inputs, contribution.Var)
	}
	return s
}

// single returns some terms of one part as a multiple of one variable.
func (c *cutter) single(owner *part, terms []flat.Term) flat.Affine {
	factor, id := factorOut(terms)
	if len(terms) == 1 {
		return flat.Affine{Coefficient: factor, Var: terms[0].Var}
	}
	v, found := c.defined[string(id)]
	if !found {
		v = c.newVar(c.bounds(form{terms: terms}), owner)
		definition := constraint{defines: v}
		for _, term := range terms {
			definition.reads = append(definition.reads, term.Var)
		}
		definition.Body = flat.Linear{Terms: append(terms, flat.Term{Coefficient: -1, Var: v}), Relation: flat.Equal}
		c.constraints, c.defined[string(id)] = append(c.constraints, definition), v
	}
	return flat.Affine{Coefficient: factor, Var: v}
}
