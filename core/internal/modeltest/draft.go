// Package modeltest tries the engine on whole models.
//
// [Random] writes a small model, and [Rich] one that may use any part of the format.
// [Explore] lists every instance of a model with the verifier alone, and
// [Shrink] cuts a model down to what a fault needs. The tests of this package
// hold the engine's answers against that list. No product code imports it.
package modeltest

import (
	"bytes"
	"encoding/json"
	"slices"
)

// Draft is a JSON object that keeps its order. Its values are drafts, lists,
// strings, numbers, Booleans and nil.
type Draft []member

type member struct {
	key   string
	value any
}

type list = []any

// draft makes an object from keys and values in turn.
func draft(pairs ...any) Draft {
	d := Draft{}
	for pair := range slices.Chunk(pairs, 2) {
		key, _ := pair[0].(string)
		d.set(key, pair[1])
	}
	return d
}

// set adds a member, unless its value is an empty object or list.
func (d *Draft) set(key string, value any) {
	if inner, ok := value.(Draft); ok && len(inner) == 0 {
		return
	}
	if inner, ok := value.(list); ok && len(inner) == 0 {
		return
	}
	*d = append(*d, member{key, value})
}

// Text returns the draft as JSON.
func (d Draft) Text() []byte {
	var text bytes.Buffer
	write(&text, d)
	return text.Bytes()
}

func write(text *bytes.Buffer, value any) {
	switch value := value.(type) {
	case Draft:
		writeEach(text, "{}", value, func(m member) {
			write(text, m.key)
			text.WriteByte(':')
			write(text, m.value)
		})
	case list:
		writeEach(text, "[]", value, func(element any) { write(text, element) })
	default:
		encoder := json.NewEncoder(text)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(value); err != nil {
			panic(err)
		}
		text.Truncate(text.Len() - len("\n"))
	}
}

func writeEach[T any](text *bytes.Buffer, brackets string, elements []T, writeOne func(T)) {
	text.WriteByte(brackets[0])
	for i, element := range elements {
		if i > 0 {
			text.WriteByte(',')
		}
		writeOne(element)
	}
	text.WriteByte(brackets[1])
}

// Shrink leaves members and elements out of a draft for as long as it fails.
func Shrink(d Draft, fails func(Draft) bool) Draft {
	for {
		candidates := smaller(d)
		at := slices.IndexFunc(candidates, func(candidate any) bool { return fails(candidate.(Draft)) })
		if at < 0 {
			return d
		}
		d = candidates[at].(Draft)
	}
}

// smaller lists the values that lack one member or element, the outer first.
func smaller(value any) []any {
	var outer, inner []any
	switch value := value.(type) {
	case Draft:
		for i, m := range value {
			outer = append(outer, slices.Delete(slices.Clone(value), i, i+1))
			for _, part := range smaller(m.value) {
				inner = append(inner, slices.Replace(slices.Clone(value), i, i+1, member{m.key, part}))
			}
		}
	case list:
		for i, element := range value {
			outer = append(outer, slices.Delete(slices.Clone(value), i, i+1))
			for _, part := range smaller(element) {
				inner = append(inner, slices.Replace(slices.Clone(value), i, i+1, part))
			}
		}
	}
	return append(outer, inner...)
}
