package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// owners passes over the constraints in order, which is that of their dependencies.
type owners struct {
	*Tree
	constraints []constraint
	// functions holds the definitions that are no reification.
	functions map[flat.Var]flat.Body
	// sums holds the value of each variable that adds up several parts.
	sums map[flat.Var]form
	// reader notes each variable that it meets in seen.
	reader renamer
	seen   []flat.Var
}

// assignOwners gives each defined variable to the part of its inputs, and returns the
// constraints that are not the schedule's.
func (t *Tree) assignOwners(constraints []flat.Constraint) []constraint {
	o := &owners{Tree: t, functions: map[flat.Var]flat.Body{}, sums: map[flat.Var]form{}}
	see := func(v flat.Var) flat.Var {
		if t.variables[v].size() > 1 {
			o.seen = append(o.seen, v)
		}
		return v
	}
	o.reader = renamer{variable: see, literal: func(l flat.Lit) flat.Lit { see(l.Var); return l }, shared: map[any]int64{}}
	for _, c := range constraints {
		defines := o.definedBy(c)
		if linear, isLinear := c.Body.(flat.Linear); isLinear {
			shorter := o.inlined(linear)
			isNew := func(term flat.Term) bool { return int(term.Var) >= t.original }
			if c.Body = shorter; defines != flat.Zero && len(c.Guard) == 0 && len(shorter.Terms) < len(linear.Terms) && !slices.ContainsFunc(shorter.Terms, isNew) {
				t.Shortcuts = append(t.Shortcuts, shorter)
			}
		}
		o.add(c, defines)
	}
	return o.constraints
}

// definedBy guesses which variable a constraint defines: a function's result, the newest
// variable of an equation, or the literal that a reification starts with.
func (o *owners) definedBy(c flat.Constraint) (v flat.Var) {
	if c.Origin != flat.Definition {
		return flat.Zero
	}
	switch b := c.Body.(type) {
	case flat.Clause:
		if len(b) > 0 {
			v = b[0].Var
		}
	case flat.Linear:
		for _, term := range b.Terms {
			v = max(v, term.Var)
		}
	case flat.Maximum:
		v = b.Result.Var
	case flat.Table:
		v = slices.Max(b.Columns)
	default:
		v = flat.Result(b)
	}
	if len(c.Guard) > 0 {
		v = c.Guard[0].Var
	}
	if known := &o.variables[v]; known.decision || known.size() == 1 || o.functions[v] != nil {
		return flat.Zero
	}
	return v
}

func (o *owners) add(c flat.Constraint, defines flat.Var) {
	o.seen, o.reader.key = nil, o.reader.key[:0]
	if o.reader.constraint(c).Body == nil {
		return
	}
	slices.Sort(o.seen)
	reads := slices.DeleteFunc(slices.Compact(o.seen), func(v flat.Var) bool { return v == defines })
	isScheduled := func(v flat.Var) bool { return o.variables[v].scheduled }
	_, isClause := c.Body.(flat.Clause)
	isFunction := defines != flat.Zero && !isClause && len(c.Guard) == 0
	// A price may well be a function of a duration, which is then free within its bounds.
	if defines != flat.Zero && isScheduled(defines) || !isFunction && slices.ContainsFunc(reads, isScheduled) {
		return
	}
	o.constraints = append(o.constraints, constraint{c, defines, reads})
	if defines == flat.Zero {
		return
	}
	home, forked := o.home(defines, reads)
	known := &o.variables[defines]
	known.owner = home
	known.collective = known.collective || forked ||
		slices.ContainsFunc(reads, func(v flat.Var) bool { return o.variables[v].collective && o.variables[v].owner == home })
	if isFunction {
		o.functions[defines] = c.Body
		if equation, isLinear := c.Body.(flat.Linear); isLinear && forked {
			o.noteSum(defines, equation)
		}
	}
}

// home returns the deepest owner of the variables, if all others are above it.
// Otherwise they fork, and it returns the part where they do.
func (t *Tree) home(first flat.Var, others []flat.Var) (home *part, forked bool) {
	home = t.variables[first].owner
	for _, v := range others {
		switch owner := t.variables[v].owner; {
		case owner.contains(home):
		case !home.contains(owner):
			for forked = true; !home.contains(owner); {
				home = home.parent
			}
		case !forked:
			home = owner
		}
	}
	return home, forked
}
