package decompose

import (
	"math/bits"
	"slices"
)

// table holds the least cost for each combination of the columns of a frame that some
// parts can reach. It is that of a part with all below it, or else a join of two tables.
type table struct {
	id   int64
	rows []row

	left, right *table
	// A part's row came from origins[row.right], and from row.left of that one's join.
	origins []origin
}

// row holds its packed columns, its cost, and the indexes of what it was made from.
type row struct {
	columns     uint64
	cost        int64
	left, right int32
}

// origin is a solution of a part's own problem, and the tables that were below it.
type origin struct {
	solution []int64
	below    *below
}

// isNeutral reports whether a join with the table changes nothing.
func (t *table) isNeutral() bool {
	return len(t.rows) == 1 && t.rows[0].columns == 0 && t.rows[0].cost == 0
}

// collector keeps the cheapest row of each combination, in a hash table with linear probing.
type collector struct {
	rows  []row
	slots []int32 // the index of a row plus one, or 0
	shift int
}

func (c *collector) reset(expected int) {
	c.rows = c.rows[:0]
	c.resize(2 * expected)
}

// resize makes the number of slots the next power of two above size.
func (c *collector) resize(size int) {
	width := bits.Len(uint(size))
	c.slots, c.shift = slices.Grow(c.slots[:0], 1<<width)[:1<<width], 64-width
	clear(c.slots)
	for i, r := range c.rows {
		*c.slot(r.columns) = int32(i + 1)
	}
}

func (c *collector) slot(columns uint64) *int32 {
	const goldenRatio = 0x9e3779b97f4a7c15
	at := int(columns * goldenRatio >> c.shift)
	for c.slots[at] != 0 && c.rows[c.slots[at]-1].columns != columns {
		at = (at + 1) & (len(c.slots) - 1)
	}
	return &c.slots[at]
}

func (c *collector) offer(r row) {
	switch slot := c.slot(r.columns); {
	case *slot == 0:
		c.rows = append(c.rows, r)
		if *slot = int32(len(c.rows)); 2*len(c.rows) > len(c.slots) {
			c.resize(len(c.slots))
		}
	case r.cost < c.rows[*slot-1].cost:
		c.rows[*slot-1] = r
	}
}

// maxRows bounds a table.
const maxRows = 1 << 18

// join returns the sums of a row of each table, or nil if the work does not reach.
func (e *evaluation) join(f *frame, left, right *table) *table {
	id := key(nil).ints(-2, left.id, right.id) // A part's table belongs to one frame, and no other key starts so.
	if known := e.cache.tables[string(id)]; known != nil {
		return known
	}
	if !e.affords(int64(len(left.rows)) * int64(len(right.rows))) {
		return nil
	}
	c := &e.cache.joining
	c.reset(len(left.rows) + len(right.rows))
	for j, b := range right.rows {
		for i := range left.rows {
			a := &left.rows[i]
			if columns, fits := f.add(a.columns, b.columns); fits {
				c.offer(row{columns, a.cost + b.cost, int32(i), int32(j)})
			}
		}
		if e.stopped = e.stopped || len(c.rows) > maxRows; !e.spend(int64(len(left.rows))) {
			return nil
		}
	}
	return e.cache.keep(id, &table{rows: slices.Clone(c.rows), left: left, right: right})
}
