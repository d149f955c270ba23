// Package draft is what the importers share: JSON that keeps its order and is
// laid out as a person would write it, and a report of faults with their places.
package draft

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// Object is a JSON object that keeps its order. A value is an Object, a List,
// a string, a bool, an int, an int64, a json.Number or nil.
type Object []Member

// Member is one key of an [Object].
type Member struct {
	Key   string
	Value any
}

// List is a JSON array of the values that an [Object] may hold.
type List []any

// Set appends a member.
func (o *Object) Set(key string, value any) { *o = append(*o, Member{key, value}) }

// Get returns the value of a member, or nil.
func (o Object) Get(key string) any {
	for _, member := range o {
		if member.Key == key {
			return member.Value
		}
	}
	return nil
}

// SetAny appends a member unless its value is empty.
func (o *Object) SetAny(key string, value any) {
	if text, isText := value.(string); isText && text == "" {
		return
	}
	if size, _ := children(value); size != 0 {
		o.Set(key, value)
	}
}

// Of makes an object from keys and values in turn.
func Of(pairs ...any) Object {
	object := make(Object, 0, len(pairs)/2)
	for i := 0; i+1 < len(pairs); i += 2 {
		object.Set(fmt.Sprint(pairs[i]), pairs[i+1])
	}
	return object
}

// lineWidth is the width past which a nested value is spread over lines.
const lineWidth = 140

// Marshal writes a value with a final newline. What is flat or short stays on
// one line, so that a variable, a rule or a table row reads as one.
func Marshal(value any) []byte {
	var w writer
	w.spread(value, 0)
	w.WriteByte('\n')
	return w.Bytes()
}

// MarshalMember writes a value as [Marshal] writes a member of an object, with
// no indentation of its own and no final newline.
func MarshalMember(value any) string {
	var w writer
	w.member(value, false, 0)
	return w.String()
}

type writer struct{ bytes.Buffer }

// children returns the size of an object or a list and a way to read it; for
// anything else the size is -1.
func children(value any) (size int, child func(int) any) {
	switch value := value.(type) {
	case Object:
		return len(value), func(i int) any { return value[i].Value }
	case List:
		return len(value), func(i int) any { return value[i] }
	}
	return -1, nil
}

// fits counts a value's width against room and returns what is left, stopping
// as soon as that is negative.
func fits(value any, room int) int {
	size, child := children(value)
	if size < 0 {
		return room - len(fmt.Sprint(value)) - 2
	}
	object, _ := value.(Object)
	for i := 0; i < size && room >= 0; i++ {
		if object != nil {
			room -= len(object[i].Key) + 4
		}
		room = fits(child(i), room-2)
	}
	return room
}

// isRecord reports whether a value reads best on one line however long: a small
// object of scalars, a list of numbers, or a list within a list, which is a row.
func isRecord(value any, inList bool) bool {
	size, child := children(value)
	_, isObject := value.(Object)
	_, startsWithNumber := child(0).(json.Number)
	if isObject && size > 4 || !isObject && !inList && !startsWithNumber {
		return false
	}
	for i := range size {
		if n, _ := children(child(i)); n >= 0 && isObject {
			return false
		}
	}
	return true
}

func (w *writer) spread(value any, depth int) {
	size, child := children(value)
	_, inList := value.(List)
	w.compound(value, "\n"+strings.Repeat("  ", depth+1), "\n"+strings.Repeat("  ", depth), func(i int) {
		w.member(child(i), inList, depth+1)
	}, size)
}

func (w *writer) member(item any, inList bool, depth int) {
	const keyAndComma = 14
	size, _ := children(item)
	isRows := size > 1 && !inList && holdsLists(item)
	if size <= 0 || isRecord(item, inList) || !isRows && fits(item, lineWidth-2*depth-keyAndComma) >= 0 {
		w.inline(item)
	} else {
		w.spread(item, depth)
	}
}

func holdsLists(value any) bool {
	list, _ := value.(List)
	if len(list) == 0 {
		return false
	}
	_, isList := list[0].(List)
	return isList
}

func (w *writer) inline(value any) {
	size, child := children(value)
	if size >= 0 {
		w.compound(value, "", "", func(i int) { w.inline(child(i)) }, size)
		return
	}
	if number, isNumber := value.(json.Number); isNumber {
		w.WriteString(string(number))
		return
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // An importer built a value that Object does not allow.
	}
	w.Truncate(w.Len() - 1)
}

// compound writes the brackets, keys and commas of an object or a list.
func (w *writer) compound(value any, before, after string, item func(int), size int) {
	object, isObject := value.(Object)
	brackets := "[]"
	if isObject {
		brackets = "{}"
	}
	w.WriteByte(brackets[0])
	for i := range size {
		if i > 0 {
			w.WriteByte(',')
			if before == "" {
				w.WriteByte(' ')
			}
		}
		w.WriteString(before)
		if isObject {
			w.inline(object[i].Key)
			w.WriteString(": ")
		}
		item(i)
	}
	w.WriteString(after)
	w.WriteByte(brackets[1])
}
