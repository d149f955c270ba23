package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
)

// job is an activity instance that may use a resource with a setup.
type job struct {
	flat.Task
	uses flat.Lit
	by   value
	// takesAll tells that it leaves no room beside it whenever it uses the resource.
	takesAll bool
}

// postSetup says of any two jobs that one leaves the time to change over before the other.
func (e *encoder) postSetup(r *model.Resource, jobs []job, loads []load) {
	if len(jobs) < 2 {
		return
	}
	e.At(&r.Setup.Named)
	from := &source{Origin: Origin{Kind: OriginSetup, Place: r.Setup.Place, Resource: r}}
	for i, a := range jobs {
		for _, b := range jobs[:i] {
			e.Tick(1)
			differ := flat.True
			if r.Setup.Grid == nil {
				differ = e.implying(e.relation(expr.Equal, a.by, b.by)).Not()
			}
			if differ != flat.False {
				e.post(from, anyOf(e.leavesTime(r.Setup, a, b), e.leavesTime(r.Setup, b, a)), a.Present, a.uses, b.Present, b.uses, differ)
			}
		}
	}
	// A grid puts any two jobs in order. Otherwise it takes the capacity to keep like ones apart.
	makesRoom := slices.ContainsFunc(loads, func(l load) bool { return e.signsOfForm(value{form: l.amount}).positive })
	if jobs = slices.DeleteFunc(jobs, func(j job) bool { return r.Setup.Grid == nil && (makesRoom || !j.takesAll) }); len(jobs) > 1 {
		e.postSetupEnergy(from, r.Setup, jobs)
	}
}

func (e *encoder) leavesTime(setup *model.Setup, earlier, later job) condition {
	time, mark := integer(setup.Time), len(e.needs)
	if setup.Grid != nil {
		time = e.linear(e.lookup(setup.Grid, []value{earlier.by, later.by}))
	}
	return all(e.takeNeeds(mark), e.compare(sum(e.formOf(earlier.End), time).minus(e.formOf(later.Start)), expr.LessOrEqual))
}

// postSetupEnergy posts what the pairs imply but cannot add up: jobs that never overlap
// span at least their durations, and a changeover for each value but the first. The least
// changeover to a value lies idle just before its first job, and no two of those overlap.
func (e *encoder) postSetupEnergy(from *source, setup *model.Setup, jobs []job) {
	var busy []form
	var some []condition
	starts, ends := always(integer(e.model.Process.Horizon)), always(form{})
	counted := make([]flat.Lit, len(jobs))
	for i, j := range jobs {
		counted[i] = e.conjunction(j.Present, j.uses)
		busy, some = append(busy, e.choose(counted[i], e.formOf(j.Duration), form{})), append(some, holds(counted[i]))
		starts, ends = append(starts, optional{counted[i], e.formOf(j.Start)}), append(ends, optional{counted[i], e.formOf(j.End)})
	}
	values, longest := e.valuesOfJobs(jobs), int64(0)
	for _, v := range values {
		var having []condition
		for i, j := range jobs {
			having = append(having, all(holds(counted[i]), e.relation(expr.Equal, j.by, constant(v))))
		}
		least := leastChangeover(setup, values, v)
		busy, longest = append(busy, e.choose(e.equivalent(anyOf(having...)), integer(least), form{})), max(longest, least)
	}
	last := e.maximum(ends)
	e.post(nil, e.compare(last.minus(e.formOf(e.totalTime)), expr.LessOrEqual))
	spare := last.minus(e.minimum(starts)).minus(sum(busy...)).shifted(expr.Int(longest))
	e.post(from, implies(anyOf(some...), e.compare(spare, expr.GreaterOrEqual)))
}

// valuesOfJobs returns all that the jobs may be told apart by, or nil if that is much.
func (e *encoder) valuesOfJobs(jobs []job) (values []expr.Value) {
	for _, j := range jobs {
		own := j.by.table
		if own == nil {
			low, high := e.bounds(j.by.form)
			for n := low; n.Compare(high) <= 0 && len(own) <= fewSteps; n = e.valid(n.Add(j.by.form.stride())) {
				own = append(own, expr.NumberValue(n))
			}
		}
		for _, v := range own {
			if !slices.ContainsFunc(values, v.Equal) {
				values = append(values, v)
			}
			if len(values) > fewSteps {
				return nil
			}
		}
	}
	return values
}

// leastChangeover returns the least time from any other value to one, or 0 if there is no way.
func leastChangeover(setup *model.Setup, values []expr.Value, to expr.Value) int64 {
	var times []int64
	for _, from := range values {
		if time, possible := setup.Between(from, to); possible && !from.Equal(to) {
			times = append(times, time)
		}
	}
	if times == nil {
		return 0
	}
	return slices.Min(times)
}
