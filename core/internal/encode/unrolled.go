// Package encode turns the unrolled tree of a model into a flat problem over integers.
//
// [Tree] makes an item, with a presence literal and variables, of each part and each
// activity instance (item.go, process.go), and binds every rule to them (bind.go,
// reach.go, position.go). [Draft] does so for a tree that is still growing, with an
// estimate for each number that parts to come may change (draft.go, estimate.go).
//
// A bound expression becomes an exact linear form (operators.go, form.go) or a
// condition in negation normal form (condition.go). Both fold constants as they
// are built and need no variable of their own. Only what cannot be posted as it
// stands gets an auxiliary variable, and equal ones are shared.
//
// Grids, trigonometry and calendars become functions that all parts share (piecewise.go,
// grid.go, irrational.go, calendar.go, off.go). The price is a sum with a term for each
// part (price.go), on which the charges follow (charge.go).
//
// A [paths.Entry] ties a path to its variable, and an [Origin] a constraint to the
// place in the model that it came from.
package encode

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// Unrolled is a model as a flat problem.
type Unrolled struct {
	Problem *flat.Problem
	paths.Table
	// Origins is indexed by [flat.Origin].
	Origins []Origin
	// Recommendations come in the written order of their rules, then in the tree's.
	Recommendations []Recommendation

	encoder *encoder
	// objectives is filled on demand.
	objectives map[string]*paths.Entry
}

// Spent returns what the encoding has cost.
func (u *Unrolled) Spent() limit.Meter { return u.encoder.Meter }

// Recommendation is one binding of a soft rule.
type Recommendation struct {
	// Origin has the Rule and the Parts.
	Origin
	// Kept is true exactly where the binding holds or does not exist. Nothing requires it.
	Kept flat.Lit
}

// OriginKind says what in a model an [Origin] is.
type OriginKind uint8

// The kinds of origin, each with the fields of [Origin] that it sets.
const (
	OriginDefinition   OriginKind = iota // none: this is [flat.Definition]
	OriginRule                           // Rule; Node or Activity, if it has a scope
	OriginResource                       // Resource
	OriginDuration                       // Activity, Formula
	OriginWhen                           // Activity, Formula
	OriginSequential                     // Activity
	OriginMaxDepth                       // Node, Edge
	OriginCut                            // Node, Edge: the rules were proved to end the cycle here
	OriginDivision                       // Formula, which must not divide by zero; Node or Activity, unless of a charge
	OriginVariableWhen                   // Variable, Formula; Node or Activity
	OriginEdgeWhen                       // Node, Edge, Formula
	OriginQuantity                       // Node, Formula, which must be whole and not negative
	OriginElapsed                        // Activity, Formula
	OriginOff                            // Activity; Resources, which hold it up, and Resource, the first of them
	OriginBooked                         // Resource, whose bookings hold some of it
	OriginSetup                          // Resource
)

// Origin is a piece of a model, as it applies to some parts or activities.
type Origin struct {
	Kind OriginKind
	protocol.Place

	Rule      *model.Rule
	Formula   *model.Formula
	Resource  *model.Resource
	Node      *model.Node
	Edge      *model.Edge
	Activity  *model.Activity
	Variable  *model.Variable
	Resources []*model.Resource

	// Parts holds the path of the scope or, for a rule with none, of each instance
	// in the binding. The root's path is empty.
	Parts []string
}
