package simplex

import "math"

// Status says why a solve stopped.
type Status uint8

// The statuses. With all but Infeasible, the objective can be no lower than its value.
const (
	Unfinished Status = iota // the work allowed ran out
	Optimal
	Infeasible
	CutOff // the objective passed the cutoff
)

const (
	primalTolerance = 1e-8
	dualTolerance   = 1e-10
	// A smaller entry of the tableau is no pivot.
	pivotTolerance = 1e-8
	// A smaller number is taken for a 0 with a rounding error.
	dropTolerance = 1e-13
	// The basis is factored afresh after so many pivots.
	maxUpdates = 40
)

// Cutoff stops a solve once the objective is sure to be beyond a value of its column.
type Cutoff struct {
	Column int
	Value  float64
}

// Solve pivots until the basis is optimal, or it has spent about so much work. It
// also reports whether it changed any value.
func (p *Program) Solve(cutoff *Cutoff, work int64) (status Status, moved bool) {
	moved = p.shifted
	p.applyShift()
	for limit := p.Work + work; ; moved = true {
		leaving, found := p.chooseLeaving()
		switch {
		case !found:
			return Optimal, moved
		case cutoff != nil && p.cost[cutoff.Column]*(p.Value(cutoff.Column)-cutoff.Value) > 0:
			return CutOff, true
		case p.Work > limit:
			return Unfinished, true
		}
		p.computeTableauRow(leaving)
		entering, found := p.chooseEntering()
		if !found {
			return Infeasible, true
		}
		p.pivot(leaving, entering)
	}
}

func (p *Program) applyShift() {
	if !p.shifted {
		return
	}
	p.Work += p.inverse.solve(p.shift) + int64(len(p.basis))
	for i, j := range p.basis {
		p.value[j] -= p.shift[i]
	}
	clear(p.shift)
	p.shifted = false
}

// violation is positive above the bounds of a variable, and negative below.
func (p *Program) violation(j int32) float64 {
	switch value := p.value[j]; {
	case value > p.high[j]+primalTolerance:
		return value - p.high[j]
	case value < p.low[j]-primalTolerance:
		return value - p.low[j]
	default:
		return 0
	}
}

// chooseLeaving returns the position of the basic variable that is farthest out of bounds,
// by Devex pricing.
func (p *Program) chooseLeaving() (position int32, found bool) {
	best := 0.0
	for i, j := range p.basis {
		if violation := p.violation(j); violation*violation > best*p.weights[i] {
			position, best = int32(i), violation*violation/p.weights[i]
		}
	}
	p.Work += int64(2 * len(p.basis))
	return position, best > 0
}

// computeTableauRow gives the row the sign with which the leaving variable is too low,
// so that it asks for a variable with a negative entry to rise, or another to fall.
func (p *Program) computeTableauRow(leaving int32) {
	clear(p.inverseRow)
	clear(p.tableauRow)
	p.inverseRow[leaving] = -math.Copysign(1, p.violation(p.basis[leaving]))
	p.Work += p.inverse.solveTransposed(p.inverseRow) + int64(len(p.rows))
	tableauRow := p.tableauRow
	for i, weight := range p.inverseRow {
		if math.Abs(weight) < dropTolerance {
			p.inverseRow[i] = 0
			continue
		}
		tableauRow[p.slackOf(int32(i))] = weight
		for _, e := range p.rows[i] {
			tableauRow[e.Index] += float64(weight * e.Value)
		}
		p.Work += int64(len(p.rows[i]) / 2)
	}
}

// chooseEntering is Harris's ratio test: of the variables whose reduced costs reach 0
// first, within the tolerance, it takes the one with the largest pivot.
func (p *Program) chooseEntering() (entering int32, found bool) {
	candidates, longest := p.candidates[:0], math.Inf(1)
	for j, entry := range p.tableauRow {
		if p.low[j] == p.high[j] || p.position[j] != nonbasic {
			continue
		}
		reduced := p.reduced[j]
		if p.value[j] == p.high[j] {
			entry, reduced = -entry, -reduced
		}
		if entry < -pivotTolerance && reduced <= longest*-entry {
			if step := (reduced + dualTolerance) / -entry; step < longest {
				longest = step
			}
			candidates = append(candidates, int32(j))
		}
	}
	largest := 0.0
	for _, j := range candidates {
		entry := p.tableauRow[j]
		if size := math.Abs(entry); size > largest && p.reduced[j]/-entry <= longest {
			entering, largest = j, size
		}
	}
	p.candidates = candidates
	p.Work += int64(len(p.tableauRow))
	return entering, largest > 0
}

func (p *Program) pivot(position, entering int32) {
	p.solveColumn(entering)
	leaving, pivot := p.basis[position], p.entering[position]
	const disagreement = 1e-6 // between the pivot as its row and its column have it
	if size := math.Abs(pivot); p.updates > 0 && math.Abs(size-math.Abs(p.tableauRow[entering])) > disagreement*size {
		p.refresh()
		return
	}
	if step := p.reduced[entering] / -p.tableauRow[entering]; step > 0 {
		reduced := p.reduced[:len(p.tableauRow)]
		for j, entry := range p.tableauRow {
			reduced[j] += float64(step * entry)
		}
	}
	violation := p.violation(leaving)
	p.moveBasics(position, violation/pivot)
	if p.value[leaving] = p.low[leaving]; violation > 0 {
		p.value[leaving] = p.high[leaving]
	}
	p.value[entering] += violation / pivot
	p.reduced[entering] = 0
	p.basis[position], p.position[entering], p.position[leaving] = entering, position, nonbasic
	p.inverse.appendDense(position, p.entering)
	p.Work += int64(len(p.tableauRow)/2 + 2*len(p.basis))
	if p.updates++; p.updates >= maxUpdates {
		p.refresh()
	}
}

// solveColumn leaves a column of the tableau in p.entering.
func (p *Program) solveColumn(j int32) {
	clear(p.entering)
	for _, e := range p.columns[j] {
		p.entering[e.Index] = e.Value
	}
	p.Work += p.inverse.solve(p.entering)
}

// moveBasics follows a step of the entering variable, and updates the Devex weights.
func (p *Program) moveBasics(position int32, step float64) {
	pivot := p.entering[position]
	reference := p.weights[position] / (pivot * pivot)
	for i, entry := range p.entering {
		if entry != 0 {
			p.value[p.basis[i]] -= float64(step * entry)
			if weight := entry * entry * reference; weight > p.weights[i] {
				p.weights[i] = weight
			}
		}
	}
	p.weights[position] = max(reference, 1)
}
