package lower

import (
	"encoding/binary"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// compressor merges rows that differ in one column only, whose cell then allows
// the values of all of them. Real tables are mostly products of small sets, and
// shrink by one or two orders of magnitude.
type compressor struct {
	flat.Rows
	width int
	known map[string]int32 // the sets that were made here
	key   []byte
}

func compress(rows *flat.Rows, width int, pause func()) flat.Rows {
	c := compressor{
		Rows:  flat.Rows{Cells: slices.Clone(rows.Cells), Sets: slices.Clone(rows.Sets)},
		width: width, known: map[string]int32{},
	}
	for column := width - 1; column >= 0; column-- {
		pause()
		c.mergeAlong(column)
	}
	c.Cells = slices.Clone(c.Cells) // Let go of the room that the merged rows took.
	return c.Rows
}

func (c *compressor) row(i int32) []int32 { return c.Cells[int(i)*c.width:][:c.width] }

func (c *compressor) mergeAlong(column int) {
	next := c.group(column)
	merged, kept := make([]bool, len(next)), int32(0)
	var union []int64
	for first := range int32(len(next)) {
		if merged[first] {
			continue
		}
		cell := c.row(first)[column]
		if next[first] != 0 {
			cell, union = c.unite(column, first, next, merged, union[:0])
		}
		copy(c.row(kept), c.row(first))
		c.row(kept)[column] = cell
		kept++
	}
	c.Cells = c.Cells[:int(kept)*c.width]
}

// group links each row to the next that equals it outside the column, or to 0.
func (c *compressor) group(column int) (next []int32) {
	next = make([]int32, len(c.Cells)/c.width)
	size := 2
	for size < 2*len(next) {
		size *= 2
	}
	last := make([]int32, size) // open addressing: the last row of a group, plus 1
	for i := range int32(len(next)) {
		row, hash := c.row(i), uint64(0)
		for k, cell := range row {
			if k != column {
				hash = (hash + uint64(cell) + 1) * 0x9e3779b97f4a7c15
			}
		}
		slot := int(hash>>33) & (size - 1)
		for ; last[slot] != 0; slot = (slot + 1) & (size - 1) {
			if other := c.row(last[slot] - 1); slices.Equal(row[:column], other[:column]) && slices.Equal(row[column+1:], other[column+1:]) {
				next[last[slot]-1] = i
				break
			}
		}
		last[slot] = i + 1
	}
	return next
}

// unite returns the set of all values that a group of rows has in the column,
// and the buffer that it used.
func (c *compressor) unite(column int, first int32, next []int32, merged []bool, union []int64) (int32, []int64) {
	wildcard := int32(-1)
	for i, more := first, true; more; i, more = next[i], next[i] != 0 {
		merged[i] = true
		cell := c.row(i)[column]
		if c.Sets[cell] == nil {
			wildcard = cell
		}
		union = append(union, c.Sets[cell]...)
	}
	if wildcard >= 0 {
		return wildcard, union
	}
	slices.Sort(union)
	union = slices.Compact(union)
	c.key = c.key[:0]
	for _, value := range union {
		c.key = binary.AppendVarint(c.key, value)
	}
	set, found := c.known[string(c.key)]
	if !found {
		set = int32(len(c.Sets))
		c.known[string(c.key)] = set
		c.Sets = append(c.Sets, append([]int64{}, union...))
	}
	return set, union
}
