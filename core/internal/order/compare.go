package order

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// maxViolations is where a list of differences or of choices is cut off.
const maxViolations = 100

const (
	hashKey    = "model_sha256"
	otherModel = "the order was made with another model, or another version of this one"
)

type findings []protocol.Violation

func (f *findings) add(path, message string) {
	if len(*f) < maxViolations {
		*f = append(*f, protocol.Violation{Path: path, Message: message})
	}
}

// compare lists the keys in which a text differs from an order. Spacing, the order
// of keys and the spelling of a number or a string make no difference.
func compare(written *jsontree.Value, order *protocol.Order) []protocol.Violation {
	wanted, _ := jsontree.Parse(string(codec.Marshal(order)), func() {})
	var f findings
	f.compare("", written, wanted)
	return f
}

func (f *findings) compare(path string, got, want *jsontree.Value) {
	switch kind := want.Kind(); {
	case got.Kind() == kind && kind == jsontree.Object:
		f.compareMembers(path, got, want)
	case got.Kind() == kind && kind == jsontree.Array:
		f.compareItems(path, got, want)
	case path == hashKey && got.Kind() == kind && got.Text() != want.Text():
		f.add(path, otherModel)
	case got.Kind() != kind || plain(got) != plain(want):
		f.add(path, path+" is "+show(got)+", but must be "+show(want))
	}
}

func (f *findings) compareMembers(path string, got, want *jsontree.Value) {
	prefix, members := path, want.Children()
	if path != "" {
		prefix += "."
	}
	// A member becomes nil once it has been seen.
	unseen := make(map[string]*jsontree.Value, len(members))
	for _, member := range members {
		unseen[member.Key] = member
	}
	for member := range got.Each(new(jsontree.Value)) {
		switch wanted, known := unseen[member.Key]; {
		case len(*f) == maxViolations:
			return
		case !known:
			f.add(path, "the key "+text.Quote(prefix+member.Key)+" does not belong in this order")
		case wanted == nil:
			f.add(prefix+member.Key, prefix+member.Key+" comes twice")
		default:
			unseen[member.Key] = nil
			f.compare(prefix+member.Key, member, wanted)
		}
	}
	for _, member := range members {
		if unseen[member.Key] != nil {
			f.add(prefix+member.Key, prefix+member.Key+" is missing")
		}
	}
}

func (f *findings) compareItems(path string, got, want *jsontree.Value) {
	wanted, count := want.Children(), 0
	for item := range got.Each(new(jsontree.Value)) {
		if count++; count > len(wanted) {
			break
		}
		f.compare(path+"["+strconv.Itoa(item.Index)+"]", item, wanted[item.Index])
	}
	if count != len(wanted) {
		f.add(path, "the length of "+path+" must be "+strconv.Itoa(len(wanted)))
	}
}

// plain returns the content of a string, or the shortest form of a number.
func plain(v *jsontree.Value) string {
	if v.Kind() == jsontree.Number {
		number, _ := protocol.ParseNumber(v.Raw()) // One that is too long equals no other.
		return number.String()
	}
	return v.Text()
}

func show(v *jsontree.Value) string {
	switch kind := v.Kind(); {
	case kind == jsontree.String:
		return text.Quote(v.Text())
	case kind == jsontree.Object || kind == jsontree.Array || plain(v) == "":
		return kind.String()
	default:
		return plain(v)
	}
}
