package solver

// table is
//
//	guard  →  some row allows the value of every column
//
// Rows are bits, as in the Compact-Table algorithm, and a cell may allow many
// values. The rows that are left are worked out afresh each time, so nothing is
// undone on a backjump.
type table struct {
	guard   Lit
	columns []*Domain
	*Supports
}

// Supports says which rows allow each value of each column. Tables may share it.
type Supports struct {
	words int
	rows  [][]uint64 // by column: for each value in turn, its words
	all   []uint64
	// Scratch space.
	live, reached []uint64
}

// NewSupports returns rows that allow nothing yet, for columns of the given sizes.
func NewSupports(rows int, sizes []int) *Supports {
	words := (rows + 63) / 64
	t := &Supports{words: words, all: make([]uint64, words), live: make([]uint64, words), reached: make([]uint64, words)}
	for row := range rows {
		t.all[row/64] |= 1 << (row % 64)
	}
	for _, size := range sizes {
		t.rows = append(t.rows, make([]uint64, size*words))
	}
	return t
}

// Allow lets a row allow a value in a column.
func (t *Supports) Allow(row, column, value int) {
	t.rows[column][value*t.words+row/64] |= 1 << (row % 64)
}

func (t *Supports) of(column int, value int64) []uint64 {
	return t.rows[column][int(value)*t.words:][:t.words]
}

// AddTable requires, while guard holds, that some row allow the columns' values.
func (s *Solver) AddTable(guard Lit, columns []*Domain, supports *Supports) {
	id := s.register(&table{guard, columns, supports}, moderate, guard.View)
	for _, column := range columns {
		column.listeners = append(column.listeners, id)
	}
}

func (t *table) propagate(s *Solver, self cause) bool {
	if s.IsFalse(t.guard) {
		return true
	}
	now := int32(len(s.trail))
	copy(t.live, t.all)
	for c := range t.columns {
		t.reach(s, c, now)
		var left uint64
		for w, rows := range t.reached {
			t.live[w] &= rows
			left |= t.live[w]
		}
		if left == 0 {
			return s.infer(t.guard.Not(), reason{cause: self, hint: hintGuard})
		}
	}
	if !s.IsTrue(t.guard) {
		return true
	}
	for c, column := range t.columns {
		low, high := s.Min(column.term), s.Max(column.term)
		for value := low; value <= high && low < high; value++ {
			if equals := column.equals[value]; !s.IsFalse(equals) && !intersect(t.live, t.of(c, value)) &&
				!s.infer(equals.Not(), reason{self, int32(c), value}) {
				return false
			}
		}
	}
	return true
}

// reach sets t.reached to the rows that allowed some value of a column before
// the event at.
func (t *table) reach(s *Solver, c int, at int32) {
	column, reached := t.columns[c], t.reached
	clear(reached)
	low, high := s.minAt(column.term, at), s.maxAt(column.term, at)
	for value := low; value <= high; value++ {
		if !s.trueAt(column.equals[value].Not(), at) {
			for w, rows := range t.of(c, value) {
				reached[w] |= rows
			}
		}
	}
	s.work += 4 + (high-low+1)*int64(2+t.words)
}

func intersect(a, b []uint64) bool {
	for w, rows := range a {
		if rows&b[w] != 0 {
			return true
		}
	}
	return false
}

// explain goes through the columns and names the removed values that account for
// the rows that would have allowed the value.
func (t *table) explain(s *Solver, _ Lit, why reason, at int32) {
	copy(t.live, t.all)
	if why.hint != hintGuard {
		s.because(t.guard)
		copy(t.live, t.of(int(why.hint), why.datum))
	}
	for c := range t.columns {
		if int32(c) == why.hint {
			continue
		}
		t.reach(s, c, at)
		lost := t.reached
		for w, rows := range t.live {
			t.live[w], lost[w] = rows&lost[w], rows&^lost[w]
		}
		if intersect(lost, lost) {
			t.explainLoss(s, c, lost, at)
		}
	}
}

func (t *table) explainLoss(s *Solver, c int, lost []uint64, at int32) {
	column := t.columns[c]
	low, high := s.minAt(column.term, at), s.maxAt(column.term, at)
	below, above := int64(-1), int64(len(column.equals))
	for value := int64(len(column.equals)) - 1; value >= 0; value-- {
		switch {
		case !intersect(lost, t.of(c, value)):
		case value > high:
			above = value
		case value < low:
			below = max(below, value)
		default:
			s.because(column.equals[value].Not())
		}
	}
	s.because(column.term.AtLeast(below + 1))
	s.because(column.term.AtMost(above - 1))
	s.work += int64(len(column.equals) * t.words)
}
