package configure

import (
	"maps"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

func TestNoPlanBeatsARefinedProposal(t *testing.T) {
	eachSample(t, *models, func(m sample) {
		s := m.open(never)
		for range 3 {
			s.Refine(func() {})
			p := s.problem
			for _, other := range m.remaining(s) {
				w := p.witnessOf(other)
				isSame := maps.Equal(productOf(other), productOf(s.instance)) && !slices.ContainsFunc(s.current().proposal.settled, func(i int) bool {
					return p.shown.Has(i) && w.Codes[i] != p.shown.Codes[i]
				})
				price, days := compareTotals(other, s.instance)
				m.expect(!isSame || price > 0 || days > 0 || price+days == 0, other, "beats", s.instance)
			}
			s.Choose(m.choice())
		}
	})
}

func TestRecommendationsAreKeptInTheirOrder(t *testing.T) {
	eachSample(t, *models, func(m sample) {
		s := m.open(never)
		broken := func(w *search.Witness) (flags []int) {
			for _, i := range s.problem.recommendations {
				flags = append(flags, map[bool]int{false: 1}[w.Has(i)])
			}
			return flags
		}
		for range 3 {
			proposed := broken(s.problem.shown)
			m.expect(slices.Contains(proposed, 1) == (len(s.advice()) > 0), proposed, s.advice())
			for _, other := range m.remaining(s) {
				m.expect(slices.Compare(proposed, broken(s.problem.witnessOf(other))) <= 0, other, "follows more advice than", s.instance)
			}
			s.Choose(m.choice())
		}
	})
}

func TestAPreviewedEffectIsThatOfTheChoice(t *testing.T) {
	eachSample(t, *models, func(m sample) {
		s, twin := m.open(never), m.open(never)
		first := m.choice()
		s.Choose(first)
		twin.Choose(first)
		s.Refine(func() {})
		before := s.State()
		for _, path := range slices.Sorted(maps.Keys(before.Variables)) {
			reply := s.Preview(protocol.Choice{Path: path})
			m.expect(maps.Equal(s.instance, before.Proposal), "a preview changed the proposal")
			var values []protocol.Value
			for _, effect := range reply.Effects {
				values = append(values, effect.Value)
				promised := protocol.Instance{protocol.TotalPrice: effect.Price, protocol.TotalTime: effect.Time}
				for _, chooser := range []*Session{s, twin} { // The twin has seen no preview.
					m.expect(chooser.Choose(&protocol.Request{Choice: protocol.Choice{Path: path, Value: effect.Value}}).Error == nil, path, effect)
					chooser.Refine(func() {})
					price, days := compareTotals(chooser.instance, promised)
					m.expect(price == 0 && days == 0, path, effect, "led to", chooser.instance)
					chooser.Undo()
				}
			}
			listed := before.Variables[path].Values
			m.expect(listed == nil || slices.Equal(values, listed), path, values, "were previewed of", listed)
		}
	})
}

func TestASavedProductComesBack(t *testing.T) {
	eachSample(t, *models, func(m sample) {
		s := m.open(never)
		for step := range 4 {
			s.Choose(m.choice())
			if chosen := s.current().choices; step == 1 && len(chosen) > 0 {
				s.Retract(chosen[0].Path)
			} else if step == 2 {
				s.Optimise(&protocol.Request{Maximize: protocol.TotalPrice}, func(func() protocol.Reply) {})
			}
			fresh := m.open(never)
			reply := fresh.Restore(s.Save())
			m.expect(len(reply.Dropped) == 0 && maps.Equal(productOf(fresh.instance), productOf(s.instance)), s.Save(), "gave", fresh.instance, "for", s.instance)
		}
	})
}
