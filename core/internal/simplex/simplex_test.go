package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

type trial struct {
	low, high []float64
	rows      []Row
}

// randomTrial has a solution, until its bounds are narrowed.
func randomTrial(random *rand.Rand) trial {
	var r trial
	point := make([]float64, 2+random.IntN(40))
	for j := range point {
		low := float64(random.IntN(7) - 3)
		r.low, r.high = append(r.low, low), append(r.high, low+float64(1+random.IntN(3)*random.IntN(50)))
		point[j] = low + random.Float64()*(r.high[j]-low)
	}
	for range 1 + random.IntN(30) {
		row, scale, activity := Row{}, math.Pow10(random.IntN(7)), 0.0
		for _, j := range random.Perm(len(point))[:1+random.IntN(min(len(point), 6))] {
			row.Entries = append(row.Entries, Entry{int32(j), scale * (float64(random.IntN(10)) - 4.5)})
			activity += row.Entries[len(row.Entries)-1].Value * point[j]
		}
		row.Low, row.High = activity-scale*float64(random.IntN(3)*20), activity+scale*float64(random.IntN(3))
		r.rows = append(r.rows, row)
	}
	return r
}

// excess returns by how much the weighted sum of the rows, with an objective added to
// its left side, is broken at best. By duality, no solution has a lower objective.
func (r trial) excess(weights, objective []float64) (excess float64) {
	for i, row := range r.rows {
		excess -= max(weights[i]*row.Low, weights[i]*row.High)
		for _, e := range row.Entries {
			objective[e.Index] += weights[i] * e.Value
		}
	}
	for j, coefficient := range objective {
		excess += min(coefficient*r.low[j], coefficient*r.high[j])
	}
	return excess
}

func (r trial) isSolvedBy(p *Program) bool {
	const tolerance = 1e-4
	for j := range r.low {
		if p.Value(j) < r.low[j]-tolerance || p.Value(j) > r.high[j]+tolerance {
			return false
		}
	}
	for _, row := range r.rows {
		activity, margin := 0.0, tolerance*math.Abs(row.Entries[0].Value)
		for _, e := range row.Entries {
			activity += e.Value * p.Value(int(e.Index))
		}
		if activity < row.Low-margin || activity > row.High+margin {
			return false
		}
	}
	return true
}

func TestEveryAnswerComesWithItsProof(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 4))
		r := randomTrial(random)
		p, widest := New(r.low, r.high, r.rows), trial{low: append([]float64{}, r.low...), high: append([]float64{}, r.high...)}
		column, sign := 0, 0.0
		for step := range 40 {
			if step%10 == 0 {
				column, sign = random.IntN(len(r.low)), float64(1-2*random.IntN(2))
				p.Minimize(column, sign)
			}
			if step%10 == 1 {
				p.Mark()
			} else if step%4 == 0 {
				p.marked.pivots = leastPivotsToReturn
				p.Return()
			}
			status, _ := p.Solve(nil, 1e7)
			seen[status]++
			weights, objective := p.Multipliers(status), make([]float64, len(r.low))
			if status == Infeasible {
				if r.excess(weights, objective) <= 0 {
					t.Fatalf("seed %d, step %d: infeasible with no proof", seed, step)
				}
			} else {
				objective[column] = sign / p.columnScale[column]
				bound := r.excess(weights, objective) * p.columnScale[column]
				if status != Optimal || !r.isSolvedBy(p) || math.Abs(bound-sign*p.Value(column)) > 1e-2 {
					t.Fatalf("seed %d, step %d: status %d, value %v, bound %v", seed, step, status, sign*p.Value(column), bound)
				}
			}
			for j := range r.low {
				if status == Infeasible {
					r.low[j], r.high[j] = widest.low[j], widest.high[j]
				} else if random.IntN(len(r.low)) == 0 {
					r.high[j] = math.Floor((r.low[j] + r.high[j]) / 2)
				}
				p.SetBounds(j, r.low[j], r.high[j])
			}
		}
	}
	if seen[Optimal] < 1000 || seen[Infeasible] < 1000 {
		t.Errorf("too few of a kind: %v", seen)
	}
}
