package model

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/expr"
)

// List is a named list of values. The domains that name it share its Options.
type List struct {
	Named
	Domain Domain
	Type   expr.Type

	// values holds those of the options, for the axes that name the list to share.
	values []expr.Value
}

// Grid holds a number for each combination of places on its axes.
type Grid struct {
	Named
	// Index is the grid's position in [Model.Grids].
	Index int
	Axes  []Axis
	// Cells are in written order, so the last axis varies fastest. A null is unset.
	Cells []expr.Value
}

// AxisKind says how an argument finds its place on an [Axis].
type AxisKind uint8

// The kinds of axis.
const (
	AxisUpTo   AxisKind = iota // the first key that is at least the argument
	AxisFrom                   // the last key that is at most the argument
	AxisValues                 // the key that equals the argument
)

// Axis is one dimension of a [Grid].
type Axis struct {
	Kind AxisKind
	// Keys are numbers that rise or, in AxisValues, any distinct values of one type.
	Keys []expr.Value
}

// keyType is Unknown on a faulty axis.
func (a *Axis) keyType() expr.Type {
	if a.Keys == nil {
		return expr.Unknown
	}
	return a.Keys[0].Type
}

// Find returns the place of an argument on the axis, or -1 if it has none.
func (a *Axis) Find(argument expr.Value) int {
	if a.Kind == AxisValues {
		for at, key := range a.Keys {
			if key.Equal(argument) {
				return at
			}
		}
		return -1
	}
	at := sort.Search(len(a.Keys), func(i int) bool { return a.Keys[i].Number.Compare(argument.Number) >= 0 })
	switch {
	case at < len(a.Keys) && (a.Kind == AxisUpTo || a.Keys[at].Number == argument.Number):
		return at
	case a.Kind == AxisFrom:
		return at - 1
	default:
		return -1
	}
}

// Lookup returns the cell for one argument on each axis, if there is one.
func (g *Grid) Lookup(arguments ...expr.Value) (cell expr.Number, defined bool) {
	index := 0
	for i := range g.Axes {
		at := g.Axes[i].Find(arguments[i])
		if at < 0 {
			return cell, false
		}
		index = index*len(g.Axes[i].Keys) + at
	}
	return g.Cells[index].Number, g.Cells[index].Type != expr.Unknown
}
