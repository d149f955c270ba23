package verify

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// source hands out the given values, and notes what was asked of it.
type source struct {
	given protocol.Instance
	// spellings, if not nil, leads from a canonical path to the given one.
	spellings map[string]string

	used []string
	gaps []Gap
	// faults are the values that could not be used.
	faults []protocol.Violation
}

// Gap is a free variable, a cardinality or a time that was not given.
type Gap struct {
	Path   string
	Domain *model.Domain
	// OrZero is set on an edge or an activity with a condition, which may always have none.
	OrZero bool
	place  protocol.Place
	// text is set if the gap is one, and then takes more than its Domain.
	text *model.Variable
}

// Gaps lists what is missing from the items that are known to exist. With none
// left and no [World.Refuted], [World.Instance] is an instance.
func (w *World) Gaps() []Gap { return w.gaps }

// respelled returns a source that takes any spelling of a path.
func respelled(instance protocol.Instance) source {
	spellings := make(map[string]string, len(instance))
	for _, path := range slices.Sorted(maps.Keys(instance)) {
		if key, err := expr.CanonicalPath(path); err == nil {
			spellings[key] = path
		}
	}
	return source{given: instance, spellings: spellings}
}

// spelling returns a path as it was given.
func (s *source) spelling(path string) string {
	if s.spellings == nil {
		return path
	}
	key, _ := expr.CanonicalPath(path) // The paths of items are well formed.
	if given, ok := s.spellings[key]; ok {
		return given
	}
	return path
}

func (s *source) lookup(path string) (value protocol.Value, ok bool) {
	value = s.given[s.spelling(path)]
	return value, !value.IsZero()
}

// read returns the value for a gap, if one was given and lies in its domain.
func (s *source) read(gap Gap) (value expr.Value, ok bool) {
	given, ok := s.lookup(gap.Path)
	if !ok {
		s.gaps = append(s.gaps, gap)
		return expr.Value{}, false
	}
	s.used = append(s.used, gap.Path)
	if gap.text != nil {
		return s.readText(gap, given)
	}
	value, ok = expr.ValueOf(given)
	if option := gap.Domain.Option(value); ok && option != nil {
		return option.Value, true
	}
	if ok && (gap.Domain.Contains(value) || gap.OrZero && value == whole(0)) {
		return value, true
	}
	s.refuse(gap.Path, gap.place, gap.Path+" is "+show(given)+", but must be "+describe(gap.Domain))
	return expr.Value{}, false
}

func (s *source) readText(gap Gap, given protocol.Value) (value expr.Value, ok bool) {
	if err := CheckText(gap.text, given); err != nil {
		s.refuse(gap.Path, gap.place, gap.Path+" "+err.Error())
		return expr.Value{}, false
	}
	return expr.StringValue(given.String()), true
}

func (s *source) refuse(path string, place protocol.Place, message string) {
	if len(s.faults) <= maxViolations {
		s.faults = append(s.faults, protocol.Violation{Message: message, Path: path, Place: place})
	}
}

func (w *World) readVariables(item *Item) {
	item.values = make([]result, len(item.Scope.Variables))
	for index, variable := range item.Scope.Variables {
		if variable.Is != nil {
			continue
		}
		path := expr.JoinPath(item.Path, variable.Name)
		gap := Gap{Path: path, Domain: &variable.Domain, place: variable.Place}
		if variable.FreeText != nil {
			gap.text = variable
		}
		value, ok := w.read(gap)
		item.values[index] = result{Value: value, done: true}
		if !ok {
			item.values[index].trouble = unknown
		}
	}
}

func (w *World) readTimes(item *Item) {
	start, hasStart := w.read(Gap{Path: item.Path + ".start", Domain: &w.times, place: item.Scope.Place})
	end, hasEnd := w.read(Gap{Path: item.Path + ".end", Domain: &w.times, place: item.Scope.Place})
	item.Start, item.hasStart = start.Number.Numerator(), hasStart
	item.End, item.hasEnd = end.Number.Numerator(), hasEnd
}
