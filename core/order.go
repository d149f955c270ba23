package core

import (
	"bytes"

	"github.com/prodproc/prodproc/core/internal/digest"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/order"
	"github.com/prodproc/prodproc/core/protocol"
)

// orderCache keeps what one order after another needs again.
type orderCache struct {
	catalogue order.Catalogue
	// model is the last that came with an order to verify, and text is its text.
	model *model.Model
	text  []byte
}

func (e *Engine) order(*job) protocol.Reply {
	m, state := e.session.Model(), e.session.Proposal()
	placed, err := e.orders.catalogue.Build(m, state.Proposal, state.Choices, e.language)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	return protocol.Reply{Order: placed, Reference: digest.Reference(m, placed.Instance)}
}

// bringsModel reports whether a job verifies an order against a model of its own,
// and so needs no session.
func (j *job) bringsModel() bool {
	return j.Op == protocol.OpVerify && j.Order != nil && j.Model != nil
}

func (e *Engine) verifyOrder(j *job) protocol.Reply {
	if j.Instance != nil || j.StartDate != "" {
		return refusal(protocol.BadRequest, "verify takes an order, or an instance with its start_date, not both")
	}
	m, refused := e.modelFor(j)
	if m == nil {
		return refused
	}
	violations, reference := e.orders.catalogue.Verify(m, unquoted(j.Order), order.Circumstances{Today: e.today, Language: e.language})
	return protocol.Reply{Violations: violations, Reference: reference}
}

// modelFor returns the model to verify against, with the job's bookings if it has any.
func (e *Engine) modelFor(j *job) (m *model.Model, refused protocol.Reply) {
	var diagnostics []protocol.Diagnostic
	switch cache := &e.orders; {
	case !j.bringsModel():
		m = e.session.Model()
	case cache.model != nil && bytes.Equal(cache.text, j.Model):
		m = cache.model
	default:
		if m, diagnostics = model.Load(unquoted(j.Model), nil); m == nil {
			return nil, invalid(protocol.InvalidModel, "the model is not valid", diagnostics)
		}
		cache.model, cache.text = m, bytes.Clone(j.Model)
	}
	if len(j.Bookings) > 0 {
		if m, diagnostics = m.WithBookings(unquoted(j.Bookings)); m == nil {
			return nil, invalid(protocol.BadRequest, "the bookings are not valid", diagnostics)
		}
	}
	return m, refused
}
