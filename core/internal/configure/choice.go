package configure

import (
	"slices"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/internal/solver"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/verify"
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
func (p *problem) assume(choices ...choice) []solver.Lit {
	return p.searcher.Assume(nil, limitsOf(choices)...)
}

func without(choices []choice, path string) []choice {
	return slices.DeleteFunc(slices.Clone(choices), func(c choice) bool { return c.Path == path })
}

func pathsOf(choices []choice) []string {
	chosen := make([]string, len(choices))
	for i, c := range choices {
		chosen[i] = c.Path
	}
	return chosen
}

func asAsked(choices []choice) []protocol.Choice {
	asked := make([]protocol.Choice, len(choices))
	for i, c := range choices {
		asked[i] = c.Choice
	}
	return asked
}

func failure(code protocol.Code, message string) *protocol.Error {
	return &protocol.Error{Code: code, Message: message}
}

func (p *problem) lookup(path string) (int, *protocol.Error) {
	if path == protocol.TotalStart && p.model.Calendar != nil {
		return p.start, nil
	}
	entry, err := p.unrolled.Lookup(path)
	if err != nil {
		return 0, failure(protocol.UnknownPath, err.Error())
	}
	return p.slotOf[entry.Path], nil
}

// resolve checks a choice, and spells its path and value as the model does.
func (p *problem) resolve(asked protocol.Choice) (choice, *protocol.Error) {
	if asked.Path == protocol.TotalStart {
		return p.resolveStart(asked)
	}
	slot, err := p.lookup(asked.Path)
	if err != nil {
		return choice{}, err
	}
	e := &p.entries[slot]
	asked.Path = e.Path
	c := choice{asked, search.Limit{Slot: e.applying}}
	switch {
	case e.Kind == paths.Text:
		err = checkText(e.Entry, asked)
	case e.isTime() && hasDate(asked):
		c.limit, err = p.dateLimit(e, asked)
	default:
		c.limit.Low, c.limit.High, err = codes(e.Entry, asked)
		if err == nil && !asked.Value.IsZero() && c.limit.Low >= 0 && c.limit.Low < int64(len(e.Values)) {
			c.Value = e.Values[c.limit.Low]
		}
	}
	return c, err
}

func (p *problem) resolveAll(asked []protocol.Choice) (choices []choice, err *protocol.Error) {
	choices = make([]choice, len(asked))
	for i := 0; i < len(asked) && err == nil; i++ {
		choices[i], err = p.resolve(asked[i])
	}
	return choices, err
}

func checkText(entry *paths.Entry, asked protocol.Choice) *protocol.Error {
	if asked.Value.IsZero() || !asked.Min.IsZero() || !asked.Max.IsZero() {
		return failure(protocol.BadValue, entry.Path+" is a text, so it takes a value and no min or max")
	}
	if err := verify.CheckText(entry.Declared, asked.Value); err != nil {
		return failure(protocol.BadValue, entry.Path+" "+err.Error())
	}
	return nil
}

// Resolve returns the entry that a choice is on and the codes that it allows.
func Resolve(unrolled *encode.Unrolled, asked protocol.Choice) (entry *paths.Entry, low, high int64, err *protocol.Error) {
	entry, missing := unrolled.Lookup(asked.Path)
	if missing != nil {
		return nil, 0, 0, failure(protocol.UnknownPath, missing.Error())
	}
	low, high, err = codes(entry, asked)
	return entry, low, high, err
}

func checkForm(path string, asked protocol.Choice) *protocol.Error {
	if asked.Value.IsZero() == (asked.Min.IsZero() && asked.Max.IsZero()) {
		return failure(protocol.BadValue, "a choice on "+path+" needs either a value, or a min or a max")
	}
	return nil
}

func codes(entry *paths.Entry, asked protocol.Choice) (low, high int64, err *protocol.Error) {
	if err := checkForm(entry.Path, asked); err != nil {
		return 0, 0, err
	}
	if asked.Value.IsZero() {
		low, high = entry.Between(asked.Min, asked.Max)
		return low, high, checkLimits(entry, asked)
	}
	code, valid := entry.Code(asked.Value)
	if !valid {
		err = failure(protocol.BadValue, quote(asked.Value)+" is not a value of "+entry.Path+hint(entry, asked.Value))
	}
	return code, code, err
}

func checkLimits(entry *paths.Entry, asked protocol.Choice) *protocol.Error {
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

// hint says what to write in place of a value that an entry cannot have.
func hint(entry *paths.Entry, value protocol.Value) string {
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
