package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxExactRange is the size up to which a declared range is decided value by value.
const maxExactRange = 256

// entry is the path that a slot of the search stands for.
type entry struct {
	*paths.Entry
	// generation is how far down the trees a decision is.
	generation int
	// plain is the slot of the path as an instance has it. The other two are the same,
	// or auxiliary slots: applying takes its choices, and dated those with a date.
	plain, applying, dated int
}

// isMeasure reports whether the codes are numbers, so that one can be near another.
func (e *entry) isMeasure() bool {
	return e.Values == nil || e.Kind == paths.Cardinality || e.Kind == paths.Count
}

// isConfigured tells the customer's decisions from the planner's, such as crews.
func (e *entry) isConfigured() bool { return !e.InProcess || e.Kind == paths.Variable && e.Task < 0 }

func (e *entry) isInProduct() bool { return !e.InProcess && e.Kind != paths.Total }

// layOut gives each entry a slot, with the role that it has in a search.
func (p *problem) layOut() *search.Space {
	space := &search.Space{Problem: p.unrolled.Problem, Parts: p.unrolled.Parts, Interchangeable: p.interchangeable}
	for i := range p.unrolled.Entries {
		e := &p.unrolled.Entries[i]
		variable := space.Problem.Variables[e.Var]
		declared := e.Kind == paths.Variable || e.Kind == paths.Cardinality || e.Kind == paths.Count
		p.entries, p.slotOf[e.Path] = append(p.entries, entry{Entry: e, plain: i, applying: i, dated: i}), i
		space.Variables = append(space.Variables, search.Variable{
			Var: e.Var, Present: e.Present, Role: roleOf(e, space.Problem), Task: e.Task,
			Ordinal: e.Values == nil, ByValue: e.Values != nil || declared && variable.Max-variable.Min < maxExactRange,
		})
	}
	space.Cost, space.Makespan = p.slotOf[protocol.TotalPrice], p.slotOf[protocol.TotalTime]
	return space
}

func roleOf(e *paths.Entry, problem *flat.Problem) search.Role {
	switch e.Kind {
	case paths.Derived, paths.Total, paths.Text:
		return search.Dependent
	case paths.Cardinality:
		return search.Design
	case paths.Count:
		return search.Count
	case paths.Variable:
		if e.InProcess {
			return search.Mode
		}
		return search.Design
	case paths.Start, paths.End, paths.Duration:
		task := problem.Tasks[e.Task]
		duration := problem.Variables[task.Duration]
		switch isFree := task.Work == flat.Zero && duration.Min < duration.Max; {
		case task.Composite && !isChildless(problem, e.Task):
		case e.Kind == paths.Start, e.Kind == paths.End && isFree:
			return search.Time
		case e.Kind == paths.Duration && task.Work == task.Duration: // One that a calendar stretches follows from the start.
			return search.Duration
		}
		return search.Dependent
	}
	panic("an entry of an unknown kind")
}

func isChildless(problem *flat.Problem, task int) bool {
	return !slices.ContainsFunc(problem.Tasks[task:], func(t flat.Task) bool { return t.Parent == task })
}
