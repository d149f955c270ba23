package sheet

import (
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
	source, _ := text.Decode(model)
	if top, _ := jsontree.Parse(source, func() {}); top != nil {
		for _, node := range top.Get("product").Get("nodes").Children() {
			found.add(node)
		}
		found.add(top.Get("process"))
	}
	return found
}

func (k kinds) add(scope *jsontree.Value) {
	for _, variable := range scope.Get("variables").Children() {
		name, kind := text.Normalize(variable.Key), kindOf(variable)
		if earlier, has := k[name]; has && earlier != kind {
			kind = protocol.Unset
		}
		k[name] = kind
	}
	for _, activity := range scope.Get("activities").Children() {
		k.add(activity)
	}
}

func kindOf(variable *jsontree.Value) protocol.Kind {
	values := variable.Get("values").Children()
	switch {
	case variable.Get("type") != nil:
		return protocol.Boolean
	case variable.Get("min") != nil:
		return protocol.Number
	case len(values) == 0:
		return protocol.Unset
	case values[0].Kind() == jsontree.String || values[0].Get("value").Kind() == jsontree.String:
		return protocol.String
	default:
		return protocol.Number
	}
}

// of returns the type of the variable that a column's name ends in.
func (k kinds) of(column string) protocol.Kind {
	if kind, has := k[strings.Trim(column, "`")]; has {
		return kind
	}
	return k[strings.Trim(column[strings.LastIndexByte(column, '.')+1:], "`")]
}
