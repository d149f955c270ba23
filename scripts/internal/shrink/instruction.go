package shrink

import "encoding/binary"

// The opcodes that are read or written by name.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opFirstStore   = 0x36
	opLastStore    = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opConst64      = 0x42
	opConstF32     = 0x43
	opConstF64     = 0x44
	opIsZero       = 0x45
	opLessUnsigned = 0x49
	opIsZero64     = 0x50
	opAdd          = 0x6a
	opXor          = 0x73
	opPopcount64   = 0x7b
	opAdd64        = 0x7c
	opShiftLeft64  = 0x86
	opWrap         = 0xa7
	opExtend       = 0xad
	opLastNumeric  = 0xc4
	opPrefix       = 0xfc

	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
)

// instruction is an opcode with its immediates.
type instruction struct {
	op byte
	// n is the first immediate, and offset that of a load or a store.
	n, offset int64
	// labels are those of a br_table, the default last.
	labels []int64
	// rest holds immediates that are only copied.
	rest []byte
}

func op(code byte, n int64) instruction { return instruction{op: code, n: n} }

func (i instruction) is(code byte, n int64) bool { return i.op == code && i.n == n }

func (i instruction) opens() bool { return i.op == opBlock || i.op == opLoop || i.op == opIf }

func (i instruction) isLoad() bool { return i.op >= opFirstLoad && i.op < opFirstStore }

func (i instruction) isStore() bool { return i.op >= opFirstStore && i.op <= opLastStore }

func (i instruction) hasIndex() bool {
	return i.opens() || i.op == opBr || i.op == opBrIf || i.op == opCall || i.op >= opLocalGet && i.op <= opGlobalSet ||
		i.op == opMemorySize || i.op == opMemoryGrow
}

// instruction fails on all that Go's compiler does not write.
func (r *reader) instruction() instruction {
	const opElse, opDrop = 0x05, 0x1a
	code := r.take(1)
	if r.failed {
		return instruction{}
	}
	i := instruction{op: code[0]}
	switch {
	case i.hasIndex():
		i.n = int64(r.number())
	case i.isLoad() || i.isStore():
		i.n, i.offset = int64(r.number()), int64(r.number())
	case i.op == opConst || i.op == opConst64:
		i.n = r.signed()
	case i.op == opBrTable:
		for count := r.number(); count >= 0 && !r.failed; count-- {
			i.labels = append(i.labels, int64(r.number()))
		}
	case i.op == opCallIndirect:
		i.rest = r.take(2)
	case i.op == opConstF32:
		i.rest = r.take(4)
	case i.op == opConstF64:
		i.rest = r.take(8)
	case i.op == opPrefix:
		i.rest = r.prefixed()
	case i.op >= opIsZero && i.op <= opLastNumeric:
	case i.op != opUnreachable && i.op != opNop && i.op != opElse && i.op != opEnd && i.op != opReturn && i.op != opDrop && i.op != opSelect:
		r.rest, r.failed = nil, true
	}
	return i
}

// prefixed reads the rest of a saturating conversion, a memory.copy or a memory.fill.
func (r *reader) prefixed() []byte {
	const lastConversion, memoryCopy, memoryFill = 7, 10, 11
	switch {
	case len(r.rest) == 0:
	case r.rest[0] <= lastConversion:
		return r.take(1)
	case r.rest[0] == memoryCopy:
		return r.take(3)
	case r.rest[0] == memoryFill:
		return r.take(2)
	}
	r.rest, r.failed = nil, true
	return nil
}

// signed reads a signed LEB128.
func (r *reader) signed() (n int64) {
	const more, sign = 0x80, 0x40
	for shift := 0; ; shift += 7 {
		next := r.take(1)
		if r.failed {
			return 0
		}
		if n |= int64(next[0]&^more) << shift; next[0]&more == 0 {
			if next[0]&sign != 0 {
				n |= -1 << (shift + 7)
			}
			return n
		}
	}
}

// appendSigned writes a signed LEB128, whose last byte keeps a bit for the sign.
func appendSigned(out []byte, n int64) []byte {
	const more, sign = 0x80, 0x40
	for ; n >= sign || n < -sign; n >>= 7 {
		out = append(out, byte(n)|more)
	}
	return append(out, byte(n)&^more)
}

func (i instruction) appendTo(out []byte) []byte {
	out = append(out, i.op)
	switch {
	case i.hasIndex():
		out = binary.AppendUvarint(out, uint64(i.n))
	case i.isLoad() || i.isStore():
		out = binary.AppendUvarint(binary.AppendUvarint(out, uint64(i.n)), uint64(i.offset))
	case i.op == opConst || i.op == opConst64:
		out = appendSigned(out, i.n)
	case i.op == opBrTable:
		out = binary.AppendUvarint(out, uint64(len(i.labels)-1))
		for _, label := range i.labels {
			out = binary.AppendUvarint(out, uint64(label))
		}
	}
	return append(out, i.rest...)
}
