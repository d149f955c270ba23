// Package codec turns Go values into JSON and back, by their struct tags and as
// encoding/json does, at a fraction of its size in the customer's download.
//
// It knows structs, pointers, slices, arrays, maps with string keys, strings,
// Booleans, numbers, [protocol.Value] and [json.RawMessage]; an interface is only
// written. It calls no MarshalJSON or UnmarshalJSON method, and does not escape
// markup. Any other type is a fault of the program, and panics.
//
// Unlike a model, a message is strict JSON, which is read in one pass.
package codec

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/prodproc/prodproc/core/protocol"
)

var (
	valueType = reflect.TypeFor[protocol.Value]()
	rawType   = reflect.TypeFor[json.RawMessage]()
)

// field is a member of a struct's object.
type field struct {
	name string
	// index leads to it, through embedded structs.
	index               []int
	omitEmpty, omitZero bool
}

var known = struct {
	sync.Mutex
	fields map[reflect.Type][]field
}{fields: map[reflect.Type][]field{}}

func fieldsOf(t reflect.Type) []field {
	known.Lock()
	defer known.Unlock()
	fields, ok := known.fields[t]
	if !ok {
		fields = appendFields(nil, t, nil)
		known.fields[t] = fields
	}
	return fields
}

// appendFields flattens embedded structs. Of two fields with one name, the outer stays.
func appendFields(fields []field, t reflect.Type, outer []int) []field {
	for i := range t.NumField() {
		declared := t.Field(i)
		tag, index := declared.Tag.Get("json"), append(slices.Clone(outer), i)
		name, options, _ := strings.Cut(tag, ",")
		switch {
		case declared.Anonymous && name == "" && declared.Type.Kind() == reflect.Struct:
			fields = appendFields(fields, declared.Type, index)
			continue
		case tag == "-" || !declared.IsExported():
			continue
		case name == "":
			name = declared.Name
		}
		f := field{name, index, strings.Contains(options, "omitempty"), strings.Contains(options, "omitzero")}
		if rival := find(fields, name); rival == nil || rival.name != name {
			fields = append(fields, f)
		} else if len(index) < len(rival.index) {
			*rival = f
		}
	}
	return fields
}

// find returns the field of a name, or else of that name in other capitals, or nil.
func find(fields []field, name string) *field {
	var similar *field
	for i := range fields {
		if fields[i].name == name {
			return &fields[i]
		}
		if similar == nil && len(fields[i].name) == len(name) && strings.EqualFold(fields[i].name, name) {
			similar = &fields[i]
		}
	}
	return similar
}

func unsupported(v reflect.Value) string { return "codec: no JSON for " + v.Type().String() }
