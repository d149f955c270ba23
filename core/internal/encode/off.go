package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// pause is a resource with days off, which holds up an activity while used is true.
type pause struct {
	resource *model.Resource
	used     flat.Lit
}

func (e *encoder) pausesOf(it *item) (pauses []pause) {
	for _, effect := range it.activity.Effects {
		if r := effect.Resource; effect.Uses && r.Off != nil && e.availability([]*model.Resource{r}) != nil {
			if used := e.usesSome(it, effect); used != flat.False {
				pauses = append(pauses, pause{r, used})
			}
		}
	}
	return pauses
}

func (e *encoder) usesSome(it *item, effect *model.Effect) flat.Lit {
	outer, span := e.Formula, e.Span
	e.In(effect.Amount)
	amount, _ := evaluate(e, effect.Amount, it, e.value, e.either) // The resource posts the needs.
	used := e.equivalent(e.relation(expr.Greater, amount, value{}))
	e.Formula, e.Span = outer, span
	return used
}

// postPauses posts a case for each set of the resources that the activity may use together.
// Active holds those chosen so far, under the guard.
func (e *encoder) postPauses(it *item, work form, open []pause, active []*model.Resource, guard []flat.Lit) {
	if e.Tick(len(guard)); slices.Contains(guard, flat.False) {
		return
	}
	if len(open) == 0 {
		e.postPausedWork(it, work, active, guard)
		return
	}
	guard, next := slices.Clip(guard), open[0]
	if !slices.Contains(guard, next.used.Not()) {
		e.postPauses(it, work, open[1:], append(slices.Clip(active), next.resource), append(guard, next.used))
	}
	if !slices.Contains(guard, next.used) {
		e.postPauses(it, work, open[1:], active, append(guard, next.used.Not()))
	}
}

// postPausedWork numbers the units in which none of the resources is off. The activity
// starts with one of those, and ends with the one that completes its work.
func (e *encoder) postPausedWork(it *item, work form, resources []*model.Resource, guard []flat.Lit) {
	task, f := e.taskOf(it), it.activity.Duration
	exactly := func(time flat.Var, f form) condition { return e.compare(e.formOf(time).minus(f), expr.Equal) }
	if len(resources) == 0 {
		e.post(it.source(Origin{Kind: OriginDuration, Place: f.Place, Formula: f}), exactly(task.Duration, work), guard...)
		return
	}
	timeOf, first := e.availability(resources), e.formOf(e.newVar("", 0, e.model.Process.Horizon))
	from := it.source(Origin{Kind: OriginOff, Place: resources[0].Source.Get("off").Place(), Resource: resources[0], Resources: resources})
	e.post(from, exactly(task.Start, e.piecewise(first, timeOf)), guard...)
	some := e.equivalent(e.compare(work, expr.Greater))
	if some != flat.False {
		last := e.piecewise(sum(first, work).shifted(minusOne), timeOf)
		e.post(from, exactly(task.End, last.shifted(one)), append(guard, some)...)
	}
	e.post(from, exactly(task.Duration, form{}), append(guard, some.Not())...)
}

// availability returns the time of each unit in which none of the resources is off, by its
// number. It is nil if they never are.
func (e *encoder) availability(resources []*model.Resource) *flat.Pieces {
	var k key
	for _, r := range resources {
		k = k.ints(int64(r.Index))
	}
	f, known := e.availabilities[string(k)]
	if known {
		return f
	}
	if stretches := e.model.Off(resources...); len(stretches) > 0 {
		e.Spend(len(stretches))
		f = &flat.Pieces{Slope: 1, Pieces: []flat.Piece{{From: -1}}}
		skipped := int64(0)
		for _, off := range stretches {
			f.Pieces = append(f.Pieces, flat.Piece{From: off.From - skipped, Intercept: skipped + off.To - off.From})
			skipped += off.To - off.From
		}
	}
	e.availabilities[string(k)] = f
	return f
}
