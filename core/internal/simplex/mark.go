package simplex

// mark is a basis to come back to.
type mark struct {
	basis   []int32
	weights []float64
	// pivots counts those since then.
	pivots int
}

// A basis that is fewer pivots away is reached sooner by them than by factoring it.
const leastPivotsToReturn = 8

// Mark remembers the present basis, until the objective changes.
func (p *Program) Mark() {
	m := &p.marked
	m.basis, m.weights, m.pivots = append(m.basis[:0], p.basis...), m.weights[:0], 0
	for _, j := range p.basis {
		m.weights = append(m.weights, p.weights[j])
	}
	p.Work += int64(len(p.basis))
}

// Return goes back to the marked basis, if there is one. That pays when the bounds are again
// much as they were: the basis at the end of a dive suits only the columns that it left free.
func (p *Program) Return() {
	m := &p.marked
	if len(m.basis) == 0 || m.pivots < leastPivotsToReturn {
		return
	}
	for _, j := range p.basis {
		p.position[j] = nonbasic
	}
	for i, j := range m.basis {
		p.basis[i], p.position[j], p.weights[j] = j, int32(i), m.weights[i]
	}
	m.pivots = 0
	p.refresh()
}
