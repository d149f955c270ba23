package solver

// View is a variable (even) or its negation (odd).
type View int32

// zero is the view of the variable that is fixed at 0.
const zero View = 0

// Negated returns the view of -v.
func (v View) Negated() View { return v ^ 1 }

// Positive returns the view of v's variable itself.
func (v View) Positive() View { return v &^ 1 }

func (v View) isNegated() bool { return v != v.Positive() }

// viewOf returns the view of a variable itself.
func viewOf(variable int32) View { return View(2 * variable) }

func (v View) variable() int32 { return int32(v >> 1) }

// Lit says that View >= Bound. The zero Lit is true.
type Lit struct {
	View  View
	Bound int64
}

// True and False are the constant literals.
var (
	True  = Lit{}
	False = True.Not()
)

// Not returns the opposite literal.
func (l Lit) Not() Lit { return Lit{l.View.Negated(), 1 - l.Bound} }

// Term is View + Offset. The zero Term is 0.
type Term struct {
	View   View
	Offset int64
}

// Constant returns a number as a term.
func Constant(n int64) Term { return Term{zero, n} }

// Negated returns -t.
func (t Term) Negated() Term { return Term{t.View.Negated(), -t.Offset} }

// Plus returns t + n.
func (t Term) Plus(n int64) Term { return Term{t.View, t.Offset + n} }

// AtLeast returns the literal t >= n.
func (t Term) AtLeast(n int64) Lit { return Lit{t.View, n - t.Offset} }

// AtMost returns the literal t <= n.
func (t Term) AtMost(n int64) Lit { return Lit{t.View.Negated(), t.Offset - n} }

// boundIn returns the n for which lit says t >= n. They must share their view.
func (t Term) boundIn(lit Lit) int64 { return lit.Bound + t.Offset }

// Optional is a term that counts only while Present holds.
type Optional struct {
	Present Lit
	Term    Term
}
