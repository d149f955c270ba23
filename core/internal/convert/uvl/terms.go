package uvl

// levels holds the binary operators, from the loosest to the tightest. All
// group to the left, implication too. Negation stands where there are none.
var levels = [][]string{{"<=>"}, {"=>"}, {"|"}, {"&"}, nil, comparisons, {"+", "-"}, {"*", "/"}}

var (
	comparisons = []string{"==", "!=", "<", "<=", ">", ">="}
	functions   = []string{"sum", "avg", "len", "floor", "ceil"}
)

// constraint reads a constraint. A run of & or | or + is one term with many
// operands, so that only brackets and changes of operator make a term deep.
func (c *cursor) constraint() *term {
	at := c.peek().at
	whole := c.level(0)
	if whole.depth(0) > maxNesting {
		c.fail(at, "this constraint is nested more than %d deep, which is the limit", maxNesting)
		return &term{operator: booleanLeaf, text: "true"}
	}
	return whole
}

// depth looks no further than the limit.
func (t *term) depth(above int) int {
	deepest := above
	if above <= maxNesting {
		for _, operand := range t.operands {
			deepest = max(deepest, operand.depth(above+1))
		}
	}
	return deepest
}

func (c *cursor) level(index int) *term {
	if index == len(levels) {
		return c.prefixed("-", c.atom)
	}
	if levels[index] == nil {
		return c.prefixed("!", func() *term { return c.level(index + 1) })
	}
	left := c.level(index + 1)
	for c.peek().is(levels[index]...) {
		operator := c.next()
		if left.operator != operator.text || !operator.is("&", "|", "+") {
			left = &term{operator: operator.text, operands: []*term{left}, at: operator.at}
		}
		left.operands = append(left.operands, c.level(index+1))
	}
	return left
}

// prefixed reads an operand after any number of an operator that undoes itself.
func (c *cursor) prefixed(operator string, operand func() *term) *term {
	at, odd := c.peek().at, false
	for c.accept(operator) {
		odd = !odd
	}
	inner := operand()
	switch {
	case !odd:
		return inner
	case operator == "-" && inner.operator == numberLeaf && inner.text[0] != '-':
		inner.text = "-" + inner.text
		return inner
	case operator == "-":
		return &term{operator: "-", operands: []*term{{operator: numberLeaf, text: "0"}, inner}, at: at}
	default:
		return &term{operator: operator, operands: []*term{inner}, at: at}
	}
}

func (c *cursor) atom() *term {
	first := c.peek()
	switch {
	case c.accept("("):
		inner := c.level(0)
		c.expect(")")
		return inner
	case first.kind == numeral:
		return &term{operator: numberLeaf, text: string(c.number()), at: first.at}
	case first.kind == singleQuoted:
		return &term{operator: stringLeaf, text: c.next().text, at: first.at}
	case c.accept("true", "false"):
		return &term{operator: booleanLeaf, text: first.text, at: first.at}
	case first.is(functions...) && c.tokens[1].is("("):
		call := &term{operator: c.next().text, at: first.at}
		c.expect("(")
		c.list(")", func() { call.operands = append(call.operands, c.level(0)) })
		return call
	default:
		name := c.reference()
		return &term{operator: referenceLeaf, name: name, at: name.at}
	}
}
