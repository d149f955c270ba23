package critical

import "github.com/prodproc/prodproc/core/internal/expr"

// slope is by how much a number falls when an event comes a unit sooner: alone,
// or together with those that tie with it for a maximum.
type slope struct{ alone, together expr.Number }

// slopes holds the events that a number depends on where it now stands.
type slopes map[event]slope

// add adds factor times other.
func (s slopes) add(other slopes, factor expr.Number) {
	for e, by := range other {
		s[e] = slope{s[e].alone.Add(by.alone.Mul(factor)), s[e].together.Add(by.together.Mul(factor))}
	}
}

// against returns the events whose slopes have the sign opposite to a number's.
func (s slopes) against(n expr.Number) (events []event) {
	for e, by := range s {
		if by.together.Sign() == -n.Sign() {
			events = append(events, e)
		}
	}
	return events
}

// slopes follows a number down to its times. Rounding counts as no change, and a
// function of another kind as one that rises with its arguments.
func (r reader) slopes(e *expr.Expr) slopes {
	switch {
	case !r.readsTime(e):
		return nil
	case e.Type == expr.Boolean:
		return r.truthSlopes(e)
	case e.Op == expr.Ref:
		return r.referenceSlopes(e.Reference)
	case e.Op == expr.If:
		return r.slopes(r.branch(e))
	case e.Op.IsAggregate():
		return r.keepSlopes(e, func() slopes { return r.aggregateSlopes(e) })
	case e.Op == expr.Min || e.Op == expr.Max:
		var tied []slopes
		for _, operand := range e.Args {
			if r.value(operand).Number == r.value(e).Number {
				tied = append(tied, r.slopes(operand))
			}
		}
		return extreme(tied, e.Op == expr.Max)
	}
	found := slopes{}
	for i, operand := range e.Args {
		found.add(r.slopes(operand), r.derivative(e, i))
	}
	return found
}

// derivative returns by how much an operation rises with one of its operands.
func (r reader) derivative(e *expr.Expr, operand int) expr.Number {
	switch e.Op {
	case expr.Negate:
		return expr.Int(-1)
	case expr.Abs:
		return expr.Int(int64(r.value(e.Args[0]).Number.Sign()))
	case expr.Multiply:
		return r.value(e.Args[1-operand]).Number
	case expr.Divide:
		divisor := r.value(e.Args[1]).Number
		if divisor.IsZero() {
			return divisor
		}
		return [...]expr.Number{expr.Int(1), r.value(e).Number.Neg()}[operand].Div(divisor)
	case expr.Add, expr.Modulo, expr.Floor, expr.Ceil, expr.Round, expr.Power, expr.Lookup,
		expr.Sqrt, expr.Sin, expr.Cos, expr.Tan, expr.Asin, expr.Acos, expr.Atan:
		return expr.Int(1)
	case expr.Literal, expr.Ref, expr.Not, expr.And, expr.Or, expr.Implies, expr.Iff, expr.Equal, expr.NotEqual, expr.Less,
		expr.LessOrEqual, expr.Greater, expr.GreaterOrEqual, expr.In, expr.Temporal, expr.Min, expr.Max, expr.If,
		expr.Sum, expr.Least, expr.Greatest, expr.All, expr.Any, expr.Count, expr.AllDifferent:
	}
	panic("critical: " + e.Op.String() + " has no derivative")
}

func (r reader) keepSlopes(e *expr.Expr, find func() slopes) slopes {
	found, known := r.knownSlopes[scoped{e, r.scope}]
	if !known {
		found = find()
		r.knownSlopes[scoped{e, r.scope}] = found
	}
	return found
}

// truthSlopes is for a condition that is counted as 0 or 1.
func (r reader) truthSlopes(e *expr.Expr) slopes {
	found, fall := slopes{}, expr.Int(-1)
	if r.value(e).True() {
		fall = expr.Int(1)
	}
	upholding := r.upholding(e)
	for _, awaited := range upholding {
		for _, other := range awaited {
			found[other] = slope{together: fall.Neg()}
		}
	}
	for waiter := range upholding {
		found[waiter] = slope{fall, fall}
	}
	return found
}

func (r reader) referenceSlopes(reference *expr.Reference) slopes {
	of := func(e event) slopes { return slopes{e: {expr.Int(1), expr.Int(1)}} }
	var found slopes
	switch reference.Target {
	case expr.TargetStart:
		found = of(startOf(r.binding[reference.Step]))
	case expr.TargetEnd:
		found = of(endOf(r.binding[reference.Step]))
	case expr.TargetDuration:
		found = of(endOf(r.binding[reference.Step]))
		found.add(of(startOf(r.binding[reference.Step])), expr.Int(-1))
	case expr.TargetTotalTime:
		var tied []slopes
		for _, end := range r.last() {
			tied = append(tied, of(end))
		}
		found = extreme(tied, true)
	case expr.TargetVariable:
		r.definition(reference, func(inner reader, body *expr.Expr) {
			found = inner.keepSlopes(body, func() slopes { return inner.slopes(body) })
		})
	case expr.TargetAttribute, expr.TargetCardinality, expr.TargetInstance, expr.TargetPosition, expr.TargetTotalPrice, expr.TargetSubtotal:
	}
	return found
}

func (r reader) aggregateSlopes(e *expr.Expr) slopes {
	sum, whole, body := slopes{}, r.value(e).Number, e.Over[0].Body
	var tied []slopes
	r.bind(r.scope, e.Over[0], func(inner reader) {
		if e.Op == expr.Sum {
			sum.add(inner.slopes(body), expr.Int(1))
		} else if e.Op != expr.Count && inner.value(body).Number == whole {
			tied = append(tied, inner.slopes(body))
		}
	})
	if e.Op == expr.Sum {
		return sum
	}
	return extreme(tied, e.Op == expr.Greatest)
}

// extreme returns the slopes of a maximum or a minimum, given those of the operands
// that attain it. A maximum falls only as far as the operand that falls least.
func extreme(tied []slopes, isMaximum bool) slopes {
	found, sign := slopes{}, -1
	if isMaximum {
		sign = +1
	}
	for _, operand := range tied {
		for e, by := range operand {
			found[e] = by
		}
	}
	for e, by := range found {
		for _, operand := range tied {
			if operand[e].alone.Compare(by.alone) == -sign {
				by.alone = operand[e].alone
			}
		}
		found[e] = by
	}
	return found
}
