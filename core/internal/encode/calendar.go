package encode

import (
	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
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
