package solver

// sumSet is a set of numbers from 0, as bits. What goes beyond its words is lost.
type sumSet []uint64

func newSumSet(greatest int64) sumSet { return make(sumSet, max(greatest, 0)/64+1) }

func (t sumSet) has(n int64) bool { return t[n/64]&(1<<(n%64)) != 0 }

func (t sumSet) addRange(low, high int64) {
	for n := max(low, 0); n <= min(high, 64*int64(len(t))-1); n++ {
		t[n/64] |= 1 << (n % 64)
	}
}

// addRaised adds each member of another set, plus by.
func (t sumSet) addRaised(other sumSet, by int64) {
	words, bits, carry := int(min(by/64, int64(len(t)))), uint(by%64), uint64(0)
	for w, word := range other[:len(t)-words] {
		t[w+words] |= word<<bits | carry
		carry = word >> (64 - bits)
	}
}

// lowered returns a word of the set whose members are these, minus by.
func (t sumSet) lowered(w int, by int64) (word uint64) {
	from, bits := int64(w)+by/64, uint(by%64)
	if from < int64(len(t)) {
		word = t[from] >> bits
	}
	if from+1 < int64(len(t)) {
		word |= t[from+1] << (64 - bits)
	}
	return word
}

// addLowered adds each member of another set, minus by.
func (t sumSet) addLowered(other sumSet, by int64) {
	for w := range t {
		t[w] |= other.lowered(w, by)
	}
}

// meetsLowered reports whether some member, plus by, is in another set.
func (t sumSet) meetsLowered(other sumSet, by int64) bool {
	for w, word := range t {
		if word != 0 && word&other.lowered(w, by) != 0 {
			return true
		}
	}
	return false
}
