package encode

import (
	"errors"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

func (u *Unrolled) exact(path string) *Entry {
	if u.byPath == nil {
		u.byPath = make(map[string]int, len(u.Entries))
		for i := range u.Entries {
			u.byPath[u.Entries[i].Path] = i
		}
	}
	if at, found := u.byPath[path]; found {
		return &u.Entries[at]
	}
	return nil
}

// Lookup returns the entry of a path, in any spelling that [expr.CanonicalPath]
// accepts. The error suggests a near miss.
func (u *Unrolled) Lookup(path string) (*Entry, error) {
	for _, spelling := range []string{path, expr.QuoteName(path)} {
		if entry := u.exact(spelling); entry != nil {
			return entry, nil
		}
	}
	canonical, err := expr.CanonicalPath(path)
	if err != nil {
		return nil, errors.New(text.Quote(path) + " is no path: " + err.Error())
	}
	if u.bySpelling == nil {
		u.bySpelling = make(map[string]int, len(u.Entries))
		for i := range u.Entries {
			own, _ := expr.CanonicalPath(u.Entries[i].Path) // An entry's path is well formed.
			u.bySpelling[own] = i
		}
	}
	if at, found := u.bySpelling[canonical]; found {
		return &u.Entries[at], nil
	}
	return nil, errors.New("the model has no path " + text.Quote(path) + text.DidYouMean(u.nearMiss(canonical)))
}

// nearMiss looks for a path that only starts otherwise, and then for a misspelt one.
func (u *Unrolled) nearMiss(path string) string {
	paths := make([]string, len(u.Entries))
	for i := range u.Entries {
		paths[i] = u.Entries[i].Path
		if strings.HasSuffix(paths[i], "."+path) {
			return paths[i]
		}
	}
	if rest, found := strings.CutPrefix(path, expr.QuoteName(u.encoder.model.Root.Name)+"."); found && u.exact(rest) != nil {
		return rest
	}
	return text.Closest(path, paths)
}

// Objective returns the entry of a path or of an expression, whose definition it
// appends to the problem. The entry is present where the expression does not
// divide by zero, and nothing is ruled out.
func (u *Unrolled) Objective(source string) (*Entry, []protocol.Diagnostic) {
	if entry := u.objectives[source]; entry != nil {
		return entry, nil
	}
	if entry := u.exact(strings.TrimSpace(source)); entry != nil && (entry.Values == nil || entry.Values[0].Kind() == protocol.Number) {
		return entry, nil
	}
	e := u.encoder
	formula, diagnostics := e.model.Objective(source)
	if formula == nil {
		return nil, diagnostics
	}
	entry := &Entry{Path: source, Kind: Derived, Task: -1}
	e.meter, e.needs = meter{pause: e.pause, size: e.size}, nil
	refused := refusalOf(func() {
		e.in(formula)
		number, needed := evaluate(e, formula, nil, e.number)
		entry.Present = e.equivalent(needed)
		e.deriveNumber(entry, number)
	})
	if e.forget(); refused != nil {
		return nil, []protocol.Diagnostic{refused.Diagnostic}
	}
	u.Problem.Variables[entry.Var].Name = ""
	if u.objectives == nil {
		u.objectives = map[string]*Entry{}
	}
	u.objectives[source] = entry
	return entry, nil
}
