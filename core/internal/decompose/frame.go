package decompose

import (
	"math/bits"
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
)

// frame says what the rows of a table hold. The columns of a row are packed into one
// word, each with a spare bit above it, so that one addition adds them all.
type frame struct {
	columns []column
	// cost is the sum of which each row holds the least, or nil. If sign is -1, a row
	// holds the least of its negation.
	cost *sum
	sign int64

	bits int
	// Adding bias carries into the spare bit of each column that is above its limit.
	// spare has all those bits, and fatal those of the columns that do not saturate.
	bias, spare, fatal uint64
	// id is the same for frames whose rows add up alike.
	id key
}

// column is a sum whose value tells rows apart.
type column struct {
	*sum
	// index is that of its total in the problem of the part that reads it.
	index flat.Var
	// A row with more than limit is dropped or, if the column saturates, has limit,
	// which then stands for that much or more.
	limit     int64
	saturates bool
	shift     int
}

func (c column) width() int { return bits.Len64(uint64(c.limit)) }

func (c column) of(packed uint64) int64 { return int64(packed >> c.shift & (1<<(c.width()+1) - 1)) }

const (
	// A sum with more values than this is better a cost than a column.
	wideSum = 1024
	// Columns are left out where their combinations would be more than this.
	maxCombinations = 1 << 24
)

// add returns the packed sum of two rows, unless that passes a limit.
func (f *frame) add(a, b uint64) (total uint64, fits bool) {
	total = a + b
	over := (total + f.bias) & f.spare
	if over == 0 || over&f.fatal != 0 {
		return total, over == 0
	}
	return f.saturated(total), true
}

func (f *frame) saturated(packed uint64) uint64 {
	for i := range f.columns {
		if c := &f.columns[i]; c.saturates {
			packed -= uint64(max(c.of(packed)-c.limit, 0)) << c.shift
		}
	}
	return packed
}

// pack returns a row with a value for each column, unless one passes its limit.
func (f *frame) pack(values []int64) (packed uint64, fits bool) {
	for i, c := range f.columns {
		if values[i] > c.limit && !c.saturates {
			return 0, false
		}
		packed |= uint64(min(values[i], c.limit)) << c.shift
	}
	return packed, true
}

// extend adds a column, if there is room.
func (f *frame) extend(c column) {
	combinations := float64(c.limit + 1)
	for _, other := range f.columns {
		combinations *= float64(other.limit + 1)
	}
	if combinations > maxCombinations || f.bits+c.width() >= 63 {
		return
	}
	c.shift = f.bits
	spare := uint64(1) << (c.shift + c.width())
	f.bits, f.spare, f.bias = f.bits+c.width()+1, f.spare|spare, f.bias|(spare-uint64(c.limit+1)<<c.shift)
	if !c.saturates {
		f.fatal |= spare
	}
	f.columns, f.id = append(slices.Clip(f.columns), c), slices.Clip(f.id).ints(c.limit, int64(f.fatal))
}

// inner returns the frame for the parts below p: the outer one, and the sums of p that
// matter in a branch. Any choice of them is sound, and these are the most telling.
func (e *evaluation) inner(p *part, outer *frame, b *branch) *frame {
	f := *outer
	if !passesBelow(outer.cost, p) {
		f.cost = nil
	}
	var wanted []column
	for _, s := range p.sums {
		bounds, known := b.bounds[p.index(s.total)], &e.variables[s.total]
		c := column{sum: s, index: p.index(s.total), limit: bounds.high}
		if !known.entangled && !e.minimised[s.total] && bounds.high == known.high {
			c.limit, c.saturates = bounds.low, true // All that matters is to reach its lower bound.
		}
		if e.needed[s.total] && (c.limit > 0 || !c.saturates) {
			wanted = append(wanted, c)
		}
	}
	if at := e.costAmong(wanted); f.cost == nil && at >= 0 {
		f.cost = wanted[at].sum
		wanted = slices.Delete(wanted, at, at+1)
	}
	slices.SortStableFunc(wanted, func(a, b column) int { return a.width() - b.width() })
	for _, c := range wanted {
		f.extend(c)
	}
	return &f
}

// costAmong returns the index of the widest column that is wide or a price, or -1.
func (e *evaluation) costAmong(columns []column) int {
	best := -1
	for i, c := range columns {
		if (c.limit >= wideSum && !c.saturates || e.priced[c.total] || e.minimised[c.total]) && (best < 0 || c.limit > columns[best].limit) {
			best = i
		}
	}
	return best
}

// passesBelow reports whether a part below p contributes to a sum, which may be nil.
func passesBelow(s *sum, p *part) bool {
	return s != nil && slices.ContainsFunc(p.children, func(child *part) bool {
		return s.contributions[child] != flat.Affine{} || passesBelow(s, child)
	})
}
