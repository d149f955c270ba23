package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// The children of a slot exist from the first on, so their positions are constants. Only
// a for_each has gaps, where a part is absent or its "when" passes over one.

// position returns an item's number among the siblings that exist, if it exists itself.
func (e *encoder) position(it *item) form {
	s := it.slot
	if s == nil {
		return integer(1)
	}
	if s.ordered = true; !s.isEach {
		return integer(int64(it.rank + 1))
	}
	for before := integer(1); len(s.positions) < len(s.children); {
		rank := len(s.positions)
		child, position := s.children[rank], before
		if rank > 0 && follows(child, s.children[rank-1]) {
			position = s.positions[rank-1].shifted(one)
		}
		s.positions = append(s.positions, position)
		if child.present == child.parent.present {
			before = before.shifted(one)
		} else {
			before = e.single(sum(before, e.zeroOrOne(child.present)))
		}
	}
	return s.positions[it.rank]
}

// follows reports that an earlier sibling is sure to exist if a later one does.
func follows(later, earlier *item) bool {
	l, k := later.present, earlier.present
	return !later.slot.isEach || k == earlier.parent.present ||
		l.Var == k.Var && l.Relation == flat.AtLeast && k.Relation == flat.AtLeast && l.Value >= k.Value
}

// predecessors returns the siblings that may be the one before an item.
func (e *encoder) predecessors(it *item) []*item {
	if it.slot == nil {
		return nil
	}
	it.slot.ordered = true
	first := max(it.rank-1, 0)
	for first > 0 && !follows(it, it.slot.children[first]) {
		first--
	}
	e.Tick(it.rank - first)
	return it.slot.children[first:it.rank]
}

// isPrevious returns the literal that a predecessor is the one before an item that exists.
func (e *encoder) isPrevious(earlier, later *item) flat.Lit {
	var literals []flat.Lit
	if !follows(later, earlier) {
		literals = append(literals, earlier.present)
	}
	for _, between := range later.slot.children[earlier.rank+1 : later.rank] {
		literals = append(literals, between.present.Not())
	}
	e.Tick(len(literals))
	return e.conjunction(literals...)
}

// numbered returns the children of a slot that may have a number.
func (s *slot) numbered(number int) []*item {
	s.ordered = true
	if s.isEach {
		return s.children[min(number-1, len(s.children)):]
	}
	return s.children[min(number-1, len(s.children)):min(number, len(s.children))]
}

// hasNumber returns the literal that an item which exists has a number.
func (e *encoder) hasNumber(it *item, number int) flat.Lit {
	return e.equivalent(e.compare(e.position(it).minus(integer(int64(number))), expr.Equal))
}
