package shrink

import (
	"bytes"
	"encoding/binary"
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
	groups := in.number()
	declarations := in.rest
	for range groups {
		in.number() // So many locals,
		in.take(1)  // of this type.
	}
	declarations = declarations[:len(declarations)-len(in.rest)]
	var code []instruction
	for len(in.rest) > 0 {
		code = append(code, in.instruction())
	}
	if in.failed || len(code) < 3 || !code[0].is(opGlobalGet, 0) || !code[1].is(opLocalSet, stackPointer) {
		return body
	}
	// The new locals go between the stack pointer's, which is a group of its own, and the rest.
	const oneI32, twoI64 = "\x01\x7f", "\x02\x7e"
	if rest, found := bytes.CutPrefix(declarations, []byte(oneI32)); found {
		var related bool
		if code, related = relateReturnAddresses(code); related {
			groups, declarations = groups+1, append([]byte(oneI32+twoI64), rest...)
		}
	}
	out := append(binary.AppendUvarint(nil, uint64(groups)), declarations...)
	for _, i := range simplify(straighten(code)) {
		out = i.appendTo(out)
	}
	return out
}
