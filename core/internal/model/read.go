package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

// The readers of this file report what is wrong with a value, and pass over a
// missing one in silence.

// is reports whether v is there and of the kind that what must be.
func (l *loader) is(v *jsontree.Value, kind jsontree.Kind, what string) bool {
	if v != nil && v.Kind() != kind {
		l.errorAt(v, what+" must be "+kind.String()+", not "+v.Kind().String(), "")
	}
	return v.Kind() == kind
}

// isA is the method is for a value that its key describes.
func (l *loader) isA(v *jsontree.Value, kind jsontree.Kind) bool {
	return v.Kind() == kind || v != nil && l.is(v, kind, describe(v))
}

// describe names a value in a message.
func describe(v *jsontree.Value) string {
	if v.KeyEnd > 0 {
		return text.Quote(v.Key)
	}
	return "this"
}

// children counts the members or items before it keeps any.
func (l *loader) children(v *jsontree.Value) []*jsontree.Value {
	cursor, before := new(jsontree.Value), l.items
	for child := range v.Each(cursor) {
		if l.items++; l.items > MaxItems {
			l.pastLimit(child, MaxItems, "keys and list items")
		}
		if l.halted {
			return nil
		}
		if l.items%256 == 0 {
			l.pause()
		}
	}
	kept, children := make([]jsontree.Value, l.items-before), make([]*jsontree.Value, l.items-before)
	for child := range v.Each(cursor) {
		kept[child.Index], children[child.Index] = *child, &kept[child.Index]
	}
	return children
}

func (l *loader) list(v *jsontree.Value) []*jsontree.Value {
	if !l.isA(v, jsontree.Array) {
		return nil
	}
	return l.children(v)
}

type field struct {
	key   string
	value *jsontree.Value
}

// fields are the known members of an object.
type fields []field

func (f fields) get(key string) *jsontree.Value {
	for _, candidate := range f {
		if candidate.key == key {
			return candidate.value
		}
	}
	return nil
}

// object reads an object with fixed keys. A misspelt key is taken for the one
// that was meant, so that one slip gets one diagnostic.
func (l *loader) object(v *jsontree.Value, known keys) fields {
	if !l.is(v, jsontree.Object, known.what) {
		return nil
	}
	var found, misspelt fields
	for _, member := range l.children(v) {
		switch {
		case isExtension(member.Key) || l.halted:
		case found.get(member.Key) != nil:
			l.errorAtKey(member, "the key "+text.Quote(member.Key)+" is repeated", "")
		case slices.Contains(known.names, member.Key):
			found = append(found, field{member.Key, member})
		default:
			misspelt = append(misspelt, field{l.unknownKey(member, known), member})
		}
	}
	return append(found, misspelt...)
}

func (l *loader) unknownKey(member *jsontree.Value, known keys) string {
	message, key := known.what+" has no key "+text.Quote(member.Key), meant(member.Key, known.names)
	if key == "" {
		message += "; it may have " + strings.Join(known.names, ", ") + ", and keys of your own that start with x-"
	}
	l.errorAtKey(member, message, key)
	return key
}

func (l *loader) required(object *jsontree.Value, f fields, key string) *jsontree.Value {
	v := f.get(key)
	if v == nil && object.Kind() == jsontree.Object {
		l.errorAt(object, describe(object)+" needs the key "+text.Quote(key), "")
	}
	return v
}

// members reads an object whose keys are names, and leaves out repeated ones.
func (l *loader) members(v *jsontree.Value) []*jsontree.Value {
	if !l.isA(v, jsontree.Object) {
		return nil
	}
	seen := map[string]string{}
	return slices.DeleteFunc(l.children(v), func(member *jsontree.Value) bool {
		key := text.Normalize(member.Key)
		earlier, repeated := seen[key]
		if repeated {
			l.errorAtKey(member, "the key "+text.Quote(member.Key)+" is repeated"+otherForm(earlier, member.Key), "")
		}
		seen[key] = member.Key
		return repeated
	})
}

func otherForm(earlier, later string) string {
	if earlier == later {
		return ""
	}
	return "; the two differ only in Unicode normalisation"
}

// declarations is members for an object of declarations. There a key that starts
// with x- is a name like any other if it holds an object.
func (l *loader) declarations(v *jsontree.Value) []*jsontree.Value {
	return slices.DeleteFunc(l.members(v), func(member *jsontree.Value) bool {
		if isExtension(member.Key) && member.Kind() != jsontree.Object {
			return true
		}
		l.checkName(member)
		return false
	})
}

