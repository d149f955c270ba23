package shrink

// simplify replaces short sequences by shorter ones, each as its last instruction comes.
func simplify(code []instruction) (out []instruction) {
	for _, i := range code {
		if i.op != opNop {
			out = foldTest(foldBranch(foldStackOffset(append(out, i))))
		}
	}
	return out
}

// foldBranch turns "if, br, end" into a br_if.
func foldBranch(code []instruction) []instruction {
	if at := len(code) - 3; at >= 0 && code[at].is(opIf, noResult) && code[at+1].op == opBr && code[at+1].n > 0 && code[at+2].op == opEnd {
		return append(code[:at], op(opBrIf, code[at+1].n-1))
	}
	return code
}

// foldTest drops a widening before a test for zero, and two negations before a branch.
func foldTest(code []instruction) []instruction {
	last := len(code) - 1
	switch {
	case last >= 1 && code[last-1].op == opExtend && code[last].op == opIsZero64:
		return append(code[:last-1], op(opIsZero, 0))
	case last >= 2 && code[last-2].op == opIsZero && code[last-1].op == opIsZero && (code[last].op == opIf || code[last].op == opBrIf):
		return append(code[:last-2], code[last])
	default:
		return code
	}
}

// foldStackOffset moves a constant from the address of a load or a store into its
// offset, where the address is the stack pointer widened, raised and narrowed again.
// The two differ only for a sum past 4 GiB, and a frame lies within the memory.
func foldStackOffset(code []instruction) []instruction {
	const addressLength = 5
	end := len(code) - 1
	if code[end].isStore() {
		end = operandStart(code[:end])
	} else if !code[end].isLoad() {
		return code
	}
	at := end - addressLength
	if at < 0 || !code[at].is(opLocalGet, stackPointer) || code[at+1].op != opExtend || code[at+2].op != opConst64 ||
		code[at+2].n < 0 || code[at+3].op != opAdd64 || code[at+4].op != opWrap {
		return code
	}
	code[len(code)-1].offset += code[at+2].n
	return append(code[:at+1], code[end:]...)
}

// operandStart returns where the last value of some code begins to be computed, or
// -1 if that takes other instructions than the commonest.
func operandStart(code []instruction) int {
	at := len(code)
	for wanted := 1; wanted > 0; {
		if at--; at < 0 {
			return -1
		}
		switch i := code[at]; {
		case i.op == opLocalGet || i.op == opConst64:
			wanted--
		case i.op == opAdd64:
			wanted++
		case !i.isLoad() && i.op != opWrap && i.op != opExtend:
			return -1
		}
	}
	return at
}
