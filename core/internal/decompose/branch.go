package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// branch is a part's problem with values for its shared variables.
type branch struct {
	assumptions []solver.Lit
	// bounds holds what propagation made of each variable.
	bounds []interval
}

// A shared variable stays a range where its values would make more branches than this.
const maxBranches = 128

func (e *evaluation) engineOf(k *kind) *lower.Engine {
	if k.engine == nil {
		k.engine = lower.New(k.problem)
		k.engine.Interrupt, k.engine.NoRelaxation = e.Interrupt, true
		k.engine.Sync()
		e.spend(500 * int64(len(k.problem.Constraints)))
	}
	return k.engine
}

// assumptions returns the present bounds of a part's variables, and of those that it reads.
func (e *evaluation) assumptions(p *part) (assumptions []solver.Lit) {
	engine := e.engineOf(p.kind)
	for index, from := range p.sources {
		bounds, declared := e.box[from.Var], &p.problem.Variables[index]
		if from.isTest {
			bounds = truthOf(from.Lit, bounds)
		}
		if bounds.low > declared.Min {
			assumptions = append(assumptions, engine.Term(flat.Var(index)).AtLeast(bounds.low))
		}
		if bounds.high < declared.Max {
			assumptions = append(assumptions, engine.Term(flat.Var(index)).AtMost(bounds.high))
		}
	}
	e.work += 4 * int64(len(p.sources))
	return assumptions
}

// truthOf returns the values, of 0 and 1, that x >= n or x = n takes over a range of x.
func truthOf(l flat.Lit, x interval) interval {
	switch {
	case x.high < l.Value || l.Relation == flat.Equal && x.low > l.Value:
		return interval{0, 0}
	case l.Holds(x.low) && l.Holds(x.high):
		return interval{1, 1}
	}
	return interval{0, 1}
}

func (k key) literals(literals []solver.Lit) key {
	for _, lit := range literals {
		k = k.ints(int64(lit.View), lit.Bound)
	}
	return k.ints(-1)
}

func with(assumptions []solver.Lit, more ...solver.Lit) []solver.Lit {
	return append(slices.Clip(assumptions), more...)
}

// propagates reports whether propagation leaves a solution possible. It stops the
// evaluation if it cannot tell.
func (e *evaluation) propagates(k *kind, assumptions []solver.Lit) bool {
	before := k.engine.Work()
	outcome := k.engine.Propagate(assumptions)
	e.stopped = e.stopped || outcome == solver.Unknown
	return e.spend(k.engine.Work()-before) && outcome == solver.Satisfied
}

// branches returns branches that cover every solution of a part's problem.
func (e *evaluation) branches(p *part, assumptions []solver.Lit) []*branch {
	id := key(nil).ints(p.id).literals(assumptions)
	branches, found := e.cache.branches[string(id)]
	if !found {
		if branches = e.split(nil, p.kind, assumptions, p.shared, maxBranches); !e.stopped {
			e.cache.branches[string(id)] = branches
			e.cache.size += len(branches) * (entrySize + 2*len(p.sources))
		}
	}
	return branches
}

func (e *evaluation) split(branches []*branch, k *kind, assumptions []solver.Lit, shared []flat.Var, room int64) []*branch {
	if !e.propagates(k, assumptions) {
		return branches
	}
	for i, v := range shared {
		if values := k.bounds(v); values.size() > 1 && values.size() <= room {
			for term, value := k.engine.Term(v), values.low; value <= values.high; value++ {
				branches = e.split(branches, k, with(assumptions, term.AtLeast(value), term.AtMost(value)), shared[i+1:], room/values.size())
			}
			return branches
		}
	}
	b := &branch{assumptions, make([]interval, len(k.problem.Variables))}
	for v := range b.bounds {
		b.bounds[v] = k.bounds(flat.Var(v))
	}
	return append(branches, b)
}

// bounds returns those of a variable where the engine last stopped.
func (k *kind) bounds(v flat.Var) interval {
	term := k.engine.Term(v)
	return interval{k.engine.Min(term), k.engine.Max(term)}
}
