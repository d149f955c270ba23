// Package present words and lays out a model for people, in their language.
//
// [Outline] gathers what a view shows of one instance: the tree of parts
// (tree.go), the schedule (schedule.go) with its dates (dates.go) and what decides
// its finish (bottleneck.go), the quote (quote.go), the bill of materials
// (materials.go) and the picture's shapes (shapes.go). It reads the instance
// through the verifier, so nothing here depends on the solver.
//
// [Label] names any path (label.go). [Sentence] says what a rule demands
// (sentence.go), and where the model gives no message, reads the rule aloud:
// claim.go words its conditions and term.go its numbers. Our own wording is in
// English and German, side by side where it is used (language.go).
package present

import (
	"cmp"

	"github.com/prodproc/prodproc/core/internal/digest"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// outliner holds what the pieces of one outline share.
type outliner struct {
	speaker
	world *verify.World
	// trails labels every part and activity instance.
	trails map[*verify.Item]trail
	// priced lists the items that have a line in the quote, and prices holds its amount.
	priced []*verify.Item
	prices map[*verify.Item]expr.Number
}

func newOutliner(world *verify.World, language string) *outliner {
	o := &outliner{speaker: newSpeaker(world.Model, language), world: world}
	o.layTrails()
	o.roundPrices()
	return o
}

// Outline returns what a view needs to show an instance, which the verifier has read as
// world, and the choices that led to it.
func Outline(world *verify.World, instance protocol.Instance, choices []protocol.Choice, language string) *protocol.Outline {
	m, o := world.Model, newOutliner(world, language)
	outline := &protocol.Outline{
		Name: m.Name, Title: cmp.Or(o.name(&m.Named), o.name(&m.Root.Named)), Help: o.text(m.Help),
		Language: o.language, Languages: m.Presentation.Languages, Currency: m.Currency,
		Product: o.part(o.world.Root), Quote: o.quote(), Seller: o.seller(),
		Shapes: o.shapes(), Camera: m.Presentation.Camera, LengthUnit: m.Presentation.LengthUnit,
		Choices: make(map[string]protocol.Item, len(choices)),
	}
	outline.Quote.Reference = digest.Reference(m, instance)
	usages := o.world.Usages()
	outline.Materials = append(o.partMaterials(), o.stockMaterials(usages)...)
	if m.Process.Source != nil {
		outline.Schedule = o.schedule(usages)
	}
	for _, choice := range choices {
		outline.Choices[choice.Path] = o.describe(choice.Path)
	}
	return outline
}

func (o *outliner) layTrails() {
	o.trails = make(map[*verify.Item]trail, len(o.world.Parts)+len(o.world.Activities))
	for _, part := range o.world.Parts[1:] {
		o.trails[part] = o.child(o.trails[part.Parent], part.Edge, part.Number)
	}
	for _, item := range o.world.Activities {
		o.trails[item] = o.trails[item.Parent].with(o.instanceLabel(item.Activity, item.Number, o.trails[item.Part].String()))
	}
}

// label returns the words for a part or an activity instance that stand on their own.
func (o *outliner) label(item *verify.Item) string {
	return cmp.Or(o.trails[item].String(), o.name(&item.Scope.Named))
}
