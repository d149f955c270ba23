package flat

// Body is one of the constraint types of this package.
//
// [Product], [Quotient], [Element], [Piecewise] and [Lookup] are total functions: they
// take no guard, their origin is [Definition], and their result's domain holds every outcome.
type Body interface{ body() }

// Result returns that of a body which is a total function, or else [Zero].
func Result(body Body) Var {
	switch b := body.(type) {
	case Product:
		return b.Result
	case Quotient:
		return b.Result
	case Element:
		return b.Result
	case Piecewise:
		return b.Result
	case Lookup:
		return b.Result
	}
	return Zero
}

// Clause says that at least one of its literals holds.
type Clause []Lit

// Term is Coefficient·Var.
type Term struct {
	Coefficient int64
	Var         Var
}

// Linear relates the sum of Terms to Constant.
type Linear struct {
	Terms    []Term
	Relation Relation
	Constant int64
}

// Product says Result = Left · Right.
type Product struct {
	Result      Var
	Left, Right Affine
}

// Quotient says Result = floor(Dividend / Divisor). The divisor is at least 1
// over its whole domain.
type Quotient struct {
	Result            Var
	Dividend, Divisor Affine
}

// Element says Result = Options[Index]. Index ranges over no more than the
// options, from 0.
type Element struct {
	Result, Index Var
	Options       []Affine
}

// Optional is a value that counts only while Present holds.
type Optional struct {
	Present Lit
	Value   Affine
}

// Maximum says that Result is the greatest of the present Arguments, and
// nothing when none is present. Negating every term makes it a minimum.
type Maximum struct {
	Result    Affine
	Arguments []Optional
}

// AllDifferent says that no two present values are equal.
type AllDifferent []Optional

// Table says that the values of Columns match some row or, if Forbidden, none.
type Table struct {
	Columns []Var
	// Rows may be shared by many tables.
	Rows      *Rows
	Forbidden bool
}

// Rows holds a table's cells, row after row, each as an index into Sets.
type Rows struct {
	Cells []int32
	// Sets are ascending values. A nil set matches every value, and an empty
	// one none.
	Sets [][]int64
}

// Extent says when an [Effect] is in force.
type Extent uint8

// The extents, for a task that runs from start to end.
const (
	FromStartToEnd Extent = iota // start <= t < end
	AfterStart                   // t >= start
	AfterEnd                     // t >= end
	BeforeStart                  // t < start
	BeforeEnd                    // t < end
	Always
)

// Effect adds Amount to a resource over an extent of a task, if that is present.
type Effect struct {
	// Task indexes [Problem.Tasks].
	Task   int
	Amount Affine
	Extent Extent
}

// Resource says that at every time t >= 0, Initial plus the amounts in force is
// at least Min and, if HasMax, at most Max.
type Resource struct {
	Initial  Affine
	Min, Max int64
	HasMax   bool
	Effects  []Effect
}

func (Clause) body()       {}
func (Linear) body()       {}
func (Product) body()      {}
func (Quotient) body()     {}
func (Element) body()      {}
func (Maximum) body()      {}
func (AllDifferent) body() {}
func (Table) body()        {}
func (Resource) body()     {}
