package solver

import "slices"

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

	// Scratch space. active lists the words of live that are not 0.
	live, lost     []uint64
	active, values []int32
}

// NewSupports returns rows that allow nothing yet, for columns of the given sizes.
func NewSupports(rows int, sizes []int) *Supports {
	words := (rows + 63) / 64
	t := &Supports{words: words, all: make([]uint64, words), live: make([]uint64, words), lost: make([]uint64, words)}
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
	id := s.register(&table{guard, columns, supports}, inTables, moderate, guard.View)
	for c, column := range columns {
		// Propagation passes over a column that has all its values, so the rows that
		// allow none of them must go now.
		clear(supports.lost)
		for value := range column.equals {
			for w, rows := range supports.of(c, int64(value)) {
				supports.lost[w] |= rows
			}
		}
		for w, rows := range supports.lost {
			supports.all[w] &= rows
		}
		column.listeners = append(column.listeners, id)
	}
}

func (t *table) propagate(s *Solver, self cause) bool {
	if s.IsFalse(t.guard) {
		return true
	}
	t.begin(t.all)
	// Fixed columns go first: they cost least, and leave the fewest words to the others.
	for _, fixed := range [2]bool{true, false} {
		for c, column := range t.columns {
			if values := column.values(s); (len(values) == 1) == fixed && len(values) < len(column.equals) {
				t.restrict(s, c, values)
			}
		}
	}
	if len(t.active) == 0 {
		return s.infer(t.guard.Not(), reason{cause: self, hint: hintGuard})
	}
	return !s.IsTrue(t.guard) || t.removeUnsupported(s, self)
}

func (t *table) removeUnsupported(s *Solver, self cause) bool {
	for c, column := range t.columns {
		values := column.values(s)
		if len(values) == 1 {
			continue
		}
		s.work += int64(len(values) * (2 + len(t.active)/4))
		for _, value := range values {
			if !t.meets(t.live, c, value) && !s.infer(column.equals[value].Not(), reason{self, int32(c), int64(value)}) {
				return false
			}
		}
	}
	return true
}

// begin makes some rows the live ones.
func (t *Supports) begin(rows []uint64) {
	copy(t.live, rows)
	t.active = t.active[:0]
	for w, word := range rows {
		if word != 0 {
			t.active = append(t.active, int32(w))
		}
	}
}

// restrict keeps the live rows that allow one of the values in a column.
func (t *Supports) restrict(s *Solver, column int, values []int32) {
	s.work += int64(4 + len(t.active)*len(values))
	rows, words, kept := t.rows[column], int32(t.words), 0
	for _, w := range t.active {
		var reached uint64
		for _, value := range values {
			reached |= rows[value*words+w]
		}
		if t.live[w] &= reached; t.live[w] != 0 {
			t.active[kept] = w
			kept++
		}
	}
	t.active = t.active[:kept]
}

// meets reports whether one of the rows in the active words allows a value.
func (t *Supports) meets(rows []uint64, column int, value int32) bool {
	allowing := t.of(column, int64(value))
	for _, w := range t.active {
		if rows[w]&allowing[w] != 0 {
			return true
		}
	}
	return false
}

func isEmpty(rows []uint64) bool { return !intersect(rows, rows) }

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
	if why.hint == hintGuard {
		t.begin(t.all)
	} else {
		s.because(t.guard)
		t.begin(t.of(int(why.hint), why.datum))
	}
	for c, column := range t.columns {
		if int32(c) == why.hint || len(t.active) == 0 {
			continue
		}
		copy(t.lost, t.live)
		t.values = column.valuesAt(s, t.values[:0], at)
		t.restrict(s, c, t.values)
		for w, rows := range t.live {
			t.lost[w] &^= rows
		}
		if !isEmpty(t.lost) {
			t.explainLoss(s, c, t.lost, at)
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

func (t *table) refutes(b box) bool {
	left := slices.Clone(t.all)
	for c, column := range t.columns {
		allowing := make([]uint64, t.words)
		for _, value := range column.valuesIn(b) {
			for w, rows := range t.of(c, value) {
				allowing[w] |= rows
			}
		}
		for w := range left {
			left[w] &= allowing[w]
		}
	}
	return b.isTrue(t.guard) && isEmpty(left)
}