func (l *loader) checkName(member *jsontree.Value) {
	switch name := member.Key; {
	case name == "process" || name == "total":
		l.errorAtKey(member, text.Quote(name)+" is reserved and cannot be a name", "")
	case name == "" || strings.Contains(name, "`"):
		l.errorAtKey(member, "a name cannot be empty or hold a backtick; backticks go only around its uses", strings.ReplaceAll(name, "`", ""))
	case len(name) > MaxName:
		l.errorAtKey(member, "this name is longer than the limit of "+text.Count(MaxName)+" bytes", "")
	default:
		l.noteAwkward(name)
	}
}

func (l *loader) noteAwkward(name string) {
	if name != "" && expr.QuoteName(name) != name {
		l.awkward = append(l.awkward, name)
	}
}

func (l *loader) named(v *jsontree.Value, f fields) Named {
	return Named{Name: v.Key, Label: l.text(f.get("label")), Help: l.text(f.get("help")), Source: v, Place: v.Place()}
}

func (l *loader) text(v *jsontree.Value) Text {
	if v.Kind() == jsontree.String {
		return Text{{Text: v.Text()}}
	}
	if v != nil && v.Kind() != jsontree.Object {
		l.errorAt(v, describe(v)+" must be a string, or an object from language tag to string", "")
		return nil
	}
	var translations Text
	for _, member := range l.members(v) {
		if isExtension(member.Key) {
			continue
		}
		if content, ok := l.string(member); ok {
			translations = append(translations, Translation{member.Key, content})
		}
	}
	return translations
}

func (l *loader) string(v *jsontree.Value) (string, bool) {
	if !l.isA(v, jsontree.String) {
		return "", false
	}
	return v.Text(), true
}

func (l *loader) boolean(v *jsontree.Value) bool {
	if v == nil || l.quoted(v, jsontree.Boolean) {
		return false
	}
	return l.isA(v, jsontree.Boolean) && v.Raw() == "true"
}

// quoted reports a string that holds a number or a Boolean where that is wanted.
func (l *loader) quoted(v *jsontree.Value, want jsontree.Kind) bool {
	inside := unquoted(v, want)
	if inside != "" {
		l.errorAt(v, want.String()+" goes without quotes; write "+inside, inside)
	}
	return inside != ""
}

// unquoted returns the number or the Boolean that a string holds, or "".
func unquoted(v *jsontree.Value, want jsontree.Kind) string {
	if v.Kind() != jsontree.String {
		return ""
	}
	inside := strings.ToLower(strings.TrimSpace(v.Text()))
	if want == jsontree.Boolean && (inside == "true" || inside == "false") {
		return inside
	}
	// "1,500" may be a decimal comma or a separator of thousands.
	if whole, fraction, found := strings.Cut(inside, ","); found && len(fraction) != 3 {
		inside = whole + "." + fraction
	}
	if n, err := expr.ParseNumber(inside); want == jsontree.Number && err == nil {
		return n.String()
	}
	return ""
}

func (l *loader) number(v *jsontree.Value) (expr.Number, bool) {
	if v == nil || l.quoted(v, jsontree.Number) || !l.isA(v, jsontree.Number) {
		return expr.Number{}, false
	}
	n, err := expr.ParseNumber(v.Raw())
	if err != nil {
		l.errorAt(v, "this number is past the limit of "+strconv.Itoa(expr.MaxDigits)+" digits", "")
		return expr.Number{}, false
	}
	return n, true
}

// whole reads a whole number from 0 to limit.
func (l *loader) whole(v *jsontree.Value, limit int64) (int64, bool) {
	n, ok := l.number(v)
	switch {
	case !ok:
	case !n.IsInt() || n.Sign() < 0:
		l.errorAt(v, describe(v)+" must be a whole number, 0 or more", "")
	case n.Numerator() > limit:
		l.errorAt(v, describe(v)+" is above the limit of "+text.Count(limit), "")
	default:
		return n.Numerator(), true
	}
	return 0, false
}

// scalar reads a number, a string or a Boolean.
func (l *loader) scalar(v *jsontree.Value) (expr.Value, bool) {
	switch v.Kind() {
	case jsontree.Number:
		n, ok := l.number(v)
		return expr.NumberValue(n), ok
	case jsontree.String:
		return expr.StringValue(l.spell(v.Text())), true
	case jsontree.Boolean:
		return expr.BoolValue(v.Raw() == "true"), true
	case jsontree.Missing:
	case jsontree.Null, jsontree.Array, jsontree.Object:
		l.errorAt(v, describe(v)+" must be a number, a string, true or false, not "+v.Kind().String(), "")
	}
	return expr.Value{}, false
}

// spell returns the first spelling that the model has for a string value.
func (l *loader) spell(s string) string {
	key := text.Normalize(s)
	if first, ok := l.model.spellings[key]; ok {
		return first
	}
	l.model.spellings[key] = s
	return s
}
