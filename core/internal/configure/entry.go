package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// maxExactRange is the size up to which a declared range is decided value by value.
const maxExactRange = 256

// entry is the path that a slot of the search stands for.
type entry struct {
	*encode.Entry
	// generation is how far down the trees a decision is.
	generation int
}

// isMeasure reports whether the codes are numbers, so that one can be near another.
func (e *entry) isMeasure() bool {
	return e.Values == nil || e.Kind == encode.Cardinality || e.Kind == encode.Count
}

// layOut gives each entry a slot, with the role that it has in a search.
func layOut(unrolled *encode.Unrolled) ([]entry, *search.Space) {
	space := &search.Space{Problem: unrolled.Problem, Interchangeable: func(pinned map[flat.Var]bool) (pairs []search.Siblings) {
		for _, pair := range unrolled.Interchangeable(pinned) {
			pairs = append(pairs, search.Siblings(pair))
		}
		return pairs
	}}
	entries, defined := make([]entry, len(unrolled.Entries)), definedDurations(unrolled)
	for i := range unrolled.Entries {
		e := &unrolled.Entries[i]
		variable := unrolled.Problem.Variables[e.Var]
		declared := e.Kind == encode.Variable || e.Kind == encode.Cardinality || e.Kind == encode.Count
		entries[i].Entry = e
		space.Variables = append(space.Variables, search.Variable{
			Var: e.Var, Present: e.Present, Role: roleOf(e, unrolled.Problem, defined), Task: e.Task,
			Ordinal: e.Values == nil, ByValue: e.Values != nil || declared && variable.Max-variable.Min < maxExactRange,
		})
		switch e.Path {
		case protocol.TotalPrice:
			space.Cost = i
		case protocol.TotalTime:
			space.Makespan = i
		}
	}
	return entries, space
}

func roleOf(e *encode.Entry, problem *flat.Problem, definedDurations map[string]bool) search.Role {
	switch e.Kind {
	case encode.Derived, encode.Total:
		return search.Dependent
	case encode.Cardinality:
		return search.Design
	case encode.Count:
		return search.Count
	case encode.Variable:
		if e.InProcess {
			return search.Mode
		}
		return search.Design
	case encode.Start, encode.End, encode.Duration:
		task := problem.Tasks[e.Task]
		switch defined := definedDurations[problem.Variables[task.Duration].Name]; {
		case task.Composite && !isChildless(problem, e.Task):
		case e.Kind == encode.Start, e.Kind == encode.End && !defined:
			return search.Time
		case e.Kind == encode.Duration && defined:
			return search.Duration
		}
		return search.Dependent
	}
	panic("an entry of an unknown kind")
}

func isChildless(problem *flat.Problem, task int) bool {
	return !slices.ContainsFunc(problem.Tasks[task:], func(t flat.Task) bool { return t.Parent == task })
}

// definedDurations returns the paths of the durations that are not free.
func definedDurations(unrolled *encode.Unrolled) map[string]bool {
	defined := map[string]bool{}
	for _, origin := range unrolled.Origins {
		if origin.Kind == encode.OriginDuration && len(origin.Parts) > 0 {
			defined[origin.Parts[0]+".duration"] = true
		}
	}
	for _, task := range unrolled.Problem.Tasks {
		if duration := unrolled.Problem.Variables[task.Duration]; duration.Min == duration.Max {
			defined[duration.Name] = true
		}
	}
	return defined
}
