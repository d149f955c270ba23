package lower

import (
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/solver"
)

// limit is one side of a resource, as loads that share a capacity.
//
// An amount that makes room is turned round: it is counted as capacity for all
// time, and as a load for whenever it is not in force. So a delivery is stock that
// is held back until it arrives, and one propagator serves machines and materials.
type limit struct {
	capacity sum
	loads    []solver.Task
	// forever is later than every task's end.
	forever solver.Term
}

func (e *Engine) addResource(guard solver.Lit, resource flat.Resource) {
	initial := e.affine(resource.Initial)
	e.addLimit(guard, initial.Plus(-resource.Min), resource.Effects, -1)
	if resource.HasMax {
		e.addLimit(guard, initial.Negated().Plus(resource.Max), resource.Effects, 1)
	}
}

// addLimit requires that the amounts in force, times sign, never exceed room.
func (e *Engine) addLimit(guard solver.Lit, room solver.Term, effects []flat.Effect, sign int64) {
	l := limit{capacity: sum{}.plus(1, room)}
	worst := int64(0)
	amounts := make([]solver.Term, len(effects))
	for i, effect := range effects {
		amounts[i] = e.scale(sign, e.affine(effect.Amount))
		_, high := e.Bounds(amounts[i])
		worst += max(high, 0)
		l.forever.Offset = max(l.forever.Offset, e.problem.Variables[e.problem.Tasks[effect.Task].End].Max+1)
	}
	if least, _ := e.Bounds(room); worst <= least {
		return
	}
	for i, effect := range effects {
		e.addEffect(&l, effect, amounts[i])
	}
	capacity := e.define(e.shortened(l.capacity))
	for _, load := range l.loads {
		if load.Lasts != solver.True { // A load that is in force at all must fit by itself.
			e.requireAtMostZero([]solver.Lit{guard, load.Present, load.Lasts}, sum{}.plus(1, load.Demand).plus(-1, capacity))
		}
	}
	e.AddCumulative(l.loads, e.lifted(guard, capacity, l.loads))
}

// lifted returns a capacity that is enough for all loads while guard is false.
func (e *Engine) lifted(guard solver.Lit, capacity solver.Term, loads []solver.Task) solver.Term {
	if e.Always(guard) {
		return capacity
	}
	total := int64(0)
	for _, load := range loads {
		_, high := e.Bounds(load.Demand)
		total += high
	}
	lifted := e.NewVar(0, total)
	e.AddDifference(guard, capacity, lifted, solver.Term{})
	return lifted
}

func (e *Engine) addEffect(l *limit, effect flat.Effect, amount solver.Term) {
	task := e.problem.Tasks[effect.Task]
	present, start, end := e.Lit(task.Present), e.terms[task.Start], e.terms[task.End]
	from, to := solver.Constant(0), l.forever
	switch effect.Extent {
	case flat.FromStartToEnd:
		from, to = start, end
	case flat.AfterStart:
		from = start
	case flat.AfterEnd:
		from = end
	case flat.BeforeStart:
		to = start
	case flat.BeforeEnd:
		to = end
	case flat.Always:
	}
	if demand, some := e.positivePart(amount); some {
		load := solver.Task{Present: present, Start: from, End: to, Demand: demand}
		if effect.Extent == flat.FromStartToEnd {
			load.Duration, load.Lasts = e.terms[task.Duration], e.terms[task.Duration].AtLeast(1)
		}
		l.loads = append(l.loads, load)
	}
	if relief, some := e.positivePart(amount.Negated()); some {
		l.capacity = l.capacity.plus(1, e.ifPresent(present, relief))
		for _, outside := range [][2]solver.Term{{solver.Constant(0), from}, {to, l.forever}} {
			if outside[0] != outside[1] {
				l.loads = append(l.loads, solver.Task{Present: present, Start: outside[0], End: outside[1], Demand: relief})
			}
		}
	}
}

// positivePart returns max(term, 0), and whether that can be more than 0.
func (e *Engine) positivePart(term solver.Term) (solver.Term, bool) {
	low, high := e.Bounds(term)
	if low >= 0 || high <= 0 {
		return term, high > 0
	}
	return e.ifPresent(term.AtLeast(0), term), true
}

// ifPresent returns a term that equals the given one while present holds, and 0
// otherwise. The given one must not be negative while present holds.
func (e *Engine) ifPresent(present solver.Lit, term solver.Term) solver.Term {
	if e.Always(present) {
		return term
	}
	_, high := e.Bounds(term)
	result := e.NewVar(0, high)
	e.AddElement(result, []solver.Optional{{Present: present, Term: term}, {Present: present.Not()}})
	return result
}
