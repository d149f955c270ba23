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
// by steepest-edge pricing.
func (p *Program) chooseLeaving() (position int32, found bool) {
	best := 0.0
	for i, j := range p.basis {
		if violation := p.violation(j); violation*violation > best*p.weights[j] {
			position, best = int32(i), violation*violation/p.weights[j]
		}
	}
	p.Work += int64(2 * len(p.basis))
	return position, best > 0
}

// chooseEntering is Harris's ratio test: of the variables whose reduced costs reach 0
// first, within the tolerance, it takes the one with the largest pivot.
func (p *Program) chooseEntering() (entering Entry, found bool) {
	candidates, longest := p.candidates[:0], math.Inf(1)
	for _, e := range p.tableauRow {
		j, rate, reduced := e.Index, -e.Value, p.reduced[e.Index]
		if p.value[j] == p.high[j] {
			rate, reduced = -rate, -reduced
		}
		if rate > pivotTolerance && reduced <= longest*rate && p.low[j] < p.high[j] {
			if step := (reduced + dualTolerance) / rate; step < longest {
				longest = step
			}
			candidates = append(candidates, e)
		}
	}
	for _, e := range candidates {
		if math.Abs(e.Value) > math.Abs(entering.Value) && p.reduced[e.Index]/-e.Value <= longest {
			entering = e
		}
	}
	p.candidates = candidates
	p.Work += int64(len(p.tableauRow))
	return entering, entering.Value != 0
}

func (p *Program) pivot(position int32, chosen Entry) {
	entering := chosen.Index
	p.solveColumn(entering)
	leaving, pivot := p.basis[position], p.entering[position]
	const disagreement = 1e-6 // between the pivot as its row and its column have it
	if size := math.Abs(pivot); p.updates > 0 && math.Abs(size-math.Abs(chosen.Value)) > disagreement*size {
		p.refresh()
		return
	}
	violation := p.violation(leaving)
	if step := p.reduced[entering] / -chosen.Value; step > 0 {
		for _, e := range p.tableauRow {
			p.reduced[e.Index] += float64(step * e.Value)
		}
		p.reduced[leaving] = -math.Copysign(step, violation)
	}
	p.weights[entering] = p.moveBasics(position, violation/pivot, -math.Copysign(1, violation))
	if p.value[leaving] = p.low[leaving]; violation > 0 {
		p.value[leaving] = p.high[leaving]
	}
	p.value[entering] += violation / pivot
	p.reduced[entering] = 0
	p.basis[position], p.position[entering], p.position[leaving] = entering, position, nonbasic
	p.inverse.appendDense(position, p.entering)
	p.Work += int64(len(p.tableauRow)/2 + 2*len(p.basis))
	p.marked.pivots++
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

// moveBasics follows a step of the entering variable, and updates the weights as Forrest
// and Goldfarb do. The row of the inverse has the given sign. It returns the entering variable's weight.
func (p *Program) moveBasics(position int32, step, sign float64) (entered float64) {
	const leastWeight = 1e-4
	pivot, products, weight := p.entering[position], p.inverseRow, 0.0
	for _, i := range p.support {
		weight += float64(products[i] * products[i])
	}
	p.Work += p.inverse.solve(products)
	for i, entry := range p.entering {
		if entry != 0 {
			j, ratio := p.basis[i], entry/pivot
			p.value[j] -= float64(step * entry)
			change := float64(ratio * (float64(ratio*weight) - float64(2*sign*products[i])))
			if p.weights[j] += change; !(p.weights[j] > leastWeight) {
				p.weights[j] = leastWeight
			}
		}
	}
	return weight / (pivot * pivot)
}
