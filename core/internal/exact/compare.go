package exact

// By Niven's theorem, the sine of a rational angle from 0° to 90° is rational
// only at 0°, 30° and 90°, and its tangent only at 0° and 45°. At any other angle
// it differs from every ratio, so enough bits tell which is larger.

// compareSine returns the sign of sin a - r, for an angle from 0° to 90°.
func compareSine(a angle, r ratio) int {
	switch {
	case a.is(0):
		return ratio{0, 1}.compare(r)
	case a.is(30):
		return ratio{1, 2}.compare(r)
	case a.is(90):
		return ratio{1, 1}.compare(r)
	}
	return compareSines(a, r.denominator, angle{90, ratio{0, 1}}, r.numerator)
}

// compareTangent returns the sign of tan a - r, for an angle from 0° to below 90°.
func compareTangent(a angle, r ratio) int {
	switch {
	case a.is(0):
		return ratio{0, 1}.compare(r)
	case a.is(45):
		return ratio{1, 1}.compare(r)
	}
	return compareSines(a, r.denominator, a.from(90), r.numerator)
}

func (r ratio) compare(s ratio) int {
	return product(r.numerator, s.denominator).compare(product(s.numerator, r.denominator))
}

// compareSines returns the sign of m · sin a - n · sin b, which must not be 0.
//
// Each step of a series cuts off less than a unit of the last word, so a sine is
// wrong by far less than that word can hold. Multiplied by a word, the error stays
// within the last two, and a difference above them is a true one.
func compareSines(a angle, m uint64, b angle, n uint64) int {
	const unsure = 2
	for words := 4; ; words *= 2 {
		degree := pi(words).over(180)
		left, right := wideSine(a, degree).times(m), wideSine(b, degree).times(n)
		sign := left.compare(right)
		if sign < 0 {
			left, right = right, left
		}
		if !left.minus(right)[unsure:].isZero() {
			return sign
		}
	}
}

// wideSine sums x - x³/3! + x⁵/5! - …, whose terms fall for an angle up to 90°.
func wideSine(a angle, degree wide) wide {
	x := degree.times(a.degrees).plus(degree.times(a.fraction.numerator).over(a.fraction.denominator))
	square, sum, term := x.multiply(x), x, x
	for power, subtract := uint64(3), true; !term.isZero(); power, subtract = power+2, !subtract {
		term = term.multiply(square).over(power * (power - 1))
		if subtract {
			sum = sum.minus(term)
		} else {
			sum = sum.plus(term)
		}
	}
	return sum
}

// pi sums 2 · (1 + 1/3 + (1·2)/(3·5) + …), which gains a bit with each term.
func pi(words int) wide {
	term := whole(2, words)
	sum := term
	for n := uint64(1); !term.isZero(); n++ {
		term = term.times(n).over(2*n + 1)
		sum = sum.plus(term)
	}
	return sum
}
