package solver

import (
	"slices"
	"testing"
)

func (r *trial) terms(count int, low, high int64) []Term {
	terms := make([]Term, count)
	for i := range terms {
		terms[i] = r.term(low, high)
	}
	return terms
}

func (r *trial) pick(terms []Term) Term {
	if r.IntN(8) == 0 {
		return Constant(r.between(0, 2))
	}
	return terms[r.IntN(len(terms))]
}

func (r *trial) optionals(count int, low, high int64) []Optional {
	optionals := make([]Optional, count)
	for i := range optionals {
		from := r.between(low, high)
		optionals[i] = Optional{r.maybe(), r.term(from, r.between(from, high))}
	}
	return optionals
}

func (w world) presentValues(optionals []Optional) (values []int64) {
	for _, optional := range optionals {
		if w.holds(optional.Present) {
			values = append(values, w.value(optional.Term))
		}
	}
	return values
}

func TestClauses(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		r.terms(5, 0, 3)
		return func() {
			for range 22 {
				clause := []Lit{r.literal(r.free), r.literal(r.free), r.literal(r.free)}
				r.AddClause(clause...)
				r.require(func(w world) bool { return slices.ContainsFunc(clause, w.holds) })
			}
		}
	})
}

func TestLinear(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		terms, guards := r.terms(4, -2, 2), []Lit{r.maybe(), r.maybe(), True}
		return func() {
			for _, guard := range guards {
				var addends []Addend
				for range r.between(1, 5) {
					addends = append(addends, Addend{r.between(-4, 4), r.pick(terms).View})
				}
				limit := r.between(-6, 6)
				r.AddLinear(guard, addends, limit)
				r.require(func(w world) bool {
					total := int64(0)
					for _, addend := range addends {
						total += addend.Coefficient * w.value(Term{View: addend.View})
					}
					return !w.holds(guard) || total <= limit
				})
			}
		}
	})
}

func TestDifferences(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		times, gap, guards := r.terms(2, 0, 6), r.term(-1, 2), []Lit{r.maybe(), r.NewBool(), r.NewBool(), True}
		return func() {
			for _, guard := range guards {
				to, from, by := r.pick(times), r.pick(times), r.pick([]Term{gap, gap.Negated(), Constant(-1)})
				r.AddDifference(guard, to, from, by)
				r.require(func(w world) bool { return !w.holds(guard) || w.value(to) >= w.value(from)+w.value(by) })
			}
		}
	})
}

func TestProduct(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		factors, result := r.terms(2, r.between(0, 2), 6), r.term(0, r.between(8, 36))
		return func() {
			x, y := r.pick(factors), r.pick(factors)
			r.AddProduct(result, x, y)
			r.require(func(w world) bool { return w.value(result) == w.value(x)*w.value(y) })
		}
	})
}

func TestQuotient(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		result, dividend, divisor := r.term(0, r.between(2, 12)), r.term(0, 20), r.term(1, 6)
		return func() {
			r.AddQuotient(result, dividend, divisor)
			r.require(func(w world) bool { return w.value(result) == w.value(dividend)/w.value(divisor) })
		}
	})
}

func TestMaximum(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		guard, result, arguments := r.maybe(), r.term(-1, 5), r.optionals(3, 0, 5)
		return func() {
			r.AddMaximum(guard, result, arguments)
			r.require(func(w world) bool {
				values := w.presentValues(arguments)
				return !w.holds(guard) || len(values) == 0 || w.value(result) == slices.Max(values)
			})
		}
	})
}

// domain returns a Domain whose Booleans the brute force ranges over too.
func (r *trial) domain(size int) *Domain {
	d := r.NewDomain(r.term(0, int64(size-1)), size)
	r.require(func(w world) bool {
		for value, equals := range d.equals {
			if w.holds(equals) != (w.value(d.term) == int64(value)) {
				return false
			}
		}
		return true
	})
	return d
}

func TestDomain(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		r.domain(2 + r.IntN(6))
		return func() {}
	})
}

