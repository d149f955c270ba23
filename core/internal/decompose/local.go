package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
)

// local ties a part to its own problem.
type local struct {
	*kind
	// sources holds, for each variable of that problem, what it stands for.
	sources []source
	indexOf map[source]flat.Var
}

// source is a variable of the tree or, if isTest, whether a literal holds. Like parts
// differ in the literal that says that they exist, and in nothing that they make of it.
type source struct {
	flat.Lit
	isTest bool
}

func (l *local) index(v flat.Var) flat.Var { return l.indexOf[source{Lit: flat.Lit{Var: v}}] }

// kind is the problem of some parts that are alike.
type kind struct {
	id      int64
	problem *flat.Problem
	// decisions are branched on in a search, and shared before the parts below are solved.
	decisions, shared []flat.Var
	// engine is made when first needed.
	engine *lower.Engine
}

// localise gives each part its problem.
func (t *Tree) localise() {
	own := map[*part][]flat.Var{}
	for v := range t.variables {
		if known := &t.variables[v]; known.kept {
			own[known.owner] = append(own[known.owner], flat.Var(v))
		}
	}
	kinds, data := map[string]*kind{}, map[any]int64{}
	for _, p := range slices.Backward(t.parts) { // A part's exports are known after those below it.
		p.sums = slices.DeleteFunc(p.sums, func(s *sum) bool { return !t.variables[s.total].kept })
		id := t.writeProblem(p, own[p], data)
		if known := kinds[string(id)]; known != nil {
			p.kind = known
		} else {
			p.id, kinds[string(id)] = int64(len(kinds)), p.kind
		}
		p.constraints = nil
	}
}

// writeProblem returns a key that only parts with the same problem have.
func (t *Tree) writeProblem(p *part, own []flat.Var, data map[any]int64) key {
	p.local = local{kind: &kind{problem: flat.New()}, sources: make([]source, 1), indexOf: map[source]flat.Var{{}: flat.Zero}}
	r := &renamer{shared: data}
	r.variable = func(v flat.Var) flat.Var { return t.localVar(p, source{Lit: flat.Lit{Var: v}}) }
	r.literal = func(l flat.Lit) flat.Lit {
		if known := &t.variables[l.Var]; known.owner != p && known.size() > 1 {
			return t.localTest(p, l)
		}
		return flat.Lit{Var: r.variable(l.Var), Relation: l.Relation, Value: l.Value}
	}
	for _, v := range own {
		if index := r.variable(v); t.variables[v].decision {
			p.decisions = append(p.decisions, index)
		}
	}
	for _, c := range p.constraints {
		p.problem.Constraints = append(p.problem.Constraints, r.constraint(c.Constraint))
	}
	visited := map[flat.Var]bool{}
	for _, v := range p.exports {
		t.share(p, v, visited)
	}
	slices.Sort(p.shared)
	for _, list := range [][]flat.Var{p.decisions, p.shared} {
		r.write(-1)
		for _, index := range list {
			r.write(int64(index))
		}
	}
	r.write(-1)
	for _, declared := range p.problem.Variables {
		r.write(declared.Min, declared.Max)
	}
	return r.key
}

func (t *Tree) localVar(p *part, from source) flat.Var {
	if index, found := p.indexOf[from]; found {
		return index
	}
	known := &t.variables[from.Var]
	bounds := known.interval
	if from.isTest {
		bounds = interval{0, 1}
	}
	if known.owner != p && known.size() > 1 && !slices.Contains(known.owner.exports, from.Var) {
		known.owner.exports = append(known.owner.exports, from.Var)
	}
	p.sources, p.indexOf[from] = append(p.sources, from), p.problem.NewVar("", bounds.low, bounds.high)
	return p.indexOf[from]
}

// localTest gives a literal and its opposite the same Boolean.
func (t *Tree) localTest(p *part, l flat.Lit) flat.Lit {
	if l.Relation == flat.AtMost || l.Relation == flat.NotEqual {
		return t.localTest(p, l.Not()).Not()
	}
	return flat.Lit{Var: t.localVar(p, source{l, true}), Value: 1}
}

// share finds the variables of a part whose values settle one that it exports.
func (t *Tree) share(p *part, v flat.Var, visited map[flat.Var]bool) {
	known := &t.variables[v]
	if visited[v] || known.owner != p {
		return
	}
	if visited[v] = true; known.collective || len(known.inputs) == 0 {
		p.shared = append(p.shared, p.index(v))
		return
	}
	for _, input := range known.inputs {
		t.share(p, input, visited)
	}
}
