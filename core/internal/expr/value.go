package expr

import (
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
)

// Type is the type of an expression or a value.
type Type uint8

// The types. A Boolean counts as 0 or 1 wherever a number is needed.
const (
	// Unknown is the type of what is faulty. No checked tree holds it.
	Unknown Type = iota
	Numeric
	Boolean
	String
	// Instance is the type of a reference to a part or an activity itself, as in
	// count(..Story) or beside a temporal relation.
	Instance
)

func (t Type) String() string {
	return [...]string{"unknown", "a number", "a condition", "a string", "a part or an activity"}[t]
}

// Value is a number, a Boolean or a string. The zero Value is unset.
type Value struct {
	Type Type
	// Number is 0 or 1 in a Boolean, and 0 in a string.
	Number Number
	Text   string
}

// NumberValue returns a number as a Value.
func NumberValue(n Number) Value { return Value{Type: Numeric, Number: n} }

// StringValue returns a string as a Value.
func StringValue(s string) Value { return Value{Type: String, Text: s} }

// BoolValue returns a Boolean as a Value.
func BoolValue(b bool) Value {
	if b {
		return Value{Type: Boolean, Number: Int(1)}
	}
	return Value{Type: Boolean}
}

// ValueOf converts any value that is set, but a number of over [MaxDigits] digits.
func ValueOf(v protocol.Value) (value Value, ok bool) {
	switch v.Kind() {
	case protocol.String:
		return StringValue(v.String()), true
	case protocol.Boolean:
		return BoolValue(v == protocol.Bool(true)), true
	case protocol.Number, protocol.Unset:
		n, ok := NumberOf(v)
		return NumberValue(n), ok
	}
	panic("expr: an unknown kind of value")
}

// True reports whether a Boolean is true.
func (v Value) True() bool { return !v.Number.IsZero() }

// Equal is the = of expressions, under which true is 1.
func (v Value) Equal(w Value) bool {
	return v.Number == w.Number && v.Text == w.Text && (v.Type == String) == (w.Type == String)
}

// Protocol returns the value as it is reported.
func (v Value) Protocol() protocol.Value {
	switch v.Type {
	case Numeric:
		return v.Number.Protocol()
	case Boolean:
		return protocol.Bool(v.True())
	case String:
		return protocol.Text(v.Text)
	case Unknown, Instance:
		return protocol.Value{}
	}
	panic("expr: an unknown type")
}

// String returns the value as an expression would write it.
func (v Value) String() string {
	if v.Type == String {
		return "'" + strings.ReplaceAll(v.Text, "'", "''") + "'"
	}
	return v.Protocol().String()
}
