package configure

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// addAuxiliaries adds the slots that stand for no value of an instance.
func (p *problem) addAuxiliaries(space *search.Space, engine *lower.Engine) {
	add := func(e entry, v search.Variable) int {
		v.Role = search.Dependent
		p.entries, space.Variables = append(p.entries, e), append(space.Variables, v)
		return len(p.entries) - 1
	}
	mark := func(path string, holds flat.Lit) int {
		return add(entry{Entry: &paths.Entry{Path: path, Kind: paths.Derived, Task: -1}}, search.Variable{Present: holds, Task: -1})
	}
	// A choice of the start picks the problem, and limits nothing within it.
	p.start = mark(protocol.TotalStart, flat.True)
	for _, recommendation := range p.unrolled.Recommendations {
		p.recommendations = append(p.recommendations, mark("", recommendation.Kept))
	}
	for i := range p.unrolled.Entries {
		e, v := p.entries[i], space.Variables[i]
		switch {
		case e.Declared != nil && e.Declared.When != nil:
			v.Present = e.Applies
			applying := add(e, v)
			p.entries[i].applying = applying
		case e.Kind == paths.Start && p.model.Calendar != nil:
			// Whether the task takes time may depend on the start, and the slots must not.
			v.Var = startMoment(space.Problem, space.Problem.Tasks[e.Task], engine)
			dated := add(e, v)
			p.entries[i].dated = dated
		}
	}
}

// startMoment returns a variable that rises with the date of a task's start. A time t has
// two moments: 2t is when the work after it begins, and 2t - 1 when the work before it
// ends, which dates a task of no duration. One that always takes time needs only t.
func startMoment(problem *flat.Problem, task flat.Task, engine *lower.Engine) flat.Var {
	milestone := flat.Lit{Var: task.Duration, Relation: flat.AtMost}
	if problem.Variables[task.Duration].Min > 0 || engine.Refutes(task.Present, milestone) {
		return task.Start
	}
	moment := problem.NewVar("", 0, 2*problem.Variables[task.Start].Max)
	before := func(n int64) flat.Linear {
		return flat.Linear{Terms: []flat.Term{{Coefficient: 2, Var: task.Start}, {Coefficient: -1, Var: moment}}, Relation: flat.Equal, Constant: n}
	}
	atZero := flat.Lit{Var: task.Start, Relation: flat.AtMost}
	problem.Post(flat.Definition, before(0), milestone.Not())
	problem.Post(flat.Definition, before(0), atZero)
	problem.Post(flat.Definition, before(1), milestone, atZero.Not())
	return moment
}

// interchangeable counts a limit on an auxiliary slot as one on its path.
func (p *problem) interchangeable(pinned map[flat.Var]bool) (pairs []search.Siblings) {
	for i := range p.unrolled.Entries {
		if e := &p.entries[i]; pinned[p.searcher.Slots[e.dated].Var] {
			pinned[e.Var] = true
		}
	}
	for _, pair := range p.unrolled.Interchangeable(pinned) {
		pairs = append(pairs, search.Siblings(pair))
	}
	return pairs
}
