package text

import (
	_ "embed" // For the table.
	"encoding/binary"
	"sort"
	"sync"
)

// canonicalTable holds the Unicode Character Database's canonical decompositions
// and combining classes. With this file it adds a third of what
// golang.org/x/text/unicode/norm would to a download. The tests write it from
// that package and hold it against it.
//
// A record is [recordSize] signed varints, each the difference from the same field
// of the record before: a character, its class, 1 if it is composed again, and up
// to three characters that it decomposes to.
//
//go:embed canonical.bin
var canonicalTable []byte

const recordSize = 6

type canonicalData struct {
	classes        map[rune]rune
	decompositions map[rune][3]rune
	compositions   map[[2]rune]rune
}

var canonical = sync.OnceValue(func() *canonicalData {
	data := &canonicalData{map[rune]rune{}, map[rune][3]rune{}, map[[2]rune]rune{}}
	var record [recordSize]rune
	for rest := canonicalTable; len(rest) > 0; {
		for i := range record {
			difference, size := binary.Varint(rest)
			record[i], rest = record[i]+rune(difference), rest[size:]
		}
		r, class, composes, parts := record[0], record[1], record[2], [3]rune(record[3:])
		if class != 0 {
			data.classes[r] = class
		}
		if parts[0] != 0 {
			data.decompositions[r] = parts
		}
		if composes != 0 {
			data.compositions[[2]rune(parts[:2])] = r
		}
	}
	return data
})

// Normalize returns the composed form (NFC) of s. It is a key for comparing
// names and values; what is shown stays as it was declared.
func Normalize(s string) string {
	const firstMarkByte = 0xcc // Nothing below U+0300 ever changes.
	for i := range len(s) {
		if s[i] >= firstMarkByte {
			return canonical().normalize(s)
		}
	}
	return s
}

func (d *canonicalData) normalize(s string) string {
	var runes []rune
	for _, r := range s {
		runes = d.decompose(runes, r)
	}
	for start := 0; start < len(runes); start++ {
		end := start
		for end < len(runes) && d.classes[runes[end]] != 0 {
			end++
		}
		if marks := runes[start:end]; len(marks) > 1 {
			sort.SliceStable(marks, func(i, j int) bool { return d.classes[marks[i]] < d.classes[marks[j]] })
		}
		start = end
	}
	return string(d.compose(runes))
}

// decompose leaves a Hangul syllable whole, as composing would make it again.
func (d *canonicalData) decompose(runes []rune, r rune) []rune {
	parts, found := d.decompositions[r]
	if !found {
		return append(runes, r)
	}
	for _, part := range parts {
		if part != 0 {
			runes = d.decompose(runes, part)
		}
	}
	return runes
}

// compose joins each character to the last one of class 0, unless one between
// them has as high a class.
func (d *canonicalData) compose(runes []rune) []rune {
	composed, starter := runes[:0], -1
	for _, r := range runes {
		class, last := d.classes[r], len(composed)-1
		if starter >= 0 && (starter == last || d.classes[composed[last]] < class) {
			if joined := d.join(composed[starter], r); joined != 0 {
				composed[starter] = joined
				continue
			}
		}
		if composed = append(composed, r); class == 0 {
			starter = last + 1
		}
	}
	return composed
}

// A Hangul syllable is a leading consonant, a vowel and maybe a trailing consonant.
const (
	firstSyllable, firstLead, firstVowel, noTrail = 0xac00, 0x1100, 0x1161, 0x11a7
	leads, vowels, trails                         = 19, 21, 28
)

// join returns the character that two make, or 0.
func (d *canonicalData) join(a, b rune) rune {
	within := func(r, first, count rune) bool { return first <= r && r < first+count }
	switch {
	case within(a, firstLead, leads) && within(b, firstVowel, vowels):
		return firstSyllable + ((a-firstLead)*vowels+b-firstVowel)*trails
	case within(a, firstSyllable, leads*vowels*trails) && (a-firstSyllable)%trails == 0 && within(b, noTrail+1, trails-1):
		return a + b - noTrail
	default:
		return d.compositions[[2]rune{a, b}]
	}
}
