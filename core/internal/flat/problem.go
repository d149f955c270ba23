// Package flat describes a constraint problem over integers as plain data. The
// encoder writes it, the solver loads it and the exporters print it.
package flat

// MaxMagnitude bounds every value, every product of two bounds and the sum of
// the magnitudes of the terms of every constraint. The solver relies on it to
// add and subtract a few such numbers in 64 bits without a check.
const MaxMagnitude = 1 << 58

// Var indexes [Problem.Variables].
type Var int32

// Zero is the first variable of every problem. It is fixed at 0.
const Zero Var = 0

// Variable takes the whole numbers from Min to Max.
type Variable struct {
	// Name is the path that the variable stands for, and empty for an auxiliary.
	Name     string
	Min, Max int64
}

// Relation compares a left side with a right side.
type Relation uint8

// The relations.
const (
	AtLeast Relation = iota
	AtMost
	Equal
	NotEqual
)

const unknownRelation = "flat: unknown relation"

// Lit compares a variable with a constant. The zero Lit is true.
type Lit struct {
	Var      Var
	Relation Relation
	Value    int64
}

// True and False are the constant literals.
var (
	True  = Lit{}
	False = True.Not()
)

// Not returns the opposite literal.
func (l Lit) Not() Lit {
	switch l.Relation {
	case AtLeast:
		return Lit{l.Var, AtMost, l.Value - 1}
	case AtMost:
		return Lit{l.Var, AtLeast, l.Value + 1}
	case Equal:
		return Lit{l.Var, NotEqual, l.Value}
	case NotEqual:
		return Lit{l.Var, Equal, l.Value}
	}
	panic(unknownRelation)
}

// Holds reports whether the literal is true when its variable has the value.
func (l Lit) Holds(value int64) bool {
	switch l.Relation {
	case AtLeast:
		return value >= l.Value
	case AtMost:
		return value <= l.Value
	case Equal:
		return value == l.Value
	case NotEqual:
		return value != l.Value
	}
	panic(unknownRelation)
}

// Affine is Coefficient·Var + Offset. The zero Affine is 0.
type Affine struct {
	Coefficient int64
	Var         Var
	Offset      int64
}

// Of returns a variable as an Affine.
func Of(v Var) Affine { return Affine{Coefficient: 1, Var: v} }

// Constant returns a number as an Affine.
func Constant(n int64) Affine { return Affine{Offset: n} }

// Negated returns -a.
func (a Affine) Negated() Affine { return Affine{-a.Coefficient, a.Var, -a.Offset} }

// Origin says where a constraint came from; the encoder gives it its meaning.
// Leaving out all constraints of any origins but [Definition] relaxes the model
// and leaves the meaning of every variable as it was.
type Origin int32

// Definition is the origin of what holds whatever the rules say: the shape of
// the trees, and the total functions that give auxiliary variables their value.
const Definition Origin = 0

// Constraint says that Body holds if every literal of Guard does.
type Constraint struct {
	Origin Origin
	Guard  []Lit
	Body   Body
}

// Task is an activity instance, for which End = Start + Duration is posted with no guard.
// After all of those come the stretches of the bookings, whose times are fixed.
type Task struct {
	Present              Lit
	Start, End, Duration Var
	// Work is the length that the model asks for, and [Zero] where that is free. It is
	// Duration itself, unless a calendar makes that depend on the start.
	Work Var
	// Parent indexes the enclosing task, which comes earlier, or is -1.
	Parent    int
	Composite bool
}

// Problem is a conjunction of constraints. Its slices only ever grow, so that a
// solver can load what was added since it last looked.
type Problem struct {
	Variables   []Variable
	Constraints []Constraint
	Tasks       []Task
}

// New returns a problem that holds only [Zero].
func New() *Problem { return &Problem{Variables: make([]Variable, 1)} }

// NewVar adds a variable.
func (p *Problem) NewVar(name string, low, high int64) Var {
	p.Variables = append(p.Variables, Variable{name, low, high})
	return Var(len(p.Variables) - 1)
}

// Post adds a constraint.
func (p *Problem) Post(origin Origin, body Body, guard ...Lit) {
	p.Constraints = append(p.Constraints, Constraint{origin, guard, body})
}

// Bounds returns the least and the greatest value that a may have.
func (p *Problem) Bounds(a Affine) (low, high int64) {
	v := p.Variables[a.Var]
	atMin, atMax := a.Coefficient*v.Min+a.Offset, a.Coefficient*v.Max+a.Offset
	return min(atMin, atMax), max(atMin, atMax)
}
