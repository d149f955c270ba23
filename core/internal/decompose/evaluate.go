package decompose

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// below is what the children of a part come to in one branch.
type below struct {
	*branch
	frame *frame
	// tables holds one for each child. joined is the join of those in order.
	tables []*table
	order  []int
	joined *table
}

// neutral is the join of no tables.
var neutral = &table{rows: make([]row, 1)}

// tablesBelow returns nil if a child has no solution in the branch, or if the evaluation stopped.
func (e *evaluation) tablesBelow(p *part, outer *frame, b *branch) *below {
	if e.stopped {
		return nil
	}
	result := &below{branch: b, frame: e.inner(p, outer, b)}
	saved := make([]interval, len(p.exports))
	for i, v := range p.exports {
		saved[i], e.box[v] = e.box[v], b.bounds[p.index(v)]
	}
	for _, child := range p.children {
		t := e.table(child, result.frame)
		if t == nil || len(t.rows) == 0 {
			result = nil
			break
		}
		result.tables = append(result.tables, t)
	}
	for i, v := range p.exports {
		e.box[v] = saved[i]
	}
	return result
}

// joinAll reports whether it could join the tables. It starts with those that most
// children have, since that join outlasts a change to any one child.
func (e *evaluation) joinAll(b *below) bool {
	copies := map[*table]int{}
	for i, t := range b.tables {
		if copies[t]++; !t.isNeutral() {
			b.order = append(b.order, i)
		}
	}
	slices.SortStableFunc(b.order, func(i, j int) int {
		first, second := b.tables[i], b.tables[j]
		return cmp.Or(copies[second]-copies[first], len(second.rows)-len(first.rows), cmp.Compare(first.id, second.id))
	})
	b.joined = neutral
	for _, i := range b.order {
		if b.joined = e.join(b.frame, b.joined, b.tables[i]); b.joined == nil {
			return false
		}
	}
	return true
}

// table returns that of a part with all below it, or nil if the evaluation stopped.
func (e *evaluation) table(p *part, f *frame) *table {
	const bookkeeping = 600 // for the keys, even if the table is known
	if !e.spend(bookkeeping) {
		return nil
	}
	own, assumptions := contributionsOf(p, f), e.assumptions(p)
	id := append(append(key(nil).literals(assumptions), own.id...), f.id...)
	var all []*below
	if len(p.children) > 0 {
		for i, b := range e.branches(p, assumptions) {
			if children := e.tablesBelow(p, f, b); children != nil {
				all, id = append(all, children), children.identify(id.ints(-1, int64(i)), p, f)
			}
		}
	}
	if known := e.cache.tables[string(id)]; e.stopped {
		return nil
	} else if known != nil {
		return known
	}
	if len(p.children) == 0 {
		all = []*below{{branch: &branch{assumptions: assumptions}, frame: &frame{columns: f.columns, bits: f.bits}}}
	}
	t, rows := &table{}, &collector{}
	rows.reset(8)
	for _, b := range all {
		if e.joinAll(b) {
			e.close(t, rows, p, f, own, b)
		}
		if e.stopped {
			return nil
		}
	}
	t.rows = rows.rows
	return e.cache.keep(id, t)
}

// identify appends the tables, and which of the part's variables they bear on.
func (b *below) identify(id key, p *part, outer *frame) key {
	for _, t := range b.tables {
		id = id.ints(t.id)
	}
	id = id.ints(-1)
	for _, c := range b.frame.columns[len(outer.columns):] {
		id = id.ints(int64(c.index))
	}
	if cost := b.ownCost(outer); cost != nil {
		id = id.ints(-2, int64(p.index(cost.total)), outer.sign)
	}
	return append(id.ints(-3), b.frame.id...)
}

// ownCost returns the cost of the joined rows, unless they pass it on to the outer frame.
func (b *below) ownCost(outer *frame) *sum {
	if b.frame.cost == outer.cost {
		return nil
	}
	return b.frame.cost
}

// admits reports whether a joined row reaches the lower bounds that the branch has for the part's own sums.
func (b *below) admits(outer *frame, r row) bool {
	for _, c := range b.frame.columns[len(outer.columns):] {
		if c.of(r.columns) < b.bounds[c.index].low {
			return false
		}
	}
	return true
}

// given returns the assumptions that cover what some joined rows, with a range of costs, make
// of a part's own sums. Unless exact, the cost may be worse than that.
func (b *below) given(p *part, outer *frame, rows []int32, costs interval, exact bool) []solver.Lit {
	own := b.frame.columns[len(outer.columns):]
	assumptions := slices.Grow(slices.Clip(b.assumptions), 2*len(own)+3)
	for _, c := range own {
		values := interval{c.limit, 0}
		for _, i := range rows {
			values = values.including(c.of(b.joined.rows[i].columns))
		}
		term := p.engine.Term(c.index)
		if assumptions = append(assumptions, term.AtLeast(values.low)); values.high < c.limit || !c.saturates {
			assumptions = append(assumptions, term.AtMost(values.high))
		}
	}
	if cost := b.ownCost(outer); cost != nil {
		term := p.engine.Term(p.index(cost.total))
		if outer.sign < 0 {
			term = term.Negated()
		}
		if assumptions = append(assumptions, term.AtLeast(costs.low)); exact {
			assumptions = append(assumptions, term.AtMost(costs.high))
		}
	}
	return assumptions
}

// close solves a part's own problem for each joined row, and collects what the two add up to.
func (e *evaluation) close(t *table, rows *collector, p *part, f *frame, own *contributions, b *below) {
	// Joined rows that agree in the part's own sums have the same outcomes.
	additions, passesCost := map[uint64][]row{}, b.ownCost(f) == nil
	for i, r := range b.joined.rows {
		inherited := row{columns: r.columns & (1<<f.bits - 1)}
		added, found := additions[r.columns>>f.bits]
		if !found {
			added = e.additions(t, p, f, own, b, int32(i))
		}
		if passesCost {
			if inherited.cost = r.cost; !found {
				additions[r.columns>>f.bits] = added
			}
		}
		for _, a := range added {
			if columns, fits := f.add(inherited.columns, a.columns); fits {
				rows.offer(row{columns, inherited.cost + a.cost, int32(i), a.right})
			}
		}
		if e.stopped = e.stopped || len(rows.rows) > maxRows; !e.spend(int64(3 + 2*len(added))) {
			return
		}
	}
}

// additions returns the outcomes for a joined row as rows, each with an origin in t.
func (e *evaluation) additions(t *table, p *part, f *frame, own *contributions, b *below, at int32) (rows []row) {
	if !b.admits(f, b.joined.rows[at]) {
		return nil
	}
	assumptions := b.given(p, f, []int32{at}, interval{b.joined.rows[at].cost, Beyond}, false)
	for _, o := range e.outcomes(p.kind, assumptions, own) {
		if columns, fits := f.pack(o.values); fits {
			rows = append(rows, row{columns: columns, cost: o.cost, right: int32(len(t.origins))})
			t.origins = append(t.origins, origin{o.solution, b})
		}
	}
	return rows
}
