package solver

import "slices"

// atom is the literal "variable >= bound", with a score that rises each time it
// or its opposite takes part in a conflict. Atoms are made when first needed.
type atom struct {
	score    float64
	bound    int64
	variable int32
	position int32 // in the heap, or none
}

// activity picks decisions as VSIDS does, and remembers which way to take them.
type activity struct {
	atoms     []atom
	byBound   [][]int32 // by variable: its atoms, ascending
	heap      []int32   // the highest score first
	parked    []parked  // the atoms taken off the heap, by ascending depth
	increment float64

	phase    []int64 // by variable: the value to head for
	solution []int64 // by variable: its value in the last solution
}

// parked is an atom that is decided at a depth, and maybe not above it.
type parked struct{ atom, depth int32 }

const (
	scoreDecay = 0.95
	maxScore   = 1e100
	// Atoms whose score is below this share of the increment may be dropped.
	idleShare = 1e-30
)

func (a *activity) addVariable(low int64) {
	a.byBound = append(a.byBound, nil)
	a.phase = append(a.phase, low)
}

// nextActive returns the undecided atom with the highest score, in its phase.
func (s *Solver) nextActive() (Lit, bool) {
	a := &s.activity
	for len(a.heap) > 0 {
		top := &a.atoms[a.heap[0]]
		lit := Lit{viewOf(top.variable), top.bound}
		if !s.IsTrue(lit) && !s.IsFalse(lit) {
			if a.phase[top.variable] < top.bound {
				lit = lit.Not()
			}
			return lit, true
		}
		a.parked = append(a.parked, parked{a.pop(), int32(s.depth())})
		s.work += 12
	}
	return Lit{}, false
}

// restore puts back the atoms that a backjump to depth may have reopened.
func (a *activity) restore(depth int) {
	for n := len(a.parked); n > 0 && int(a.parked[n-1].depth) > depth; n-- {
		a.insert(a.parked[n-1].atom)
		a.parked = a.parked[:n-1]
	}
}

func (a *activity) bump(lit Lit) {
	if lit.View.isNegated() {
		lit = lit.Not()
	}
	id := a.atomFor(lit.View.variable(), lit.Bound)
	bumped := &a.atoms[id]
	bumped.score += a.increment
	if bumped.position != none {
		a.siftUp(bumped.position)
	}
}

func (a *activity) atomFor(variable int32, bound int64) int32 {
	known := a.byBound[variable]
	low, high := 0, len(known)
	for low < high {
		if middle := (low + high) / 2; a.atoms[known[middle]].bound < bound {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(known) && a.atoms[known[low]].bound == bound {
		return known[low]
	}
	id := int32(len(a.atoms))
	a.atoms = append(a.atoms, atom{bound: bound, variable: variable})
	a.byBound[variable] = slices.Insert(known, low, id)
	a.insert(id)
	return id
}

func (a *activity) decay() {
	if a.increment /= scoreDecay; a.increment > maxScore {
		for i := range a.atoms {
			a.atoms[i].score /= maxScore
		}
		a.increment /= maxScore
	}
}

// forgetIdleAtoms keeps their number from growing with the size of the domains.
func (a *activity) forgetIdleAtoms() {
	old := slices.Clone(a.atoms)
	for _, known := range old {
		a.byBound[known.variable] = a.byBound[known.variable][:0]
	}
	a.atoms, a.heap, a.parked = a.atoms[:0], a.heap[:0], a.parked[:0]
	for _, known := range old {
		if known.score >= idleShare*a.increment {
			id := a.atomFor(known.variable, known.bound)
			a.atoms[id].score = known.score
			a.siftUp(a.atoms[id].position)
		}
	}
}

// savePhase moves a variable's phase within a bound that is being undone.
func (a *activity) savePhase(view View, bound int64) {
	phase := &a.phase[view.variable()]
	if !view.isNegated() {
		*phase = max(*phase, bound)
	} else {
		*phase = min(*phase, -bound)
	}
}

func (a *activity) rememberSolution(lower []int64) {
	a.solution = a.solution[:0]
	for view := 0; view < len(lower); view += 2 {
		a.solution = append(a.solution, lower[view])
	}
}

func (a *activity) aimAtSolution() { copy(a.phase, a.solution) }
