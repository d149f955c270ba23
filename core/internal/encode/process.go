package encode

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

func (e *encoder) addProcess() {
	p := e.model.Process
	e.countActivities(&p.Activity, 1, nil)
	e.reserve()
	e.process = &item{scope: &p.Scope, activity: &p.Activity, path: "process", task: -1}
	e.addItem(e.process)
	e.addActivities(e.process)
	horizon := p.Horizon
	if len(p.Activities) == 0 {
		horizon = 0
	}
	e.totalTime = e.newVar(protocol.TotalTime, 0, horizon)
}

func (e *encoder) addActivities(parent *item) {
	parent.slots = make([]slot, len(parent.activity.Activities))
	for i, a := range parent.activity.Activities {
		s := &parent.slots[i]
		if e.At(&a.Named); a.ForEach != nil {
			e.addForEach(parent, s, a)
			continue
		}
		n := e.addCount(parent, s, &a.Named, e.countCoding(&a.Card, a.When), a.Card.Most())
		for number := 1; number <= a.Card.Most(); number++ {
			path, present := e.child(n, number)
			s.add(e.addInstance(&item{activity: a, parent: parent, part: parent.part, path: path, present: present}))
		}
	}
}

func (e *encoder) addForEach(parent *item, s *slot, a *model.Activity) {
	index := e.addEntry(parent, a.Name, paths.Entry{Kind: paths.Count, Stride: one, Computed: true})
	s.isEach = true
	if e.draft != nil {
		s.open, s.count.upper = true, flat.False
		return
	}
	var ones []form
	for _, part := range e.partsFor(a, parent.part) {
		it := &item{activity: a, parent: parent, part: part, path: e.Entries[index].Path + "[" + part.path + "]"}
		if it.present = e.eligible(it); a.When != nil {
			it.present = e.newBool()
			e.clause(nil, it.present.Not(), e.eligible(it))
		}
		s.add(e.addInstance(it))
		ones = append(ones, e.zeroOrOne(it.present))
	}
	count := sum(ones...)
	low, high := e.bounds(count)
	s.code = e.copyOf(e.Entries[index].Path, count, low.Numerator(), high.Numerator())
	e.Entries[index].Var, s.count.form = s.code, e.formOf(s.code)
}

// partsFor returns the parts of a for_each, which lie below the outer part if there is one.
func (e *encoder) partsFor(a *model.Activity, outer *item) []*item {
	if outer != nil {
		return e.below(outer, a.ForEach.Index)
	}
	return e.partsOf[a.ForEach.Index]
}

// eligible returns the literal that a for_each instance has its part and its parent.
func (e *encoder) eligible(it *item) flat.Lit {
	for above := it.part; above != nil; above = above.parent {
		if above.present == it.parent.present {
			return it.part.present
		}
	}
	return e.conjunction(it.parent.present, it.part.present)
}

func (e *encoder) addInstance(it *item) *item {
	e.At(&it.activity.Named)
	it.scope, it.task = &it.activity.Scope, len(e.Problem.Tasks)
	e.addItem(it)
	var times [3]flat.Var
	for i, name := range [...]string{"start", "end", "duration"} {
		entry := &e.Entries[e.addEntry(it, name, paths.Entry{Kind: paths.Start + paths.Kind(i), Stride: one, Computed: true})]
		entry.Var = e.newVar(entry.Path, 0, e.model.Process.Horizon)
		times[i] = entry.Var
	}
	task := flat.Task{Present: it.present, Start: times[0], End: times[1], Duration: times[2],
		Parent: it.parent.task, Composite: it.activity.Composite}
	e.Problem.Tasks = append(e.Problem.Tasks, task)
	if f := it.activity.Duration; f != nil && f.Body.Op == expr.Literal && !slices.ContainsFunc(it.activity.Effects, mayPause) {
		e.fixDuration(task.Duration, f.Body.Value.Number)
	}
	e.emit(nil, flat.Linear{Relation: flat.Equal, Terms: []flat.Term{
		{Coefficient: 1, Var: task.End}, {Coefficient: -1, Var: task.Start}, {Coefficient: -1, Var: task.Duration}}}, 3)
	e.addActivities(it)
	return it
}

func mayPause(effect *model.Effect) bool { return effect.Uses && effect.Resource.Off != nil }

// postInstances posts what "when" and "sequential" say of the activities in an item.
func (e *encoder) postInstances(parent *item) {
	if parent.node != nil {
		return
	}
	for i, a := range parent.activity.Activities {
		s := &parent.slots[i]
		if a.When != nil {
			e.attempt(func() { e.postActivityWhen(parent, s, a) })
		}
		if a.Sequential {
			e.At(&a.Named)
			e.postSequence(parent.source(Origin{Kind: OriginSequential, Place: a.Source.Get("sequential").Place(), Activity: a}), s)
		}
	}
}

// postSequence orders each instance after those before it. Where there may be
// gaps, it orders pairs until they get too many, and then sums them up in a
// time that none of them ends after.
func (e *encoder) postSequence(from *source, s *slot) {
	const few = 16
	var earlier []optional
	for _, it := range s.children {
		task := e.Problem.Tasks[it.task]
		if len(earlier) == few {
			earlier = always(e.maximum(append(earlier, optional{})))
		}
		for _, end := range earlier {
			e.post(from, e.compare(end.minus(e.formOf(task.Start)), expr.LessOrEqual), end.present, it.present)
		}
		if !s.isEach || it.present == it.parent.present {
			earlier = always(e.formOf(task.End))
		} else {
			earlier = append(earlier, optional{it.present, e.formOf(task.End)})
		}
	}
}
