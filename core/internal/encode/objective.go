package encode

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/limit"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/protocol"
)

// Objective returns the entry of a path or of an expression, whose definition it
// appends to the problem. The entry is present where the expression does not
// divide by zero, and nothing is ruled out.
func (u *Unrolled) Objective(source string) (*paths.Entry, []protocol.Diagnostic) {
	if entry := u.objectives[source]; entry != nil {
		return entry, nil
	}
	if entry := u.Exact(strings.TrimSpace(source)); entry != nil && (entry.Values == nil || entry.Values[0].Kind() == protocol.Number) {
		return entry, nil
	}
	e := u.encoder
	formula, diagnostics := e.model.Objective(source)
	if formula == nil {
		return nil, diagnostics
	}
	entry := &paths.Entry{Path: source, Kind: paths.Derived, Task: -1}
	e.Meter, e.census, e.depth, e.needs = limit.Meter{Pause: e.Pause, Size: e.Size}, census{}, 0, nil
	refused := limit.Catch(func() {
		e.In(formula)
		number, needed := evaluate(e, formula, nil, e.value, e.either)
		entry.Present = e.equivalent(needed)
		entry.Applies = entry.Present
		e.deriveNumber(entry, e.linear(number))
	})
	if e.forget(); refused != nil {
		return nil, []protocol.Diagnostic{refused.Diagnostic}
	}
	u.Problem.Variables[entry.Var].Name = ""
	if u.objectives == nil {
		u.objectives = map[string]*paths.Entry{}
	}
	u.objectives[source] = entry
	return entry, nil
}
