package replace

import (
	"encoding/json"
	"slices"

	"github.com/prodproc/prodproc/core/internal/convert/draft"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

// KeepDetails returns a list in which each value that the target has too keeps the
// keys and attributes that none of the list has. So a sheet of prices alone leaves
// labels and pictures as they are.
func (t Target) KeepDetails(list draft.List) draft.List {
	earlier := map[string]*jsontree.Value{}
	for _, item := range t.Value.Children() {
		earlier[nameOf(item)] = item
	}
	keys, attributes := map[string]bool{"value": true, "attributes": true}, map[string]bool{}
	items := parsed(list).Children()
	for _, item := range items {
		noteKeys(keys, item)
		noteKeys(attributes, item.Get("attributes"))
	}
	kept := slices.Clone(list)
	for i, item := range items {
		old := earlier[nameOf(item)]
		if old.Kind() != jsontree.Object {
			continue
		}
		object, isObject := list[i].(draft.Object)
		if !isObject {
			object = draft.Of("value", list[i])
		}
		own, _ := object.Get("attributes").(draft.Object)
		object = slices.DeleteFunc(slices.Clone(object), func(m draft.Member) bool { return m.Key == "attributes" })
		object = append(object, membersBut(keys, old)...)
		object.SetAny("attributes", slices.Concat(own, membersBut(attributes, old.Get("attributes"))))
		kept[i] = object
	}
	return kept
}

func noteKeys(keys map[string]bool, object *jsontree.Value) {
	for _, member := range object.Children() {
		keys[member.Key] = true
	}
}

func membersBut(keys map[string]bool, object *jsontree.Value) (members draft.Object) {
	for _, member := range object.Children() {
		if !keys[member.Key] {
			members.Set(member.Key, copyOf(member))
		}
	}
	return members
}

func copyOf(value *jsontree.Value) any {
	switch value.Kind() {
	case jsontree.Object:
		return membersBut(nil, value)
	case jsontree.Array:
		var items draft.List
		for _, item := range value.Children() {
			items = append(items, copyOf(item))
		}
		return items
	case jsontree.String:
		return value.Text()
	case jsontree.Number:
		return json.Number(value.Raw())
	case jsontree.Boolean:
		return value.Raw() == "true"
	case jsontree.Null, jsontree.Missing:
		return nil
	}
	panic("replace: unknown kind of JSON value")
}
