package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
)

const workForFewest = 2 * search.Quantum

// changeFewest looks for an instance that changes fewer of the values that have no
// default, since taking the lowest of each in order can keep one at the cost of many.
// But no part is changed for the sake of its children.
func (p *problem) changeFewest(assumptions []solver.Lit, wishes []wish, w *search.Witness) *search.Witness {
	s := p.searcher
	strong, weak := p.partWishes(wishes, w)
	if countDenied(weak, w) < 2 {
		return w
	}
	assumptions = s.Hold(assumptions, w, strong)
	if s.Engine.Propagate(assumptions) != solver.Satisfied {
		return w
	}
	weak = slices.DeleteFunc(weak, func(wished wish) bool { return s.Excludes(wished.slot, wished.code) })
	denied := countDenied(weak, w)
	if denied < 2 {
		return w
	}
	slices.SortStableFunc(weak, func(a, b wish) int { return p.entries[a.slot].generation - p.entries[b.slot].generation })
	first := slices.IndexFunc(weak, func(wished wish) bool { return !wished.granted(w) })
	for generation := p.entries[weak[first].slot].generation; p.entries[weak[0].slot].generation < generation; weak = weak[1:] {
		assumptions = p.grant(assumptions, weak[0])
	}
	sets := search.Corrections{Searcher: s, Hard: assumptions, Budget: s.Allow(workForFewest), Bases: []*search.Witness{w}}
	for _, wished := range weak {
		sets.Soft = append(sets.Soft, p.grant(nil, wished))
	}
	for _, dropped := range sets.Smallest(denied-1, 1) {
		if better, _ := s.Try(sets.Keeping(dropped), p.wishfulGuide(wishes, w)); better != nil {
			return better
		}
	}
	return w
}

// partWishes returns the slots of the product's stronger wishes, and those of its other
// wishes that the proposal on show grants.
func (p *problem) partWishes(wishes []wish, w *search.Witness) (strong []int, weak []wish) {
	if p.shown == nil {
		return nil, nil
	}
	isStrong := make([]bool, len(p.entries))
	for _, wished := range wishes {
		switch i := wished.slot; {
		case p.entries[i].InProcess || isStrong[i] || !w.Has(i):
		case wished.rank < wishLowest:
			strong, isStrong[i] = append(strong, i), true
		case p.shown.Codes[i] == wished.code:
			weak = append(weak, wished)
		}
	}
	return strong, weak
}

func countDenied(wishes []wish, w *search.Witness) (denied int) {
	for _, wished := range wishes {
		if !wished.granted(w) {
			denied++
		}
	}
	return denied
}
