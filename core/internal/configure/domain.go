package configure

import (
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// domain words what a survey knows of a slot.
func (p *problem) domain(survey *search.Survey, i int) protocol.Domain {
	e, slot, candidates := &p.entries[i], &p.searcher.Slots[i], survey.Of(i)
	if e.Kind == paths.Text {
		return protocol.Domain{Text: true, Proof: protocol.ProofValues}
	}
	domain := protocol.Domain{Proof: protocol.ProofPending}
	if e.Values == nil {
		domain.Ranges = [][2]protocol.Value{}
		if step := e.Step(); step != protocol.Int(1) {
			domain.Step = step
		}
	}
	if slot.ByValue {
		e.describeValues(candidates, slot.Low, &domain)
	} else {
		e.describeEnds(candidates, &domain)
	}
	return domain
}

func (e *entry) describeEnds(candidates *search.Candidates, domain *protocol.Domain) {
	low, high := candidates.Ends()
	if low.Bound <= -high.Bound {
		domain.Ranges = append(domain.Ranges, [2]protocol.Value{e.Value(low.Bound), e.Value(-high.Bound)})
	}
	if candidates.Settled() {
		domain.Proof = protocol.ProofBounds
	} else if low.Best != nil {
		domain.Reached = &[2]protocol.Value{e.Value(low.Value), e.Value(-high.Value)}
		domain.LowestProved = low.Proved()
	}
}

func (e *entry) describeValues(candidates *search.Candidates, lowest int64, domain *protocol.Domain) {
	if candidates.Settled() {
		domain.Proof = protocol.ProofValues
	}
	for first, next := range candidates.Runs {
		switch from, to := lowest+first, lowest+next; {
		case e.Values == nil:
			domain.Ranges = append(domain.Ranges, [2]protocol.Value{e.Value(from), e.Value(to - 1)})
		case domain.Values == nil: // Most often this is the only run, and needs no copy.
			domain.Values = e.Values[from:to:to]
		default:
			domain.Values = append(domain.Values, e.Values[from:to]...)
		}
	}
	if e.Values != nil && domain.Values == nil {
		domain.Values = []protocol.Value{}
	}
}
