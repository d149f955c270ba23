package author

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/order"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/internal/codec"
)

// claim returns what a file gives for a key, or nil.
func (r reading) claim(key string) *jsontree.Value {
	if at := slices.IndexFunc(r.claims, func(claim *jsontree.Value) bool { return claim.Key == key }); at >= 0 {
		return r.claims[at]
	}
	return nil
}

// start returns the date that a file's times count from, if it gives one.
func (r reading) start() string {
	stated := cmp.Or(r.claim("start_date"), r.claim("dates").Get("start"))
	for _, choice := range r.claim("choices").Children() {
		if choice.Get("path").Text() == protocol.TotalStart {
			stated = cmp.Or(stated, choice.Get("value"))
		}
	}
	return stated.Text()
}

// claimChecker holds what a file says beside its instance against that instance,
// which has been verified.
type claimChecker struct {
	reading
	world      *verify.World
	violations []protocol.Violation
}

func (c *claimChecker) check(claim *jsontree.Value) {
	m := c.world.Model
	switch claim.Key {
	case "ok":
		c.expect(claim, protocol.Bool(true))
	case "version":
		c.expect(claim, protocol.Int(protocol.SavedVersion))
	case "model":
		c.expect(claim, protocol.Text(m.Name))
	case "currency":
		c.expect(claim, protocol.Text(m.Currency))
	case "finish", "time":
		c.expect(claim, c.instance[protocol.TotalTime])
	case "start_date":
		c.expectStart(claim)
	case "finish_date":
		c.expectFinish(claim)
	case "dates":
		c.expectStart(claim.Get("start"))
		c.expectFinish(claim.Get("finish"))
	case "choices":
		c.checkChoices(claim)
	case "preferred":
		for _, value := range claim.Children() {
			c.expect(value, c.instance[value.Key])
		}
	case "outline":
		_, _, total := present.Lines(c.world, "")
		c.expect(claim.Get("quote").Get("total"), total)
		c.expect(claim.Get("currency"), protocol.Text(m.Currency))
	}
}

func (c *claimChecker) refuse(claim *jsontree.Value, format string, arguments ...any) {
	message := fmt.Sprintf("line %d: %s ", claim.Place().Line, text.Quote(claim.Key)) + fmt.Sprintf(format, arguments...)
	c.violations = append(c.violations, protocol.Violation{Path: claim.Key, Message: message})
}

// expect takes a claim that is nil for one that is not made.
func (c *claimChecker) expect(claim *jsontree.Value, want protocol.Value) {
	switch got, _ := readValue(claim); {
	case claim == nil:
	case want.IsZero():
		c.refuse(claim, "names nothing that exists here")
	case got != want:
		c.refuse(claim, "must be %s", codec.Marshal(want))
	}
}

// expectStart takes any date that leads to the same first working day.
func (c *claimChecker) expectStart(claim *jsontree.Value) {
	m := c.world.Model
	switch stated, _ := order.Dated(m, claim.Text(), nil); {
	case claim == nil:
	case !m.Dated:
		c.refuse(claim, "is given, but there is no calendar or no start to date it by")
	case stated == nil || stated.Timeline.Start != m.Timeline.Start:
		c.expect(claim, protocol.Text(m.Timeline.FormatStart(0)))
	case m.Calendar.HasHours() && len(claim.Text()) > len("2027-03-01"):
		c.expect(claim, protocol.Text(m.Timeline.FormatStart(0)))
	}
}

func (c *claimChecker) expectFinish(claim *jsontree.Value) {
	if m := c.world.Model; m.Dated {
		c.expect(claim, protocol.Text(m.Timeline.FormatEnd(c.world.TotalTime())))
	} else {
		c.expectStart(claim)
	}
}

func (c *claimChecker) checkChoices(claim *jsontree.Value) {
	var choices []protocol.Choice
	for _, written := range claim.Children() {
		var choice protocol.Choice
		choice.Path = written.Get("path").Text()
		choice.Value, _ = readValue(written.Get("value"))
		choice.Min, _ = readValue(written.Get("min"))
		choice.Max, _ = readValue(written.Get("max"))
		for _, member := range written.Children() {
			if _, err := readValue(member); err != nil || !slices.Contains([]string{"path", "value", "min", "max"}, member.Key) {
				c.refuse(member, "cannot stand so in a choice")
			}
		}
		choices = append(choices, choice)
	}
	if kind := claim.Kind(); kind != jsontree.Array && kind != jsontree.Null {
		c.refuse(claim, "must be a list")
	}
	c.violations = append(c.violations, order.Unhonoured(c.world, choices)...)
}

// checkOrder asks that the order in an event's detail be for the detail's own instance and start.
func (c *claimChecker) checkOrder(placed *protocol.Order) {
	claim, m := c.claim("order"), c.world.Model
	if !maps.Equal(placed.Instance, c.instance) {
		c.refuse(claim, "is for another instance")
	}
	if m.Dated && placed.StartDate != m.Timeline.FormatStart(0) {
		c.refuse(claim, "is for another start")
	}
}
