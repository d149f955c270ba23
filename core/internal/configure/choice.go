package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// choice is a customer's choice, and the codes that it allows.
type choice struct {
	protocol.Choice
	limit search.Limit
}

func limitsOf(choices []choice) []search.Limit {
	limits := make([]search.Limit, len(choices))
	for i := range choices {
		limits[i] = choices[i].limit
	}
	return limits
}

// assume returns the assumptions that stand for the choices.
func (s *Session) assume(choices ...choice) []solver.Lit {
	return s.searcher.Assume(nil, limitsOf(choices)...)
}

func without(choices []choice, slot int) []choice {
	return slices.DeleteFunc(slices.Clone(choices), func(c choice) bool { return c.limit.Slot == slot })
}

func pathsOf(choices []choice) []string {
	paths := make([]string, len(choices))
	for i, c := range choices {
		paths[i] = c.Path
	}
	return paths
}

func failure(code protocol.Code, message string) *protocol.Error {
	return &protocol.Error{Code: code, Message: message}
}

func (s *Session) lookup(path string) (int, *protocol.Error) {
	entry, err := s.unrolled.Lookup(path)
	if err != nil {
		return 0, failure(protocol.UnknownPath, err.Error())
	}
	return s.slotOf[entry.Var], nil
}

// resolve checks a choice, and spells its path and value as the model does.
func (s *Session) resolve(asked protocol.Choice) (choice, *protocol.Error) {
	entry, low, high, err := Resolve(s.unrolled, asked)
	if err != nil {
		return choice{}, err
	}
	if asked.Path = entry.Path; !asked.Value.IsZero() && low < int64(len(entry.Values)) && low >= 0 {
		asked.Value = entry.Values[low]
	}
	return choice{Choice: asked, limit: search.Limit{Slot: s.slotOf[entry.Var], Low: low, High: high}}, nil
}

// Resolve returns the entry that a choice is on and the codes that it allows.
func Resolve(unrolled *encode.Unrolled, asked protocol.Choice) (entry *encode.Entry, low, high int64, err *protocol.Error) {
	entry, missing := unrolled.Lookup(asked.Path)
	if missing != nil {
		return nil, 0, 0, failure(protocol.UnknownPath, missing.Error())
	}
	if asked.Value.IsZero() == (asked.Min.IsZero() && asked.Max.IsZero()) {
		return nil, 0, 0, failure(protocol.BadValue, "a choice on "+entry.Path+" needs either a value, or a min or a max")
	}
	if asked.Value.IsZero() {
		low, high = entry.Between(asked.Min, asked.Max)
		return entry, low, high, checkLimits(entry, asked)
	}
	code, valid := entry.Code(asked.Value)
	if !valid {
		err = failure(protocol.BadValue, quote(asked.Value)+" is not a value of "+entry.Path+advice(entry, asked.Value))
	}
	return entry, code, code, err
}

func checkLimits(entry *encode.Entry, asked protocol.Choice) *protocol.Error {
	if entry.Values != nil && entry.Values[0].Kind() != protocol.Number {
		return failure(protocol.BadValue, entry.Path+" is not a number, so it takes a value and no min or max")
	}
	for _, limit := range []protocol.Value{asked.Min, asked.Max} {
		if !limit.IsZero() && limit.Kind() != protocol.Number {
			return failure(protocol.BadValue, "a limit on "+entry.Path+" must be a number, not "+quote(limit))
		}
	}
	return nil
}

// advice says what to write in place of a value that an entry cannot have.
func advice(entry *encode.Entry, value protocol.Value) string {
	const longestList = 8
	switch low, high := entry.Between(protocol.Value{}, protocol.Value{}); {
	case entry.Values == nil && value.Kind() != protocol.Number:
		return "; it takes a number, written without quotes"
	case entry.Values == nil:
		return "; it goes from " + entry.Value(low).String() + " to " + entry.Value(high).String() +
			" in steps of " + entry.Step().String()
	}
	names, list := make([]string, len(entry.Values)), ""
	for i, known := range entry.Values {
		if names[i] = known.String(); i < longestList {
			list += ", " + quote(known)
		}
	}
	if near := text.Closest(value.String(), names); near != "" && entry.Values[0].Kind() != protocol.Number {
		return "; did you mean " + quote(entry.Values[slices.Index(names, near)]) + "?"
	}
	if len(names) > longestList {
		list += ", …"
	}
	return "; its values are" + list[1:]
}

func quote(value protocol.Value) string {
	if value.Kind() == protocol.String {
		return text.Quote(value.String())
	}
	return value.String()
}
