package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// load is an effect of one activity instance, or of the bookings of some time.
type load struct {
	amount form
	task   int
	extent flat.Extent
}

func (e *encoder) postResources() {
	resources := e.model.Process.Resources
	loads, jobs := make([][]load, len(resources)), make([][]job, len(resources))
	for _, it := range e.tree[e.process.order+1:] {
		for _, effect := range it.activity.Effects {
			e.In(effect.Amount)
			amount, index := e.linear(e.valueIn(effect.Amount, it)), effect.Resource.Index
			if effect.Uses && effect.Resource.Setup != nil {
				jobs[index] = append(jobs[index], job{e.taskOf(it), e.usesSome(it, effect), e.variable(it, effect.SetupBy), grid(amount).IsInt()})
			}
			if effect.Uses {
				amount = amount.negated()
			}
			if !amount.isConstant() || !amount.offset.IsZero() {
				e.Spend(4)
				loads[index] = append(loads[index], load{amount, it.task, flat.Extent(effect.Extent)})
			}
		}
	}
	for i, resource := range resources {
		e.postResource(resource, loads[i])
		e.postSetup(resource, jobs[i], loads[i])
	}
}

func (e *encoder) postResource(r *model.Resource, loads []load) {
	e.In(r.Initial)
	initial := e.linear(e.valueIn(r.Initial, e.process))
	e.At(&r.Named)
	loads = append(loads, e.bookedLoads(r, initial)...)
	forms := []form{initial, {offset: one}}
	for _, l := range loads {
		forms = append(forms, l.amount)
	}
	unit := grid(forms...)
	body := flat.Resource{Initial: e.affine(initial, unit), Min: e.whole(r.Min.Div(unit).Ceil()), HasMax: r.HasMax}
	body.Max = e.whole(r.Max.Div(unit).Floor())
	reach := e.magnitude(initial.over(unit)).Add(expr.Int(body.Min).Abs()).Add(expr.Int(body.Max).Abs())
	for _, l := range loads {
		body.Effects = append(body.Effects, flat.Effect{Task: l.task, Amount: e.affine(l.amount, unit), Extent: l.extent})
		reach = reach.Add(e.magnitude(l.amount.over(unit)))
	}
	e.whole(reach)
	e.emit(&source{Origin: Origin{Kind: OriginResource, Place: r.Place, Resource: r}}, body, 3*len(loads))
}

// bookedLoads returns a task with fixed times for each stretch of the bookings' profile. An
// origin of their own makes them present, so that they are blamed only where they matter.
func (e *encoder) bookedLoads(r *model.Resource, initial form) (loads []load) {
	profile := e.model.Booked(r)
	if len(profile) == 0 {
		return nil
	}
	present := e.newBool()
	e.clause(&source{Origin: Origin{Kind: OriginBooked, Place: r.Place, Resource: r}}, present)
	for _, booked := range profile {
		taken := e.maximum(always(initial.shifted(r.Min.Neg()), form{}))
		if !booked.All {
			taken = e.minimum(always(taken, form{offset: booked.Amount}))
		}
		fixed := func(time int64) flat.Var { return e.newVar("", time, time) }
		task := flat.Task{Present: present, Start: fixed(booked.From), End: fixed(booked.To), Duration: fixed(booked.To - booked.From), Parent: -1}
		loads = append(loads, load{taken.negated(), len(e.Problem.Tasks), flat.FromStartToEnd})
		e.Problem.Tasks = append(e.Problem.Tasks, task)
	}
	return loads
}
