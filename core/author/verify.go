package author

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/order"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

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

// VerifyOptions say what [VerifyFile] checks a file against. Each may be empty.
type VerifyOptions struct {
	// Language is that of the messages of rules.
	Language string
	// Today, in the form 2027-03-01, bounds the start of an order.
	Today string
	// Start is the day that the file's times count from.
	Start string
	// Bookings is a file of the work that the schedule must leave room for.
	Bookings []byte
}

// Verdict is what [VerifyFile] found.
type Verdict struct {
	Violations []protocol.Violation
	// Instance is nil if the file is an order, and IsOrder is then set.
	Instance protocol.Instance
	IsOrder  bool
	// Order is the order that the file is or holds, and Reference its name in a
	// quote. They are set only if there is no violation.
	Order     *protocol.Order
	Reference string
}

// ErrNoStart refuses a file that gives no start, where the answer depends on it.
var ErrNoStart = errors.New("it does not say when the work starts, and this model's schedule depends on that")

// BookingsError is the refusal of faulty bookings. Its diagnostics are placed in them.
type BookingsError struct{ Diagnostics []protocol.Diagnostic }

func (e *BookingsError) Error() string {
	first := e.Diagnostics[0]
	return fmt.Sprintf("line %d of the bookings: %s", first.Line, first.Message)
}

// VerifyFile checks an order, or what [ReadInstance] reads with all that it says
// of its instance. The error is a [*ModelError], a [*BookingsError], [ErrNoStart]
// or the reason why the file or an option cannot be read.
func VerifyFile(modelFile, file []byte, options VerifyOptions) (Verdict, error) {
	top, err := parseFile(file)
	if err != nil {
		return Verdict{}, err
	}
	var r reading
	if !isOrder(top) {
		if r, err = read(top); err != nil {
			return Verdict{}, err
		}
	}
	v, err := newVerifier(modelFile, options)
	switch {
	case err != nil:
		return Verdict{}, err
	case isOrder(top):
		return v.order(top), nil
	default:
		return v.instance(r)
	}
}

type verifier struct {
	model *model.Model
	now   order.Circumstances
	start string
}

func newVerifier(modelFile []byte, options VerifyOptions) (verifier, error) {
	m, err := loadModel(modelFile)
	if err != nil {
		return verifier{}, err
	}
	if options.Bookings != nil {
		var diagnostics []protocol.Diagnostic
		if m, diagnostics = m.WithBookings(options.Bookings); m == nil {
			return verifier{}, &BookingsError{diagnostics}
		}
	}
	today, err := readToday(options.Today)
	return verifier{m, order.Circumstances{Today: today, Language: options.Language}, options.Start}, err
}

func (v verifier) order(written *jsontree.Value) Verdict {
	text := []byte(written.Raw())
	violations, reference := new(order.Catalogue).Verify(v.model, text, v.now)
	if len(violations) > 0 {
		return Verdict{Violations: violations, IsOrder: true}
	}
	placed, _ := order.Read(text)
	if v.start != "" && v.model.Calendar != nil {
		if m, _ := order.Dated(v.model, v.start, nil); m == nil || m.Timeline.FormatStart(0) != placed.StartDate {
			return Verdict{Violations: []protocol.Violation{{Path: "start_date", Message: "the order does not start on " + v.start}}, IsOrder: true}
		}
	}
	return Verdict{IsOrder: true, Order: &placed, Reference: reference}
}

func (v verifier) instance(r reading) (Verdict, error) {
	m, verdict := v.model, Verdict{Instance: r.instance}
	if start := cmp.Or(v.start, r.start()); start != "" {
		if m, verdict.Violations = order.Dated(m, start, nil); m == nil {
			return verdict, nil
		}
	} else if m.DependsOnStart() {
		return Verdict{}, ErrNoStart
	}
	c := claimChecker{reading: r, world: verify.Evaluate(m, r.instance)}
	if verdict.Violations = c.world.Violations(v.now.Language); len(verdict.Violations) > 0 {
		return verdict, nil
	}
	for _, claim := range r.claims {
		c.check(claim)
	}
	var held Verdict
	if written := r.claim("order"); written.Kind() > jsontree.Null {
		if held = v.order(written); held.Order != nil {
			c.checkOrder(held.Order)
		}
	}
	if verdict.Violations = slices.Concat(c.violations, held.Violations); len(verdict.Violations) == 0 {
		verdict.Order, verdict.Reference = held.Order, held.Reference
	}
	return verdict, nil
}
