package codec

import (
	"math"
	"reflect"
	"sort"
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Marshal returns a value as JSON on one line, with the keys of maps in order.
func Marshal(value any) []byte { return Append(nil, value) }

// Append appends what [Marshal] returns.
func Append(to []byte, value any) []byte { return write(to, reflect.ValueOf(value)) }

// AppendValue is [Append] without reflection.
func AppendValue(to []byte, v protocol.Value) []byte {
	switch v.Kind() {
	case protocol.Unset:
		return append(to, "null"...)
	case protocol.String:
		return jsontoken.AppendString(to, v.String())
	case protocol.Number, protocol.Boolean:
	}
	return append(to, v.String()...)
}

// AppendComma appends a comma, unless an object or an array has just been opened.
func AppendComma(to []byte) []byte {
	if last := to[len(to)-1]; last != '{' && last != '[' {
		return append(to, ',')
	}
	return to
}

// AppendKey begins the next member of an object.
func AppendKey(to []byte, name string) []byte {
	return append(jsontoken.AppendString(AppendComma(to), name), ':')
}

func write(to []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return jsontoken.AppendString(to, v.String())
	case kind == reflect.Struct:
		return writeStruct(to, v)
	case kind == reflect.Bool:
		return strconv.AppendBool(to, v.Bool())
	case v.CanInt():
		return strconv.AppendInt(to, v.Int(), 10)
	case v.CanUint():
		return strconv.AppendUint(to, v.Uint(), 10)
	case v.CanFloat():
		return writeFloat(to, v.Float(), v.Type().Bits())
	case kind == reflect.Array:
		return writeList(to, v)
	case kind == reflect.Invalid || v.IsNil():
		return append(to, "null"...)
	case kind == reflect.Pointer || kind == reflect.Interface:
		return write(to, v.Elem())
	case v.Type() == rawType:
		return layOut(to, string(v.Bytes()), "")
	case kind == reflect.Slice:
		return writeList(to, v)
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		return writeMap(to, v)
	}
	panic(unsupported(v))
}

// writeFloat writes null, as JavaScript does, for what JSON has no number for.
func writeFloat(to []byte, f float64, bits int) []byte {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return append(to, "null"...)
	}
	return strconv.AppendFloat(to, f, 'f', -1, bits)
}

func writeList(to []byte, v reflect.Value) []byte {
	to = append(to, '[')
	for i := range v.Len() {
		to = write(AppendComma(to), v.Index(i))
	}
	return append(to, ']')
}

func writeStruct(to []byte, v reflect.Value) []byte {
	if v.Type() == valueType {
		value, _ := reflect.TypeAssert[protocol.Value](v)
		return AppendValue(to, value)
	}
	to = append(to, '{')
	for _, f := range fieldsOf(v.Type()) {
		if member := v.FieldByIndex(f.index); (!f.omitZero || !member.IsZero()) && (!f.omitEmpty || !isEmpty(member)) {
			to = write(AppendKey(to, f.name), member)
		}
	}
	return append(to, '}')
}

func isEmpty(v reflect.Value) bool {
	if kind := v.Kind(); kind == reflect.Slice || kind == reflect.Map || kind == reflect.Array {
		return v.Len() == 0
	}
	return v.Kind() != reflect.Struct && v.IsZero()
}

func writeMap(to []byte, v reflect.Value) []byte {
	keys := make([]string, 0, v.Len())
	key := reflect.New(v.Type().Key()).Elem()
	for entries := v.MapRange(); entries.Next(); {
		key.SetIterKey(entries)
		keys = append(keys, key.String())
	}
	sort.Strings(keys)
	to = append(to, '{')
	for _, name := range keys {
		key.SetString(name)
		to = write(AppendKey(to, name), v.MapIndex(key))
	}
	return append(to, '}')
}
