// Package encode turns a model into a flat problem over integers.
//
// [Unroll] first sketches the tree of every part that could exist (sketch.go),
// asking the solver where the rules end each cycle (cycle.go). It then makes an
// item, with a presence literal and variables, of each part and each activity
// instance (item.go), and binds every rule to them (bind.go).
//
// A bound expression becomes an exact linear form (form.go, arithmetic.go) or a
// condition in negation normal form (condition.go). Both fold constants as they
// are built and need no variable of their own. Only what cannot be posted as it
// stands gets an auxiliary variable, and equal ones are shared.
//
// An [Entry] ties a path to its variable, and an [Origin] a constraint to the
// place in the model that it came from.
package encode

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// Unrolled is a model as a flat problem.
type Unrolled struct {
	Problem *flat.Problem
	// Entries come parents first in written order: product, process, totals.
	Entries []Entry
	// Origins is indexed by [flat.Origin].
	Origins []Origin

	encoder *encoder
	// byPath and bySpelling index Entries by exact and by canonical path. Like
	// objectives, they are filled on demand.
	byPath, bySpelling map[string]int
	objectives         map[string]*Entry
}

// OriginKind says what in a model an [Origin] is.
type OriginKind uint8

// The kinds of origin, each with the fields of [Origin] that it sets.
const (
	OriginDefinition OriginKind = iota // none: this is [flat.Definition]
	OriginRule                         // Rule; Node or Activity, if it has a scope
	OriginResource                     // Resource
	OriginDuration                     // Activity, Formula
	OriginWhen                         // Activity, Formula
	OriginSequential                   // Activity
	OriginMaxDepth                     // Node, Edge
	OriginCut                          // Node, Edge: the rules were proved to end the cycle here
	OriginDivision                     // Formula, which must not divide by zero; Node or Activity
)

// Origin is a piece of a model, as it applies to some parts or activities.
type Origin struct {
	Kind OriginKind
	protocol.Place

	Rule     *model.Rule
	Formula  *model.Formula
	Resource *model.Resource
	Node     *model.Node
	Edge     *model.Edge
	Activity *model.Activity

	// Parts holds the path of the scope or, for a rule with none, of each instance
	// in the binding. The root's path is empty.
	Parts []string
}
