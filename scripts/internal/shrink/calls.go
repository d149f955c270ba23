package shrink

import "slices"

// Two 64-bit locals are put in after the stack pointer. A return address is the
// function's base, which is its number times 65,536, plus a program counter.
const (
	baseLocal, lastReturnLocal = 2, 3
	newLocals                  = 2
	counterRange               = 1 << 16
)

func isReturnAddress(code []instruction, at int) bool {
	return at >= 2 && code[at].op == opConst64 && code[at-2].is(opGlobalSet, 0) && code[at-1].is(opLocalGet, stackPointer)
}

// relateReturnAddresses writes each return address as a short step from the one
// before, where that is certain, and else from the base. Calls then look alike in
// all functions. It reports whether it has used the new locals.
func relateReturnAddresses(code []instruction) (out []instruction, related bool) {
	base, found := baseOf(code)
	if !found {
		return code, false
	}
	// A function that is resumed after a call gets that call's program counter.
	out = []instruction{
		op(opConst64, base), op(opLocalTee, baseLocal), op(opLocalGet, programCounter), op(opExtend, 0), op(opAdd64, 0), op(opLocalSet, lastReturnLocal),
	}
	places := survey(code)
	from, address := int64(baseLocal), base
	for at, i := range code {
		switch {
		case places[at] == entrance:
			from, address = baseLocal, base
		case isReturnAddress(code, at):
			out, i = append(out, op(opLocalGet, from), op(opConst64, i.n-address)), op(opAdd64, 0)
			if places[at] == passedAlways {
				out, i = append(out, i), op(opLocalTee, lastReturnLocal)
				from, address = lastReturnLocal, code[at].n
			}
		case i.op >= opLocalGet && i.op <= opLocalTee && i.n > stackPointer:
			i.n += newLocals
		}
		out = append(out, i)
	}
	return out, true
}

// baseOf finds the base of a function that makes several calls.
func baseOf(code []instruction) (base int64, found bool) {
	var bases []int64
	for at, i := range code {
		if isReturnAddress(code, at) {
			bases = append(bases, i.n-i.n%counterRange)
		}
	}
	if len(bases) < 2 {
		return 0, false
	}
	return bases[0], len(slices.Compact(bases)) == 1
}

type place uint8

const (
	// passedAlways is an instruction of a stretch that lies in no block of its own.
	passedAlways place = 1 + iota
	// entrance begins a stretch at which the last return address may be any.
	entrance
)

// survey marks the places of a function. A stretch is entered from the one before,
// by resuming the call that ends that one, or else is an entrance: the target of a
// jump, or the call of deferreturn, at which a recovered panic goes on. Go gives that
// call a stretch of its own, so any such stretch is taken for it.
func survey(code []instruction) []place {
	places := make([]place, len(code))
	d, found := findDispatch(code)
	if !found {
		return places
	}
	targets := map[int64]bool{}
	for at := d.body; at+2 < len(code); at++ {
		if counter := code[at]; code[at+1].is(opLocalSet, programCounter) && code[at+2].op == opBr {
			if counter.op != opConst || counter.n < 0 || counter.n >= int64(len(d.stretches)) {
				return places
			}
			targets[d.stretches[counter.n]] = true
		}
	}
	var stretch, nested int64
	for at := d.body; at < len(code); at++ {
		switch i := code[at]; {
		case i.opens():
			nested++
		case i.op == opEnd && nested > 0:
			nested--
		case i.op == opEnd:
			if targets[stretch] || code[at-1].op != opBrIf && beginsWithCall(code[at+1:]) {
				places[at] = entrance
			}
			stretch++
		case nested == 0:
			places[at] = passedAlways
		}
	}
	return places
}

// beginsWithCall reports whether code at once makes room for a return address.
func beginsWithCall(code []instruction) bool {
	const addressSize = 8
	for len(code) > 0 && code[0].op == opNop {
		code = code[1:]
	}
	return len(code) > 1 && code[0].is(opLocalGet, stackPointer) && code[1].is(opConst, addressSize)
}
