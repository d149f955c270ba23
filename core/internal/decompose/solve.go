package decompose

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// Query asks for the least value of an objective.
type Query struct {
	Limits []Limit
	// Origins lists those that hold, if the tree is switchable.
	Origins []flat.Origin
	// Implied, if set, returns bounds of a variable that follow from the rest of the query. It
	// is asked only of shared variables, as parts with the same bounds share their answers.
	Implied func(flat.Var) (low, high int64)
	// Objective is a variable or its negation. The zero Affine asks for any solution.
	Objective flat.Affine
	// Thorough also takes in how the other parts limit that of the objective. Its answer
	// then depends on them, and is seldom of use again.
	Thorough bool
	Work     int64
}

// Limit keeps a variable from Low to High.
type Limit struct {
	Var       flat.Var
	Low, High int64
}

// Answer is what a query found out.
type Answer struct {
	// Bound is proved: no solution has a lower objective. It is [Beyond] if there is no
	// solution, and -Beyond if the work ran out first.
	Bound int64
	// Candidate holds the decisions of the best solution that the parts know, if any: those
	// of the objective's part and of all below it. Its objective is Value.
	Candidate []Limit
	Value     int64
}

// evaluation is the work on one query.
type evaluation struct {
	*Tree
	box []interval
	// These mark what the limits, the rules or the objective depend on; what the
	// objective does; and what the cost does.
	needed, minimised, priced []bool

	until, nextPoll int64
	// stopped is set once the work has run out. What is found after that is incomplete.
	stopped bool
}

// Solve answers a query. One that runs out of work goes on from there when it is asked again.
func (t *Tree) Solve(q Query) Answer {
	t.cache.makeRoom()
	top := t.variables[q.Objective.Var].owner
	e := t.newEvaluation(q, top)
	if q.Thorough && top.depth == 1 {
		e.narrowToBudget(top)
	}
	answer := Answer{Bound: -Beyond, Value: Beyond}
	// The objective most often goes with the cost. Where it does not, the other end may tell more.
	sign := int64(1)
	if q.Objective.Coefficient < 0 || q.Objective.Var == flat.Zero && e.box[t.cost].low > t.variables[t.cost].low {
		sign = -1
	}
	for _, sign := range []int64{sign, -sign} {
		if answer.Bound < answer.Value && !e.stopped {
			e.improve(&answer, top, &frame{sign: sign}, q.Objective)
		}
	}
	return answer
}

func (t *Tree) newEvaluation(q Query, top *part) *evaluation {
	size := len(t.variables)
	e := &evaluation{
		Tree: t, box: make([]interval, size), until: t.work + q.Work,
		needed: slices.Clone(t.ruled), minimised: make([]bool, size), priced: make([]bool, size),
	}
	for v := range t.variables {
		e.box[v] = t.variables[v].interval
	}
	t.work += int64(size)
	for _, limit := range q.Limits {
		e.box[limit.Var] = e.box[limit.Var].within(interval{limit.Low, limit.High})
		t.mark(e.needed, limit.Var)
	}
	for _, origin := range q.Origins {
		for _, on := range t.switches[origin] {
			e.box[on].low = 1
		}
	}
	t.mark(e.needed, q.Objective.Var)
	t.mark(e.minimised, q.Objective.Var)
	if t.mark(e.priced, t.cost); e.priced[q.Objective.Var] && top.depth == 0 {
		t.mark(e.needed, t.cost) // Then the steps toward the cost share its tables.
	}
	for p := top; p != nil && q.Implied != nil; p = p.parent {
		for _, v := range p.exports {
			if int(v) < t.original {
				low, high := q.Implied(v)
				e.box[v] = e.box[v].within(interval{low, high})
			}
		}
	}
	return e
}

// spend counts work, and reports whether the evaluation may go on.
func (e *evaluation) spend(work int64) bool {
	const pollInterval = 100_000
	if e.work += work; e.work >= e.nextPoll {
		e.stopped, e.nextPoll = e.stopped || e.Interrupt(), e.work+pollInterval
	}
	return e.affords(0)
}

// affords stops the evaluation unless so much work is left.
func (e *evaluation) affords(work int64) bool {
	e.stopped = e.stopped || e.work+work > e.until
	return !e.stopped
}

// improve adds what the parts tell when the cost is bounded from one side.
func (e *evaluation) improve(answer *Answer, top *part, f *frame, objective flat.Affine) {
	var all []*below
	for _, b := range e.branches(top, e.assumptions(top)) {
		if children := e.tablesBelow(top, f, b); children != nil && e.joinAll(children) {
			all = append(all, children)
		}
	}
	objective.Var = top.index(objective.Var)
	s := &best{evaluation: e, top: top, outer: f, term: top.direction(objective), exact: true, value: answer.Value}
	if s.search(all); s.value < answer.Value {
		answer.Value, answer.Candidate = s.value, e.decisions([]Limit{}, top, s.found, s.row)
	}
	// A row at its very cost can be built. But only rows at that cost or worse cover all solutions.
	if s.exact = false; slices.ContainsFunc(all, func(b *below) bool { return b.ownCost(f) != nil }) {
		s.search(all)
	}
	if !e.stopped {
		answer.Bound = max(answer.Bound, s.value)
	}
}

// decisions appends those of a part's solution, and of the rows below that it rests on.
func (e *evaluation) decisions(found []Limit, p *part, from origin, joinedRow int32) []Limit {
	for _, index := range p.decisions {
		found = append(found, Limit{p.sources[index].Var, from.solution[index], from.solution[index]})
	}
	rows, joined := make([]int32, len(p.children)), from.below.joined
	for _, child := range slices.Backward(from.below.order) {
		r := joined.rows[joinedRow]
		rows[child], joined, joinedRow = r.right, joined.left, r.left
	}
	for i, t := range from.below.tables {
		r := t.rows[rows[i]]
		found = e.decisions(found, p.children[i], t.origins[r.right], r.left)
	}
	return found
}
