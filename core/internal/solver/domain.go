package solver

// Domain gives a variable a literal for each of its values:
//
//	equals[i]  ↔  term = i
//
// so that values can be removed from between its bounds.
type Domain struct {
	term      Term
	equals    []Lit
	listeners []int32 // propagators to wake when a value goes

	// left lists the values that remain, unless there was a backjump since.
	left      []int32
	backjumps int64
}

// The inferences of a domain. The datum is the value concerned, or for a bound
// that skipped removed values, where it started from.
const (
	hintBelowMin = iota
	hintAboveMax
	hintOnlyValue
	hintSelected
	hintSkippedUp
	hintSkippedDown
)

// NewDomain returns the domain of a term that ranges from 0 to size-1.
func (s *Solver) NewDomain(term Term, size int) *Domain {
	d := &Domain{term: term, equals: make([]Lit, size)}
	views := []View{term.View, term.View.Negated()}
	d.equals[0], d.equals[size-1] = term.AtMost(0), term.AtLeast(int64(size-1))
	for i := 1; i < size-1; i++ {
		d.equals[i] = s.NewBool()
		views = append(views, d.equals[i].View, d.equals[i].View.Negated())
	}
	s.register(d, inDomains, cheap, views...)
	return d
}

// Equals returns the literal that says that the term has the value.
func (d *Domain) Equals(value int) Lit { return d.equals[value] }

// values returns those that remain, and maybe some that have only just gone.
func (d *Domain) values(s *Solver) []int32 {
	if len(d.left) == 0 || d.backjumps != s.backjumps {
		d.left, d.backjumps = d.valuesAt(s, d.left[:0], int32(len(s.trail))), s.backjumps
	}
	return d.left
}

// valuesAt appends the values that remained before the event at.
func (d *Domain) valuesAt(s *Solver, values []int32, at int32) []int32 {
	low, high := s.minAt(d.term, at), s.maxAt(d.term, at)
	for value := low; value <= high; value++ {
		if !s.trueAt(d.equals[value].Not(), at) {
			values = append(values, int32(value))
		}
	}
	s.work += 2 * (high - low + 1)
	return values
}

func (d *Domain) propagate(s *Solver, self cause) bool {
	d.left = d.left[:0]
	for _, id := range d.listeners {
		s.wake(id)
	}
	s.work += int64(len(d.listeners) + len(d.equals))
	if len(d.equals) <= 2 {
		return true
	}
	for i := int64(1); i < int64(len(d.equals)-1); i++ {
		if why := (reason{self, hintSelected, i}); s.IsTrue(d.equals[i]) &&
			(!s.infer(d.term.AtLeast(i), why) || !s.infer(d.term.AtMost(i), why)) {
			return false
		}
	}
	return d.skipRemoved(s, self) && d.removeOutside(s, self)
}

func (d *Domain) skipRemoved(s *Solver, self cause) bool {
	low, high := s.Min(d.term), s.Max(d.term)
	first, last := low, high
	for first <= high && s.IsFalse(d.equals[first]) {
		first++
	}
	for last > first && s.IsFalse(d.equals[last]) {
		last--
	}
	return s.infer(d.term.AtLeast(first), reason{self, hintSkippedUp, low}) &&
		s.infer(d.term.AtMost(last), reason{self, hintSkippedDown, high})
}

func (d *Domain) removeOutside(s *Solver, self cause) bool {
	low, high := s.Min(d.term), s.Max(d.term)
	for i := int64(1); i < low; i++ {
		if !s.IsFalse(d.equals[i]) {
			s.push(d.equals[i].Not(), reason{self, hintBelowMin, i})
		}
	}
	for i := high + 1; i < int64(len(d.equals)-1); i++ {
		if !s.IsFalse(d.equals[i]) {
			s.push(d.equals[i].Not(), reason{self, hintAboveMax, i})
		}
	}
	return low < high || s.infer(d.equals[low], reason{self, hintOnlyValue, low})
}

func (d *Domain) explain(s *Solver, lit Lit, why reason, _ int32) {
	value := why.datum
	switch why.hint {
	case hintBelowMin:
		s.because(d.term.AtLeast(value + 1))
	case hintAboveMax:
		s.because(d.term.AtMost(value - 1))
	case hintOnlyValue:
		s.because(d.term.AtLeast(value))
		s.because(d.term.AtMost(value))
	case hintSelected:
		s.because(d.equals[value])
	case hintSkippedUp:
		s.because(d.term.AtLeast(value))
		for ; value < d.term.boundIn(lit); value++ {
			s.because(d.equals[value].Not())
		}
	case hintSkippedDown:
		s.because(d.term.AtMost(value))
		for ; value >= d.term.boundIn(lit.Not()); value-- {
			s.because(d.equals[value].Not())
		}
	}
}

func (d *Domain) refutes(b box) bool { return len(d.valuesIn(b)) == 0 }

// valuesIn returns the values that agree with all the literals of a box.
func (d *Domain) valuesIn(b box) (values []int64) {
	low, high := b.min(d.term), b.max(d.term)
	for value, equals := range d.equals {
		if b.isTrue(equals) {
			low, high = max(low, int64(value)), min(high, int64(value))
		}
	}
	for value := low; value <= high; value++ {
		if !b.isFalse(d.equals[value]) {
			values = append(values, value)
		}
	}
	return values
}
