package solver

import "math"

// Products and quotients of terms that are never negative come down to
//
//	x·y <= z   and   x·y >= z
//
// z = x·y is both. q = floor(n / d) is q·d <= n and (q+1)·d >= n+1.

type productAtMost struct{ x, y, z Term }

type productAtLeast struct{ x, y, z Term }

// Which term of a product was narrowed.
const (
	hintX = iota
	hintY
	hintZ
)

// AddProduct requires result = x·y, for x, y >= 0.
func (s *Solver) AddProduct(result, x, y Term) {
	s.addProducts(productAtMost{x, y, result}, productAtLeast{x, y, result})
}

// AddQuotient requires result = floor(dividend / divisor), for result and
// dividend >= 0 and divisor >= 1.
func (s *Solver) AddQuotient(result, dividend, divisor Term) {
	s.addProducts(productAtMost{divisor, result, dividend}, productAtLeast{divisor, result.Plus(1), dividend.Plus(1)})
}

func (s *Solver) addProducts(below productAtMost, above productAtLeast) {
	s.register(&below, inProducts, cheap, below.x.View, below.y.View, below.z.View.Negated())
	s.register(&above, inProducts, cheap, above.x.View.Negated(), above.y.View.Negated(), above.z.View)
}

// times multiplies two numbers that are not negative, and stops beyond every bound.
func times(a, b int64) int64 {
	const beyond = 1 << 62
	if max(a, b) > math.MaxInt32 && a != 0 && b > beyond/a {
		return beyond
	}
	return a * b
}

func factors(why reason, x, y Term) (narrowed, other Term) {
	if why.hint == hintY {
		return y, x
	}
	return x, y
}

func (p *productAtMost) propagate(s *Solver, self cause) bool {
	s.work += 6
	x, y, z := s.Min(p.x), s.Min(p.y), s.Max(p.z)
	return s.infer(p.z.AtLeast(times(x, y)), reason{cause: self, hint: hintZ}) &&
		(times(s.Max(p.x), y) <= z || s.infer(p.x.AtMost(z/y), reason{cause: self, hint: hintX})) &&
		(times(x, s.Max(p.y)) <= z || s.infer(p.y.AtMost(z/x), reason{cause: self, hint: hintY}))
}

func (p *productAtMost) explain(s *Solver, lit Lit, why reason, at int32) {
	if why.hint == hintZ {
		if needed, x := p.z.boundIn(lit), s.minAt(p.x, at); needed > 0 {
			s.because(p.x.AtLeast(x))
			s.because(p.y.AtLeast((needed + x - 1) / x))
		}
		return
	}
	narrowed, other := factors(why, p.x, p.y)
	factor := s.minAt(other, at)
	s.because(other.AtLeast(factor))
	s.because(p.z.AtMost(times(narrowed.boundIn(lit.Not()), factor) - 1))
}

func (p *productAtLeast) propagate(s *Solver, self cause) bool {
	s.work += 6
	x, y, z := s.Max(p.x), s.Max(p.y), s.Min(p.z)
	return s.infer(p.z.AtMost(times(x, y)), reason{cause: self, hint: hintZ}) &&
		(times(s.Min(p.x), y) >= z || s.infer(p.x.AtLeast((z+y-1)/y), reason{cause: self, hint: hintX})) &&
		(times(x, s.Min(p.y)) >= z || s.infer(p.y.AtLeast((z+x-1)/x), reason{cause: self, hint: hintY}))
}

func (p *productAtLeast) explain(s *Solver, lit Lit, why reason, at int32) {
	if why.hint == hintZ {
		x := s.maxAt(p.x, at)
		s.because(p.x.AtMost(x))
		if x > 0 {
			s.because(p.y.AtMost((p.z.boundIn(lit.Not()) - 1) / x))
		}
		return
	}
	narrowed, other := factors(why, p.x, p.y)
	factor := s.maxAt(other, at)
	s.because(other.AtMost(factor))
	s.because(p.z.AtLeast(times(narrowed.boundIn(lit)-1, factor) + 1))
}

func (p *productAtMost) refutes(b box) bool { return times(b.min(p.x), b.min(p.y)) > b.max(p.z) }

func (p *productAtLeast) refutes(b box) bool { return times(b.max(p.x), b.max(p.y)) < b.min(p.z) }
