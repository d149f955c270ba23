package shrink

import (
	"bytes"
	"slices"
)

// dataBaseAt is the offset of the field gofunc in runtime.moduledata, which
// opens with the address of the function table.
const dataBaseAt = 320

// functionData returns the memory that the numbered data of functions are
// offsets into, or nil if it cannot be told for sure.
func functionData(memory []byte, table int) []byte {
	// The module's second field points to the names, which the table's header does too.
	names := uint64(table) + little.Uint64(memory[table+namesAt:])
	opening := little.AppendUint64(little.AppendUint64(nil, uint64(table)), names)
	module := bytes.Index(memory, opening)
	if module < 0 || bytes.Count(memory, opening) > 1 {
		return nil
	}
	return memory[little.Uint64(memory[module+dataBaseAt:]):]
}

// dataOf returns the offset of each of a record's numbered data, in place.
func dataOf(record []byte) (references [][]byte) {
	first := tablesAt + 4*int(little.Uint32(record[tableCountAt:]))
	for number := range int(record[dataCountAt]) {
		references = append(references, record[first+4*number:][:4])
	}
	return references
}

// dataOffsets lists in order where the data of all functions begin.
func dataOffsets(records [][]byte) []uint32 {
	var offsets []uint32
	for _, record := range records {
		for _, reference := range dataOf(record) {
			if offset := little.Uint32(reference); offset != noData {
				offsets = append(offsets, offset)
			}
		}
	}
	slices.Sort(offsets)
	return slices.Compact(offsets)
}

// clearUnused clears the data that were referred to before and no longer are.
// The linker lays them end to end, so each reaches to the next.
func clearUnused(data []byte, before, after []uint32) {
	for i := 0; data != nil && i+1 < len(before); i++ {
		if _, used := slices.BinarySearch(after, before[i]); !used {
			clear(data[before[i]:before[i+1]])
		}
	}
}
