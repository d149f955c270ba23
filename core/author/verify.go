package author

import (
	"errors"
	"fmt"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxInstanceSize bounds the file of an instance, in bytes.
const maxInstanceSize = 32 << 20

// Verify returns the ways in which values fail to be an instance of a model, with
// messages in a language. It evaluates the model and searches for nothing. The
// error is a [*ModelError].
func Verify(modelFile []byte, instance protocol.Instance, language string) ([]protocol.Violation, error) {
	m, err := loadModel(modelFile)
	if err != nil {
		return nil, err
	}
	return verify.Evaluate(m, instance).Violations(language), nil
}

// ModelError is the refusal of a faulty model.
type ModelError struct{ Diagnostics []protocol.Diagnostic }

func (e *ModelError) Error() string {
	first := e.Diagnostics[0]
	return fmt.Sprintf("line %d of the model: %s", first.Line, first.Message)
}

func loadModel(file []byte) (*model.Model, error) {
	m, diagnostics := model.Load(file, nil)
	if m == nil {
		return nil, &ModelError{diagnostics}
	}
	return m, nil
}

// ReadInstance reads a flat map from path to value, alone or as the "instance" or
// the "proposal" of a reply, a download or an event. It refuses what another
// program could read differently: a key that comes twice, and a "price" beside
// the instance that is not its total.
func ReadInstance(file []byte) (protocol.Instance, error) {
	if len(file) > maxInstanceSize {
		return nil, fmt.Errorf("an instance may have at most %d MiB", maxInstanceSize>>20)
	}
	top, faults := jsontree.Parse(Decode(file), func() {})
	if top == nil {
		return nil, faultAt(faults[0].Place, "%s", faults[0].Message)
	}
	values, err := unwrap(top)
	if err != nil {
		return nil, err
	}
	instance := protocol.Instance{}
	for _, member := range values.Children() {
		if instance[member.Key], err = readValue(member); err != nil {
			return nil, faultAt(member.Place(), "%s: %w", text.Quote(member.Key), err)
		}
	}
	if stated := top.Get("price"); values != top && stated != nil {
		if price, _ := readValue(stated); price != instance[protocol.TotalPrice] {
			return nil, faultAt(stated.Place(), "this price is not the instance's %s", protocol.TotalPrice)
		}
	}
	return instance, nil
}

func faultAt(place protocol.Place, format string, arguments ...any) error {
	return fmt.Errorf("line %d, column %d: %w", place.Line, place.Column, fmt.Errorf(format, arguments...))
}

func unwrap(object *jsontree.Value) (*jsontree.Value, error) {
	if object.Kind() != jsontree.Object {
		return nil, faultAt(object.Place(), "an instance is an object from path to value")
	}
	seen := map[string]bool{}
	for _, member := range object.Children() {
		if seen[member.Key] {
			return nil, faultAt(member.Place(), "%s comes twice", text.Quote(member.Key))
		}
		seen[member.Key] = true
	}
	for _, key := range []string{"instance", "proposal", "state"} {
		if inner := object.Get(key); inner.Kind() == jsontree.Object {
			return unwrap(inner)
		}
	}
	switch {
	case object.Get("choices").Kind() == jsontree.Array:
		return nil, errors.New(`it holds choices, but no "instance"`)
	case object.Get("product").Kind() == jsontree.Object:
		return nil, errors.New("it is a model, not an instance")
	case object.Get("error").Kind() == jsontree.Object:
		return nil, errors.New("it holds an error, not an instance")
	}
	return object, nil
}

func readValue(json *jsontree.Value) (protocol.Value, error) {
	switch json.Kind() {
	case jsontree.Number:
		return protocol.ParseNumber(json.Text())
	case jsontree.String:
		return protocol.Text(json.Text()), nil
	case jsontree.Boolean:
		return protocol.Bool(json.Text() == "true"), nil
	default:
		return protocol.Value{}, errors.New("a value is a number, a string, true or false")
	}
}
