package shrink

import (
	"encoding/binary"
	"slices"
)

const codeSection = 10

// rewriteCode returns a code section whose functions do the same in instructions
// that repeat more, and so compress better.
func rewriteCode(section []byte) ([]byte, error) {
	in := reader{rest: section}
	count := in.number()
	out := binary.AppendUvarint(nil, uint64(count))
	for range count {
		body := rewriteFunction(in.take(in.number()))
		out = append(binary.AppendUvarint(out, uint64(len(body))), body...)
	}
	if in.failed || len(in.rest) > 0 {
		return nil, errFormat
	}
	return out, nil
}

// rewriteFunction leaves a body as it is unless it can read it, and that begins as
// compiled Go does: with the program counter as its one parameter, and the stack
// pointer copied into its first local.
func rewriteFunction(body []byte) []byte {
	in := reader{rest: body}
	groups, locals := in.number(), 1
	declarations := in.rest
	for range groups {
		locals += in.number()
		in.take(1) // Their type.
	}
	declarations = declarations[:len(declarations)-len(in.rest)]
	var code []instruction
	for len(in.rest) > 0 {
		code = append(code, in.instruction())
	}
	if in.failed || len(code) < 3 || !code[0].is(opGlobalGet, 0) || !code[1].is(opLocalSet, stackPointer) {
		return body
	}
	code, shares := shareReturnAddresses(simplify(straighten(code)), int64(locals))
	if shares {
		const oneI64 = "\x01\x7e"
		groups, declarations = groups+1, append(slices.Clip(declarations), oneI64...)
	}
	out := append(binary.AppendUvarint(nil, uint64(groups)), declarations...)
	for _, i := range code {
		out = i.appendTo(out)
	}
	return out
}

// shareReturnAddresses keeps the function's own number in a new local, if it makes
// several calls. The return address of each is that number times 65,536 plus a
// program counter, so calls then look alike in all functions.
func shareReturnAddresses(code []instruction, local int64) (rewritten []instruction, shares bool) {
	const counterRange = 1 << 16
	isReturnAddress := func(at int) bool {
		return at >= 2 && code[at].op == opConst64 && code[at-2].is(opGlobalSet, 0) && code[at-1].is(opLocalGet, stackPointer)
	}
	var base int64
	calls := 0
	for at, i := range code {
		if isReturnAddress(at) {
			base, calls = i.n-i.n%counterRange, calls+1
		}
	}
	if calls < 2 {
		return code, false
	}
	rewritten = []instruction{op(opConst64, base), op(opLocalSet, local)}
	for at, i := range code {
		if isReturnAddress(at) {
			rewritten = append(rewritten, op(opLocalGet, local), op(opConst64, i.n-base))
			i = op(opAdd64, 0)
		}
		rewritten = append(rewritten, i)
	}
	return rewritten, true
}
