package exact

import (
	"cmp"
	"math/bits"
)

// wide is a number in fixed point that is not negative, with its least word
// first. The last word is the whole part. The operands of an operation have one
// length, and its result must fit. It stands in for math/big, which would weigh
// on every customer's download.
type wide []uint64

func whole(n uint64, words int) wide {
	w := make(wide, words)
	w[words-1] = n
	return w
}

// product returns the product of its factors, in units of the least word.
func product(factors ...uint64) wide {
	w := make(wide, len(factors))
	w[0] = 1
	for _, factor := range factors {
		w = w.times(factor)
	}
	return w
}

func (w wide) isZero() bool { return w.compare(make(wide, len(w))) == 0 }

func (w wide) compare(v wide) int {
	for i := len(w) - 1; i >= 0; i-- {
		if w[i] != v[i] {
			return cmp.Compare(w[i], v[i])
		}
	}
	return 0
}

func (w wide) plus(v wide) wide {
	sum, carry := make(wide, len(w)), uint64(0)
	for i := range w {
		sum[i], carry = bits.Add64(w[i], v[i], carry)
	}
	return sum
}

func (w wide) minus(v wide) wide {
	difference, borrow := make(wide, len(w)), uint64(0)
	for i := range w {
		difference[i], borrow = bits.Sub64(w[i], v[i], borrow)
	}
	return difference
}

func (w wide) times(n uint64) wide {
	result := make(wide, len(w))
	result.addMultiple(w, n)
	return result
}

// addMultiple adds n · v to the first words of w, and returns what they carry.
func (w wide) addMultiple(v wide, n uint64) (carry uint64) {
	for i := range v {
		high, low := bits.Mul64(v[i], n)
		low, first := bits.Add64(low, carry, 0)
		low, second := bits.Add64(low, w[i], 0)
		w[i], carry = low, high+first+second
	}
	return carry
}

// multiply rounds down.
func (w wide) multiply(v wide) wide {
	full := make(wide, 2*len(w))
	for i, word := range w {
		full[i+len(v)] = full[i:].addMultiple(v, word)
	}
	return full[len(w)-1 : len(full)-1]
}

// over rounds down.
func (w wide) over(n uint64) wide {
	quotient, rest := make(wide, len(w)), uint64(0)
	for i := len(w) - 1; i >= 0; i-- {
		quotient[i], rest = bits.Div64(rest, w[i], n)
	}
	return quotient
}
