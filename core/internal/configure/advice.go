package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// advice lists the recommendations that the proposal breaks, each with all the parts that do.
func (s *Session) advice() (advice []protocol.Advice) {
	for _, broken := range s.world.Advice(s.Language) {
		at := slices.IndexFunc(advice, func(a protocol.Advice) bool { return a.Pointer == broken.Rule.Place.Pointer })
		if at < 0 {
			origin := encode.Origin{Kind: encode.OriginRule, Rule: broken.Rule.Rule}
			if broken.Scope != nil {
				origin.Node, origin.Activity = broken.Scope.Node, broken.Scope.Activity
			}
			message := present.Sentence(s.problem.model, origin, s.Language)
			at, advice = len(advice), append(advice, protocol.Advice{Message: message, Pointer: broken.Rule.Place.Pointer, Parts: []string{}})
		}
		advice[at].Parts = appendNew(advice[at].Parts, broken.Parts)
	}
	return advice
}

func appendNew(list, more []string) []string {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// Follow makes a recommendation hold for the parts that are named, or else for all, and
// gives up the fewest choices that stand in its way.
func (s *Session) Follow(advice *protocol.Advice) protocol.Reply {
	if advice == nil {
		return protocol.Reply{Error: failure(protocol.BadRequest, "follow needs an entry of state.advice")}
	}
	p, now := s.problem, *s.current()
	firm, isBroken := p.bindings(advice)
	if firm == nil {
		return protocol.Reply{Error: failure(protocol.BadRequest, "the model has no recommendation at "+text.Quote(advice.Pointer))}
	}
	if !isBroken {
		return protocol.Reply{}
	}
	c := conflict{session: s, problem: p, earlier: now.choices}
	repairs, sure := c.repairsFor(firm)
	if len(repairs) == 0 && sure {
		return protocol.Reply{Error: failure(protocol.Conflict, "no instance follows this recommendation"), Repairs: [][]string{}}
	}
	if len(repairs) > 0 {
		kept := slices.DeleteFunc(slices.Clone(now.choices), func(c choice) bool { return slices.Contains(repairs[0], c) })
		if next, outcome := p.snapshot(kept, now.taste, nil, firm...); outcome == solver.Satisfied {
			s.push(p, next)
			return protocol.Reply{Dropped: pathsOf(repairs[0]), Changes: p.changes(now.proposal.witness, nil)}
		}
	}
	return protocol.Reply{Error: undecided("how to follow the recommendation")}
}

// bindings returns assumptions that a recommendation holds for the parts that are named,
// and wherever it holds now. It reports whether the proposal breaks any of them.
func (p *problem) bindings(advice *protocol.Advice) (firm []solver.Lit, isBroken bool) {
	for k, recommendation := range p.unrolled.Recommendations {
		slot := p.recommendations[k]
		isNamed := len(advice.Parts) == 0 || slices.ContainsFunc(recommendation.Parts, func(part string) bool { return slices.Contains(advice.Parts, part) })
		if recommendation.Pointer == advice.Pointer && (isNamed || p.shown.Has(slot)) {
			firm, isBroken = append(firm, p.searcher.Slots[slot].Exists), isBroken || !p.shown.Has(slot)
		}
	}
	return firm, isBroken
}
