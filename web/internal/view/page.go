// Package view renders a [Page] as HTML. Rendering changes nothing but a cache.
//
// regions.go lays out the parts of the page that are updated apart, and pieces.go
// finds what differs in them. The options are tree.go, steps.go, parts.go, field.go,
// controls.go and entry.go, with what they cost in effects.go and forecast.go. remark.go
// and verdict.go explain a refusal, and offers.go finds ways out. targets.go has the
// budget and the deadline, and optimum.go and frontier.go the searches. The chart is
// gantt.go, with axis.go, ticks.go, activity.go and resources.go. quote.go is on
// screen and paper.go in print. words.go puts values and choices into words.
//
// An element that does something has data-action, and data-target for the path
// or key that it acts on; host/interact.js makes an event of the two.
package view

import (
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// Page is everything that decides what is on screen.
type Page struct {
	*locale.Locale
	// Panels lists those to show; none shows all.
	Panels                     []string
	Kiosk, CanSubmit, CanShare bool
	// Steps shows the options a step at a time. Solid leaves the picture to a 3D view.
	Steps, Solid bool

	// State is nil until a model is loaded. Failure is then why none is.
	State   *protocol.State
	Outline *protocol.Outline
	Failure *protocol.Reply
	// Deciding is set while a choice waits for its answer, and Refining while
	// the engine sharpens the state.
	Deciding, Refining bool
	// Fresh is set for the first moments of a refinement, which most never
	// outlast. Fields are not marked as pending until then.
	Fresh bool
	// Effects holds what is known of the totals that each choice would give.
	Effects map[protocol.Choice]protocol.Effect
	Drag    *Drag

	// Dates is nil when times are plain numbers, as they are while Undated
	// forbids promising a date.
	Dates   *timeline.Timeline
	Undated bool
	Today   string

	Visit
	choices map[string]protocol.Choice
	index   *index
	drawing drawing
}

// Show replaces the state, which must carry its outline. During a drag, which
// leaves no time to refine, the domains stay as they were.
func (p *Page) Show(state *protocol.State) {
	if p.Drag != nil {
		moving := *state
		moving.Variables, state = p.Drag.From.Variables, &moving
	}
	if state.Outline != p.Outline {
		p.index = nil
	}
	p.State, p.Outline, p.Failure = state, state.Outline, nil
	p.Dates = nil
	if s := p.Outline.Schedule; s != nil && s.Timeline != nil && len(s.Timeline.Runs) > 0 && state.Dates != nil && !p.Undated {
		p.Dates = (*timeline.Timeline)(s.Timeline)
	}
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

// Allows reports whether a value is not known to be ruled out at a path.
func (p *Page) Allows(path string, value protocol.Value) bool { return allows(p.domain(path), value) }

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
