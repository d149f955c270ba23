package author

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/order"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxInstanceSize bounds the file of an instance, in bytes.
const maxInstanceSize = 32 << 20

// envelope lists the keys of a kind of object that holds an instance.
type envelope string

const (
	detailEnvelope   envelope = "instance choices price currency finish start_date finish_date order"
	downloadEnvelope envelope = "instance version model choices preferred start_date"
	replyEnvelope    envelope = "instance state id ok final status objective bound start_date finish_date diagnostics dropped reasons changes statistics"
	pointEnvelope    envelope = "instance price time proved"
	stateEnvelope    envelope = "proposal choices variables dates advice can_undo can_redo outline"
)

var envelopes = []envelope{detailEnvelope, downloadEnvelope, replyEnvelope, pointEnvelope, stateEnvelope}

// stranger returns the first member that the envelope cannot have, or nil.
func (e envelope) stranger(members []*jsontree.Value) *jsontree.Value {
	keys := strings.Fields(string(e))
	for _, member := range members {
		if !slices.Contains(keys, member.Key) {
			return member
		}
	}
	return nil
}

// reading is the one way in which a file is understood.
type reading struct {
	instance protocol.Instance
	// claims holds the members of its envelopes.
	claims []*jsontree.Value
}

// ReadInstance reads a flat map from path to value, alone or as the "instance" or
// the "proposal" of a reply, a download or an event. It refuses what another
// program could read differently: a key that comes twice or that no such file has,
// a second instance, and a "price" beside the instance that is not its total.
// [VerifyFile] checks the other keys too.
func ReadInstance(file []byte) (protocol.Instance, error) {
	top, err := parseFile(file)
	if err != nil {
		return nil, err
	}
	r, err := read(top)
	return r.instance, err
}

// ReadOrder reads an order that has each of its keys once, and no others. Only
// [VerifyFile] tells whether it is true.
func ReadOrder(file []byte) (protocol.Order, error) {
	top, err := parseFile(file)
	if err != nil {
		return protocol.Order{}, err
	}
	if top.Get("model_sha256") == nil {
		return protocol.Order{}, errors.New("it is no order")
	}
	read, violations := order.Read([]byte(top.Raw()))
	if len(violations) > 0 {
		return protocol.Order{}, errors.New(violations[0].Message)
	}
	return read, nil
}

func parseFile(file []byte) (*jsontree.Value, error) {
	if len(file) > maxInstanceSize {
		return nil, fmt.Errorf("an instance may have at most %d MiB", maxInstanceSize>>20)
	}
	// Programs that write fixed blocks, or for DOS, leave padding at the end.
	top, faults := jsontree.Parse(strings.TrimRight(Decode(file), "\x00\x1a"), func() {})
	if top == nil {
		return nil, faultAt(faults[0].Place, "%s", faults[0].Message)
	}
	return top, nil
}

func faultAt(place protocol.Place, format string, arguments ...any) error {
	return fmt.Errorf("line %d, column %d: %w", place.Line, place.Column, fmt.Errorf(format, arguments...))
}

func isFlat(object *jsontree.Value) bool {
	return !slices.ContainsFunc(object.Children(), func(member *jsontree.Value) bool { return member.Kind() >= jsontree.Array })
}

// isOrder reports whether an object has a key that only an order has.
func isOrder(top *jsontree.Value) bool {
	return !isFlat(top) && slices.ContainsFunc([]string{"model_sha256", "amount", "lines"}, func(key string) bool { return top.Get(key) != nil })
}

func read(top *jsontree.Value) (r reading, err error) {
	switch {
	case top.Kind() != jsontree.Object || isFlat(top):
		r.instance, err = readValues(top)
		return r, err
	case isOrder(top):
		return r, errors.New("it is an order, which is verified whole")
	case top.Get("product").Kind() == jsontree.Object:
		return r, errors.New("it is a model, not an instance")
	case top.Get("error").Kind() == jsontree.Object:
		return r, errors.New("it holds an error, not an instance")
	}
	if err := cmp.Or(refuseRepeats(top), r.open(top, envelopes)); err != nil {
		return reading{}, err
	}
	if stated := top.Get("price"); stated != nil {
		if price, _ := readValue(stated); price != r.instance[protocol.TotalPrice] {
			return reading{}, faultAt(stated.Place(), "this price is not the instance's %s", protocol.TotalPrice)
		}
	}
	return r, nil
}

// open takes in an object that is of one of some kinds.
func (r *reading) open(object *jsontree.Value, kinds []envelope) error {
	members := object.Children()
	switch {
	case object.Get("instance") != nil || object.Get("proposal") != nil || object.Get("state") != nil:
	case object.Get("choices") != nil:
		return errors.New(`it holds choices, but no "instance"`)
	default:
		return faultAt(object.Place(), `an instance is a flat object from path to value, alone or as an "instance"`)
	}
	if err := checkKind(members, kinds); err != nil {
		return err
	}
	for _, member := range members {
		var err error
		switch member.Key {
		case "instance", "proposal":
			err = r.take(member)
		case "state":
			err = r.open(member, []envelope{stateEnvelope})
		default:
			r.claims = append(r.claims, member)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkKind asks that all keys be those of one kind, and else names a stranger to the nearest.
func checkKind(members []*jsontree.Value, kinds []envelope) (err error) {
	furthest := -1
	for _, kind := range kinds {
		stranger := kind.stranger(members)
		if stranger == nil {
			return nil
		}
		if stranger.Index > furthest {
			furthest, err = stranger.Index, faultAt(stranger.Place(), "%s does not belong beside the instance, and cannot be checked", text.Quote(stranger.Key))
		}
	}
	return err
}

func (r *reading) take(values *jsontree.Value) error {
	instance, err := readValues(values)
	if err == nil && r.instance != nil && !maps.Equal(instance, r.instance) {
		return faultAt(values.Place(), "this is a second instance, which differs from the first")
	}
	r.instance = instance
	return err
}

// refuseRepeats finds a key that comes twice in one object, at any depth.
func refuseRepeats(v *jsontree.Value) error {
	seen := map[string]bool{}
	for child := range v.Each(new(jsontree.Value)) {
		if v.Kind() == jsontree.Object && seen[child.Key] {
			return faultAt(child.Place(), "%s comes twice", text.Quote(child.Key))
		}
		seen[child.Key] = true
		if err := refuseRepeats(child); err != nil {
			return err
		}
	}
	return nil
}

func readValues(object *jsontree.Value) (instance protocol.Instance, err error) {
	if object.Kind() != jsontree.Object {
		return nil, faultAt(object.Place(), "an instance is an object from path to value")
	}
	instance = protocol.Instance{}
	for member := range object.Each(new(jsontree.Value)) {
		if _, repeated := instance[member.Key]; repeated {
			return nil, faultAt(member.Place(), "%s comes twice", text.Quote(member.Key))
		}
		if instance[member.Key], err = readValue(member); err != nil {
			return nil, faultAt(member.Place(), "%s: %w", text.Quote(member.Key), err)
		}
	}
	return instance, nil
}

func readValue(json *jsontree.Value) (protocol.Value, error) {
	switch json.Kind() {
	case jsontree.Number:
		return protocol.ParseNumber(json.Text())
	case jsontree.String:
		return protocol.Text(json.Text()), nil
	case jsontree.Boolean:
		return protocol.Bool(json.Text() == "true"), nil
	case jsontree.Missing, jsontree.Null, jsontree.Array, jsontree.Object:
	}
	return protocol.Value{}, errors.New("a value is a number, a string, true or false")
}
