package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/limit"
)

// binding gives each step an item.
type binding struct {
	// scope is nil in the rules of the product and of the coupling.
	scope *item
	// An item is nil for an activity that is not executed. Where one may or may
	// not be, executed tells; elsewhere it is true.
	items    []*item
	executed []flat.Lit
	// guard says that the items exist, given that the scope does.
	guard []flat.Lit
}

// odometer runs through the bindings of some steps, the last step fastest.
type odometer struct {
	*encoder
	binding
	steps []expr.Step
	dials []dial
	// total is at least the number of bindings.
	total int
}

// dial is the state of one step.
type dial struct {
	candidates []*item
	// next is the position to turn to. One past the candidates is "not executed".
	next int
	// requires is what the current position adds to the guard, and given tells that
	// its item exists whenever the scope does.
	requires flat.Lit
	given    bool
	// children are the steps that go on from this one. If any of them needs an
	// instance below it, the step is covered: that instance's presence implies its own.
	children []int
	covered  bool
}

// bind visits each binding of the steps. The binding is valid only during the visit.
func (e *encoder) bind(steps []expr.Step, scope *item, visit func(*binding)) {
	e.newOdometer(steps, scope).run(visit)
}

func (o *odometer) run(visit func(*binding)) {
	if o.total == 0 {
		return
	}
	o.items, o.executed = make([]*item, len(o.steps)), make([]flat.Lit, len(o.steps))
	for at := 0; at >= 0; {
		o.Tick(1)
		switch {
		case at == len(o.steps):
			if o.collectGuard() {
				visit(&o.binding)
			}
			at--
		case o.turn(at):
			at++
		default:
			o.dials[at].next = 0
			at--
		}
	}
}

// newOdometer counts the bindings before any is made.
func (e *encoder) newOdometer(steps []expr.Step, scope *item) *odometer {
	o := &odometer{encoder: e, binding: binding{scope: scope}, steps: steps, dials: make([]dial, len(steps)), total: 1}
	for i := range o.steps {
		if step := &o.steps[i]; goesOn(step) {
			parent := &o.dials[step.From]
			parent.children = append(parent.children, i)
			parent.covered = parent.covered || !step.MayBeAbsent && step.Kind != expr.StepPrevious
		}
	}
	for i := range steps {
		if step := &steps[i]; !goesOn(step) {
			o.dials[i].candidates = e.candidates(step, scope)
			o.total = min(o.total*o.count(i, o.dials[i].candidates), limit.MaxBindings+1)
		}
	}
	if e.draft != nil && o.total > fewBindings && e.census.bindings+o.total > draftBindings {
		e.unknown()
	}
	if e.census.bindings += o.total; e.census.bindings > limit.MaxBindings {
		e.PastLimit(limit.MaxBindings, "bindings of references to instances")
	}
	return o
}

// goesOn reports whether a step starts from the item of an earlier one.
func goesOn(step *expr.Step) bool {
	return step.Kind == expr.StepChild || step.Kind == expr.StepNumbered || step.Kind == expr.StepPrevious
}

// count bounds the bindings of a step and those that go on from it.
func (o *odometer) count(step int, candidates []*item) int {
	o.Tick(len(candidates))
	total := 0
	for _, it := range candidates {
		ways := 1
		for _, child := range o.dials[step].children {
			found := o.count(child, o.following(it, &o.steps[child]))
			if o.steps[child].MayBeAbsent && (found == 0 || it.slots[o.steps[child].Index].isEach) {
				found++
			}
			ways = min(ways*found, limit.MaxBindings+1)
		}
		total = min(total+ways, limit.MaxBindings+1)
	}
	return total
}

// turn moves a step to its next position, and reports whether there was one.
func (o *odometer) turn(at int) bool {
	step, d := &o.steps[at], &o.dials[at]
	if goesOn(step) && d.next == 0 {
		d.candidates = o.following(o.items[step.From], step)
	}
	position := d.next
	d.next++
	if step.MayBeAbsent {
		return o.turnActivity(at, position)
	}
	if position >= len(d.candidates) {
		return false
	}
	it := d.candidates[position]
	switch step.Kind {
	case expr.StepPrevious:
		o.items[at], d.given, d.requires = it, false, o.isPrevious(it, o.items[step.From])
		return true
	case expr.StepChild, expr.StepNumbered:
		d.given = o.dials[step.From].given && it.present == it.parent.present
	case expr.StepBelow:
		d.given = it.present == o.scope.present
	case expr.StepEvery:
		d.given = it.present == flat.True
	case expr.StepScope, expr.StepProcess, expr.StepOwnPart, expr.StepAncestor:
		d.given = true
	}
	if o.items[at], d.requires = it, it.present; d.given || d.covered {
		d.requires = flat.True
	}
	if step.Kind == expr.StepNumbered {
		d.requires = o.conjunction(d.requires, o.hasNumber(it, step.Number))
	}
	return true
}

// turnActivity is turn for an activity that takes part even if not executed. Of
// numbered instances, the first stands for that case too, since it is absent
// exactly when all are.
func (o *odometer) turnActivity(at, position int) bool {
	step, d := &o.steps[at], &o.dials[at]
	parent := o.items[step.From]
	s := &parent.slots[step.Index]
	isPicked := s.isEach && step.Kind == expr.StepNumbered
	o.executed[at], d.requires = flat.True, flat.True
	switch {
	case position < len(d.candidates) && isPicked:
		o.items[at] = d.candidates[position]
		d.requires = o.conjunction(o.items[at].present, o.hasNumber(o.items[at], step.Number))
	case position < len(d.candidates):
		it := d.candidates[position]
		if o.items[at] = it; it.present == parent.present {
			break
		}
		if position == 0 && (!s.isEach || len(d.candidates) == 1) {
			o.executed[at] = it.present
		} else {
			d.requires = it.present
		}
	case position == len(d.candidates) && (position == 0 || isPicked || s.isEach && position > 1):
		o.items[at], o.executed[at] = nil, flat.False
		d.requires = o.equivalent(o.relation(expr.Less, s.count, value{form: integer(int64(max(step.Number, 1)))}))
	default:
		return false
	}
	return true
}

// collectGuard reports whether the binding can exist.
func (o *odometer) collectGuard() bool {
	o.guard = o.guard[:0]
	o.Tick(len(o.dials))
	for i := range o.dials {
		if l := o.dials[i].requires; l != flat.True {
			o.guard = append(o.guard, l)
		}
	}
	o.guard = slices.Compact(o.guard)
	return !slices.Contains(o.guard, flat.False)
}
