package linearize

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/solver"
)

// Like parts make a search by the relaxation hopeless: whichever it forbids to take a value,
// another takes it. So columns that weigh the same in all long sums get a variable for
// their sum, and the search asks first how many parts take the value, and only then which.
// A count is no more than a definition, so a false likeness does no harm.

// likeness holds a hash of the coefficients that each variable has in long sums.
type likeness struct {
	hashes map[solver.View]uint64
	// inTotals are the variables of the sums that define others, in order.
	inTotals []solver.View
}

// A long sum has at least so many terms, and a count so many members.
const minTerms, minMembers = 3, 3

func (k *likeness) note(sum form, terms int, defines bool) {
	if terms < minTerms {
		return
	}
	if k.hashes == nil {
		k.hashes = map[solver.View]uint64{}
	}
	for _, addend := range solver.Merged(sum.addends) {
		variable, coefficient := addend.View.Positive(), addend.Coefficient
		if variable != addend.View {
			coefficient = -coefficient
		}
		mixed := uint64(coefficient) * 0x9e3779b97f4a7c15
		k.hashes[variable] += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
		if defines {
			k.inTotals = append(k.inTotals, variable)
		}
	}
}

func (l *Linearizer) addCounts() {
	slices.Sort(l.likeness.inTotals)
	var order []uint64
	groups := map[uint64][]solver.Addend{}
	for _, variable := range slices.Compact(l.likeness.inTotals) {
		if low, high := l.kernel.Bounds(solver.Term{View: variable}); low == 0 && high == 1 {
			hash := l.likeness.hashes[variable]
			if groups[hash] = append(groups[hash], solver.Addend{Coefficient: 1, View: variable}); len(groups[hash]) == minMembers {
				order = append(order, hash)
			}
		}
	}
	for _, hash := range order {
		members := groups[hash]
		count := l.kernel.Sum(members)
		l.requireZero(difference(form{members, 0, float64(len(members))}, l.column(count)))
		l.relaxation.Counts = append(l.relaxation.Counts, count.View)
	}
	l.likeness = likeness{}
}
