// Package view renders a [Page] as HTML. Rendering changes nothing but a cache.
//
// regions.go lays out the parts of the page that are updated apart. The options
// are tree.go (folding, paging, search), field.go and controls.go; remark.go
// explains a refusal and offers ways out. targets.go has the budget and the
// deadline, and frontier.go their trade-off. The chart is gantt.go, with axis.go,
// activity.go and resources.go. words.go puts values and choices into words.
//
// An element that does something has data-action, and data-target for the path
// or key that it acts on; host/interact.js makes an event of the two.
package view

import (
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// Page is everything that decides what is on screen.
type Page struct {
	*locale.Locale
	// Panels lists those to show; none shows all.
	Panels                     []string
	Kiosk, CanSubmit, CanShare bool

	// State is nil until a model is loaded. Failure is then why none is.
	State   *protocol.State
	Outline *protocol.Outline
	Failure *protocol.Reply
	// Deciding is set while a choice waits for its answer, and Refining while
	// the engine sharpens the state.
	Deciding, Refining bool
	// Hushed is set for the first moments of a refinement, which most never
	// outlast. Fields are not marked as pending until then.
	Hushed bool

	// Dates is nil when times are plain numbers.
	Dates *calendar.Calendar
	Today calendar.Date

	Visit
	choices map[string]protocol.Choice
	index   *index
	drawing drawing
}

// Show replaces the state, which must carry its outline.
func (p *Page) Show(state *protocol.State) {
	if state.Outline != p.Outline {
		p.index = nil
	}
	p.State, p.Outline, p.Failure = state, state.Outline, nil
	p.choices = make(map[string]protocol.Choice, len(state.Choices))
	for _, choice := range state.Choices {
		p.choices[choice.Path] = choice
	}
}

// Choice returns the customer's choice on a path.
func (p *Page) Choice(path string) (protocol.Choice, bool) {
	choice, chosen := p.choices[path]
	return choice, chosen
}

// Unsettled reports whether anything in the state is still pending.
func (p *Page) Unsettled() bool {
	return p.optionsPending() || p.domain(protocol.TotalPrice).Proof == protocol.ProofPending ||
		p.domain(protocol.TotalTime).Proof == protocol.ProofPending
}

func (p *Page) optionsPending() bool {
	for path, domain := range p.State.Variables {
		if domain.Proof != protocol.ProofPending || path == protocol.TotalPrice || path == protocol.TotalTime {
			continue
		}
		if _, single := onlyValue(domain); !single {
			return true
		}
	}
	return false
}

// domain returns what is known of a path; with no Proof, that is nothing.
func (p *Page) domain(path string) protocol.Domain {
	if domain, listed := p.State.Variables[path]; listed {
		return domain
	}
	return p.Domains[path]
}

// priced reports whether the model has prices.
func (p *Page) priced() bool {
	_, budget := p.choices[protocol.TotalPrice]
	quote := p.Outline.Quote
	return budget || p.Outline.Currency != "" || len(quote.Parts)+len(quote.Work) > 0
}

func (p *Page) scheduled() bool { return p.Outline.Schedule != nil }

func (p *Page) isOpen(key string, byDefault bool) bool {
	if open, touched := p.Open[key]; touched {
		return open
	}
	return byDefault
}
