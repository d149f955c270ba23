// Package shrink makes a Go program in WebAssembly smaller to download.
//
// Go's linker cuts the program's data into tens of thousands of segments, to
// skip short runs of zeros. Zeros cost nothing once compressed, but each
// segment's address does, so this file joins them again. The data also holds a
// name for every function and a line for every instruction, which only a
// traceback reads and no linker flag removes; symbols.go does. And code.go
// rewrites jumps and calls so that they repeat.
package shrink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// From the binary format of WebAssembly.
const (
	header           = "\x00asm\x01\x00\x00\x00"
	dataSection      = 11
	dataCountSection = 12
	opConst          = 0x41
	opEnd            = 0x0b
)

// longestGap is the longest run of zeros that stays inside a segment.
const longestGap = 512

var errFormat = errors.New("not WebAssembly as Go's linker writes it")

// Module returns a module that behaves as the given one does, except that a
// traceback has no names, lines or arguments. Unless this package [IsTestedWith]
// the version of Go that built it, only its data segments are joined.
func Module(wasm []byte, goVersion string) ([]byte, error) {
	rest, found := bytes.CutPrefix(wasm, []byte(header))
	if !found {
		return nil, errFormat
	}
	out := []byte(header)
	for in := (reader{rest: rest}); len(in.rest) > 0; {
		id := in.number()
		section := in.take(in.number())
		if in.failed || id == dataCountSection {
			return nil, errFormat
		}
		section, err := shrinkSection(id, section, IsTestedWith(goVersion))
		if err != nil {
			return nil, err
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(section))), section...)
	}
	return out, nil
}

func shrinkSection(id int, section []byte, tested bool) ([]byte, error) {
	if id == codeSection && tested {
		return rewriteCode(section)
	}
	if id != dataSection {
		return section, nil
	}
	memory, err := readData(section)
	if err != nil {
		return nil, err
	}
	if tested {
		dropSymbols(memory)
	}
	return writeData(memory), nil
}

// readData returns the memory that a data section starts a program with.
func readData(section []byte) ([]byte, error) {
	var memory []byte
	in := reader{rest: section}
	for range in.number() {
		// An address is signed, but a positive one reads the same.
		mode, first, address, last := in.number(), in.number(), in.number(), in.number()
		content := in.take(in.number())
		if in.failed || mode != 0 || first != opConst || last != opEnd {
			return nil, errFormat
		}
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return memory, nil
}

func writeData(memory []byte) []byte {
	var segments []byte
	count, gap := uint64(0), make([]byte, longestGap)
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		content, after, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, opConst), int64(len(memory)-len(rest)))
		segments = append(binary.AppendUvarint(append(segments, opEnd), uint64(len(content))), content...)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(binary.AppendUvarint(nil, count), segments...)
}

// reader gives zeros once it has failed.
type reader struct {
	rest   []byte
	failed bool
}

// number reads an unsigned LEB128.
func (r *reader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value >= 1<<31 {
		r.rest, r.failed = nil, true
		return 0
	}
	r.rest = r.rest[length:]
	return int(value)
}

func (r *reader) take(length int) []byte {
	if length > len(r.rest) {
		r.rest, r.failed = nil, true
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}
