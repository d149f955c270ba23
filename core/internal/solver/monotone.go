package solver

// monotone is one half of "y = f(x)", for a function that never falls:
//
//	f(x) <= y
//
// The other half is the same on negated terms.
type monotone struct {
	x, y Term
	f    func(int64) int64
}

// AddMonotone requires result = f(argument), where f never falls over the argument's bounds.
func (s *Solver) AddMonotone(result, argument Term, f func(int64) int64) {
	mirrored := func(x int64) int64 { return -f(-x) }
	for _, half := range []*monotone{{argument, result, f}, {argument.Negated(), result.Negated(), mirrored}} {
		s.register(half, inElements, cheap, half.x.View, half.y.View.Negated())
	}
}

// firstReaching returns the least x from low on with f(x) >= y, given that high is such an x.
func (m *monotone) firstReaching(s *Solver, y, low, high int64) int64 {
	for low < high {
		s.work += 4
		if middle := low + (high-low)/2; m.f(middle) >= y {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

func (m *monotone) propagate(s *Solver, self cause) bool {
	s.work += 10
	low, high, ceiling := s.Min(m.x), s.Max(m.x), s.Max(m.y)
	return s.infer(m.y.AtLeast(m.f(low)), reason{cause: self, hint: hintY}) &&
		(m.f(high) <= ceiling || s.infer(m.x.AtMost(m.firstReaching(s, ceiling+1, low, high)-1), reason{cause: self, hint: hintX}))
}

func (m *monotone) explain(s *Solver, lit Lit, why reason, at int32) {
	if why.hint == hintX {
		s.because(m.y.AtMost(m.f(m.x.boundIn(lit.Not())) - 1))
		return
	}
	lowest, _ := s.Bounds(m.x)
	s.because(m.x.AtLeast(m.firstReaching(s, m.y.boundIn(lit), lowest, s.minAt(m.x, at))))
}

func (m *monotone) refutes(b box) bool { return m.f(b.min(m.x)) > b.max(m.y) }
