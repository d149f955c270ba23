package model

import (
	"strconv"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

func (l *loader) readLists(object *jsontree.Value) {
	for _, v := range l.members(object) {
		if isExtension(v.Key) && v.Kind() != jsontree.Array {
			continue
		}
		l.checkName(v)
		list := &List{Named: l.named(v, nil)}
		list.Domain, list.Type = l.readOptions(v)
		for i := range list.Domain.Options {
			list.values = append(list.values, list.Domain.Options[i].Value)
		}
		l.model.Lists, l.model.lists[text.Normalize(v.Key)] = append(l.model.Lists, list), list
	}
}

// readListed reads a list of values, or the name of one.
func (l *loader) readListed(v *jsontree.Value) (Domain, expr.Type) {
	if v.Kind() != jsontree.String {
		return l.readOptions(v)
	}
	list := l.listNamed(v)
	return list.Domain, list.Type
}

// listNamed returns an empty list in place of an unknown one.
func (l *loader) listNamed(v *jsontree.Value) *List {
	if list := l.model.lists[text.Normalize(v.Text())]; list != nil {
		l.mentionWhole(v, list.Source)
		return list
	}
	var names []string
	for _, list := range l.model.Lists {
		names = append(names, list.Name)
	}
	l.errorAtString(v, `"values" takes values in square brackets or the name of one of "lists", and there is no list `+text.Quote(v.Text()),
		text.Closest(v.Text(), names))
	return &List{}
}

func (l *loader) readGrids(object *jsontree.Value) {
	for i, v := range l.declarations(object) {
		f, errors := l.object(v, gridKeys), l.errors
		grid := &Grid{Named: l.named(v, f), Index: i}
		l.model.Grids, l.model.grids[text.Normalize(v.Key)] = append(l.model.Grids, grid), grid
		axes, cells := l.required(v, f, "axes"), l.required(v, f, "cells")
		for _, axis := range l.list(axes) {
			grid.Axes = append(grid.Axes, l.readAxis(axis))
		}
		if axes.Kind() == jsontree.Array && grid.Axes == nil {
			l.errorAt(axes, "a grid needs at least one axis", "")
		}
		if l.errors > errors {
			grid.Axes = nil
		} else if grid.Axes != nil {
			l.readCells(cells, grid, 0)
		}
	}
}

func (l *loader) readAxis(v *jsontree.Value) (axis Axis) {
	f := l.object(v, axisKeys)
	key := l.form(v, f, axisKeys.names...)
	switch key {
	case "up_to":
		axis = Axis{AxisUpTo, l.readBounds(f.get(key))}
	case "from":
		axis = Axis{AxisFrom, l.readBounds(f.get(key))}
	case "values":
		axis = Axis{AxisValues, l.readAxisValues(f.get(key))}
	default:
		if v.Kind() == jsontree.Object {
			l.errorAt(v, `an axis needs "up_to", "from" or "values"`, "")
		}
	}
	if list := f.get(key); list.Kind() == jsontree.Array && len(list.Children()) == 0 {
		l.errorAt(list, describe(list)+" is empty, so the grid has no cell", "")
	}
	return axis
}

func (l *loader) readBounds(list *jsontree.Value) (bounds []expr.Value) {
	for _, v := range l.list(list) {
		bound, ok := l.number(v)
		if last := len(bounds) - 1; ok && last >= 0 && bound.Compare(bounds[last].Number) <= 0 {
			l.errorAt(v, "the bounds of an axis must rise, and this follows "+bounds[last].String(), "")
		} else if ok {
			bounds = append(bounds, expr.NumberValue(bound))
		}
	}
	return bounds
}

func (l *loader) readAxisValues(list *jsontree.Value) (values []expr.Value) {
	if list.Kind() == jsontree.String {
		return l.listNamed(list).values
	}
	seen := map[expr.Value]bool{}
	for _, v := range l.list(list) {
		switch value, ok := l.scalar(v); {
		case !ok:
		case values != nil && value.Type != values[0].Type:
			l.errorAt(v, "the values of an axis are all of one kind, and the first is "+values[0].Type.String(), "")
		case seen[value]:
			l.errorAt(v, "the value "+text.Quote(v.Text())+" is listed twice", "")
		default:
			values, seen[value] = append(values, value), true
		}
	}
	return values
}

// readCells reads the lists inside each other, one level for each axis.
func (l *loader) readCells(v *jsontree.Value, grid *Grid, axis int) {
	if axis == len(grid.Axes) {
		var cell expr.Value
		if v.Kind() != jsontree.Null {
			n, _ := l.number(v)
			cell = expr.NumberValue(n)
		}
		grid.Cells = append(grid.Cells, cell)
		return
	}
	if !l.is(v, jsontree.Array, "the cells along axis "+strconv.Itoa(axis+1)) {
		return
	}
	items, want := l.children(v), len(grid.Axes[axis].Keys)
	if len(items) != want {
		l.errorAt(v, "this list needs one entry for each place on axis "+strconv.Itoa(axis+1)+", "+strconv.Itoa(want)+
			" in all, and has "+strconv.Itoa(len(items))+"; write null where there is no cell", "")
	}
	for _, item := range items {
		l.readCells(item, grid, axis+1)
	}
}

func (m *Model) gridNames() []string {
	names := make([]string, len(m.Grids))
	for i, grid := range m.Grids {
		names[i] = grid.Name
	}
	return names
}

// Axes finds the grid of a lookup, and returns the type of each of its axes.
func (b *binder) Axes(e *expr.Expr) []expr.Type {
	name := *e.GridName
	grid := b.model.grids[text.Normalize(name.Name)]
	if grid == nil {
		b.misspelt(name, "there is no grid "+text.Quote(name.Name), b.model.gridNames())
		return nil
	}
	b.mention(Mention{Source: b.formula.Source, Span: name.Span, InExpression: true, Declaration: grid.Source})
	e.Grid = grid.Index
	var types []expr.Type
	for _, axis := range grid.Axes {
		if types = append(types, axis.keyType()); axis.Keys == nil {
			return nil
		}
	}
	return types
}
