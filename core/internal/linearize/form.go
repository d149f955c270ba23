package linearize

import (
	"math"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// form is Σ addends + offset.
type form struct {
	addends []solver.Addend
	offset  int64
	// magnitude bounds the sum of the magnitudes of all its parts. Beyond maxMagnitude,
	// the whole numbers may have overflowed.
	magnitude float64
}

const maxMagnitude = 1 << 59

func constant(n int64) form { return form{offset: n, magnitude: math.Abs(float64(n))} }

// plus returns f + factor·g. It may write into the spare room of f, as append does.
func (f form) plus(factor int64, g form) form {
	if factor == 0 {
		return f
	}
	for _, addend := range g.addends {
		f.addends = append(f.addends, solver.Addend{Coefficient: factor * addend.Coefficient, View: addend.View})
	}
	f.offset += factor * g.offset
	f.magnitude += float64(math.Abs(float64(factor)) * g.magnitude)
	return f
}

func difference(f, g form) form { return form{}.plus(1, f).plus(-1, g) }

// complement returns 1 - f.
func complement(f form) form { return constant(1).plus(-1, f) }

func (l *Linearizer) column(term solver.Term) form {
	low, high := l.kernel.Bounds(term)
	if low == high {
		return constant(low)
	}
	magnitude := float64(max(high-term.Offset, term.Offset-low)) + math.Abs(float64(term.Offset))
	return form{[]solver.Addend{{Coefficient: 1, View: term.View}}, term.Offset, magnitude}
}

// boolean returns a form that is 1 where a literal holds, and 0 elsewhere.
func (l *Linearizer) boolean(lit solver.Lit) form {
	if lit.View != lit.View.Positive() {
		return complement(l.boolean(lit.Not()))
	}
	term := solver.Term{View: lit.View}
	switch low, high := l.kernel.Bounds(term); {
	case lit.Bound <= low:
		return constant(1)
	case lit.Bound > high:
		return constant(0)
	case high == low+1:
		return l.column(term.Plus(-low))
	}
	if _, found := l.booleans[lit]; !found {
		twin := l.kernel.NewBool()
		l.kernel.AddClause(twin.Not(), lit)
		l.kernel.AddClause(twin, lit.Not())
		l.booleans[lit] = l.boolean(twin)
	}
	return l.booleans[lit]
}

func (l *Linearizer) affine(a flat.Affine) form {
	if a.Coefficient == 0 {
		return constant(a.Offset)
	}
	return constant(a.Offset).plus(a.Coefficient, l.variable(a.Var))
}

func (l *Linearizer) bounds(a flat.Affine) (low, high int64) {
	least, greatest := l.kernel.Bounds(l.kernel.Term(a.Var))
	least, greatest = a.Coefficient*least+a.Offset, a.Coefficient*greatest+a.Offset
	return min(least, greatest), max(least, greatest)
}

// require adds the row low <= f <= 0, where low is 0 or -solver.Unlimited.
func (l *Linearizer) require(low int64, f form) {
	if addends := solver.Merged(f.addends); f.magnitude <= maxMagnitude && len(addends) > 0 {
		l.relaxation.Rows = append(l.relaxation.Rows, solver.Row{Addends: addends, Low: low - f.offset, High: -f.offset})
	}
}

func (l *Linearizer) requireZero(f form) { l.require(0, f) }

// requireUnless requires f <= 0 where excuse is 0. Elsewhere excuse must be at least 1, and
// f must never exceed most (the "big M").
func (l *Linearizer) requireUnless(excuse, f form, most int64) {
	if most > 0 {
		l.require(-solver.Unlimited, form{}.plus(1, f).plus(-most, excuse))
	}
}
