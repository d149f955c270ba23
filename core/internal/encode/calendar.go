package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// A calendar enters as functions of time that all activities share. Each has a piece for
// each break in the work, and an activity needs a few variables whatever the horizon.

// clock maps working time to minutes on the clock.
type clock struct {
	// opening is when the unit after a time begins, and closing when the one before it ends.
	opening, closing *flat.Pieces
}

func (e *encoder) clockOfProcess() *clock {
	if e.clock == nil {
		timeline := e.model.Timeline
		e.clock = &clock{e.momentsOf(timeline.StartOf), e.momentsOf(timeline.EndOf)}
	}
	return e.clock
}

// momentsOf returns a function that gains at least a unit's minutes with each unit. Before
// time 0 it goes back at that pace.
func (e *encoder) momentsOf(moment func(int64) calendar.Moment) *flat.Pieces {
	f, start := &flat.Pieces{Slope: int64(e.model.Calendar.Unit)}, e.model.Timeline.StartOf(0)
	runs(0, e.model.Process.Horizon, func(t int64) int64 {
		e.Tick(4)
		return int64(moment(t)-start) - f.Slope*t
	}, func(from, intercept int64) {
		e.Spend(1)
		f.Pieces = append(f.Pieces, flat.Piece{From: from, Intercept: intercept})
	})
	return f
}

// postElapsed makes the end the first time whose opening is not before the time runs out.
func (e *encoder) postElapsed(it *item) {
	f, task := it.activity.Elapsed, e.taskOf(it)
	e.In(f)
	from := it.source(Origin{Kind: OriginElapsed, Place: f.Place, Formula: f})
	c, end := e.clockOfProcess(), e.formOf(task.End)
	longest := c.opening.At(e.model.Process.Horizon) / c.opening.Slope
	elapsed := e.work(from, it, e.linear(e.valueIn(f, it)), longest)
	runsOut := sum(e.piecewise(e.formOf(task.Start), c.closing), elapsed.times(expr.Int(c.closing.Slope)))
	e.post(from, all(
		e.compare(e.piecewise(end, c.opening).minus(runsOut), expr.GreaterOrEqual),
		e.compare(e.piecewise(end.shifted(minusOne), c.opening).minus(runsOut), expr.Less)), it.present)

	// These follow, and let a circle of precedences or a full resource be seen at once.
	least, _ := e.bounds(elapsed)
	e.clause(from, it.present.Not(), e.atLeast(task.Duration, e.shortestDuration(least.Numerator())))
	e.post(from, e.compare(e.formOf(task.Duration).minus(elapsed), expr.LessOrEqual), it.present)
}

// shortestDuration returns the least working time in which so much time can elapse. Up to
// a break in the work, a later start can only shorten it.
func (e *encoder) shortestDuration(elapsed int64) int64 {
	closing, horizon := e.clock.closing.Pieces, e.model.Process.Horizon
	from := func(start int64) int64 { return e.model.Timeline.ElapsedEnd(start, elapsed) - start }
	shortest := from(horizon)
	e.Tick(len(closing))
	for _, piece := range closing[1:] {
		shortest = min(shortest, from(piece.From-1))
	}
	return shortest
}

// work gives a task its [flat.Task.Work], which is a length from 0 to most while it is present.
func (e *encoder) work(from *source, it *item, length form, most int64) form {
	low, high := e.bounds(length)
	least := min(max(low.Ceil().Numerator(), 0), most)
	work := e.newVar("", least, max(min(high.Floor().Numerator(), most), least))
	e.Problem.Tasks[it.task].Work = work
	e.post(from, e.compare(e.formOf(work).minus(length), expr.Equal), it.present)
	return e.formOf(work)
}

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
