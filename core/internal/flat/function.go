package flat

// Piecewise says Result = Function(Argument).
type Piecewise struct {
	Result   Var
	Argument Affine
	// Function may be shared by many constraints.
	Function *Pieces
}

// Pieces is a function that never falls. It is Slope·x plus the Intercept of the last
// piece that starts at x or before, or else of the first.
type Pieces struct {
	// Slope is not negative.
	Slope int64
	// Pieces ascend in both fields, and there is at least one.
	Pieces []Piece
}

// Piece is a stretch of [Pieces].
type Piece struct{ From, Intercept int64 }

// At returns the function's value.
func (f *Pieces) At(x int64) int64 {
	// The solver calls this often enough for a search without a closure to matter.
	pieces := f.Pieces
	for len(pieces) > 1 {
		if half := len(pieces) / 2; pieces[half].From <= x {
			pieces = pieces[half:]
		} else {
			pieces = pieces[:half]
		}
	}
	return f.Slope*x + pieces[0].Intercept
}

// Lookup says that Result is the cell of Array at Indices, each of which ranges over no
// more than its axis, from 0.
type Lookup struct {
	Result  Var
	Indices []Affine
	// Array may be shared by many constraints.
	Array *Array
}

// Array holds constants along some axes. The last axis varies fastest in Cells.
type Array struct {
	Sizes []int
	Cells []int64
}

func (Piecewise) body() {}
func (Lookup) body()    {}
