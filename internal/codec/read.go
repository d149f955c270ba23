package codec

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/jsontoken"
)

// Error says why a text could not be read, or not all of it.
type Error struct {
	Kind ErrorKind
	// Offset counts the bytes up to and including the first one at fault.
	Offset int
	// Field holds the keys that lead to the fault, joined by dots.
	Field   string
	Message string
}

func (e *Error) Error() string { return e.Message }

// ErrorKind is the kind of an [Error].
type ErrorKind uint8

// The kinds of error.
const (
	Syntax   ErrorKind = iota // the text is not JSON
	Mismatch                  // a value does not suit the type of its field
	BadValue                  // a [protocol.Value] cannot hold it
)

// Unmarshal reads JSON into what target points to, and passes over unknown keys.
// The error, if any, is an [*Error]. The target then holds what came before a
// fault of syntax, and all but the values at fault otherwise.
func Unmarshal(text []byte, target any) error {
	r := reader{scanner: scanner{text: string(text)}}
	r.read(reflect.ValueOf(target).Elem())
	if r.peek(); r.at < len(r.text) {
		r.expected("the end of the text")
	}
	switch {
	case r.syntax != nil:
		return r.syntax
	case r.unsuited != nil:
		return r.unsuited
	}
	return nil
}

type reader struct {
	scanner
	keys []string
	// unsuited is the first value that its field could not take.
	unsuited *Error
}

func (r *reader) read(v reflect.Value) {
	switch first, kind := r.peek(), v.Kind(); {
	case v.Type() == rawType:
		if text := r.skip(); r.syntax == nil {
			v.SetBytes([]byte(text))
		}
	case v.Type() == valueType:
		r.readValue(v.Addr().Interface().(*protocol.Value))
	case first == 'n':
		if r.skip(); kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map {
			v.SetZero()
		}
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		r.read(v.Elem())
	case first == '{' && kind == reflect.Struct:
		r.readStruct(v)
	case first == '{' && kind == reflect.Map:
		r.readMap(v)
	case first == '[' && (kind == reflect.Slice || kind == reflect.Array):
		r.readList(v)
	case kind == reflect.Interface:
		panic(unsupported(v))
	default:
		if text := r.skip(); r.syntax == nil && !setScalar(v, text) {
			r.refuse(Mismatch, text, r.subject()+" cannot be this "+describe(text))
		}
	}
}

func (r *reader) readValue(value *protocol.Value) {
	text := r.skip()
	if err := value.UnmarshalJSON([]byte(text)); err != nil {
		r.refuse(BadValue, text, err.Error())
	}
}

func (r *reader) readStruct(v reflect.Value) {
	fields := fieldsOf(v.Type())
	r.members(func(key string) {
		f := find(fields, key)
		if f == nil {
			r.skip()
			return
		}
		r.keys = append(r.keys, f.name)
		r.read(v.FieldByIndex(f.index))
		r.keys = r.keys[:len(r.keys)-1]
	})
}

func (r *reader) readMap(v reflect.Value) {
	v.Set(reflect.MakeMap(v.Type()))
	key, element := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
	r.members(func(name string) {
		key.SetString(name)
		element.SetZero()
		r.read(element)
		v.SetMapIndex(key, element)
	})
}

func (r *reader) readList(v reflect.Value) {
	grows, count := v.Kind() == reflect.Slice, 0
	if grows {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	r.items(']', func() {
		if grows {
			v.Grow(1)
			v.SetLen(count + 1)
		}
		if count < v.Len() {
			r.read(v.Index(count))
		} else {
			r.skip()
		}
		count++
	})
}

// setScalar reports whether the text of a value suits v.
func setScalar(v reflect.Value, text string) bool {
	switch {
	case v.Kind() == reflect.String && text[0] == '"':
		v.SetString(jsontoken.Unquote(text))
		return true
	case v.Kind() == reflect.Bool:
		v.SetBool(text == "true")
		return text == "true" || text == "false"
	case v.CanInt():
		n, err := strconv.ParseInt(shortest(text), 10, v.Type().Bits())
		v.SetInt(n)
		return err == nil
	case v.CanUint():
		n, err := strconv.ParseUint(shortest(text), 10, v.Type().Bits())
		v.SetUint(n)
		return err == nil
	case v.CanFloat():
		f, err := strconv.ParseFloat(text, v.Type().Bits())
		v.SetFloat(f)
		return err == nil
	}
	return false
}

// shortest lets a whole number be written as 1.0 or 1e3. It is empty for what is no number.
func shortest(text string) string {
	number, _ := protocol.ParseNumber(text)
	return number.String()
}

// refuse records the fault of the value that was just passed.
func (r *reader) refuse(kind ErrorKind, text, message string) {
	if r.unsuited == nil {
		r.unsuited = &Error{Kind: kind, Offset: r.at - len(text) + 1, Field: strings.Join(r.keys, "."), Message: message}
	}
}

func (r *reader) subject() string {
	if len(r.keys) == 0 {
		return "the whole"
	}
	return "the field " + strings.Join(r.keys, ".")
}

func describe(text string) string {
	switch text[0] {
	case '{':
		return "object"
	case '[':
		return "array"
	case '"':
		return "string"
	case 't', 'f':
		return "bool"
	default:
		return "number"
	}
}
