// Package order builds the one document that a shop stores and charges, and
// verifies one that comes from a stranger.
//
// [Catalogue.Verify] trusts an order's instance, start and language only as far as
// the model allows them, builds the order from them again, and compares the two
// texts key by key (compare.go). So a key that [Catalogue.Build] writes cannot go
// unchecked. The choices are held against the instance (choices.go).
package order

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/digest"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// Catalogue builds and verifies orders. It keeps the hash of the last model that
// it was given, and is not safe for concurrent use. The zero Catalogue is ready.
type Catalogue struct {
	// hashed tells models apart, since their dated copies share it.
	hashed *model.Node
	hash   string
}

// Build returns the order for an instance of a model, from the model's start.
func (c *Catalogue) Build(m *model.Model, instance protocol.Instance, choices []protocol.Choice, language string) (*protocol.Order, *protocol.Error) {
	world := verify.Evaluate(m, instance)
	if missing := world.MissingTexts(); len(missing) > 0 {
		return nil, &protocol.Error{Code: protocol.Incomplete, Message: "an order needs a text for " + strings.Join(missing, ", ")}
	}
	return c.build(world, instance, choices, language), nil
}

func (c *Catalogue) build(world *verify.World, instance protocol.Instance, choices []protocol.Choice, language string) *protocol.Order {
	m := world.Model
	if !isLanguageTag(language) {
		language = "en"
	}
	order := &protocol.Order{
		Version: protocol.OrderVersion, Model: m.Name, ModelSHA256: c.hashOf(m), Language: language, Currency: m.Currency,
		Choices: append([]protocol.Choice{}, choices...), Instance: instance,
	}
	order.Lines, order.Charges, order.Amount = present.Lines(world, language)
	if m.Dated {
		order.StartDate, order.FinishDate = m.Timeline.FormatStart(0), m.Timeline.FormatEnd(world.TotalTime())
		order.Bookings = bookings(world)
	}
	return order
}

func (c *Catalogue) hashOf(m *model.Model) string {
	if c.hashed != m.Root {
		c.hashed, c.hash = m.Root, digest.Model(m)
	}
	return c.hash
}

// isLanguageTag keeps an order's language from carrying any other text.
func isLanguageTag(tag string) bool {
	const longest, letters = 64, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	primary := verify.PrimaryLanguage(tag)
	return (len(primary) == 2 || len(primary) == 3) && strings.Trim(primary, letters) == "" &&
		len(tag) <= longest && strings.Trim(tag, letters+"0123456789-_") == ""
}