func TestElement(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		index, result, terms := r.domain(4), r.term(0, 5), r.terms(2, 0, 4)
		return func() {
			options := make([]Optional, 4)
			for i := range options {
				options[i] = Optional{index.Equals(i), r.pick(terms).Plus(r.between(-1, 2))}
			}
			r.AddElement(result, options)
			r.require(func(w world) bool { return slices.Contains(w.presentValues(options), w.value(result)) })
		}
	})
}

func TestTable(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		sizes := []int{1 + r.IntN(2), 4, 5}
		guard, columns := r.maybe(), []*Domain{r.domain(sizes[0]), r.domain(4), r.domain(5)}
		return func() {
			rows := make([][3]int, r.IntN(8)+64*r.IntN(2)) // Each cell is a set of bits.
			supports := NewSupports(len(rows), sizes)
			for row := max(0, len(rows)-8); row < len(rows); row++ {
				for c, size := range sizes {
					for range r.between(0, 3) {
						value := r.IntN(size)
						rows[row][c] |= 1 << value
						supports.Allow(row, c, value)
					}
				}
			}
			r.AddTable(guard, columns, supports)
			r.require(func(w world) bool {
				return !w.holds(guard) || slices.ContainsFunc(rows, func(row [3]int) bool {
					allows := func(c int) int { return row[c] >> w.value(columns[c].term) & 1 }
					return allows(0)&allows(1)&allows(2) == 1
				})
			})
		}
	})
}

func TestAllDifferent(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		members := r.optionals(5, 0, 5)
		return func() {
			r.AddAllDifferent(members)
			r.require(func(w world) bool {
				values := w.presentValues(members)
				slices.Sort(values)
				return len(slices.Compact(slices.Clone(values))) == len(values)
			})
		}
	})
}

func TestCumulative(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		capacity, tasks := r.term(r.between(2, 3), 3), make([]Task, 3)
		for i := range tasks {
			task := Task{Start: r.term(0, 4), Duration: Constant(r.between(1, 4)), Demand: Constant(r.between(1, 2))}
			task.End = task.Start.Plus(task.Duration.Offset)
			switch i + r.IntN(2) {
			case 0:
				task.Duration, task.End = r.term(0, 2), r.term(0, 5)
			case 2:
				task.Demand = r.term(0, 3)
			case 3:
				task.Present = r.NewBool()
			}
			task.Lasts = task.Duration.AtLeast(1)
			tasks[i] = task
		}
		return func() {
			for _, task := range tasks {
				r.AddDifference(True, task.End, task.Start, task.Duration)
				r.AddDifference(True, task.Start, task.End, task.Duration.Negated())
				r.require(func(w world) bool { return w.value(task.End) == w.value(task.Start)+w.value(task.Duration) })
			}
			r.AddCumulative(tasks, capacity)
			for time := range int64(9) {
				r.require(func(w world) bool { return w.load(tasks, time) <= w.value(capacity) })
			}
		}
	})
}

func (w world) load(tasks []Task, time int64) (load int64) {
	for _, task := range tasks {
		if w.holds(task.Present) && w.value(task.Start) <= time && time < w.value(task.End) {
			load += w.value(task.Demand)
		}
	}
	return load
}

func TestReachableSum(t *testing.T) {
	compareWithBruteForce(t, func(r *trial) func() {
		scale := []int64{1, 1, 13}[r.IntN(3)] // The last takes more than one word.
		present, indices := r.NewBool(), []*Domain{r.domain(3), r.domain(2), r.domain(3)}
		low := r.between(0, 12*scale)
		total := r.term(low, low+r.between(0, 5))
		return func() {
			summands := make([][]Case, len(indices))
			for i, index := range indices {
				for _, equals := range index.equals {
					summands[i] = append(summands[i], Case{[]Lit{equals}, r.between(0, 7) * scale})
				}
			}
			for k, c := range summands[0] {
				summands[0][k].Conditions = []Lit{c.Conditions[0], present}
			}
			summands[0] = append(summands[0], Case{Conditions: []Lit{present.Not()}})
			r.AddReachableSum(total, summands)
			r.require(func(w world) bool {
				sum := int64(0)
				for _, c := range slices.Concat(summands...) {
					if w.holdsAll(c.Conditions) {
						sum += c.Value
					}
				}
				return sum == w.value(total)
			})
		}
	})
}
