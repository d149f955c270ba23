// Package listing shortens a schedule by list scheduling, which builds one far faster
// than a solver does.
//
// It keeps all that a known solution decides but the times, and of the constraints only
// precedences and renewable resources (project.go). It places the tasks one by one in the
// order of a list, each as early as it fits, and then again backward and forward
// (serial.go). A local search varies the list (search.go), and the crews or machines of the
// tasks that have a choice (modes.go). The result is no more than a suggestion: the
// caller's solver must confirm it.
package listing

import "github.com/prodproc/prodproc/core/internal/flat"

// project is a resource-constrained project. A composite task is two jobs of no length.
type project struct {
	jobs       []job
	capacities []int64
	jobOf      map[flat.Var]int32 // by start and by end
	// sorted lists the jobs so that each follows its predecessors.
	sorted []int32
}

type job struct {
	// mode is the one of its modes in which it is placed.
	mode
	modes   []mode
	demands []demand
	release int64
	// links holds the predecessors, and then the successors.
	links [directions][]link
	// start and end are its variables.
	start, end flat.Var
}

type use struct {
	resource int
	amount   int64
}

// link keeps a gap between the end of one job and the start of a later one.
type link struct {
	other int32
	gap   int64
}

type direction int

const (
	forward direction = iota
	backward
	directions
)

// reader makes a project of a problem and the values of a solution.
type reader struct {
	project
	value func(flat.Var) int64
	// spans marks the durations of composite tasks, which follow from the times.
	spans map[flat.Var]bool
}

func read(problem *flat.Problem, value func(flat.Var) int64) *project {
	r := &reader{project: project{jobOf: map[flat.Var]int32{}}, value: value, spans: map[flat.Var]bool{}}
	for _, task := range problem.Tasks {
		switch release := problem.Variables[task.Start].Min; {
		case !r.holds(task.Present):
		case task.Composite:
			r.add(job{start: task.Start, end: task.Start})
			r.add(job{start: task.End, end: task.End})
			r.spans[task.Duration] = true
		default:
			r.add(job{mode: mode{duration: value(task.End) - value(task.Start)}, release: release, start: task.Start, end: task.End})
		}
	}
	for _, c := range problem.Constraints {
		if r.holds(c.Guard...) {
			r.addBody(problem, c.Body)
		}
	}
	for i := range r.jobs {
		j := &r.jobs[i]
		j.uses = j.usesWith(value)
		j.modes = []mode{j.mode}
	}
	return &r.project
}

func (r *reader) holds(literals ...flat.Lit) bool {
	for _, lit := range literals {
		if !lit.Holds(r.value(lit.Var)) {
			return false
		}
	}
	return true
}

func (r *reader) valueOf(a flat.Affine) int64 { return a.Coefficient*r.value(a.Var) + a.Offset }

func (r *reader) add(j job) {
	r.jobOf[j.start], r.jobOf[j.end] = int32(len(r.jobs)), int32(len(r.jobs))
	r.jobs = append(r.jobs, j)
}

func (r *reader) addBody(problem *flat.Problem, body flat.Body) {
	switch b := body.(type) {
	case flat.Clause:
		if r.isBound(b) {
			r.addAtLeast([]flat.Term{{Coefficient: 1, Var: b[len(b)-1].Var}}, 1, b[len(b)-1].Value)
		}
	case flat.Linear:
		if b.Relation == flat.AtLeast || b.Relation == flat.Equal {
			r.addAtLeast(b.Terms, 1, b.Constant)
		}
		if b.Relation == flat.AtMost || b.Relation == flat.Equal {
			r.addAtLeast(b.Terms, -1, -b.Constant)
		}
	case flat.Maximum:
		for _, argument := range b.Arguments {
			if a := argument.Value; r.holds(argument.Present) {
				terms := []flat.Term{{Coefficient: b.Result.Coefficient, Var: b.Result.Var}, {Coefficient: -a.Coefficient, Var: a.Var}}
				r.addAtLeast(terms, 1, a.Offset-b.Result.Offset)
			}
		}
	case flat.Resource:
		for _, effect := range b.Effects {
			task := problem.Tasks[effect.Task]
			if at, found := r.jobOf[task.Start]; found && !task.Composite && effect.Extent == flat.FromStartToEnd {
				r.jobs[at].demands = append(r.jobs[at].demands, demand{len(r.capacities), effect.Amount.Negated()})
			}
		}
		r.capacities = append(r.capacities, r.valueOf(b.Initial)-b.Min)
	}
}

// isBound reports whether a clause holds by its last literal alone, and that is a lower bound.
func (r *reader) isBound(clause flat.Clause) bool {
	for i, lit := range clause {
		if r.holds(lit) {
			return i == len(clause)-1 && lit.Relation != flat.AtMost && lit.Relation != flat.NotEqual
		}
	}
	return false
}

// addAtLeast notes sign · Σ terms >= least, if that is a release or a precedence.
func (r *reader) addAtLeast(terms []flat.Term, sign, least int64) {
	later, earlier := int32(-1), int32(-1)
	for _, term := range terms {
		at, isTime := r.jobOf[term.Var]
		switch coefficient := sign * term.Coefficient; {
		case r.spans[term.Var]:
			return
		case !isTime:
			least -= coefficient * r.value(term.Var)
		case coefficient == 1 && later < 0:
			later, least = at, least-(r.value(term.Var)-r.value(r.jobs[at].start))
		case coefficient == -1 && earlier < 0:
			earlier, least = at, least-(r.value(r.jobs[at].end)-r.value(term.Var))
		default:
			return
		}
	}
	switch {
	case later < 0 || later == earlier:
	case earlier < 0:
		r.jobs[later].release = max(r.jobs[later].release, least)
	default:
		r.jobs[later].links[forward] = append(r.jobs[later].links[forward], link{earlier, least})
		r.jobs[earlier].links[backward] = append(r.jobs[earlier].links[backward], link{later, least})
	}
}

// sort reports whether the precedences have no cycle.
func (p *project) sort() bool {
	waiting := make([]int, len(p.jobs))
	for i := range p.jobs {
		if waiting[i] = len(p.jobs[i].links[forward]); waiting[i] == 0 {
			p.sorted = append(p.sorted, int32(i))
		}
	}
	for done := 0; done < len(p.sorted); done++ {
		for _, next := range p.jobs[p.sorted[done]].links[backward] {
			if waiting[next.other]--; waiting[next.other] == 0 {
				p.sorted = append(p.sorted, next.other)
			}
		}
	}
	return len(p.sorted) == len(p.jobs)
}
