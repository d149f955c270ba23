package order

import (
	"strconv"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/digest"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// Circumstances are what an order is verified in.
type Circumstances struct {
	// Today is nil if it is not known.
	Today *calendar.Date
	// Language is that of the messages of rules.
	Language string
}

// premises are the keys from which the others follow.
type premises struct {
	Version   protocol.Value    `json:"version"`
	Language  string            `json:"language"`
	StartDate string            `json:"start_date"`
	Choices   []protocol.Choice `json:"choices"`
	Instance  protocol.Instance `json:"instance"`
}

// Verify lists the ways in which a text differs from an order that the model, with
// its bookings, can give. If there is none, it returns the order's reference too.
func (c *Catalogue) Verify(m *model.Model, text []byte, now Circumstances) (violations []protocol.Violation, reference string) {
	if why := oversize(m, text); why != "" {
		return refusal("", why), ""
	}
	var given premises
	written, violations := parse(text, &given)
	if written == nil {
		return violations, ""
	}
	if given.Version != protocol.Int(protocol.OrderVersion) {
		return refusal("version", "this release reads orders whose version is "+strconv.Itoa(protocol.OrderVersion)), ""
	}
	if given.Instance == nil {
		return refusal("instance", "instance is missing"), ""
	}
	m, violations = Dated(m, given.StartDate, now.Today)
	if m == nil {
		return violations, ""
	}
	world := verify.Evaluate(m, given.Instance)
	if broken := world.Violations(now.Language); len(broken) > 0 {
		if written.Get(hashKey).Text() != c.hashOf(m) {
			violations = append(violations, refusal(hashKey, otherModel)...)
		}
		return append(violations, broken...), ""
	}
	for _, path := range world.MissingTexts() {
		violations = append(violations, refusal(path, path+" is required, but empty")...)
	}
	instance := plainInstance(world)
	violations = append(violations, Unhonoured(world, given.Choices)...)
	violations = append(violations, compare(written, c.build(world, instance, given.Choices, given.Language))...)
	if len(violations) > 0 {
		return violations, ""
	}
	return []protocol.Violation{}, digest.Reference(m, instance)
}

// Read returns an order if the text has the keys of one, each once, and no others.
// It says nothing of whether they are true.
func Read(text []byte) (order protocol.Order, violations []protocol.Violation) {
	written, violations := parse(text, &order)
	switch {
	case written == nil:
		return order, violations
	case order.Version != protocol.OrderVersion || order.ModelSHA256 == "":
		return order, refusal("", "this is no order of version "+strconv.Itoa(protocol.OrderVersion))
	}
	return order, append(compare(written, &order), checkDates(order.Bookings)...)
}

func refusal(path, message string) []protocol.Violation {
	return []protocol.Violation{{Path: path, Message: message}}
}

// parse reads strict JSON into target, and returns it as it is written too.
func parse(text []byte, target any) (*jsontree.Value, []protocol.Violation) {
	if !utf8.Valid(text) {
		return nil, refusal("", "the order is not UTF-8")
	}
	written, faults := jsontree.Parse(string(text), func() {})
	switch {
	case written == nil:
		return nil, refusal("", "the order is not JSON: "+faults[0].Message)
	case written.Kind() != jsontree.Object:
		return nil, refusal("", "an order is an object, not "+written.Kind().String())
	}
	if err := codec.Unmarshal(text, target); err != nil {
		return nil, refusal("", "the order cannot be read: "+err.Error())
	}
	return written, nil
}

// Dated returns the model from a start, which today must allow. It is nil if there
// is no start to count from.
func Dated(m *model.Model, startDate string, today *calendar.Date) (*model.Model, []protocol.Violation) {
	const key = "start_date"
	if m.Calendar == nil || startDate == "" && !m.Dated && today == nil {
		return m, nil
	}
	start, err := calendar.ParseSpan(startDate)
	switch {
	case startDate == "":
		return nil, refusal(key, key+" is missing")
	case err != nil:
		return nil, refusal(key, key+": "+err.Error())
	}
	m = m.From(start.From.Date())
	if today != nil && !m.Calendar.HasStart {
		if earliest := *today + calendar.Date(m.Calendar.Notice); m.Timeline.Start < earliest {
			return m, refusal(key, "the work starts on "+m.Timeline.Start.String()+", but as of "+today.String()+
				" it can start no sooner than "+m.Calendar.FirstWorkingDay(earliest).String())
		}
	}
	return m, nil
}

// plainInstance returns an instance as the engine writes it. The verifier also takes
// other spellings of a path or a value, which a shop might read differently.
func plainInstance(world *verify.World) protocol.Instance {
	instance := world.Instance()
	eachVariable(world, func(path string, item *verify.Item, index int) { instance[path] = world.Value(item, index).Protocol() })
	return instance
}
