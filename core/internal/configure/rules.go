package configure

import (
	"cmp"
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/present"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/protocol"
)

// The work for naming the rules of a conflict, and for leaving out spare ones.
const (
	workForRules      = 1500 * search.Quantum
	workForSpareRules = 150 * search.Quantum
	workForSpareRule  = 3 * search.Quantum
)

// blame returns rules that leave no instance with the choices, and whether it
// found them in time.
//
// It asks a second solver in which each origin has a switch, and reads the
// switches in the core. The first solver has none, as they would slow every click.
func (p *problem) blame(choices []choice, language string) ([]protocol.Rule, bool) {
	twin := p.switchable()
	twin.Engine.Sync()
	sets := search.Corrections{Searcher: twin, Hard: twin.Assume(nil, limitsOf(choices)...), Bases: []*search.Witness{p.shown}}
	var origins []int
	for origin := range p.unrolled.Origins {
		sets.Soft = append(sets.Soft, search.AppendOpen(nil, twin.Engine.Switch(flat.Origin(origin))))
		origins = append(origins, origin)
	}
	core, outcome := sets.Test(origins, workForRules)
	if outcome != solver.Refuted {
		return []protocol.Rule{}, false
	}
	// What says least to a customer is the first to be left out, and the last shown.
	slices.SortStableFunc(core, func(a, b int) int { return cmp.Compare(p.relevance(a), p.relevance(b)) })
	sets.Budget = twin.Allow(workForSpareRules)
	core, _ = sets.MinimalCore(core, workForSpareRule)
	slices.SortFunc(core, func(a, b int) int { return cmp.Or(cmp.Compare(p.relevance(b), p.relevance(a)), cmp.Compare(a, b)) })
	return p.describe(core, language), true
}

// relevance ranks origins by how much they tell a customer.
func (p *problem) relevance(index int) int {
	switch origin := &p.unrolled.Origins[index]; {
	case origin.Kind == encode.OriginCut:
		return 0
	case origin.Kind == encode.OriginRule && origin.Rule.Message != nil:
		return 3
	case kindOf(origin.Kind) == "resource":
		return 2
	default:
		return 1
	}
}

// describe words the origins. Those that read the same become one rule.
func (p *problem) describe(origins []int, language string) []protocol.Rule {
	rules := []protocol.Rule{}
	for _, index := range origins {
		origin := p.unrolled.Origins[index]
		rule := protocol.Rule{Kind: kindOf(origin.Kind), Message: present.Sentence(p.model, origin, language), Place: origin.Place, Parts: []string{}}
		at := slices.IndexFunc(rules, func(r protocol.Rule) bool { return r.Place == rule.Place && r.Message == rule.Message })
		if at < 0 {
			at, rules = len(rules), append(rules, rule)
		}
		rules[at].Parts = appendNew(rules[at].Parts, origin.Parts)
	}
	return rules
}

func kindOf(kind encode.OriginKind) string {
	switch kind {
	case encode.OriginRule:
		return "rule"
	case encode.OriginResource, encode.OriginBooked, encode.OriginOff, encode.OriginSetup:
		return "resource"
	case encode.OriginDuration, encode.OriginElapsed:
		return "duration"
	case encode.OriginDefinition, encode.OriginWhen, encode.OriginSequential, encode.OriginMaxDepth, encode.OriginCut,
		encode.OriginDivision, encode.OriginVariableWhen, encode.OriginEdgeWhen, encode.OriginQuantity:
		return "structure"
	}
	panic("an origin of an unknown kind")
}
