package sheet

import (
	"cmp"
	"strings"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// kinds maps a variable's name to its type, which is Unset where two variables
// of that name differ.
type kinds map[string]protocol.Kind

// declaredKinds reads the types from the JSON alone, so that a model that has
// faults while it is being written serves as well.
func declaredKinds(model []byte) kinds {
	found := kinds{}
	top := parse(model)
	for _, node := range top.Get("product").Get("nodes").Children() {
		found.add(node, top.Get("lists"))
	}
	found.add(top.Get("process"), top.Get("lists"))
	return found
}

// parse returns nil for what is not well formed.
func parse(model []byte) *jsontree.Value {
	source, _ := text.Decode(model)
	top, _ := jsontree.Parse(source, func() {})
	return top
}

func (k kinds) add(scope, lists *jsontree.Value) {
	for _, variable := range scope.Get("variables").Children() {
		name, kind := text.Normalize(variable.Key), kindOf(variable, lists)
		if earlier, has := k[name]; has && earlier != kind {
			kind = protocol.Unset
		}
		k[name] = kind
	}
	for _, activity := range scope.Get("activities").Children() {
		k.add(activity, lists)
	}
}

func kindOf(variable, lists *jsontree.Value) protocol.Kind {
	values := variable.Get("values")
	switch {
	case variable.Get("type").Text() == "bool":
		return protocol.Boolean
	case variable.Get("min") != nil:
		return protocol.Number
	case values.Kind() == jsontree.String:
		return kindOfList(lists.Get(values.Text()))
	default:
		return kindOfList(values)
	}
}

// kindOfList returns the type of the first of some listed values.
func kindOfList(list *jsontree.Value) protocol.Kind {
	for item := range list.Each(new(jsontree.Value)) {
		return kindOfValue(cmp.Or(item.Get("value"), item))
	}
	return protocol.Unset
}

func kindOfValue(value *jsontree.Value) protocol.Kind {
	return map[jsontree.Kind]protocol.Kind{
		jsontree.String: protocol.String, jsontree.Number: protocol.Number, jsontree.Boolean: protocol.Boolean,
	}[value.Kind()]
}

// of returns the type of the variable that a column's name ends in.
func (k kinds) of(column string) protocol.Kind {
	if kind, has := k[strings.Trim(column, "`")]; has {
		return kind
	}
	return k[strings.Trim(column[strings.LastIndexByte(column, '.')+1:], "`")]
}
