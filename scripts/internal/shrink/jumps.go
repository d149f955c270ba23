package shrink

import "slices"

// The locals in which a Go function keeps its program counter and its stack pointer.
const programCounter, stackPointer = 0, 1

// dispatch is the frame that Go puts round a function, so that it can be resumed:
//
//	block            if it calls: a branch out of this returns 1, to unwind the stack
//	  loop           if it jumps: a jump sets the program counter and branches here
//	    block … block, local.get of the program counter, br_table
//	    end, stretch 0 … end, stretch n
//
// So each jump names its target and its own depth, each call its depth, and the
// table repeats each stretch's number for all its counters. Those bytes differ
// from place to place, and so do not compress.
type dispatch struct {
	// at is the position of the frame's first instruction, and body that of the first end.
	at, body       int
	unwinds, loops bool
	// stretches gives the stretch of each program counter.
	stretches []int64
}

// findDispatch reports whether a function has the frame, and reads its program counter nowhere else.
func findDispatch(code []instruction) (d dispatch, found bool) {
	d.at = slices.IndexFunc(code, instruction.opens)
	d.body = slices.IndexFunc(code, func(i instruction) bool { return i.op == opBrTable }) + 1
	if d.at < 0 || d.body < d.at+3 || !code[d.body-2].is(opLocalGet, programCounter) {
		return d, false
	}
	d.stretches = code[d.body-1].labels
	blocks := d.body - 2 - int(d.last()+1)
	if blocks < d.at || slices.ContainsFunc(code[blocks:d.body-2], func(i instruction) bool { return !i.is(opBlock, noResult) }) {
		return d, false
	}
	outer := code[d.at:blocks]
	if d.unwinds = len(outer) > 0 && outer[0].is(opBlock, noResult); d.unwinds {
		outer = outer[1:]
	}
	if d.loops = len(outer) > 0 && outer[0].is(opLoop, noResult); d.loops {
		outer = outer[1:]
	}
	end := code[len(code)-3:]
	returnsOne := end[0].op == opEnd && end[1].is(opConst, 1) && end[2].op == opEnd
	return d, len(outer) == 0 && (returnsOne || !d.unwinds) && d.risesByOnes() && !readsCounter(code[d.body:])
}

func (d dispatch) last() int64 { return d.stretches[len(d.stretches)-1] }

func (d dispatch) risesByOnes() bool {
	for counter := 1; counter < len(d.stretches); counter++ {
		if rise := d.stretches[counter] - d.stretches[counter-1]; rise != 0 && rise != 1 {
			return false
		}
	}
	return d.stretches[0] == 0
}

// readsCounter overlooks an indirect call, which borrows the local for two instructions.
func readsCounter(code []instruction) bool {
	for at, i := range code {
		if i.op == opBrTable || i.is(opLocalGet, programCounter) && (at < 2 || !code[at-2].is(opLocalSet, programCounter) || code[at-1].op != opConst) {
			return true
		}
	}
	return false
}

// straighten makes a jump forward branch to its stretch, and a call return 1 on the
// spot. The loop then sees numbers of stretches in place of program counters, so
// that its table counts 0, 1, 2 in every function.
func straighten(code []instruction) []instruction {
	d, found := findDispatch(code)
	if !found {
		return code
	}
	table := instruction{op: opBrTable, labels: slices.Compact(slices.Clone(d.stretches))}
	out := slices.Concat(code[:d.at], d.renumbering(), code[d.at:d.body-1], []instruction{table})
	// next is the stretch that the next end of the frame begins, and nested counts the blocks within one.
	var next, nested int64
	for at := d.body; at < len(code); at++ {
		i := code[at]
		loop := nested + d.last() + 1 - next
		exit := loop
		if d.loops {
			exit++
		}
		switch {
		case i.opens():
			nested++
		case i.op == opEnd && nested > 0:
			nested--
		case i.op == opEnd:
			next++
		case next > d.last()+1:
		case d.unwinds && i.is(opBrIf, exit):
			out = append(out, op(opIf, noResult), op(opConst, 1), op(opReturn, 0))
			i = op(opEnd, 0)
		case d.loops && (i.is(opBr, loop) || i.is(opBrIf, loop)):
			counter := code[at-2]
			if i.op != opBr || counter.op != opConst || !code[at-1].is(opLocalSet, programCounter) || counter.n < 0 || counter.n >= int64(len(d.stretches)) {
				return code
			}
			if stretch := d.stretches[counter.n]; stretch >= next {
				out, i = out[:len(out)-2], op(opBr, nested+stretch-next)
			} else {
				out[len(out)-2].n = stretch
			}
		}
		out = append(out, i)
	}
	return out
}

// renumbering turns the program counter at which a function is resumed into the
// number of its stretch, by counting the bits of the counters that begin one.
func (d dispatch) renumbering() []instruction {
	const width = 64
	counter := op(opLocalGet, programCounter)
	code := []instruction{counter, op(opIf, noResult)}
	for first := 0; first < len(d.stretches); first += width {
		var begins int64
		for bit := 1; bit < width && first+bit < len(d.stretches); bit++ {
			begins |= (d.stretches[first+bit] - d.stretches[first+bit-1]) << bit
		}
		// A shift counts modulo 64, so one by the complement drops the bits above the counter's.
		code = append(code, op(opConst64, begins), counter, op(opConst, -1), op(opXor, 0), op(opExtend, 0),
			op(opShiftLeft64, 0), op(opPopcount64, 0), op(opWrap, 0))
		if first > 0 {
			code = append(code, op(opConst, d.stretches[first]), op(opAdd, 0), counter, op(opConst, int64(first)), op(opLessUnsigned, 0), op(opSelect, 0))
		}
	}
	return append(code, op(opLocalSet, programCounter), op(opEnd, 0))
}
