package model

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
)

func (l *loader) readSetup(v *jsontree.Value, r *Resource) {
	if v == nil {
		return
	}
	f, setup := l.object(v, setupKeys), &Setup{Named: l.named(v, nil)}
	switch l.form(v, f, "time", "grid") {
	case "time":
		setup.Time, _ = l.whole(f.get("time"), MaxHorizon)
	case "grid":
		setup.Grid = l.readSetupGrid(f.get("grid"))
	default:
		if v.Kind() == jsontree.Object {
			l.errorAt(v, `"setup" needs "time" or "grid"`, "")
		}
	}
	var ok bool
	if setup.Name, ok = l.string(l.required(v, f, "by")); ok {
		r.Setup = setup
		l.later = append(l.later, func() { l.checkSetup(r, f.get("by")) })
	}
}

func (l *loader) readSetupGrid(v *jsontree.Value) *Grid {
	name, ok := l.string(v)
	grid := l.model.grids[text.Normalize(name)]
	if grid == nil {
		if ok {
			l.errorAtString(v, "there is no grid "+text.Quote(name), text.Closest(name, l.model.gridNames()))
		}
		return nil
	}
	l.mentionWhole(v, grid.Source)
	isNoTime := func(cell expr.Value) bool {
		return !cell.Number.IsInt() || cell.Number.Sign() < 0 || cell.Number.Numerator() > MaxHorizon
	}
	switch at := slices.IndexFunc(grid.Cells, isNoTime); {
	case grid.Axes == nil:
	case len(grid.Axes) != 2:
		l.errorAt(v, "the grid of a setup has two axes: the earlier value, and the later", "")
	case at >= 0:
		l.errorAt(v, "a setup time is a whole number from 0 to "+text.Count(int64(MaxHorizon))+", but "+text.Quote(name)+" holds "+grid.Cells[at].String(), "")
	default:
		return grid
	}
	return nil
}

// checkSetup finds the variable "by" in each activity that uses the resource.
func (l *loader) checkSetup(r *Resource, by *jsontree.Value) {
	if r.Initial != nil {
		if initial, constant := r.Initial.Body.Constant(); !constant || initial.Sub(r.Min) != expr.Int(1) {
			l.errorAt(r.Setup.Source, `"setup" is for a resource of capacity 1; make each machine a resource of its own, with "initial": 1`, "")
		}
	}
	var first *Variable
	l.model.Process.each(func(a *Activity) {
		for _, effect := range a.Effects {
			if effect.Resource != r || !effect.Uses {
				continue
			}
			if variable := l.setupVariable(a, effect, by); variable != nil {
				if first == nil {
					first = variable
				}
				l.checkSetupType(r, variable, first)
			}
		}
	})
}

func (l *loader) setupVariable(a *Activity, effect *Effect, by *jsontree.Value) *Variable {
	m := a.members[text.Normalize(by.Text())]
	if m.variable == nil || m.variable.FreeText != nil {
		l.errorAtString(by, text.Quote(a.Name)+" uses "+text.Quote(effect.Resource.Name)+", so it needs a variable "+text.Quote(by.Text())+" that is no text",
			text.Closest(by.Text(), station{activity: a}.names()))
		return nil
	}
	l.mentionWhole(by, m.variable.Source)
	effect.SetupBy = m.index
	return m.variable
}

func (l *loader) checkSetupType(r *Resource, variable, first *Variable) {
	found, wanted := l.typeOf(variable), []expr.Type{l.typeOf(first)}
	if grid := r.Setup.Grid; grid != nil {
		wanted = []expr.Type{grid.Axes[0].keyType(), grid.Axes[1].keyType()}
	}
	for _, want := range wanted {
		if found != expr.Unknown && want != expr.Unknown && (found == expr.String) != (want == expr.String) {
			l.errorAt(variable.Source, text.Quote(variable.Name)+" is "+found.String()+", but the setup of "+text.Quote(r.Name)+" compares it with "+want.String(), "")
			return
		}
	}
}
