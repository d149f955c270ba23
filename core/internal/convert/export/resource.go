package export

import "github.com/prodproc/prodproc/core/internal/flat"

// load is a demand from a start to an end, all spelt.
type load struct{ start, duration, end, demand string }

// stretch is the time from start up to, and without, end.
type stretch struct{ start, duration, end flat.Affine }

type demand struct {
	stretch
	amount flat.Affine
}

// resource becomes a cumulative constraint for each of its two limits.
func (p *program) resource(guard []flat.Lit, r flat.Resource) {
	room := r.Initial
	room.Offset -= r.Min
	p.limit(guard, r.Effects, room, flat.Affine.Negated)
	if r.HasMax {
		room = r.Initial.Negated()
		room.Offset += r.Max
		p.limit(guard, r.Effects, room, func(amount flat.Affine) flat.Affine { return amount })
	}
}

// limit says that the demands in force never add up to more than there is room for.
func (p *program) limit(guard []flat.Lit, effects []flat.Effect, room flat.Affine, demandOf func(flat.Affine) flat.Affine) {
	demands, raise := p.demands(effects, demandOf)
	room.Offset += raise
	if least, _ := p.problem.Bounds(room); least < 0 {
		p.require(guard, p.compare(room, flat.AtLeast, flat.Constant(0)))
	}
	var loads []load
	var peak int64
	for _, d := range demands {
		shortest, longest := p.problem.Bounds(d.duration)
		_, most := p.problem.Bounds(d.amount)
		if most <= 0 || longest <= 0 {
			continue
		}
		if shortest <= 0 {
			// Gecode's cumulative counts a demand even if it lasts no time at all.
			d.amount = p.either([]flat.Lit{{Var: d.duration.Var, Relation: flat.AtLeast, Value: 1}}, d.amount, 0)
		}
		loads, peak = append(loads, load{p.affine(d.start), p.affine(d.duration), p.affine(d.end), p.affine(d.amount)}), peak+most
	}
	if len(loads) == 0 {
		return
	}
	if len(guard) > 0 {
		room = p.either(guard, room, peak)
	}
	p.add(p.dialect.cumulative(loads, p.affine(room)))
}

// demands has no negative amount, as a cumulative takes none. One that may go down
// to -n is raised by n, a demand of n fills the rest of the time, and the room
// must be raised by n too.
func (p *program) demands(effects []flat.Effect, demandOf func(flat.Affine) flat.Affine) (demands []demand, raise int64) {
	for _, effect := range effects {
		task, amount := p.problem.Tasks[effect.Task], demandOf(effect.Amount)
		if p.never(task.Present) {
			continue
		}
		if !p.always(task.Present) {
			amount = p.either([]flat.Lit{task.Present}, amount, 0)
		}
		inForce, rest := p.extent(task, effect.Extent)
		if low, _ := p.problem.Bounds(amount); low < 0 {
			amount.Offset, raise = amount.Offset-low, raise-low
			for _, s := range rest {
				demands = append(demands, demand{s, flat.Constant(-low)})
			}
		}
		demands = append(demands, demand{inForce, amount})
	}
	return demands, raise
}

// extent returns when an effect is in force, and when it is not.
func (p *program) extent(task flat.Task, extent flat.Extent) (inForce stretch, rest []stretch) {
	start, end := flat.Of(task.Start), flat.Of(task.End)
	before := func(time flat.Affine) stretch { return stretch{flat.Constant(0), time, time} }
	after := func(time flat.Affine) stretch {
		return stretch{time, flat.Affine{Coefficient: -1, Var: time.Var, Offset: p.afterAll}, flat.Constant(p.afterAll)}
	}
	switch extent {
	case flat.FromStartToEnd:
		return stretch{start, flat.Of(task.Duration), end}, []stretch{before(start), after(end)}
	case flat.AfterStart:
		return after(start), []stretch{before(start)}
	case flat.AfterEnd:
		return after(end), []stretch{before(end)}
	case flat.BeforeStart:
		return before(start), []stretch{after(start)}
	case flat.BeforeEnd:
		return before(end), []stretch{after(end)}
	case flat.Always:
		return before(flat.Constant(p.afterAll)), nil
	}
	panic("export: unknown extent")
}
