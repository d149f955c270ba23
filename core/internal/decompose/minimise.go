package decompose

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// Beyond is greater than any value.
const Beyond = solver.Unlimited

// minimum is what is known of the least value of a term: none is below bound, and
// solution, unless it is nil, has value.
type minimum struct {
	bound, value int64
	solution     []int64
}

// minimise closes in on the least value of a term in a part's problem. If it stops the
// evaluation first, the next call goes on from there.
func (e *evaluation) minimise(k *kind, assumptions []solver.Lit, term solver.Term) *minimum {
	id := key(nil).ints(k.id, int64(term.View), term.Offset).literals(assumptions)
	m := e.cache.minima[string(id)]
	if m == nil {
		m = &minimum{bound: -Beyond, value: Beyond}
	}
	before := e.work
	if m.bound < m.value && e.propagates(k, assumptions) {
		m.bound = max(m.bound, k.engine.Min(term))
		e.descend(k, assumptions, term, m)
	} else if !e.stopped && m.solution == nil {
		m.bound = Beyond
	}
	const worthKeeping = 5000
	if e.work-before > worthKeeping {
		e.cache.minima[string(id)] = m
		e.cache.size += entrySize + len(k.problem.Variables)
	}
	return m
}

// descend asks for any solution, then for one at the bound, and then for ever better
// ones, in strides that grow while they succeed.
func (e *evaluation) descend(k *kind, assumptions []solver.Lit, term solver.Term, m *minimum) {
	guide := solver.Guide{Steps: make([]solver.Step, len(k.decisions))}
	for i, v := range k.decisions {
		guide.Steps[i] = solver.Step{Term: k.engine.Term(v), Target: solver.Lowest}
	}
	for stride := int64(1); m.bound < m.value && !e.stopped; {
		target, asked := int64(Beyond-1), assumptions
		if m.solution != nil {
			target = m.value - max(min(stride, (m.value-m.bound+1)/2), 1)
			asked = with(assumptions, term.AtMost(target))
		}
		before, last := k.engine.Work(), m.value
		switch k.engine.Solve(solver.Query{Assumptions: asked, Guide: guide, Work: e.until - e.work}) {
		case solver.Satisfied:
			m.value, m.solution = k.engine.Min(term), k.solution()
			stride = 2 * min(last-m.value, m.value-m.bound)
		case solver.Refuted:
			m.bound, stride = target+1, stride/4
		case solver.Unknown:
			e.stopped = true
		}
		e.spend(k.engine.Work() - before)
	}
}

func (k *kind) solution() []int64 {
	values := make([]int64, len(k.problem.Variables))
	for v := range values {
		values[v] = k.engine.Min(k.engine.Term(flat.Var(v)))
	}
	return values
}
