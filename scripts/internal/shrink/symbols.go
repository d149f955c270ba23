package shrink

import (
	"bytes"
	"encoding/binary"
)

// tableMagic opens Go's function table. It names the layout below, which is
// that of pcHeader and _func in package runtime, and changes when that does.
const tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// Offsets in the table's header.
const (
	functionCountAt = 8
	namesAt         = 32
	unitsAt         = 40 // the compilation units, and after them the file names
	valuesAt        = 56 // the tables from program counter to value
	functionsAt     = 64
)

// Offsets in a function's record.
const (
	nameAt       = 4
	frameSizesAt = 16
	filesAt      = 20
	linesAt      = 24
	tableCountAt = 28
	unitAt       = 32
	startLineAt  = 36
	kindAt       = 40
	dataCountAt  = 43
	tablesAt     = 44
)

// wrapperKind is abi.FuncIDWrapper, the kind of a function that the compiler made.
const wrapperKind = 23

// Of a function's numbered tables, these serve preemption by signal, which
// WebAssembly lacks, and the inlined calls and the arguments in a traceback.
const (
	unsafePoints  = 0
	inlineIndex   = 2
	liveArguments = 3
)

// Of a function's numbered data, these too serve only tracebacks and the tracer.
const (
	inlineTree       = 3
	argumentLayout   = 5
	argumentLiveness = 6
	wrapped          = 7
	noData           = 1<<32 - 1
)

var little = binary.LittleEndian

// dropSymbols clears the names and line numbers in a program's memory, and
// moves nothing that is found by its address. All that the collector, the stack
// copier and recover read stays. A layout that it does not know is left alone.
func dropSymbols(memory []byte) {
	start := bytes.Index(memory, []byte(tableMagic))
	if start < 0 || bytes.Count(memory, []byte(tableMagic)) > 1 {
		return
	}
	table := memory[start:]
	field := func(at int) int { return int(little.Uint64(table[at:])) }
	values, functions := table[field(valuesAt):field(functionsAt)], table[field(functionsAt):]
	kept := keeper{old: values, packed: []byte{0}, offsets: map[string]uint32{}}
	records := make([][]byte, field(functionCountAt))
	for i := range records {
		records[i] = functions[little.Uint32(functions[8*i+4:]):]
	}
	before := dataOffsets(records)
	for _, record := range records {
		trimRecord(record, &kept)
	}
	clearUnused(functionData(memory, start), before, dataOffsets(records))
	dropNames(table[field(namesAt):field(unitsAt)], records)
	clear(table[field(unitsAt):field(functionsAt)])
	copy(values, kept.packed)
}

func trimRecord(record []byte, kept *keeper) {
	for _, at := range []int{filesAt, linesAt, unitAt, startLineAt} {
		little.PutUint32(record[at:], 0)
	}
	kept.keep(record[frameSizesAt:])
	// recover counts the frames between itself and the panic that are not wrappers,
	// inlined ones included, and works if there is just one. A function that calls
	// it is never inlined, so only what is inlined into a wrapper can tip that count.
	keepInlined := record[kindAt] == wrapperKind
	for number := range little.Uint32(record[tableCountAt:]) {
		reference := record[tablesAt+4*number:]
		if number == unsafePoints || number == liveArguments || number == inlineIndex && !keepInlined {
			little.PutUint32(reference, 0)
		} else {
			kept.keep(reference)
		}
	}
	for number, reference := range dataOf(record) {
		if number == argumentLayout || number == argumentLiveness || number == wrapped || number == inlineTree && !keepInlined {
			little.PutUint32(reference, noData)
		}
	}
}

// dropNames gives every function outside the runtime the same name. The runtime
// knows its own by their names; of any other it expects only the shape of a
// method's, when it reports a call on a nil pointer.
func dropNames(names []byte, records [][]byte) {
	const anonymous = "?.(*?).?"
	shared := 0 // To the runtime, the offset 0 is no name.
	for offset, rest := 0, names; len(rest) > 0; offset = len(names) - len(rest) {
		var name []byte
		name, rest, _ = bytes.Cut(rest, []byte{0})
		if len(name) < len(anonymous) || isRuntime(name) {
			continue
		}
		clear(name)
		if shared == 0 {
			shared = offset
			copy(name, anonymous)
		}
	}
	for _, record := range records {
		if names[little.Uint32(record[nameAt:])] == 0 {
			little.PutUint32(record[nameAt:], uint32(shared))
		}
	}
}

func isRuntime(name []byte) bool {
	return bytes.HasPrefix(name, []byte("runtime")) || bytes.HasPrefix(name, []byte("internal/runtime/"))
}

// keeper packs the tables that stay, each content once. The offset 0 stands for no table.
type keeper struct {
	old, packed []byte
	offsets     map[string]uint32
}

// keep copies the table that a reference holds the offset of, and updates the reference.
func (k *keeper) keep(reference []byte) {
	offset := little.Uint32(reference)
	if offset == 0 {
		return
	}
	table := openEnded(k.old[offset:])
	if _, known := k.offsets[table]; !known {
		k.offsets[table] = uint32(len(k.packed))
		k.packed = append(k.packed, table...)
	}
	little.PutUint32(reference, k.offsets[table])
}

// openEnded returns the table that data starts with: pairs of a change in value and
// a change in program counter, up to a later change in value that is 0. Its last
// value is made to hold past the end of any function, where nothing is looked up,
// so that functions which differ only in their length share a table.
func openEnded(data []byte) string {
	const pastAnyEnd = 1 << 16
	for at := 0; ; {
		_, valueLength := binary.Uvarint(data[at:])
		_, counterLength := binary.Uvarint(data[at+valueLength:])
		if data[at+valueLength+counterLength] == 0 {
			return string(data[:at+valueLength]) + string(binary.AppendUvarint(nil, pastAnyEnd)) + "\x00"
		}
		at += valueLength + counterLength
	}
}
