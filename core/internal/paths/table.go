package paths

import (
	"errors"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/text"
)

// Table holds every path that some instance may have.
type Table struct {
	// Entries come parents first in written order: product, process, totals.
	Entries []Entry
	// Root is the name of the root's node, with which no path starts.
	Root string

	// byPath and bySpelling index Entries by exact and by canonical path. They are
	// filled on demand.
	byPath, bySpelling map[string]int
}

// Exact returns the entry whose path is spelt just so, or nil.
func (t *Table) Exact(path string) *Entry {
	if t.byPath == nil {
		t.byPath = make(map[string]int, len(t.Entries))
		for i := range t.Entries {
			t.byPath[t.Entries[i].Path] = i
		}
	}
	if at, found := t.byPath[path]; found {
		return &t.Entries[at]
	}
	return nil
}

// Lookup returns the entry of a path, in any spelling that [expr.CanonicalPath]
// accepts. The error suggests a near miss.
func (t *Table) Lookup(path string) (*Entry, error) {
	for _, spelling := range []string{path, expr.QuoteName(path)} {
		if entry := t.Exact(spelling); entry != nil {
			return entry, nil
		}
	}
	canonical, err := expr.CanonicalPath(path)
	if err != nil {
		return nil, errors.New(text.Quote(path) + " is no path: " + err.Error())
	}
	if t.bySpelling == nil {
		t.bySpelling = make(map[string]int, len(t.Entries))
		for i := range t.Entries {
			own, _ := expr.CanonicalPath(t.Entries[i].Path) // An entry's path is well formed.
			t.bySpelling[own] = i
		}
	}
	if at, found := t.bySpelling[canonical]; found {
		return &t.Entries[at], nil
	}
	return nil, errors.New("the model has no path " + text.Quote(path) + text.DidYouMean(t.nearMiss(canonical)))
}

// nearMiss looks for a path that only starts otherwise, and then for a misspelt one.
func (t *Table) nearMiss(path string) string {
	paths := make([]string, len(t.Entries))
	for i := range t.Entries {
		paths[i] = t.Entries[i].Path
		if strings.HasSuffix(paths[i], "."+path) {
			return paths[i]
		}
	}
	if rest, found := strings.CutPrefix(path, expr.QuoteName(t.Root)+"."); found && t.Exact(rest) != nil {
		return rest
	}
	return text.Closest(path, paths)
}
