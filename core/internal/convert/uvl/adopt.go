package uvl

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/prodproc/prodproc/core/internal/text"
)

// adopt ties each feature of the whole tree to its parent and its home, refuses
// those that have no counterpart, and names the rest.
func (l *linker) adopt(root *feature) {
	root.mandatory = true
	taken := map[string]*feature{"process": nil, "total": nil}
	root.walk(func(f *feature) {
		if f.copies != nil {
			f.home = f
		}
		for _, g := range f.groups {
			for _, member := range g.members {
				member.parent, member.home, member.mandatory = f, f.home, g.kind == "mandatory"
			}
		}
		l.admit(f)
		if _, isTaken := taken[f.source]; !isTaken && writable(f.source) == f.source {
			f.variable, taken[f.source] = f.source, f
		}
	})
	root.walk(func(f *feature) {
		if f.variable == "" {
			f.variable = claim(taken, writable(f.source), f)
			l.report.Warnf(f.name.at, "%s cannot be a name in the model, so it is called %s there", text.Quote(f.source), text.Quote(f.variable))
		}
		if f.hasValue() && !f.mandatory && f.copies == nil {
			f.selector = claim(taken, f.variable+"_selected", f)
		}
	})
}

func (l *linker) admit(f *feature) {
	name := text.Quote(f.source)
	switch {
	case f.kind == "Real":
		l.report.Errorf(f.name.at, "the Real feature %s has no counterpart, since a model's numbers advance by a step; make it an Integer feature in a smaller unit", name)
	case f.copies == nil || f.copies.max != unbounded:
	case l.options.MaxCopies > 0:
		f.copies.max = max(f.copies.min, l.options.MaxCopies)
	default:
		l.report.Errorf(f.name.at, "the cardinality [%d..*] of %s has no counterpart, since a model is finite; write a number for the *, or give --max-copies", f.copies.min, name)
	}
}

// writable replaces the characters that no name in a model can hold.
func writable(name string) string {
	if name == "$schema" || strings.HasPrefix(name, "x-") {
		name = "_" + name
	}
	return strings.Map(func(r rune) rune {
		if r == '`' || unicode.IsControl(r) {
			return '_'
		}
		return r
	}, name)
}

// claim takes a name, with a number after it if it is not free.
func claim(taken map[string]*feature, wish string, f *feature) string {
	name := wish
	for n := 2; ; n++ {
		if _, isTaken := taken[name]; !isTaken {
			taken[name] = f
			return name
		}
		name = wish + "_" + strconv.Itoa(n)
	}
}

// within reports whether a feature is the scope or lies in one of its copies.
// The nil scope is the whole product.
func (f *feature) within(scope *feature) bool {
	home := f.home
	for home != nil && home != scope {
		home = home.outer()
	}
	return home == scope
}

// outer returns the scope that the feature is declared in.
func (f *feature) outer() *feature {
	if f.parent == nil {
		return nil
	}
	return f.parent.home
}
