package encode

import (
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
)

// postTimes posts an activity instance's duration and span, or the process's end.
func (e *encoder) postTimes(it *item) {
	switch {
	case it.node != nil:
	case it == e.process:
		e.postEnd(e.totalTime, it, []flat.Optional{{}})
	default:
		if it.activity.Duration != nil {
			e.postDuration(it)
		}
		if it.activity.Elapsed != nil {
			e.postElapsed(it)
		}
		if it.activity.Composite {
			e.At(&it.activity.Named)
			e.postSpan(it)
		}
	}
}

// fixDuration narrows a duration to a constant, if it can have that.
func (e *encoder) fixDuration(duration flat.Var, n expr.Number) {
	if variable := &e.Problem.Variables[duration]; n.IsInt() && variable.Min <= n.Numerator() && n.Numerator() <= variable.Max {
		variable.Min, variable.Max = n.Numerator(), n.Numerator()
	}
}

func (e *encoder) postDuration(it *item) {
	f, duration := it.activity.Duration, e.Problem.Tasks[it.task].Duration
	e.In(f)
	length := e.linear(e.valueIn(f, it))
	from := it.source(Origin{Kind: OriginDuration, Place: f.Place, Formula: f})
	if pauses := e.pausesOf(it); pauses != nil {
		work := e.work(from, it, length, e.model.Process.Horizon)
		e.post(from, e.compare(e.formOf(duration).minus(work), expr.GreaterOrEqual))
		e.postPauses(it, work, pauses, nil, []flat.Lit{it.present})
		return
	}
	if e.Problem.Tasks[it.task].Work = duration; length.isConstant() {
		e.fixDuration(duration, length.offset)
	}
	e.post(from, e.compare(e.formOf(duration).minus(length), expr.Equal), it.present)
	if it.present == flat.True {
		return
	}
	// The times of an absent task mean nothing, so the bounds may hold for it too.
	// They tell a resource what the task would take, before it is known to be there.
	low, high := e.bounds(length)
	least, most := max(low.Ceil().Numerator(), 0), min(high.Floor().Numerator(), e.model.Process.Horizon)
	if least <= most {
		e.clause(from, e.atLeast(duration, least))
		e.clause(from, e.atMost(duration, most))
	}
}

// postEnd makes end the latest of some times and the ends of the activities in an item.
func (e *encoder) postEnd(end flat.Var, it *item, ends []flat.Optional) {
	for _, s := range it.slots {
		for _, child := range s.children {
			task := e.Problem.Tasks[child.task]
			ends = append(ends, flat.Optional{Present: task.Present, Value: flat.Of(task.End)})
			e.post(nil, e.compare(e.formOf(task.End).minus(e.formOf(end)), expr.LessOrEqual), task.Present)
		}
	}
	if len(ends) > 0 && e.width(end) > 0 {
		e.emit(nil, flat.Maximum{Result: flat.Of(end), Arguments: ends}, 3*len(ends))
	}
}

func (e *encoder) postSpan(composite *item) {
	whole := e.Problem.Tasks[composite.task]
	e.postEnd(whole.End, composite, nil)
	var starts []flat.Optional
	idle := []flat.Lit{whole.Present}
	for _, s := range composite.slots {
		for i, child := range s.children {
			task := e.Problem.Tasks[child.task]
			starts = append(starts, flat.Optional{Present: task.Present, Value: flat.Of(task.Start).Negated()})
			e.post(nil, e.compare(e.formOf(whole.Start).minus(e.formOf(task.Start)), expr.LessOrEqual), task.Present)
			if task.Present == whole.Present {
				idle = append(idle, flat.False)
			} else if i == 0 || s.isEach {
				idle = append(idle, task.Present.Not())
			}
		}
	}
	if starts != nil {
		e.emit(nil, flat.Maximum{Result: flat.Of(whole.Start).Negated(), Arguments: starts}, 3*len(starts))
	}
	e.post(nil, holds(e.atMost(whole.Duration, 0)), idle...)
}
