package solver

import "math/bits"

// A difference is
//
//	guard  →  to >= from + gap
//
// where the gap may be variable, as a duration is. Differences are the edges of a
// graph along which bounds are pushed. Round a cycle of positive length they would
// creep across a whole domain, so such a cycle is found and is a conflict at once.

// longChain is the number of arcs in a row from which a cycle is suspected.
const longChain = 128

// arc is one direction of a difference: guard → to >= from + gap + weight.
type arc struct {
	from, gap, to View
	guard         Lit
	weight        int64
}

// AddDifference requires to >= from + gap while guard holds.
func (s *Solver) AddDifference(guard Lit, to, from, gap Term) {
	s.backjump(0)
	weight := from.Offset + gap.Offset - to.Offset
	x, y, z := from.View, gap.View, to.View.Negated() // x + y + z + weight <= 0
	if shareVariable(x, y, z, guard.View) {
		s.AddLinear(guard, []Addend{{1, x}, {1, y}, {1, z}}, -weight)
		return
	}
	s.addArc(arc{x, y, z.Negated(), guard, weight})
	s.addArc(arc{z, y, x.Negated(), guard, weight})
	if y.variable() != 0 {
		s.nodes[y].goesFirst = true
		s.addArc(arc{x, z, y.Negated(), guard, weight})
	}
}

func shareVariable(views ...View) bool {
	for i, view := range views {
		for _, other := range views[:i] {
			if view.variable() == other.variable() && view.variable() != 0 {
				return true
			}
		}
	}
	return false
}

func (s *Solver) addArc(a arc) {
	id := int32(len(s.arcs))
	s.arcs = append(s.arcs, a)
	s.nodes[a.guard.View].goesFirst = true
	for _, view := range []View{a.from, a.gap, a.guard.View} {
		if view.variable() != 0 {
			s.nodes[view].arcs = append(s.nodes[view].arcs, id)
		}
	}
	if bound := s.lower[a.from] + s.lower[a.gap] + a.weight; bound > s.lower[a.to] && !s.relax(id, bound) {
		s.contradicted = true
	}
}

// propagateArcs follows the arcs from the next view of the worklist.
func (s *Solver) propagateArcs() bool {
	lower, arcs := s.lower, s.nodes[s.nextPending()].arcs
	s.work += int64(4 + 2*len(arcs))
	for _, id := range arcs {
		a := &s.arcs[id]
		if bound := lower[a.from] + lower[a.gap] + a.weight; bound > lower[a.to] && !s.relax(id, bound) {
			return false
		}
	}
	return true
}

// relax raises the head of an arc to bound, or refutes its guard.
func (s *Solver) relax(id int32, bound int64) bool {
	a := &s.arcs[id]
	lit, why := Lit{a.to, bound}, reason{cause: byArc, hint: id}
	if !s.IsTrue(a.guard) {
		return !s.IsFalse(lit) || s.infer(a.guard.Not(), why)
	}
	chain := int32(1)
	if parent := s.latest[a.from]; parent != none {
		chain += s.trail[parent].chain
	}
	// Looking back at each power of two costs a constant for each event.
	if chain >= longChain && bits.OnesCount32(uint32(chain)) == 1 && s.findCycle(id) {
		return false
	}
	if !s.infer(lit, why) {
		return false
	}
	s.trail[len(s.trail)-1].chain = chain
	return true
}

func (s *Solver) explainArc(lit Lit, id, at int32) {
	a := &s.arcs[id]
	gap := s.lowerAt(a.gap, at)
	s.because(Lit{a.gap, gap})
	if lit.View == a.to {
		s.because(a.guard)
		s.because(Lit{a.from, lit.Bound - gap - a.weight})
		return
	}
	ceiling := s.lowerAt(a.to.Negated(), at)
	s.because(Lit{a.to.Negated(), ceiling})
	s.because(Lit{a.from, 1 - ceiling - gap - a.weight})
}

// findCycle follows the arcs that led to this one. If they start at its head,
// they form a cycle that raises that bound for ever, and findCycle leaves their
// guards and gaps in s.antecedents.
func (s *Solver) findCycle(id int32) bool {
	s.antecedents = s.antecedents[:0]
	head, at := s.arcs[id].to, int32(len(s.trail))
	length, newestGap, newestEvent := int64(0), -1, none
	var cycle []arc
	for {
		a := &s.arcs[id]
		if checking {
			cycle = append(cycle, *a)
		}
		gap := Lit{a.gap, s.lowerAt(a.gap, at)}
		length += gap.Bound + a.weight
		s.because(a.guard)
		if !s.Always(gap) {
			if event := s.eventOf(gap); event > newestEvent {
				newestGap, newestEvent = len(s.antecedents), event
			}
			s.because(gap)
		}
		if a.from == head {
			break
		}
		parent := s.latest[a.from]
		for parent >= at {
			parent = s.trail[parent].previous
		}
		if parent == none || s.trail[parent].chain == 0 {
			return false
		}
		id, at = s.trail[parent].reason.hint, parent
		s.work += 4
	}
	if newestGap >= 0 {
		s.antecedents[newestGap].Bound -= length - 1 // A length of 1 is enough.
	}
	if checking && length > 0 {
		s.checkConflict(positiveCycle(cycle))
	}
	return length > 0
}

func (a arc) refutes(b box) bool {
	return b.isTrue(a.guard) && b.min(Term{View: a.from})+b.min(Term{a.gap, a.weight}) > b.max(Term{View: a.to})
}

// positiveCycle lists arcs backwards: each ends where the one before it starts.
type positiveCycle []arc

func (c positiveCycle) refutes(b box) bool {
	length := int64(0)
	for i, a := range c {
		if !b.isTrue(a.guard) || a.from != c[(i+1)%len(c)].to {
			return false
		}
		length += b.min(Term{a.gap, a.weight})
	}
	return length > 0
}
